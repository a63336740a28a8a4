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

    private AsciiFormat() {}

    /** Writes an integer, and returns whether it fits. */
    static boolean integer(long value, boolean unsigned, byte[] bytes, int at, int width) {
        if (value == Long.MIN_VALUE || (unsigned && value < 0)) {
            return text(Integers.show(value, unsigned), bytes, at, width);
        }
        return finish(value < 0, bytes, at, digits(Math.abs(value), 1, bytes, at, at + width));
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
        end = digits(Math.abs(exponent), 2, bytes, at, end) - 2;
        if (end < at) {
            return false;
        }
        bytes[end] = (byte) form.code();
        bytes[end + 1] = (byte) (exponent < 0 ? '-' : '+');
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
        // What rounding the product lost: exactly for a multiplication, and at least its sign for a division.
        double lost = power >= 0 ? Math.fma(magnitude, ten, -product) : Math.fma(-product, ten, magnitude);
        if (product >= 0x1p52) {
            double floor = Math.floor(lost);
            return round((long) product + (long) floor, lost - floor - 0.5);
        }
        long whole = (long) product;
        double pastHalf = product - whole - 0.5;
        return round(whole, pastHalf != 0 ? pastHalf : lost);
    }

    private static long round(long whole, double pastHalf) {
        return pastHalf > 0 || (pastHalf == 0 && (whole & 1) == 1) ? whole + 1 : whole;
    }

    private static boolean mantissa(long scaled, int decimals, boolean negative, byte[] bytes, int at, int end) {
        long unit = (long) PowersOfTen.of(decimals);
        long whole = scaled / unit;
        int start = (decimals == 0 ? end : digits(scaled - whole * unit, decimals, bytes, at, end)) - 1;
        if (start < at) {
            return false;
        }
        bytes[start] = '.';
        boolean roomForZero = decimals == 0 || start - at > (negative ? 1 : 0);
        return finish(negative, bytes, at, whole == 0 && !roomForZero ? start : digits(whole, 1, bytes, at, start));
    }

    /** Writes at least {@code least} digits, four at a time while it can, back from {@code end}, and returns their start: before {@code at} if they do not fit. */
    private static int digits(long value, int least, byte[] bytes, int at, int end) {
        int start = end;
        long rest = value;
        for (; (rest >= 1000 || least - (end - start) >= 4) && start - at >= 4; start -= 4) {
            long next = rest / 10_000;
            int four = (int) (rest - next * 10_000);
            int pairs = ((four / 100) << 16) | (four % 100);
            int tens = ((pairs * 103) >>> 10) & 0x000F000F;
            Bytes.putInt(bytes, start - 4, (tens << 8) + (pairs - 10 * tens) + 0x30303030);
            rest = next;
        }
        while (rest != 0 || end - start < least) {
            if (--start < at) {
                return at - 1;
            }
            long next = rest / 10;
            bytes[start] = (byte) ('0' + rest - next * 10);
            rest = next;
        }
        return start;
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
