package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.NumberText;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.util.stream.Stream;

/** Writes numbers right-justified into ASCII fields, correctly rounded and always with a point. */
final class AsciiFormat {
    /** The most significant digits that the rounding by doubles below can give. */
    private static final int MAX_DIGITS = 17;

    private static final double LOG10_2 = 0.30102999566398120;

    private static final int EIGHT_DIGITS = 100_000_000;
    private static final long ZEROS = 0x3030303030303030L;
    private static final long BLANKS = 0x2020202020202020L;

    private AsciiFormat() {}

    /** Writes an integer, and returns whether it fits. */
    static boolean integer(long value, boolean unsigned, byte[] bytes, int at, int width) {
        if (value == Long.MIN_VALUE || (unsigned && value < 0)) {
            return text(Integers.show(value, unsigned), bytes, at, width);
        }
        return signed(Math.abs(value), value < 0, bytes, at, at + width);
    }

    /** Writes a finite real, and returns whether it fits. */
    static boolean real(double value, AsciiForm form, byte[] bytes, int at) {
        double magnitude = Math.abs(value);
        boolean negative = Double.doubleToRawLongBits(value) < 0;
        int decimals = Math.max(0, form.decimals());
        int end = at + form.width();
        if (form.code() == 'F') {
            long scaled = decimals <= MAX_DIGITS ? scaled(magnitude, decimals) : -1;
            return scaled < 0 ? slowly(value, form, bytes, at) : mantissa(scaled, decimals, negative, bytes, at, end);
        }
        if (decimals >= MAX_DIGITS) {
            return slowly(value, form, bytes, at);
        }
        int exponent = magnitude == 0 ? 0 : (int) Math.floor(Math.getExponent(magnitude) * LOG10_2);
        long limit = (long) PowersOfTen.of(decimals + 1);
        long scaled = scaled(magnitude, decimals - exponent);
        while (scaled >= limit) {
            scaled = scaled(magnitude, decimals - ++exponent);
        }
        if (scaled < 0) {
            return slowly(value, form, bytes, at);
        }
        // An exponent of three digits is beyond the exact powers of ten, and has gone the slow way.
        end -= 4;
        if (end < at) {
            return false;
        }
        bytes[end] = (byte) form.code();
        bytes[end + 1] = (byte) (exponent < 0 ? '-' : '+');
        bytes[end + 2] = (byte) ('0' + Math.abs(exponent) / 10);
        bytes[end + 3] = (byte) ('0' + Math.abs(exponent) % 10);
        return mantissa(scaled, decimals, negative, bytes, at, end);
    }

    /** Writes all the digits of a real in any spelling that fits, as fields that hold more than their form says do. */
    static boolean exactly(double value, AsciiForm form, byte[] bytes, int at) {
        if (!Double.isFinite(value)) {
            return text(value < 0 ? "-INF" : "INF", bytes, at, form.width());
        }
        BigDecimal digits = new BigDecimal(NumberText.of(value)).stripTrailingZeros();
        String plain = digits.toPlainString() + (digits.scale() > 0 ? "" : ".");
        String sign = value < 0 ? "-" : "";
        String all = digits.unscaledValue().abs().toString();
        int exponent = digits.precision() - digits.scale() - 1;
        BigDecimal implied =
                digits.scaleByPowerOfTen(Math.max(0, form.decimals())).stripTrailingZeros();
        return Stream.of(
                        plain,
                        plain.replaceFirst("^(-?)0\\.", "$1."),
                        sign + all.charAt(0) + "." + all.substring(1) + "E" + exponent,
                        sign + "." + all + "E" + (exponent + 1),
                        sign + all + ".E" + -digits.scale(),
                        implied.scale() <= 0 ? implied.toPlainString() : plain)
                .anyMatch(spelling -> text(spelling, bytes, at, form.width()));
    }

    /** Returns {@code magnitude × 10^power} rounded half to even, or -1 where doubles cannot give that exactly. */
    private static long scaled(double magnitude, int power) {
        if (Math.abs(power) > PowersOfTen.MAX) {
            return -1;
        }
        double ten = PowersOfTen.of(Math.abs(power));
        double product = power >= 0 ? magnitude * ten : magnitude / ten;
        if (product >= (power >= 0 ? 1e18 : 0x1p52)) {
            return -1;
        }
        double nearest = Math.rint(product);
        if (product < 0x1p52 && Math.abs(product - nearest) != 0.5) {
            return (long) nearest;
        }
        // What rounding the product lost: exactly for a multiplication, and at least its sign for a division.
        double lost = power >= 0 ? Math.fma(magnitude, ten, -product) : Math.fma(-product, ten, magnitude);
        if (product >= 0x1p52) {
            double floor = Math.floor(lost);
            return round((long) product + (long) floor, lost - floor - 0.5);
        }
        return round((long) product, lost);
    }

    private static long round(long whole, double pastHalf) {
        return pastHalf > 0 || (pastHalf == 0 && (whole & 1) == 1) ? whole + 1 : whole;
    }

