package io.github.fitsmapper.value;

import io.github.fitsmapper.internal.syntax.JavaArrays;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * An array of any rank, held flat in FITS order. It shares the array that it is given, and compares by content.
 *
 * <pre>{@code
 * PixelArray<float[]> image = PixelArray.of(new float[2 * 3], 2, 3); // NAXIS2 = 2, NAXIS1 = 3
 * image.data()[image.index(1, 2)] = 5;                               // the last pixel
 * }</pre>
 *
 * @param <A> the flat array's type, such as {@code float[]}
 */
public final class PixelArray<A> {
    private final A data;
    private final int[] dims;

    private PixelArray(A data, int[] dims) {
        this.data = data;
        this.dims = dims;
    }

    /**
     * Wraps a flat array. The axes are in Java order, so the last is NAXIS1. With none, the array is empty.
     *
     * @throws IllegalArgumentException if the axes do not multiply to the length of the array
     */
    public static <A> PixelArray<A> of(A data, int... dims) {
        long size = dims.length == 0 ? 0 : 1;
        for (int axis : dims) {
            if (axis < 0) {
                throw new IllegalArgumentException("dims " + Arrays.toString(dims) + " hold a negative axis");
            }
            size = Math.min(size * axis, 1L << 31);
        }
        int length = JavaArrays.length(data);
        if (size != length) {
            throw new IllegalArgumentException(
                    "dims " + Arrays.toString(dims) + " do not describe an array of " + length + " values");
        }
        return new PixelArray<>(data, dims.clone());
    }

    /** Returns the flat array itself. */
    public A data() {
        return data;
    }

    /** Returns the axes, slowest first. */
    public int[] dims() {
        return dims.clone();
    }

    /**
     * Returns the place in {@link #data()} of a pixel whose indices, slowest first, count from 0.
     *
     * @throws IllegalArgumentException unless there is one index for each axis
     * @throws IndexOutOfBoundsException if an index lies outside its axis
     */
    public int index(int... indices) {
        if (indices.length != dims.length) {
            throw new IllegalArgumentException(indices.length + " indices for an array of " + dims.length + " axes");
        }
        int index = 0;
        for (int axis = 0; axis < dims.length; axis++) {
            index = index * dims[axis] + Objects.checkIndex(indices[axis], dims[axis]);
        }
        return index;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof PixelArray<?> that
                && Arrays.equals(dims, that.dims)
                && Objects.deepEquals(data, that.data);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(new Object[] {dims, data});
    }

    @Override
    public String toString() {
        return "PixelArray" + Arrays.toString(dims);
    }
}
