package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.layout.Field;

/** The stored bytes of one batch of rows, with the heap that they point into. */
final class RowBlock {
    final Scratch scratch;
    final Heap heap;
    /** Where in a row the bytes that were read begin. */
    private final long spanStart;

    byte[] bytes = new byte[0];
    int start;
    int stride;
    int rows;

    RowBlock(long spanStart, Heap heap, Scratch scratch) {
        this.spanStart = spanStart;
        this.heap = heap;
        this.scratch = scratch;
    }

    /** Returns where a field of a row of the batch lies in the bytes. */
    int offset(Field field, int row) {
        return start + (int) (field.offset() - spanStart) + row * stride;
    }
}
