package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Parses the ASCII fields that stand exactly as their form prints them: to the right, with the point in its column and
 * any exponent as E+dd. It takes eight characters at a time and hardly branches. Any other field is left to the full parser.
 */
final class TidyNumbers {
    /** What {@link #integer} returns for a field that it leaves. */
    static final long UNTIDY = Long.MIN_VALUE;

    private static final long ZEROS = 0x3030303030303030L;
    private static final long BLANKS = 0x2020202020202020L;
    private static final int EXPONENT = 4;

    private final int decimals;
    private final int point;
    private final boolean exponential;

    /** Ten to the power of the decimals. */
    private final long unit;

    private TidyNumbers(int decimals, int point, boolean exponential) {
        this.decimals = decimals;
        this.point = point;
        this.exponential = exponential;
        this.unit = (long) PowersOfTen.of(Math.max(0, decimals));
    }

    /** Returns the parser of an element, or null if its form is too wide or its null marker could pass for a number. */
    static @Nullable TidyNumbers of(Element element) {
        AsciiForm form = Objects.requireNonNull(element.ascii());
        boolean exponential = form.isReal() && form.code() != 'F';
        int point = form.isReal() ? form.width() - form.decimals() - 1 - (exponential ? EXPONENT : 0) : form.width();
        String marker = element.nullText();
        boolean numericMarker = marker != null && marker.chars().anyMatch(c -> c >= '0' && c <= '9');
        return point < 1
                        || point > 8
                        || (form.isReal() && (form.decimals() < 1 || form.decimals() > 8))
                        || numericMarker
                ? null
                : new TidyNumbers(form.decimals(), point, exponential);
    }

    // These loops call nothing slow, so the JIT keeps the form's masks in registers. The caller judges the values
    // later.

    void integers(byte[] bytes, int offset, int stride, int count, long[] values) {
        for (int i = 0, field = offset; i < count; i++, field += stride) {
            values[i] = integer(bytes, field);
        }
    }

    void reals(byte[] bytes, int offset, int stride, int count, double[] values) {
        for (int i = 0, field = offset; i < count; i++, field += stride) {
            values[i] = real(bytes, field);
        }
    }

    long integer(byte[] bytes, int field) {
        long whole = signed(bytes, field + point, point);
        return whole < 0 ? UNTIDY : ((whole >>> 1) ^ -(whole & 1)) + (whole & 1);
    }

    /** Returns the correctly rounded value, or NaN for a field that it leaves. */
    double real(byte[] bytes, int field) {
        int end = field + point + 1 + decimals;
        long whole = signed(bytes, field + point, point);
        if (whole < 0 || bytes[field + point] != '.') {
            return Double.NaN;
        }
        long fraction = (Bytes.getLong(bytes, end - 8) ^ ZEROS) & (-1L >>> (64 - 8 * decimals));
        long mantissa = (whole >>> 1) * unit + value(fraction);
        if (nonDigits(fraction) != 0 || mantissa >= 1L << 53) {
            return Double.NaN;
        }
        double magnitude = exponential ? scaled((double) mantissa, bytes, end) : (double) mantissa / (double) unit;
        return Double.longBitsToDouble(Double.doubleToRawLongBits(magnitude) | (whole << 63));
    }

    /** Applies the exponent that starts at {@code at}, or returns NaN. */
    private double scaled(double mantissa, byte[] bytes, int at) {
        int sign = ',' - bytes[at + 1];
        int tens = bytes[at + 2] - '0';
        int ones = bytes[at + 3] - '0';
        int exponent = sign * (10 * tens + ones) - decimals;
        if ((bytes[at] | 1) != 'E'
                || sign * sign != 1
                || (tens | ones | (9 - tens) | (9 - ones)) < 0
                || Math.abs(exponent) > PowersOfTen.MAX) {
            return Double.NaN;
        }
        // One of the two powers is 1, so there is a single rounding.
        return mantissa * PowersOfTen.of(Math.max(exponent, 0)) / PowersOfTen.of(Math.max(-exponent, 0));
    }

    /** Returns true if a float is sure to give the digits of a tidy field again. Otherwise the full parser decides. */
    boolean floatKeeps(double value, byte[] bytes, int field) {
        int end = field + point + 1 + decimals;
        int last = (exponential ? (',' - bytes[end + 1]) * (10 * (bytes[end + 2] - '0') + bytes[end + 3] - '0') : 0)
                - decimals;
        return 2 * Math.abs((float) value - value) * PowersOfTen.of(Math.max(-last, 0))
                < PowersOfTen.of(Math.max(last, 0));
    }

    /** Reads blanks, perhaps a minus, and digits up to {@code end}. Returns twice the magnitude plus 1 if negative, or -1. */
    private static long signed(byte[] bytes, int end, int length) {
        if (end < 8) {
            return -1;
        }
        long inside = -1L >>> (64 - 8 * length);
        long word = (Bytes.getLong(bytes, end - 8) & inside) | (BLANKS & ~inside);
        long others = nonDigits(word ^ ZEROS);
        long digits = ((others & -others) >>> 7) - 1;
        long before = (word ^ BLANKS) & ~digits;
        long negative = (before | -before) >>> 63;
        return digits == 0 || before != negative * ('-' ^ ' ') * (digits + 1)
                ? -1
                : (value((word ^ ZEROS) & digits) << 1) | negative;
    }

    /** Returns a word whose lowest set bit is the top bit of the last byte that is over 9. */
    private static long nonDigits(long digits) {
        return ((digits + 0x7676767676767676L) | digits) & 0x8080808080808080L;
    }

    private static long value(long digits) {
        long pairs = ((digits >>> 8) & 0x00FF00FF00FF00FFL) * 10 + (digits & 0x00FF00FF00FF00FFL);
        long fours = ((pairs >>> 16) & 0x0000FFFF0000FFFFL) * 100 + (pairs & 0x0000FFFF0000FFFFL);
        return (fours >>> 32) * 10_000 + (fours & 0xFFFFFFFFL);
    }
}
