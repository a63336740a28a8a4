package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.tool.ColumnTypes;
import io.github.fitsmapper.schema.Component;
import java.util.BitSet;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;

/** Watches one nullable integer column of one file, to find a TNULLn that none of its values has. */
final class NullMarker {
    /** How many values are candidates, counted from the end of the type's range. */
    private static final int CANDIDATES = 1 << 16;

    private final Component component;
    private final Shape shape;
    private final long least;
    /** The marker that the column's metadata suggests, if any. */
    private final long[] suggested;

    private final BitSet taken = new BitSet();
    private boolean suggestionTaken;
    private boolean hasNull;

    NullMarker(Component component) {
        this.component = component;
        this.shape = Shape.of(component.type());
        this.least = -1L << (shape.bits() - 1);
        this.suggested = component.nullValue();
    }

    void see(InternalRow row, int column) {
        see(row, column, shape.rank());
    }

    private void see(SpecializedGetters values, int index, int rank) {
        if (values.isNullAt(index)) {
            hasNull = true;
        } else if (rank > 0) {
            ArrayData array = values.getArray(index);
            for (int i = 0; i < array.numElements(); i++) {
                see(array, i, rank - 1);
            }
        } else {
            long value = integer(values, index);
            long place = component.unsigned() ? ~value : value - least;
            if (place >= 0 && place < CANDIDATES) {
                taken.set((int) place);
            }
            suggestionTaken |= suggested.length > 0 && suggested[0] == value;
        }
    }

    private long integer(SpecializedGetters values, int index) {
        return switch (shape.bits()) {
            case 8 -> values.getByte(index);
            case 16 -> values.getShort(index);
            case 32 -> values.getInt(index);
            default ->
                component.unsigned()
                        ? values.getDecimal(index, CellType.UNSIGNED_LONG.precision(), 0)
                                .toJavaBigInteger()
                                .longValue()
                        : values.getLong(index);
        };
    }

    /** Returns the column as it can store all that was seen. */
    Component choose() {
        if (suggested.length > 0 && !suggestionTaken) {
            return component;
        }
        Component unmarked = component.withNullValue();
        if (!hasNull) {
            SparkType type =
                    new SparkType(ColumnTypes.element(shape.kind()), component.unsigned(), shape.rank(), false);
            return unmarked.withType(type.component(component.name(), false).type());
        }
        int free = taken.nextClearBit(0);
        if (free < (shape.bits() == 8 ? 256 : CANDIDATES)) {
            return component.withNullValue(component.unsigned() ? ~(long) free : least + free);
        }
        // A wider form has a marker outside the type's range.
        return unmarked.withForm(shape.bits() == 8 ? "I" : shape.bits() == 16 ? "J" : "K");
    }
}
