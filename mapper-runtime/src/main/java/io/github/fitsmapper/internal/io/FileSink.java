package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AtomicMoveNotSupportedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A temporary file beside the target, which takes the target's place on commit. */
final class FileSink extends Sink {
    private static final int MAX_LINKS = 40;

    private final String name;
    private final Path target;
    private final Path temporary;
    private final Path spoolFolder;
    /** Null where the file system has only streams. */
    private final @Nullable FileChannel channel;

    private final OutputStream out;
    private final @Nullable Guard guard;
    private final boolean sync;
    private long position;

    FileSink(Path path, boolean sync, @Nullable Path spoolFolder, @Nullable Guard guard) throws IOException {
        this.guard = guard;
        this.name = path.toString();
        this.target = followLinks(path.toAbsolutePath());
        this.sync = sync;
        this.spoolFolder = spoolFolder != null ? spoolFolder : Objects.requireNonNull(target.getParent());
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new java.nio.file.AccessDeniedException(name);
        }
        this.temporary = target.resolveSibling(
                ".fits-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        this.channel = openChannel(temporary, target);
        if (channel == null && sync) {
            throw new FileSystemException(
                    name, null, "its file system cannot wait for the disk. Write it without WriteOptions.withSync");
        }
        this.out = channel == null
                ? Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)
                : java.nio.channels.Channels.newOutputStream(channel);
        try {
            if (channel != null) {
                Permissions.copy(target, temporary);
            }
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    private static @Nullable FileChannel openChannel(Path temporary, Path target) throws IOException {
        try {
            return Providers.isZip(target)
                    ? null
                    : FileChannel.open(
                            temporary,
                            Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                            Permissions.untilCopied(target));
        } catch (UnsupportedOperationException e) {
            return null;
        }
    }

    /** Returns whether {@link #patch} works. */
    boolean canSeek() {
        return channel != null;
    }

    /** A link stays a link: what is replaced is the file that it names, whether or not that exists yet. */
    static Path followLinks(Path path) throws IOException {
        Path real = path;
        for (int links = 0; Files.isSymbolicLink(real); links++) {
            if (links == MAX_LINKS) {
                throw new FileSystemException(path.toString(), null, "too many levels of symbolic links");
            }
            real = real.resolveSibling(Files.readSymbolicLink(real));
        }
        return real;
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public Path spoolFolder() {
        return spoolFolder;
    }

    @Override
    public long position() {
        return position;
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        put(position, bytes, offset, length);
        position += length;
    }

    @Override
    public void patch(long at, byte[] bytes) {
        Objects.requireNonNull(channel, "a stream cannot be patched");
        put(at, bytes, 0, bytes.length);
    }

    private void put(long at, byte[] bytes, int offset, int length) {
        try {
            if (channel == null) {
                out.write(bytes, offset, length);
            } else {
                FileChannels.write(channel, at, bytes, offset, length);
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public void endHdu() {}

    @Override
    @SuppressWarnings("try") // The lock is named only to be closed.
    public void commit() {
        try {
            if (sync && channel != null) {
                channel.force(true);
            }
            out.close();
            if (channel == null) {
                // A stream's file may not exist before it is closed.
                Permissions.copy(target, temporary);
                move();
                return;
            }
            try (RenameLock lock = RenameLock.take(name, target, guard != null)) {
                if (guard != null) {
                    guard.beforeMove(FileStamp.of(temporary));
                }
                move();
            }
            // Only POSIX lets a folder be opened, and only there does a rename need it synced.
            if (sync && Providers.isPosix(target)) {
                forceFolder();
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    private void move() throws IOException {
        try {
            Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
        } catch (AtomicMoveNotSupportedException | UnsupportedOperationException e) {
            Files.move(temporary, target, StandardCopyOption.REPLACE_EXISTING);
        }
    }

    private void forceFolder() throws IOException {
        FileChannel folder;
        try {
            folder = FileChannel.open(target.getParent(), StandardOpenOption.READ);
        } catch (FileSystemException | UnsupportedOperationException e) {
            if (Providers.isDefault(target)) {
                throw e;
            }
            // Another provider may have POSIX attributes and still no folder to force.
            return;
        }
        try (folder) {
            folder.force(true);
        }
    }

    @Override
    public void close() {
        try {
            try {
                out.close();
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }
}
