package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;

/** The arrays in which batches hold values. */
public final class Primitives {
    private Primitives() {}

    /** Returns the type of an array of a primitive kind. */
    public static ValueType arrayOf(ValueType.Kind kind) {
        ValueType element = switch (kind) {
            case BOOLEAN -> ValueType.BOOLEAN;
            case BYTE -> ValueType.BYTE;
            case SHORT -> ValueType.SHORT;
            case INT -> ValueType.INT;
            case LONG -> ValueType.LONG;
            case FLOAT -> ValueType.FLOAT;
            case DOUBLE -> ValueType.DOUBLE;
            default -> throw new IllegalArgumentException(kind + " is not a primitive");
        };
        return element.array();
    }

    /** Returns the arrays of a batch, one for each leaf. */
    public static Object[] columns(List<Leaf> leaves, int rows) {
        Object[] columns = new Object[leaves.size()];
        for (Leaf leaf : leaves) {
            columns[leaf.slot()] =
                    leaf.shape().isPrimitive() ? arrayOf(leaf.shape().kind()).newArray(rows) : new Object[rows];
        }
        return columns;
    }
}