    private static boolean mantissa(long scaled, int decimals, boolean negative, byte[] bytes, int at, int end) {
        int point = end - decimals - 1;
        if (point < at) {
            return false;
        }
        long unit = (long) PowersOfTen.of(decimals);
        long whole = scaled / unit;
        fraction(scaled - whole * unit, bytes, point + 1, end);
        bytes[point] = '.';
        boolean roomForZero = decimals == 0 || point - at > (negative ? 1 : 0);
        return (roomForZero || whole != 0)
                ? signed(whole, negative, bytes, at, point)
                : finish(negative, bytes, at, point);
    }

    /** Fills a range with the digits of a number that fits it, and with zeros before them. */
    private static void fraction(long value, byte[] bytes, int at, int end) {
        if (end - at > 8) {
            fraction(value / EIGHT_DIGITS, bytes, at, end - 8);
            Bytes.putLong(bytes, end - 8, digits(value % EIGHT_DIGITS) | ZEROS);
        } else if (end > at) {
            putLast(digits(value) | ZEROS, bytes, at, end);
        }
    }

    /** Fills a range with blanks, any minus and the digits of a magnitude, and returns whether they fit. */
    private static boolean signed(long magnitude, boolean negative, byte[] bytes, int at, int end) {
        if (magnitude >= EIGHT_DIGITS) {
            if (end - at <= 8) {
                return false;
            }
            fraction(magnitude % EIGHT_DIGITS, bytes, end - 8, end);
            return signed(magnitude / EIGHT_DIGITS, negative, bytes, at, end - 8);
        }
        long digits = digits(magnitude);
        int length = 8 - (Long.numberOfLeadingZeros(digits | 1) >>> 3);
        long minus = negative ? 1 : 0;
        if (length + minus > end - at) {
            return false;
        }
        // Masks place the blanks and the minus, since no processor can foresee a number's length or sign.
        long used = -1L >>> (64 - 8 * length);
        long text = digits | BLANKS | (ZEROS & used) | (minus * ('-' ^ ' ') * (used + 1));
        int start = Math.max(at, end - 8);
        putLast(text, bytes, start, end);
        return start == at || finish(length == 8 && negative, bytes, at, start);
    }

    /** Returns the eight decimal digits of a number, one in each byte. Each step halves all the groups at once. */
    private static long digits(long value) {
        long high = value / 10_000;
        long fours = (high << 32) | (value - 10_000 * high);
        long hundreds = ((fours * 5243) >>> 19) & 0x0000007F0000007FL;
        long pairs = (hundreds << 16) | (fours - 100 * hundreds);
        long tens = ((pairs * 103) >>> 10) & 0x000F000F000F000FL;
        return (tens << 8) | (pairs - 10 * tens);
    }

    /** Fills a range of one to eight bytes with the last bytes of a word, by writes that may overlap. */
    private static void putLast(long word, byte[] bytes, int at, int end) {
        int count = end - at;
        if (count >= 4) {
            Bytes.putInt(bytes, at, (int) (word >>> (8 * (count - 4))));
            Bytes.putInt(bytes, end - 4, (int) word);
        } else {
            bytes[at] = (byte) (word >>> (8 * (count - 1)));
            bytes[end - 1 - count / 2] = (byte) (word >>> (8 * (count / 2)));
            bytes[end - 1] = (byte) word;
        }
    }

    private static boolean finish(boolean negative, byte[] bytes, int at, int start) {
        int first = negative ? start - 1 : start;
        if (first < at) {
            return false;
        }
        if (negative) {
            bytes[first] = '-';
        }
        for (int i = at; i < first; i++) {
            bytes[i] = ' ';
        }
        return true;
    }

    private static boolean slowly(double value, AsciiForm form, byte[] bytes, int at) {
        BigDecimal rounded = decimal(Math.abs(value), form);
        String sign = Double.doubleToRawLongBits(value) < 0 ? "-" : "";
        int decimals = Math.max(0, form.decimals());
        int exponent = form.code() == 'F' || rounded.signum() == 0 ? 0 : rounded.precision() - rounded.scale() - 1;
        String digits = rounded.scaleByPowerOfTen(-exponent)
                        .setScale(decimals, RoundingMode.UNNECESSARY)
                        .toPlainString()
                + (decimals == 0 ? "." : "");
        if (form.code() != 'F') {
            digits += form.code()
                    + (exponent < 0 ? "-" : "+")
                    + (Math.abs(exponent) < 10 ? "0" : "")
                    + Math.abs(exponent);
        }
        return text(sign + digits, bytes, at, form.width())
                || (decimals > 0
                        && digits.startsWith("0.")
                        && text(sign + digits.substring(1), bytes, at, form.width()));
    }

    private static BigDecimal decimal(double value, AsciiForm form) {
        int decimals = Math.max(0, form.decimals());
        BigDecimal exact = new BigDecimal(value);
        return form.code() == 'F'
                ? exact.setScale(decimals, RoundingMode.HALF_EVEN)
                : exact.round(new MathContext(decimals + 1, RoundingMode.HALF_EVEN));
    }

    /** Returns what a real reads back as. */
    static double rounded(double value, AsciiForm form) {
        return Double.parseDouble(decimal(value, form).toString());
    }

    private static boolean text(String text, byte[] bytes, int at, int width) {
        if (text.length() > width) {
            return false;
        }
        System.arraycopy(text.getBytes(StandardCharsets.US_ASCII), 0, bytes, at + width - text.length(), text.length());
        return finish(false, bytes, at, at + width - text.length());
    }
}
