package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Field;
import java.util.Arrays;
import java.util.List;

/** Looks at the descriptors of a batch before it is decoded: to cut it short if its cells are large, and to fetch them. */
final class HeapPlan {
    private static final long BATCH_BYTES = Bytes.CHUNK;

    private final Field[] fields;
    private final long[] least;
    private final long[] most;
    private final long[] wanted;

    private final double[] growth;

    /** The bytes of all the cells that have been surveyed, and the memory that their values take. */
    private long stored;

    private double memory;

    HeapPlan(List<Binding.Bound> columns) {
        this.fields = columns.stream().map(Binding.Bound::field).toArray(Field[]::new);
        this.growth =
                columns.stream().mapToDouble(column -> column.reader().growth()).toArray();
        this.least = new long[fields.length];
        this.most = new long[fields.length];
        this.wanted = new long[fields.length];
    }

    /** Surveys the rows of a block, and lowers their number to those that make one batch. Returns the memory that it takes. */
    double survey(RowBlock block) {
        Arrays.fill(least, Long.MAX_VALUE);
        Arrays.fill(most, 0);
        Arrays.fill(wanted, 0);
        long total = 0;
        int row = 0;
        for (; row < block.rows && total < BATCH_BYTES; row++) {
            for (int n = 0; n < fields.length; n++) {
                int at = block.offset(fields[n], row);
                long offset = Heap.offset(fields[n], block.bytes, at);
                int length;
                try {
                    length = block.heap.length(fields[n], Heap.count(fields[n], block.bytes, at), offset);
                } catch (CellFault reportedWhenTheCellIsRead) {
                    length = 0;
                }
                if (length > 0) {
                    least[n] = Math.min(least[n], offset);
                    most[n] = Math.max(most[n], offset + length);
                    wanted[n] += length;
                    total += length;
                }
            }
        }
        block.rows = row;
        block.heap.prefetch(
                Arrays.stream(least).min().orElse(0), Arrays.stream(most).max().orElse(0), total);
        double values = 0;
        long window = 0;
        for (int n = 0; n < fields.length; n++) {
            values += growth[n] * (double) wanted[n];
            window = Math.max(window, wanted[n]);
        }
        stored += total;
        memory += values;
        return values + (double) window;
    }

    /** Returns the memory of all the values so far if they come from more bytes than the heap has, and else 0. */
    double repeated(long heapSize) {
        return stored > heapSize ? memory : 0;
    }

    /** Fetches the cells of one field, for a heap that is laid out column by column. */
    @SuppressWarnings("ReferenceEquality") // The fields are the layout's own.
    void prefetch(RowBlock block, Field field) {
        for (int n = 0; n < fields.length; n++) {
            if (fields[n] == field) {
                block.heap.prefetch(least[n], most[n], wanted[n]);
            }
        }
    }
}
