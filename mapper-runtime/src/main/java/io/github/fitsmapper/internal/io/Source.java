package io.github.fitsmapper.internal.io;

/** Bytes that can be read at any position, by many threads at once. Failures are UncheckedIOException. */
public interface Source extends AutoCloseable {
    /** Reads {@code length} bytes, or fewer only when the source ends first, and returns how many. */
    int read(long position, byte[] target, int offset, int length);

    /** Returns {@code end} if the source reaches that far, and otherwise its size. A stream is read no further. */
    long reach(long end);

    /** Returns the size as it is now, which holds for reads from then on. It is -1 where only reading would tell. */
    default long measure() {
        return -1;
    }

    /** Returns whether these are the bytes of a file that an editor could change between two reads. */
    default boolean isEditable() {
        return false;
    }

    /** Returns whether these bytes ended with a connection, so that nothing tells a whole file from the start of one. */
    default boolean mayBeCut() {
        return false;
    }

    /** Says that reads will soon go through this range in order, which helps where each one is a request. */
    default void expect(long from, long to) {}

    /** Throws unless the bytes pass the check that a compressed stream has at its end. Returns whether this is one. */
    default boolean check() {
        return false;
    }

    @Override
    void close();
}
