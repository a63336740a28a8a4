package io.github.fitsmapper.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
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
    private @Nullable Handle file;

    /** Makes a spool that spills into a folder, or into the system's temporary one. */
    public Spool(@Nullable Path folder) {
        this.folder = folder != null && Providers.isDefault(folder) ? folder : null;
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
            (file == null ? create() : file).write(position, bytes, offset, length);
        } catch (IOException e) {
            throw failure(e);
        }
    }

    private Handle create() throws IOException {
        Path path = folder == null
                ? Files.createTempFile("fits-", ".spool")
                : Files.createTempFile(folder, ".fits-", ".spool");
        try {
            // The system deletes it, so not even a killed process leaves it behind.
            file = new Handle(
                    path, StandardOpenOption.READ, StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
            return file;
        } catch (IOException e) {
            Files.deleteIfExists(path);
            throw e;
        }
    }

    @Override
    public synchronized int read(long position, byte[] target, int offset, int length) {
        int wanted = (int) Math.max(0, Math.min(length, size() - position));
        int onDisk = (int) Math.max(0, Math.min(wanted, spilled - position));
        try {
            if (onDisk > 0 && Objects.requireNonNull(file).read(position, target, offset, onDisk) < onDisk) {
                throw new EOFException("it has grown shorter");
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

    @Override
    public long measure() {
        return size();
    }

    /** Empties the spool, which may then be used again. */
    @Override
    public synchronized void close() {
        Handle open = file;
        file = null;
        tail = new byte[0];
        buffered = 0;
        spilled = 0;
        try {
            if (open != null) {
                open.close();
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
