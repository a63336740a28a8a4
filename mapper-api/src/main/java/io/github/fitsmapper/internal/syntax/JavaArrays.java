package io.github.fitsmapper.internal.syntax;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Operations on an array of any element type, without reflection. */
public final class JavaArrays {
    private JavaArrays() {}

    public static int length(Object array) {
        if (array instanceof float[] a) {
            return a.length;
        } else if (array instanceof double[] a) {
            return a.length;
        } else if (array instanceof short[] a) {
            return a.length;
        } else if (array instanceof int[] a) {
            return a.length;
        } else if (array instanceof long[] a) {
            return a.length;
        } else if (array instanceof byte[] a) {
            return a.length;
        } else if (array instanceof boolean[] a) {
            return a.length;
        } else if (array instanceof Object[] a) {
            return a.length;
        }
        throw new IllegalArgumentException("not an array that FITS can hold: " + array);
    }

    /** Returns the start of an array as a new one of the same type. */
    public static Object copyOf(Object array, int length) {
        return copyOfRange(array, 0, length);
    }

    /** Returns a part of an array as a new one of the same type. */
    public static Object copyOfRange(Object array, int from, int to) {
        if (array instanceof float[] a) {
            return Arrays.copyOfRange(a, from, to);
        } else if (array instanceof double[] a) {
            return Arrays.copyOfRange(a, from, to);
        } else if (array instanceof short[] a) {
            return Arrays.copyOfRange(a, from, to);
        } else if (array instanceof int[] a) {
            return Arrays.copyOfRange(a, from, to);
        } else if (array instanceof long[] a) {
            return Arrays.copyOfRange(a, from, to);
        } else if (array instanceof byte[] a) {
            return Arrays.copyOfRange(a, from, to);
        } else if (array instanceof boolean[] a) {
            return Arrays.copyOfRange(a, from, to);
        }
        return Arrays.copyOfRange((Object[]) array, from, to);
    }

    /** Returns an element, boxed. */
    public static @Nullable Object get(Object array, int index) {
        if (array instanceof float[] a) {
            return a[index];
        } else if (array instanceof double[] a) {
            return a[index];
        } else if (array instanceof short[] a) {
            return a[index];
        } else if (array instanceof int[] a) {
            return a[index];
        } else if (array instanceof long[] a) {
            return a[index];
        } else if (array instanceof byte[] a) {
            return a[index];
        } else if (array instanceof boolean[] a) {
            return a[index];
        }
        return ((Object[]) array)[index];
    }

    /** Stores a boxed element. Null leaves an array of primitives as it is. */
    public static void set(Object array, int index, @Nullable Object value) {
        if (array instanceof Object[] a) {
            a[index] = value;
        } else if (value instanceof Float v) {
            ((float[]) array)[index] = v;
        } else if (value instanceof Double v) {
            ((double[]) array)[index] = v;
        } else if (value instanceof Short v) {
            ((short[]) array)[index] = v;
        } else if (value instanceof Integer v) {
            ((int[]) array)[index] = v;
        } else if (value instanceof Long v) {
            ((long[]) array)[index] = v;
        } else if (value instanceof Byte v) {
            ((byte[]) array)[index] = v;
        } else if (value instanceof Boolean v) {
            ((boolean[]) array)[index] = v;
        }
    }

    /** Returns the product of the axes, or Long.MAX_VALUE when it overflows. */
    public static long product(int[] dims) {
        long product = 1;
        for (int axis : dims) {
            product = axis != 0 && product > Long.MAX_VALUE / axis ? Long.MAX_VALUE : product * axis;
        }
        return product;
    }

    /** Returns axes as they are written in an annotation. */
    public static String show(int[] dims) {
        return Arrays.toString(dims).replace('[', '{').replace(']', '}');
    }
}
