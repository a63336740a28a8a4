package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;

/** Whole reads and writes on a channel, in pieces small enough that the JDK's direct buffers stay small. */
public final class FileChannels {
    private FileChannels() {}

    /** Reads {@code length} bytes, or fewer at the end of the file, and returns how many. */
    public static int read(FileChannel channel, long position, byte[] target, int offset, int length)
            throws IOException {
        int done = 0;
        while (done < length) {
            int got = channel.read(
                    ByteBuffer.wrap(target, offset + done, Math.min(length - done, Bytes.CHUNK)), position + done);
            if (got < 0) {
                break;
            }
            done += got;
        }
        return done;
    }

    public static void write(FileChannel channel, long position, byte[] bytes, int offset, int length)
            throws IOException {
        int done = 0;
        while (done < length) {
            done += channel.write(
                    ByteBuffer.wrap(bytes, offset + done, Math.min(length - done, Bytes.CHUNK)), position + done);
        }
    }

    /** Returns a failure that names the file and the cause. */
    public static UncheckedIOException failure(Object file, IOException e) {
        String reason = e instanceof FileSystemException system ? system.getReason() : e.getMessage();
        if (e instanceof NoSuchFileException) {
            reason = "no such file or folder";
        } else if (e instanceof java.nio.file.AccessDeniedException) {
            reason = "permission denied";
        }
        return new UncheckedIOException(
                file + ": " + (reason == null ? e.getClass().getSimpleName() : reason), e);
    }
}
