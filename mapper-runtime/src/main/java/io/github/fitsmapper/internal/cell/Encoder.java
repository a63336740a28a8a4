package io.github.fitsmapper.internal.cell;

/** Converts the elements of a Java array into stored ones. It throws CellFault for a value that would change. */
public interface Encoder {
    /**
     * Encodes {@code count} elements of {@code values} from {@code from} on, {@code stride} bytes apart. The array
     * holds primitives, or objects among which null is undefined.
     */
    void encode(Object values, int from, int count, byte[] bytes, int offset, int stride, Scratch scratch);
}
