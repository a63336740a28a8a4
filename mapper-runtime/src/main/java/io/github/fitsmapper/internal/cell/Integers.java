package io.github.fitsmapper.internal.cell;

/** Exact comparisons between 64-bit integers, signed or not, and doubles. */
final class Integers {
    private Integers() {}

    /** Returns the double nearest to an unsigned integer. */
    public static double unsignedToDouble(long value) {
        return value >= 0 ? (double) value : 2 * (double) ((value >>> 1) | (value & 1));
    }

    public static double toDouble(long value, boolean unsigned) {
        return unsigned ? unsignedToDouble(value) : (double) value;
    }

    /** Returns whether a real with this many bits of precision holds the integer exactly. */
    public static boolean fitsReal(long value, boolean unsigned, int precision) {
        long magnitude = unsigned || value >= 0 ? value : -value;
        return Long.SIZE - Long.numberOfLeadingZeros(magnitude) - Long.numberOfTrailingZeros(magnitude) <= precision;
    }

    public static String show(long value, boolean unsigned) {
        return unsigned ? Long.toUnsignedString(value) : Long.toString(value);
    }
}
