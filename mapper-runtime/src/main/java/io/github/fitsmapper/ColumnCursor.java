package io.github.fitsmapper;

import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.table.Cursor;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Reads columns with no record, a batch of rows at a time, for one thread. Columns count from 0 in the order in which
 * they were asked for, and rows from 0 within the batch.
 *
 * <pre>{@code
 * for (ColumnCursor batch = hdu.cursor(hdu.columns()); batch.next(); ) {
 *     for (int row = 0; row < batch.size(); row++) {
 *         System.out.println(batch.get(0, row));
 *     }
 * }
 * }</pre>
 */
public final class ColumnCursor {
    private final Cursor cursor;
    private final @Nullable Object[] trimmed;
    private int size;

    ColumnCursor(Cursor cursor) {
        this.cursor = cursor;
        this.trimmed = new Object[cursor.columns().length];
    }

    /**
     * Reads the next batch, and returns false when there is none.
     *
     * @throws FitsException if a value is broken, or does not fit its type
     * @throws java.io.UncheckedIOException if the file cannot be read
     */
    public boolean next() {
        size = 0;
        Arrays.fill(trimmed, null);
        size = cursor.next();
        return size > 0;
    }

    /** Returns the rows in the batch. */
    public int size() {
        return size;
    }

    /** Returns the row of the HDU with which the batch starts, counted from 0. */
    public long firstRow() {
        return cursor.first();
    }

    /**
     * Returns a column's values in an array as long as the batch, which the next batch may reuse. Numbers and booleans
     * that
     * the file has a column for are in an array of primitives, nullable or not. All else is in an {@code Object[]}.
     *
     * @throws IndexOutOfBoundsException if there is no such column
     */
    public Object values(int column) {
        Object all = cursor.columns()[column];
        if (size == 0 || JavaArrays.length(all) == size) {
            return all;
        }
        if (trimmed[column] == null) {
            trimmed[column] = JavaArrays.copyOf(all, size);
        }
        return Objects.requireNonNull(trimmed[column]);
    }

    /**
     * Returns whether a cell is undefined, in a column whose type is nullable.
     *
     * @throws IndexOutOfBoundsException if the batch has no such column or row
     */
    public boolean isNull(int column, int row) {
        Objects.checkIndex(row, size);
        boolean[] undefined = cursor.undefined(column);
        return undefined != null
                ? undefined[row]
                : cursor.columns()[column] instanceof Object[] objects && objects[row] == null;
    }

    /**
     * Returns a cell, boxed, or null when it is undefined.
     *
     * @throws IndexOutOfBoundsException if the batch has no such column or row
     */
    public @Nullable Object get(int column, int row) {
        return isNull(column, row) ? null : JavaArrays.get(cursor.columns()[column], row);
    }
}
