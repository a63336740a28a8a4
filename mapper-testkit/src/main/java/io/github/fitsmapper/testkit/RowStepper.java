package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Steps through an HDU one row at a time, so that two whose batches differ in size can be read side by side. */
final class RowStepper {
    private final @Nullable ColumnCursor cursor;
    private int row;

    RowStepper(Hdu hdu, List<ColumnInfo> columns) {
        this(columns.isEmpty() ? null : hdu.cursor(columns));
    }

    RowStepper(@Nullable ColumnCursor cursor) {
        this.cursor = cursor;
    }

    boolean next() {
        if (cursor == null) {
            return false;
        }
        if (++row < cursor.size()) {
            return true;
        }
        row = 0;
        return cursor.next();
    }

    @Nullable
    Object get(int column) {
        return Objects.requireNonNull(cursor).get(column, row);
    }
}
