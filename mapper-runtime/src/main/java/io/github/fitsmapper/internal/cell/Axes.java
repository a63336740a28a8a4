package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.PixelArray;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits the axes of a file to the rank of a component. */
public final class Axes {
    private Axes() {}

    /** Returns the axes with this rank, by dropping or adding axes of length 1 at the slow end first; or null. */
    public static int @Nullable [] fit(int[] dims, int rank) {
        int[] fitted = new int[rank];
        Arrays.fill(fitted, 1);
        int surplus = dims.length - rank;
        int next = Math.max(0, -surplus);
        for (int axis : dims) {
            if (axis == 1 && surplus > 0) {
                surplus--;
            } else if (next == rank) {
                return null;
            } else {
                fitted[next++] = axis;
            }
        }
        return fitted;
    }

    /** Returns whether two shapes are the same but for axes of length 1. */
    public static boolean same(int[] a, int[] b) {
        return Arrays.equals(
                Arrays.stream(a).filter(axis -> axis != 1).toArray(),
                Arrays.stream(b).filter(axis -> axis != 1).toArray());
    }

    /** Returns whether a flat array would lose a shape, since more than one of its axes is longer than 1. */
    public static boolean areSeveral(int[] dims) {
        return Arrays.stream(dims).filter(axis -> axis > 1).count() > 1;
    }

    /** Returns whether axes hold no elements, and say more than a flat array of none does. */
    public static boolean areLostWhenEmpty(int[] dims) {
        return Arrays.stream(dims).anyMatch(axis -> axis == 0) && !same(dims, new int[] {0});
    }

    /** Returns axes that are in Java order as a header lists them. */
    public static long[] fastestFirst(int[] dims) {
        return IntStream.range(0, dims.length)
                .mapToLong(axis -> dims[dims.length - 1 - axis])
                .toArray();
    }

    /** Returns the axes of a PixelArray, a BitSet, or nested arrays as their first elements have them. */
    public static int[] of(Object value, int rank) {
        if (value instanceof PixelArray<?> flat) {
            return flat.dims();
        }
        if (value instanceof BitSet bits) {
            return new int[] {bits.length()};
        }
        int[] dims = new int[rank];
        Object level = value;
        for (int axis = 0; axis < rank && level != null; axis++) {
            dims[axis] = JavaArrays.length(level);
            level = axis + 1 < rank && dims[axis] > 0 ? ((Object[]) level)[0] : null;
        }
        return dims;
    }

    /** Takes the innermost arrays of nested arrays in order. */
    public interface Lines {
        /** Takes a line whose first element has this index among all. */
        void accept(Object line, long first);
    }

    /** Visits the lines of nested arrays, and throws a CellFault that says where they differ from the axes. */
    public static void walk(Object array, int[] dims, String label, Lines lines) {
        walk(array, dims, 0, 0, label, lines);
    }

    private static void walk(@Nullable Object array, int[] dims, int axis, long index, String label, Lines lines) {
        if (array == null || JavaArrays.length(array) != dims[axis]) {
            throw new CellFault(
                    0,
                    label + indices(index, Arrays.copyOf(dims, axis))
                            + (array == null ? " is null" : " has length " + JavaArrays.length(array))
                            + ", but the shape "
                            + JavaArrays.show(dims) + " needs " + dims[axis] + " there.");
        }
        if (axis == dims.length - 1) {
            lines.accept(array, index * dims[axis]);
            return;
        }
        for (int i = 0; i < dims[axis]; i++) {
            walk(((Object[]) array)[i], dims, axis + 1, index * dims[axis] + i, label, lines);
        }
    }

    /** Makes nested arrays of a type, and has each of its lines filled. */
    public static Object build(ValueType type, int[] dims, Lines lines) {
        return build(type, dims, 0, 0, lines);
    }

    private static Object build(ValueType type, int[] dims, int axis, long index, Lines lines) {
        Object array = type.newArray(dims[axis]);
        if (axis == dims.length - 1) {
            lines.accept(array, index * dims[axis]);
        } else {
            for (int i = 0; i < dims[axis]; i++) {
                ((Object[]) array)[i] = build(type.arguments().get(0), dims, axis + 1, index * dims[axis] + i, lines);
            }
        }
        return array;
    }

    /** Returns a flat index as Java subscripts, such as [2][0]. */
    public static String indices(long index, int[] dims) {
        StringBuilder text = new StringBuilder();
        long rest = index;
        for (int axis = dims.length - 1; axis >= 0; axis--) {
            text.insert(0, "[" + (axis == 0 ? rest : rest % Math.max(1, dims[axis])) + "]");
            rest /= Math.max(1, dims[axis]);
        }
        return text.toString();
    }
}
