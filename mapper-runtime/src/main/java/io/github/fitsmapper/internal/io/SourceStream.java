package io.github.fitsmapper.internal.io;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;

/** A range of a source as a stream. Closing it leaves the source open. */
public final class SourceStream extends InputStream {
    private final Source source;
    private final long end;
    private long position;

    public SourceStream(Source source, long from, long to) {
        this.source = source;
        this.position = from;
        this.end = to;
    }

    /** Copies a range of a source, which must hold all of it. */
    public static void copy(Source source, long from, long to, OutputStream out) throws IOException {
        byte[] buffer = new byte[(int) Math.min(to - from, Bytes.CHUNK)];
        for (long at = from; at < to; at += buffer.length) {
            int length = (int) Math.min(buffer.length, to - at);
            if (source.read(at, buffer, 0, length) < length) {
                throw new EOFException("the file grew shorter while it was read");
            }
            out.write(buffer, 0, length);
        }
    }

    @Override
    public int read() {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : one[0] & 0xFF;
    }

    @Override
    public int read(byte[] target, int offset, int length) {
        int got = readThroughInterrupts(target, offset, (int) Math.min(length, end - position));
        position += got;
        return got == 0 && length > 0 ? -1 : got;
    }

    /** A decompressor that all threads share cannot be left half way, so an interrupt waits until the read is done. */
    private int readThroughInterrupts(byte[] target, int offset, int length) {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return source.read(position, target, offset, length);
                } catch (UncheckedIOException e) {
                    if (!Thread.interrupted()) {
                        throw e;
                    }
                    interrupted = true;
                }
            }
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
