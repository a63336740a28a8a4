package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Decoder;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.ValueType;

/**
 * Reads short arrays of numbers that follow one another in the heap. It decodes many as one run and cuts that up, since
 * starting and ending a loop takes longer than a short array's values do.
 */
record HeapRuns(Field field, Decoder decoder, ValueType lineType) {
    /** A run of this many elements stays in the nearest cache. */
    private static final int MOST = 2048;

    /** Reads the rows of a batch for as long as their cells make runs, and returns the first row that it leaves. */
    int read(RowBlock block, Object[] column) {
        int size = field.element().size();
        Object run = null;
        int first = 0;
        while (true) {
            long start = 0;
            int total = 0;
            int end = first;
            for (int at = block.offset(field, first); end < block.rows; end++, at += block.stride) {
                long count = Heap.count(field, block.bytes, at);
                long offset = Heap.offset(field, block.bytes, at);
                start = total == 0 ? offset : start;
                if (count < 0 || count > MOST - total || (count > 0 && offset != start + (long) total * size)) {
                    break;
                }
                total += (int) count;
            }
            if (end - first < 2) {
                return first;
            }
            run = run == null ? lineType.newArray(MOST) : run;
            try {
                int at = block.heap.locate(start, block.heap.length(field, total, start));
                decoder.decode(block.heap.bytes(), at, size, total, run, 0, null, block.scratch);
            } catch (CellFault reportedWhenItsOwnCellIsRead) {
                return first;
            }
            for (int from = 0, at = block.offset(field, first); first < end; first++, at += block.stride) {
                int to = from + (int) Heap.count(field, block.bytes, at);
                column[first] = JavaArrays.copyOfRange(run, from, to);
                from = to;
            }
        }
    }
}
