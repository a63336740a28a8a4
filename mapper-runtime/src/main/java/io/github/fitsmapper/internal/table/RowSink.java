package io.github.fitsmapper.internal.table;

/** Takes encoded rows. */
public interface RowSink {
    /** Takes rows from the start of an array, which is reused afterwards. */
    void rows(byte[] bytes, int count, RowFormat format);
}
