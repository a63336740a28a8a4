package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Bytes kept for later: in memory while they are few, and then in a temporary file that goes when this is closed. */
public final class Spool extends OutputStream implements Source {
    private static final int IN_MEMORY = 4 << 20;

    private final @Nullable Path folder;
    /** The bytes from {@link #spilled} on. */
    private byte[] tail = new byte[0];

    private int buffered;
    private long spilled;
    /** Not a channel, which an interrupt of one reading thread would close for all. */
    private @Nullable RandomAccessFile file;

    private @Nullable Path undeleted;

    /** Makes a spool that spills into a folder, or into the system's temporary one. */
    public Spool(@Nullable Path folder) {
        this.folder = folder != null && folder.getFileSystem().equals(FileSystems.getDefault()) ? folder : null;
    }

    public synchronized long size() {
        return spilled + buffered;
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public synchronized void write(byte[] bytes, int offset, int length) {
        if (length > (file == null ? IN_MEMORY : Bytes.CHUNK) - buffered) {
            store(spilled, tail, 0, buffered);
            store(spilled + buffered, bytes, offset, length);
            spilled += (long) buffered + length;
            buffered = 0;
            return;
        }
        if (buffered + length > tail.length) {
            tail = Arrays.copyOf(tail, Math.min(IN_MEMORY, Math.max(buffered + length, 2 * tail.length)));
        }
        System.arraycopy(bytes, offset, tail, buffered, length);
        buffered += length;
    }

    /** Replaces bytes that were written before. */
    public synchronized void patch(long position, byte[] bytes) {
        int onDisk = (int) Math.max(0, Math.min(bytes.length, spilled - position));
        if (onDisk > 0) {
            store(position, bytes, 0, onDisk);
        }
        if (onDisk < bytes.length) {
            System.arraycopy(bytes, onDisk, tail, (int) (position + onDisk - spilled), bytes.length - onDisk);
        }
    }

    private void store(long position, byte[] bytes, int offset, int length) {
        try {
            RandomAccessFile open = file == null ? create() : file;
            open.seek(position);
            for (int done = 0; done < length; done += Bytes.CHUNK) {
                open.write(bytes, offset + done, Math.min(Bytes.CHUNK, length - done));
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private RandomAccessFile create() throws IOException {
        Path path = folder == null
                ? Files.createTempFile("fits-", ".spool")
                : Files.createTempFile(folder, ".fits-", ".spool");
        undeleted = path;
        RandomAccessFile created = new RandomAccessFile(path.toFile(), "rw");
        file = created;
        // Where an open file can be unlinked, not even a killed process leaves it behind.
        if (path.toFile().delete()) {
            undeleted = null;
        }
        return created;
    }

    @Override
    public synchronized int read(long position, byte[] target, int offset, int length) {
        int wanted = (int) Math.max(0, Math.min(length, size() - position));
        int onDisk = (int) Math.max(0, Math.min(wanted, spilled - position));
        try {
            for (int done = 0; done < onDisk; done += Bytes.CHUNK) {
                Objects.requireNonNull(file).seek(position + done);
                file.readFully(target, offset + done, Math.min(Bytes.CHUNK, onDisk - done));
            }
        } catch (IOException e) {
            throw failure(e);
        }
        if (onDisk < wanted) {
            System.arraycopy(tail, (int) (position + onDisk - spilled), target, offset + onDisk, wanted - onDisk);
        }
        return wanted;
    }

    @Override
    public long reach(long end) {
        return Math.min(end, size());
    }

    /** Empties the spool, which may then be used again. */
    @Override
    public synchronized void close() {
        RandomAccessFile open = file;
        Path left = undeleted;
        file = null;
        undeleted = null;
        tail = new byte[0];
        buffered = 0;
        spilled = 0;
        try {
            if (open != null) {
                open.close();
            }
            if (left != null) {
                Files.deleteIfExists(left);
            }
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private UncheckedIOException failure(IOException e) {
        return FileChannels.failure(
                "a temporary file in " + (folder == null ? System.getProperty("java.io.tmpdir") : folder), e);
    }
}
