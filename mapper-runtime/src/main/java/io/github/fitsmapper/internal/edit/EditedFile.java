package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.internal.hdu.OpenFile;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.hdu.UnfinishedEdit;
import io.github.fitsmapper.internal.io.ChannelSource;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.FileStamp;
import io.github.fitsmapper.internal.io.Journal;
import io.github.fitsmapper.internal.io.Packing;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Sink;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.io.SourceStream;
import io.github.fitsmapper.internal.io.Sources;
import io.github.fitsmapper.internal.io.Spool;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A locked file, and the commit of one transaction of changes after another. */
public final class EditedFile implements AutoCloseable {
    private final Path path;
    private final WriteOptions writeOptions;
    private final ReadOptions readOptions;
    private final EditLock lock;
    private final Set<String> warnings = new LinkedHashSet<>();
    private @Nullable Transaction transaction;
    /** The file as this editor found or left it. */
    private FileStamp stamp;

    private @Nullable Packing packing;

    private EditedFile(Path path, WriteOptions writeOptions, ReadOptions readOptions, EditLock lock, FileStamp stamp) {
        this.stamp = stamp;
        this.path = path;
        this.writeOptions = writeOptions;
        this.readOptions = readOptions;
        this.lock = lock;
    }

    /** Locks a file, and undoes any edit of it that was cut short. */
    public static EditedFile open(Path path, WriteOptions writeOptions, ReadOptions readOptions) {
        try {
            EditLock lock = new EditLock(path);
            EditedFile file = new EditedFile(path, writeOptions, readOptions, lock, lock.opened());
            try {
                file.prepare();
                return file;
            } catch (IOException | RuntimeException e) {
                file.close();
                throw e;
            }
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    private void prepare() throws IOException {
        Source stored = new ChannelSource(path.toString(), lock.channel(), false);
        packing = Packing.of(stored);
        if (!canWrite(packing)) {
            throw new FitsException(
                    path + ": a file compressed with " + packing + " cannot be edited. Decompress it first.");
        }
        UnfinishedEdit unfinished = packing == null ? UnfinishedEdit.find(stored, readOptions.maxCards()) : null;
        if (unfinished != null) {
            unfinished.recover(lock.channel(), new Place(path.toString(), warnings::add));
            restamp(unfinished.size());
        }
        transaction();
    }

    static boolean canWrite(@Nullable Packing packing) {
        return packing != Packing.COMPRESS && packing != Packing.ZIP;
    }

    private void requireUnchanged() throws IOException {
        if (!stamp.equals(FileStamp.of(lock.path()))) {
            throw changedByAnother();
        }
    }

    /** Notes this editor's own change in place, and never takes another file for the one that it holds. */
    private void restamp(long size) throws IOException {
        if (stamp.key() == null) {
            // Windows, which has no keys, settles a file's time only when the handle that wrote is closed.
            lock.reopen();
        }
        FileStamp now = FileStamp.of(lock.path());
        if (!now.isSameFile(stamp) || now.size() != size) {
            throw changedByAnother();
        }
        stamp = now;
    }

    private FitsException changedByAnother() {
        return new FitsException(
                path + ": another program changed the file while it was being edited, so these edits were not made.");
    }

    /** Returns the changes since the last commit. */
    public Transaction transaction() {
        if (transaction == null) {
            transaction = new Transaction(
                    OpenFile.openLocked(
                            path,
                            Sources.open(lock.path(), readOptions.spoolFolder().orElse(null)),
                            readOptions),
                    writeOptions,
                    Objects.requireNonNull(lock.path().getParent()),
                    this::warn,
                    warnings::add);
        }
        return transaction;
    }

    private void warn(String warning) {
        if (readOptions.strict()) {
            throw new FitsException(warning);
        }
        warnings.add(warning);
    }

    public List<String> warnings() {
        return Stream.concat(
                        transaction == null ? Stream.empty() : transaction.file().warnings().stream(),
                        warnings.stream())
                .distinct()
                .toList();
    }

    /** Makes the changes the file's content, all or none. */
    public void commit() {
        Transaction changes = transaction();
        boolean mayHide;
        try {
            requireUnchanged();
            changes.memberships().apply();
            changes.restate();
            mayHide = PackedPrimary.mayBeHidden(changes);
            changes.companions().commit();
            List<HduEdit> changed = changes.changedInPlace();
            boolean none =
                    changed != null && changed.isEmpty() && changes.addedHdus().isEmpty();
            if (!none && (packing != null || changed == null || !patch(changes, changed))) {
                rewrite(changes);
            }
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
        endTransaction();
        if (mayHide) {
            PackedPrimary.warnIfHidden(transaction());
        }
    }

    private void endTransaction() {
        Transaction ended = transaction;
        transaction = null;
        if (ended != null) {
            warnings.addAll(ended.file().warnings());
            ended.close();
        }
    }

    /** Changes headers that fit where they are, and adds to the file's end. Returns false if the changes need more. */
    private boolean patch(Transaction changes, List<HduEdit> changed) throws IOException {
        long size = lock.channel().size();
        long tailStart = size;
        List<Journal.Patch> patches = new ArrayList<>();
        try (Spool tail = new Spool(changes.spoolFolder())) {
            for (HduEdit edit : changed) {
                StoredHdu hdu = edit.stored();
                if (edit.grows() && hdu.end() < size) {
                    return false;
                }
                tailStart = edit.grows() ? hdu.dataStart() + hdu.dataSize() : tailStart;
                byte[] header = edit.extend(tail);
                if (header.length != hdu.dataStart() - hdu.start() || hdu.dataStart() > size) {
                    return false;
                }
                patches.addAll(Journal.differences(lock.channel(), hdu.start(), header));
            }
            for (HduEdit edit : changes.addedHdus()) {
                if (last(changes).end() != size) {
                    return false;
                }
                edit.writeTo(tail);
            }
            requireUnchanged();
            restamp(Journal.apply(lock.channel(), patches, tailStart, tail, writeOptions.sync()));
            return true;
        }
    }

    private static StoredHdu last(Transaction changes) {
        List<StoredHdu> all = changes.file().all();
        return all.get(all.size() - 1);
    }

    private void rewrite(Transaction changes) throws IOException {
        Sink.Guard guard = fresh -> {
            requireUnchanged();
            stamp = fresh;
        };
        try (Sink sink = Sink.file(lock.path(), packing, writeOptions.sync(), changes.spoolFolder(), guard)) {
            for (int position = 0, size = changes.size(); position < size; position++) {
                if (!changes.isRemoved(position)) {
                    changes.hdu(position).writeTo(sink);
                    sink.endHdu();
                }
            }
            // Special records and stray bytes are not the editor's to drop.
            new SourceStream(changes.file().source(), last(changes).end(), Long.MAX_VALUE).transferTo(sink);
            if (changes.file().warnings().stream().anyMatch(warning -> warning.endsWith(Packing.STRAY_BYTES))) {
                throw new FitsException(path + ": bytes that are not gzip follow its gzip data, and an edit would lose"
                        + " them. They may be damaged HDUs. Decompress it first.");
            }
            // Some systems cannot replace a file that is open.
            endTransaction();
            lock.channel().close();
            sink.commit();
        }
        lock.reopen();
        if (!lock.opened().equals(stamp)) {
            throw changedByAnother();
        }
    }

    @Override
    public void close() {
        try (lock) {
            endTransaction();
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }
}
