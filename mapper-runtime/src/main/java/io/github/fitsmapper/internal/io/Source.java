package io.github.fitsmapper.internal.io;

/** Bytes that can be read at any position, by many threads at once. Failures are UncheckedIOException. */
public interface Source extends AutoCloseable {
    /** Reads {@code length} bytes, or fewer only when the source ends first, and returns how many. */
    int read(long position, byte[] target, int offset, int length);

    /** Returns {@code end} if the source reaches that far, and otherwise its size. A stream is read no further. */
    long reach(long end);

    @Override
    void close();
}
