package io.github.fitsmapper.internal.table;

import org.jspecify.annotations.Nullable;

/** Fills one column of a batch. It has no state, and throws a CellFault whose index is the row in the batch. */
interface ColumnReader {
    /** Reads a block's rows, flagging the undefined ones in {@code undefined} if there is one. */
    void read(RowBlock block, Object column, boolean @Nullable [] undefined);

    /** Returns about how many bytes of new arrays and objects each stored byte becomes. */
    default double growth() {
        return 0;
    }
}
