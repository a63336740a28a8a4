package io.github.fitsmapper;

import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.edit.EditedFile;
import io.github.fitsmapper.internal.edit.Transaction;
import io.github.fitsmapper.internal.mapping.HduMapping;
import io.github.fitsmapper.internal.mapping.ProductWriter;
import io.github.fitsmapper.internal.output.Output;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Changes an existing file, for one thread. Nothing happens to the file until {@link #commit()} or {@link
 * #checkpoint()}, which make all the changes or none even if the process is killed. Any failure abandons the changes
 * since the last checkpoint.
 *
 * <p>An HDU keeps its position until the next checkpoint, whatever is removed before it. HDUs that are not changed keep
 * their bytes. Checksums that were right stay right, and those that were wrong stay wrong.
 *
 * <p>A change of keywords that fits its header, rows appended to a last table with no heap, and HDUs added at the end
 * take time in proportion to the change. Any other edit rewrites the file.
 */
public final class FitsEditor implements AutoCloseable {
    private final Path path;
    private final EditedFile file;
    private @Nullable Throwable failure;
    private @Nullable FitsFile view;
    private boolean pending;
    private boolean ended;

    private FitsEditor(Path path, EditedFile file) {
        this.path = path;
        this.file = file;
    }

    /** Opens a file, or throws FitsException if another editor has it. */
    public static FitsEditor open(Path path) {
        return open(path, WriteOptions.DEFAULT);
    }

    /** Opens a file with options for what is written. */
    public static FitsEditor open(Path path, WriteOptions options) {
        return open(path, options, ReadOptions.DEFAULT);
    }

    /** Opens a file with options for what is written and for how it is read. */
    public static FitsEditor open(Path path, WriteOptions writeOptions, ReadOptions readOptions) {
        return new FitsEditor(path, EditedFile.open(path, writeOptions, readOptions));
    }

    /** Returns the file without the changes that wait. It is the editor's to close, and lasts until the next checkpoint. */
    public FitsFile file() {
        checkOpen();
        if (view == null) {
            view = new FitsFile(file.transaction().file());
        }
        return view;
    }

    /** Appends rows to the table that their record names. The record must map every column. */
    public <T> void append(TableCodec<T> codec, Iterable<? extends T> rows) {
        change(transaction -> transaction.hdu(transaction.locate(codec)).append(codec, rows));
    }

    /** Appends rows to the table at a position. */
    public <T> void append(int hdu, TableCodec<T> codec, Iterable<? extends T> rows) {
        change(transaction -> transaction.hdu(hdu).append(codec, rows));
    }

    /** Replaces rows from {@code firstRow} on in the table that their record names. Columns that it does not map stay. */
    public <T> void replaceRows(TableCodec<T> codec, long firstRow, List<? extends T> rows) {
        change(transaction -> transaction.hdu(transaction.locate(codec)).replaceRows(codec, firstRow, rows));
    }

    /** Replaces rows of the table at a position. */
    public <T> void replaceRows(int hdu, TableCodec<T> codec, long firstRow, List<? extends T> rows) {
        change(transaction -> transaction.hdu(hdu).replaceRows(codec, firstRow, rows));
    }

    /** Updates the header that a record names, or the primary one. A keyword that it maps and leaves empty is removed. */
    public <T> void update(HeaderCodec<T> codec, T keywords) {
        change(transaction -> transaction.hdu(transaction.locate(codec)).cards().update(codec, keywords));
    }

    /** Updates the header at a position from a record. */
    public <T> void update(int hdu, HeaderCodec<T> codec, T keywords) {
        change(transaction -> transaction.hdu(hdu).cards().update(codec, keywords));
    }

    /** Sets these keywords and adds this commentary. A card with no comment keeps the one it had. */
    public void update(int hdu, Header cards) {
        change(transaction -> transaction.hdu(hdu).cards().update(cards));
    }

    /** Removes every card of a keyword. */
    public void removeKeyword(int hdu, String keyword) {
        change(transaction -> transaction.hdu(hdu).cards().remove(keyword));
    }

    /** Adds a header, an image, a group or a product after the last HDU, and returns the position of the first new one. */
    public <T> int add(SingleCodec<T> codec, T value) {
        return add(output -> ProductWriter.write(output, codec, value));
    }

    /** Adds a table after the last HDU, and returns its position. */
    public <T> int add(TableCodec<T> codec, Iterable<? extends T> rows) {
        return add(output -> HduMapping.of(codec).write(output, rows));
    }

    /** Adds an extension byte for byte, and returns its position. */
    public int add(RawHdu hdu) {
        return add(output -> output.raw(hdu));
    }

    private int add(Consumer<Output> writer) {
        int[] position = new int[1];
        change(transaction -> position[0] = transaction.add(writer));
        return position[0];
    }

    /** Replaces an HDU with a header or an image, which stays in the groups that the old one was in. */
    public <T> void replace(int hdu, SingleCodec<T> codec, T value) {
        change(transaction -> transaction.replace(hdu, output -> ProductWriter.write(output, codec, value)));
    }

    /** Replaces an HDU with a table, which stays in the groups that the old one was in. */
    public <T> void replace(int hdu, TableCodec<T> codec, Iterable<? extends T> rows) {
        change(transaction ->
                transaction.replace(hdu, output -> HduMapping.of(codec).write(output, rows)));
    }

    /** Removes an extension, and its place in the groups of this file. */
    public void remove(int hdu) {
        change(transaction -> transaction.remove(hdu));
    }

    /** Adds an HDU to the GROUPING table at another position, and links it back. Any user columns are left undefined. */
    public void addMember(int group, int member) {
        change(transaction -> transaction.memberships().add(group, member));
    }

    /** Takes an HDU out of the GROUPING table at another position, and removes its back-link. The HDU itself stays. */
    public void removeMember(int group, int member) {
        change(transaction -> transaction.memberships().remove(group, member));
    }

    /** Gives each HDU the CHECKSUM and DATASUM that it lacks. An HDU whose own are wrong is left so, with a warning. */
    public void addChecksums() {
        change(transaction -> IntStream.range(0, transaction.size())
                .filter(hdu -> !transaction.isRemoved(hdu))
                .forEach(hdu -> transaction.hdu(hdu).sum(false)));
    }

    /** Declares an HDU's bytes right as they are, and gives it checksums that say so. */
    public void resetChecksum(int hdu) {
        change(transaction -> transaction.hdu(hdu).sum(true));
    }

    /** Returns what was wrong with the file and was tolerated, checksums that were already wrong among it. */
    public List<String> warnings() {
        return file.warnings();
    }

    /** Commits the changes so far and keeps the editor open, so that a long recording loses none of them to a crash. */
    public void checkpoint() {
        change(transaction -> {
            file.commit();
            closeView();
        });
        pending = false;
    }

    /** Commits the changes, and ends the edit. */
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
        try {
            change.accept(file.transaction());
        } catch (RuntimeException | Error e) {
            failure = e;
            try {
                abort();
            } catch (RuntimeException second) {
                e.addSuppressed(second);
            }
            throw e;
        }
    }

    private void checkOpen() {
        if (ended) {
            throw new IllegalStateException(
                    path + (failure == null ? ": the edit has ended" : ": the edit was abandoned after an error"),
                    failure);
        }
    }

    /** Ends the edit. If changes are waiting, it abandons them and throws IllegalStateException. */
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
