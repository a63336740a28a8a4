package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The types and shapes of the values in columns. */
public final class ColumnTypes {
    /** What one element of a column can be, where no record declares it. None is nullable. */
    public static final List<ValueType> ELEMENTS = List.of(
            ValueType.BOOLEAN,
            ValueType.BYTE,
            ValueType.SHORT,
            ValueType.INT,
            ValueType.LONG,
            ValueType.FLOAT,
            ValueType.DOUBLE,
            ValueType.STRING,
            ValueType.COMPLEX,
            ValueType.INSTANT,
            ValueType.LOCAL_DATE,
            ValueType.LOCAL_DATE_TIME);

    private ColumnTypes() {}

    /** Returns the one of the {@link #ELEMENTS} that is of a kind. */
    public static ValueType element(ValueType.Kind kind) {
        return ELEMENTS.stream().filter(type -> type.kind() == kind).findFirst().orElseThrow();
    }

    /** Returns the axes of nested arrays as the writer measures them. Those of no value are 0. */
    public static int[] axes(@Nullable Object cell, int rank) {
        return cell == null ? new int[rank] : Axes.of(cell, rank);
    }
}
