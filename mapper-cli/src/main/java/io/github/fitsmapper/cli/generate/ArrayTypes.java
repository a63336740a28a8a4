package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.schema.ValueType;

/** The Java type of an array with a number of axes. */
final class ArrayTypes {
    /** More axes than this are mostly of length 1, and read better flat. */
    private static final int MAX_NESTING = 3;

    /** Stands for a number of axes that differs from one file to the next. */
    static final int ANY_RANK = Integer.MAX_VALUE;

    private ArrayTypes() {}

    static ValueType of(ValueType element, int rank) {
        if (rank > MAX_NESTING) {
            return element.array().pixelArray();
        }
        return rank == 0 ? element : of(element, rank - 1).array();
    }
}
