package io.github.fitsmapper.internal.io;

import java.io.IOException;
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
    private final FileChannel channel;
    private final boolean sync;
    private long position;

    FileSink(Path path, boolean sync, @Nullable Path spoolFolder) throws IOException {
        this.name = path.toString();
        this.target = followLinks(path.toAbsolutePath());
        this.sync = sync;
        this.spoolFolder = spoolFolder != null ? spoolFolder : Objects.requireNonNull(target.getParent());
        if (Files.exists(target) && !Files.isWritable(target)) {
            throw new java.nio.file.AccessDeniedException(name);
        }
        this.temporary = target.resolveSibling(
                ".fits-" + Long.toHexString(ThreadLocalRandom.current().nextLong()) + ".tmp");
        this.channel = FileChannel.open(
                temporary,
                Set.of(StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE),
                Permissions.untilCopied(target));
        try {
            Permissions.copy(target, temporary);
        } catch (IOException | RuntimeException e) {
            close();
            throw e;
        }
    }

    /** A link stays a link: what is replaced is the file that it names, whether or not that exists yet. */
    private static Path followLinks(Path path) throws IOException {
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
        put(at, bytes, 0, bytes.length);
    }

    private void put(long at, byte[] bytes, int offset, int length) {
        try {
            FileChannels.write(channel, at, bytes, offset, length);
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public void endHdu() {}

    @Override
    public void commit() {
        try {
            if (sync) {
                channel.force(true);
            }
            channel.close();
            try {
                Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE, StandardCopyOption.REPLACE_EXISTING);
            } catch (AtomicMoveNotSupportedException e) {
                Files.move(temporary, target, StandardCopyOption.REPLACE_EXISTING);
            }
            // Only POSIX lets a folder be opened, and only there does a rename need it synced.
            if (sync && target.getFileSystem().supportedFileAttributeViews().contains("posix")) {
                try (FileChannel folder = FileChannel.open(target.getParent(), StandardOpenOption.READ)) {
                    folder.force(true);
                }
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public void close() {
        try {
            try {
                channel.close();
            } finally {
                Files.deleteIfExists(temporary);
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }
}
