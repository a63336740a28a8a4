package io.github.fitsmapper;

import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.edit.EditedFile;
import io.github.fitsmapper.internal.edit.NewGroups;
import io.github.fitsmapper.internal.edit.Transaction;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.mapping.ProductWriter;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.internal.table.TableWriter;
import io.github.fitsmapper.value.HduReference;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Changes an existing file, for one thread. Nothing happens to the file until {@link #commit()} or {@link
 * #checkpoint()}, which make all the changes or none even if the process is killed. Any failure abandons the changes
 * since the last checkpoint.
 *
 * <pre>{@code
 * try (FitsEditor edit = FitsEditor.open(path)) {
 *     edit.append(EventCodec.INSTANCE, events);
 *     edit.update(0, Header.of(Card.of("OBJECT", "Crab")));
 *     edit.commit();
 * }
 * }</pre>
 *
 * <p>The positions of HDUs and the numbers of rows count from 0. Each change throws {@link
 * java.io.UncheckedIOException} if I/O fails, and {@link IllegalStateException} if the edit has ended. So does a call
 * from the iterator of another call's rows, if it would commit or would disturb those rows.
 *
 * <p>An HDU keeps its position until the next checkpoint, whatever is removed before it. HDUs that are not changed keep
 * their bytes. Checksums that were right stay right, and those that were wrong stay wrong.
 *
 * <p>A change of keywords that fits its header, rows appended to a last table with no heap, and HDUs added at the end
 * take time in proportion to the change. Any other edit rewrites the file.
 *
 * <p>Changes of groups are made at the commit, so it is the commit that refuses a cycle, or the removal of an HDU or a
 * row that the group does not have. They may concern other files. Each is committed by itself after this one, so a
 * crash between them leaves links that {@link FitsFile#verifyGroups()} reports.
 */
public final class FitsEditor implements AutoCloseable {
    private final Path path;
    private final EditedFile file;
    private @Nullable Throwable failure;
    private @Nullable FitsFile view;
    private boolean pending;
    private boolean ended;
    /** The number of calls that are under way. The iterator of one may make another. */
    private int depth;

    private FitsEditor(Path path, EditedFile file) {
        this.path = path;
        this.file = file;
    }

    /**
     * Opens a file, and undoes an edit that a crash has left in it.
     *
     * @throws FitsException if another editor has the file, or it is not FITS that can be edited
     * @throws java.io.UncheckedIOException if it cannot be opened for writing
     */
    public static FitsEditor open(Path path) {
        return open(path, WriteOptions.DEFAULT);
    }

    /**
     * Opens a file with options for what is written.
     *
     * @throws FitsException if another editor has the file, or it is not FITS that can be edited
     * @throws java.io.UncheckedIOException if it cannot be opened for writing
     */
    public static FitsEditor open(Path path, WriteOptions options) {
        return open(path, options, ReadOptions.DEFAULT);
    }

    /**
     * Opens a file with options for what is written and for how it is read.
     *
     * @throws FitsException if another editor has the file, or it is not FITS that can be edited
     * @throws java.io.UncheckedIOException if it cannot be opened for writing
     */
    public static FitsEditor open(Path path, WriteOptions writeOptions, ReadOptions readOptions) {
        return new FitsEditor(path, EditedFile.open(path, writeOptions, readOptions));
    }

    /**
     * Returns the file without the changes that wait. It is the editor's to close, and lasts until the next checkpoint.
     *
     * @throws IllegalStateException if the edit has ended
     */
    public FitsFile file() {
        checkOpen();
        if (view == null) {
            view = new FitsFile(file.transaction().file());
            file.transaction().imports().noteViewed();
        }
        return view;
    }

    /**
     * Appends rows to the table that their record names. The record must map every column.
     *
     * @throws FitsException if there is no such table, a column is not mapped, or a value does not fit its column or
     *     its order
     */
    public <T> void append(TableCodec<T> codec, Iterable<? extends T> rows) {
        change(transaction -> transaction.toRewrite(transaction.locate(codec)).append(codec, rows));
    }

    /**
     * Appends rows to the table at a position.
     *
     * @throws FitsException if there is no such table, a column is not mapped, or a value does not fit its column or
     *     its order
     */
    public <T> void append(int hdu, TableCodec<T> codec, Iterable<? extends T> rows) {
        change(transaction -> transaction.toRewrite(hdu).append(codec, rows));
    }

    /**
     * Replaces rows from {@code firstRow} on in the table that their record names. Columns that it does not map stay.
     *
     * @throws FitsException if there are no such rows, or a value does not fit its column or its order
     */
    public <T> void replaceRows(TableCodec<T> codec, long firstRow, List<? extends T> rows) {
        change(transaction -> transaction.toRewrite(transaction.locate(codec)).replaceRows(codec, firstRow, rows));
    }

    /**
     * Replaces rows of the table at a position.
     *
     * @throws FitsException if there are no such rows, or a value does not fit its column or its order
     */
    public <T> void replaceRows(int hdu, TableCodec<T> codec, long firstRow, List<? extends T> rows) {
        change(transaction -> transaction.toRewrite(hdu).replaceRows(codec, firstRow, rows));
    }

    /**
     * Updates the header that a record names, or the primary one. A keyword that it maps and leaves empty is removed.
     *
     * @throws FitsException if there is no such HDU, or the change would make a card false or alter how the data are
     *     read
     */
    public <T> void update(HeaderCodec<T> codec, T keywords) {
        change(transaction ->
                transaction.toChange(transaction.locate(codec)).update(header -> header.update(codec, keywords)));
    }

    /**
     * Updates the header at a position from a record.
     *
     * @throws FitsException if there is no such HDU, or the change would make a card false or alter how the data are
     *     read
     */
    public <T> void update(int hdu, HeaderCodec<T> codec, T keywords) {
        change(transaction -> transaction.toChange(hdu).update(header -> header.update(codec, keywords)));
    }

    /**
     * Sets these keywords and adds this commentary. A card with no comment keeps the one it had. A TTYPEn with a name
     * that no column has renames that column.
     *
     * @throws FitsException if there is no such HDU, or the change would make a card false or alter how the data are
     *     read
     */
    public void update(int hdu, Header cards) {
        change(transaction -> transaction.toChange(hdu).update(header -> header.update(cards)));
    }

    /**
     * Removes every card of a keyword.
     *
     * @throws FitsException if there is no such HDU, or the change would make a card false or alter how the data are
     *     read
     */
    public void removeKeyword(int hdu, String keyword) {
        change(transaction -> transaction.toChange(hdu).removeKeyword(keyword));
    }

    /**
     * Adds a header, an image, a group or a product after the last HDU, and returns the position of the first new one.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a card would be false
     */
    public <T> int add(SingleCodec<T> codec, T value) {
        return add(output -> ProductWriter.write(output, codec, value));
    }

    /**
     * Adds a table after the last HDU, and returns its position.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a card would be false
     */
    public <T> int add(TableCodec<T> codec, Iterable<? extends T> rows) {
        return add(output -> HduMapping.of(codec).write(output, rows));
    }

    /**
     * Adds a table with further cards in its header, and returns its position.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a card would be false
     */
    public <T> int add(TableCodec<T> codec, Iterable<? extends T> rows, Header cards) {
        return position(transaction ->
                transaction.imports().note(transaction.add(output -> write(output, codec, rows, cards)), cards));
    }

    private static <T> void write(Output output, TableCodec<T> codec, Iterable<? extends T> rows, Header cards) {
        try (TableWriter<T> table = new TableWriter<>(
                output, codec, HduIdentity.of(codec.schema()), (columns, place) -> columns.apply(cards, place))) {
            table.addAll(rows);
            table.finish();
        }
    }

    /**
     * Adds an extension byte for byte, and returns its position.
     *
     * @throws FitsException if it is not an extension
     */
    public int add(RawHdu hdu) {
        return add(output -> output.raw(hdu));
    }

    private int add(Consumer<Output> writer) {
        return position(transaction -> transaction.add(writer));
    }

    private int position(ToIntFunction<Transaction> addition) {
        int[] position = new int[1];
        change(transaction -> position[0] = addition.applyAsInt(transaction));
        return position[0];
    }

    /**
     * Replaces an HDU with a header or an image, which stays in the groups that the old one was in.
     *
     * @throws FitsException if there is no such HDU, the new one cannot stand in its place, or a value cannot be stored
     */
    public <T> void replace(int hdu, SingleCodec<T> codec, T value) {
        change(transaction -> transaction.replace(hdu, output -> ProductWriter.write(output, codec, value)));
    }

    /**
     * Replaces an HDU with a table, which stays in the groups that the old one was in.
     *
     * @throws FitsException if there is no such HDU, the new one cannot stand in its place, or a value cannot be stored
     */
    public <T> void replace(int hdu, TableCodec<T> codec, Iterable<? extends T> rows) {
        change(transaction ->
                transaction.replace(hdu, output -> HduMapping.of(codec).write(output, rows)));
    }

    /**
     * Replaces an HDU with a table that has further cards. Those of the old header follow their columns.
     *
     * @throws FitsException if there is no such HDU, the new one cannot stand in its place, or a value cannot be stored
     */
    public <T> void replace(int hdu, TableCodec<T> codec, Iterable<? extends T> rows, Header cards) {
        change(transaction -> {
            transaction.replace(hdu, output -> write(output, codec, rows, cards));
            transaction.imports().note(hdu, cards);
        });
    }

    /**
     * Removes an extension, and its place in the groups of this file.
     *
     * @throws FitsException if there is no such HDU, or it is the primary
     */
    public void remove(int hdu) {
        change(transaction -> transaction.remove(hdu));
    }

    /** Adds a GROUPING table with this GRPNAME and no members, and returns its position. */
    public int addGroup(String name) {
        return add(output -> NewGroups.empty(output, name, null));
    }

    /** Adds a GROUPING table with no members, which has the columns of a record as its user columns. */
    public int addGroup(String name, TableCodec<?> columns) {
        return add(output -> NewGroups.empty(output, name, columns));
    }

    /**
     * Adds an HDU to the GROUPING table at another position, and links it back. Any user columns are left undefined.
     *
     * @throws FitsException if a position is not that of a GROUPING table, or the member cannot be found
     */
    public void addMember(int group, int member) {
        change(transaction -> transaction.memberships().add(group, at(member)));
    }

    /**
     * Adds an HDU to a group, with the user columns of its row. An HDU that is a member already gets these values.
     *
     * @throws FitsException if a position is not that of a GROUPING table, or the member cannot be found
     */
    public <C> void addMember(int group, int member, TableCodec<C> codec, C columns) {
        change(transaction -> transaction.memberships().add(group, at(member), codec, columns));
    }

    /**
     * Adds an HDU of any file to a group. Its own file gets the back-link, just after this one is committed.
     *
     * @throws FitsException if a position is not that of a GROUPING table, or the member cannot be found
     */
    public void addMember(int group, HduReference member) {
        change(transaction -> transaction.memberships().add(group, member));
    }

    /**
     * Adds an HDU of any file to a group, with the user columns of its row.
     *
     * @throws FitsException if a position is not that of a GROUPING table, or the member cannot be found
     */
    public <C> void addMember(int group, HduReference member, TableCodec<C> codec, C columns) {
        change(transaction -> transaction.memberships().add(group, member, codec, columns));
    }

    /**
     * Takes an HDU out of the GROUPING table at another position, and removes its back-link. The HDU itself stays.
     *
     * @throws FitsException if a position is not that of a GROUPING table, or the member cannot be found
     */
    public void removeMember(int group, int member) {
        change(transaction -> transaction.memberships().remove(group, at(member)));
    }

    /**
     * Takes an HDU of any file out of a group, and removes its back-link if the HDU is still there.
     *
     * @throws FitsException if a position is not that of a GROUPING table, or the member cannot be found
     */
    public void removeMember(int group, HduReference member) {
        change(transaction -> transaction.memberships().remove(group, member));
    }

    /**
     * Removes a row of a group whether or not it leads to a member. Rows count from 0, and keep their numbers until the
     * commit. A row that does not exist fails the commit, not this call.
     *
     * @throws FitsException if there is no such GROUPING table
     */
    public void removeMemberRow(int group, int row) {
        change(transaction -> transaction.memberships().removeRow(group, row));
    }

    /**
     * Moves a member from one group to another, with its role and its values in the columns that both have.
     *
     * @throws FitsException if a position is not that of a GROUPING table, or the member cannot be found
     */
    public void moveMember(int from, int to, int member) {
        change(transaction -> transaction.memberships().move(from, to, at(member)));
    }

    /**
     * Moves a member that lies in any file from one group to another.
     *
     * @throws FitsException if a position is not that of a GROUPING table, or the member cannot be found
     */
    public void moveMember(int from, int to, HduReference member) {
        change(transaction -> transaction.memberships().move(from, to, member));
    }

    /**
     * Adds a second GROUPING table with the same cards, columns and members, and returns its position.
     *
     * @throws FitsException if there is no such GROUPING table
     */
    public int copyGroup(int group) {
        return position(transaction -> transaction.memberships().copy(at(group)));
    }

    /**
     * Copies the GROUPING table of any file into this one. Its members stay where they are, and are linked to both.
     *
     * @throws FitsException if there is no such GROUPING table
     */
    public int copyGroup(HduReference group) {
        return position(transaction -> transaction.memberships().copy(group));
    }

    /**
     * Adds the members of one group to another, unless they are there already. The first group stays as it is.
     *
     * @throws FitsException if there is no such GROUPING table
     */
    public void mergeGroup(int from, int into) {
        change(transaction -> transaction.memberships().merge(from, into));
    }

    /**
     * Puts in the place of each member that is a group the members of that group. Their tables stay.
     *
     * @throws FitsException if there is no such GROUPING table
     */
    public void compactGroup(int group) {
        change(transaction -> transaction.memberships().compact(group));
    }

    /**
     * Removes a GROUPING table as {@link #remove} does, and also the links to it in other files. Its members stay.
     *
     * @throws FitsException if there is no such GROUPING table
     */
    public void removeGroup(int group) {
        change(transaction -> transaction.memberships().removeGroup(group, false));
    }

    /**
     * Removes a group and all the HDUs below it, in whichever file they lie. A primary HDU stays, and so does one that
     * another group still lists.
     *
     * @throws FitsException if there is no such GROUPING table
     */
    public void removeGroupAndMembers(int group) {
        change(transaction -> transaction.memberships().removeGroup(group, true));
    }

    private HduReference at(int position) {
        file.transaction().hdu(position);
        return HduReference.at("", position);
    }

    /** Gives each HDU the CHECKSUM and DATASUM that it lacks. An HDU whose own are wrong is left so, with a warning. */
    public void addChecksums() {
        change(transaction -> IntStream.range(0, transaction.size())
                .filter(hdu -> !transaction.isRemoved(hdu))
                .forEach(hdu -> transaction.hdu(hdu).sum(false)));
    }

    /**
     * Declares an HDU's bytes right as they are, and gives it checksums that say so.
     *
     * @throws FitsException if there is no such HDU
     */
    public void resetChecksum(int hdu) {
        change(transaction -> transaction.hdu(hdu).sum(true));
    }

    /** Returns what was wrong with the file and was tolerated, checksums that were already wrong among it. */
    public List<String> warnings() {
        return file.warnings();
    }

    /**
     * Commits the changes so far and keeps the editor open, so that a long recording loses none of them to a crash.
     *
     * @throws FitsException if another program has changed the file, or the edit would break a group
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public void checkpoint() {
        change(transaction -> {
            if (depth > 1) {
                throw transaction.overlap("the edit cannot be committed");
            }
            transaction.memberships().commit(file::commit);
            closeView();
        });
        pending = false;
    }

    /**
     * Commits the changes, and ends the edit.
     *
     * @throws FitsException if another program has changed the file, a change of a group cannot be made, or the edit
     *     would break a group
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public void commit() {
        checkpoint();
        abort();
    }

    /** Abandons the changes since the last checkpoint, and ends the edit. After a commit it does nothing. */
    public void abort() {
        if (!ended) {
            ended = true;
            try (file) {
                closeView();
            }
        }
    }

    /** Closes the files that group members were opened in. */
    private void closeView() {
        FitsFile open = view;
        view = null;
        if (open != null) {
            open.close();
        }
    }

    private void change(Consumer<Transaction> change) {
        checkOpen();
        pending = true;
        depth++;
        try {
            change.accept(file.transaction());
            checkOpen();
        } catch (Throwable e) {
            // A call from within an iterator may have abandoned the edit, and so have caused this failure.
            if (!e.equals(failure)) {
                checkOpen();
            }
            failure = e;
            try {
                abort();
            } catch (RuntimeException second) {
                e.addSuppressed(second);
            }
            throw e;
        } finally {
            depth--;
        }
    }

    private void checkOpen() {
        if (ended) {
            throw new IllegalStateException(
                    path + (failure == null ? ": the edit has ended" : ": the edit was abandoned after an error"),
                    failure);
        }
    }

    /**
     * Ends the edit, and abandons any changes that are waiting.
     *
     * @throws IllegalStateException if changes were waiting
     */
    @Override
    public void close() {
        boolean lost = !ended && pending;
        abort();
        if (lost) {
            throw new IllegalStateException(
                    path + ": the editor was closed without commit() or abort(), so its changes were not made");
        }
    }
}
