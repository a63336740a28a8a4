package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Complex;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Numbers as header cards spell them. The text is the same in every locale and on every JDK. */
public final class NumberText {
    /** More digits than any binary format needs, and few enough that exact arithmetic stays cheap. */
    private static final int MAX_EXPONENT_DIGITS = 4;

    /** The significant digits that tell every double from its neighbours. */
    public static final int DOUBLE_DIGITS = 17;

    /** A double keeps any number of this many digits. */
    public static final int DOUBLE_KEEPS = 15;

    private NumberText() {}

    public static String of(double value) {
        return shortest(value, false);
    }

    public static String of(float value) {
        return shortest(value, true);
    }

    private static String shortest(double value, boolean single) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException("a card cannot hold " + value);
        }
        if (value == 0) {
            return 1 / value < 0 ? "-0.0" : "0.0";
        }
        BigDecimal exact = new BigDecimal(value);
        for (int digits = 1; ; digits++) {
            BigDecimal rounded = exact.round(new MathContext(digits, RoundingMode.HALF_EVEN));
            String text = rounded.toString();
            if (single ? Float.parseFloat(text) == (float) value : Double.parseDouble(text) == value) {
                return spell(rounded.stripTrailingZeros());
            }
        }
    }

    private static String spell(BigDecimal value) {
        int exponent = value.precision() - value.scale() - 1;
        boolean plain = exponent >= -4 && exponent < 16;
        String digits = (plain ? value : value.scaleByPowerOfTen(-exponent)).toPlainString();
        return (digits.contains(".") ? digits : digits + ".0") + (plain ? "" : (exponent < 0 ? "E" : "E+") + exponent);
    }

    /** Spells a decimal with a point, so that it reads back with the same digits and scale. */
    public static String exact(BigDecimal value) {
        String text = value.toString();
        if (text.contains(".")) {
            return text;
        }
        return text.contains("E") ? text.replace("E", ".E") : text + ".";
    }

    /** Returns the kind of number that the text spells, or null if it is none. */
    public static Card.@Nullable Kind kindOf(String text) {
        if (!text.startsWith("(")) {
            return realKind(text);
        }
        int comma = text.indexOf(',');
        boolean complex = comma > 0
                && text.endsWith(")")
                && realKind(text.substring(1, comma).strip()) != null
                && realKind(text.substring(comma + 1, text.length() - 1).strip()) != null;
        return complex ? Card.Kind.COMPLEX : null;
    }

    private static Card.@Nullable Kind realKind(String text) {
        return realKind(text, 0, text.length());
    }

    /** Returns the kind of integer or real that a part of some text spells, or null if it is neither. */
    static Card.@Nullable Kind realKind(String text, int from, int to) {
        int start = skipSign(text, from, to);
        int at = skipDigits(text, start, to);
        int digits = at - start;
        if (at == to) {
            return digits > 0 ? Card.Kind.INTEGER : null;
        }
        if (text.charAt(at) == '.') {
            int end = skipDigits(text, at + 1, to);
            digits += end - at - 1;
            at = end;
        }
        if (at < to && "EDed".indexOf(text.charAt(at)) >= 0) {
            int exponent = skipSign(text, at + 1, to);
            at = skipDigits(text, exponent, to);
            if (at == exponent || at - exponent > MAX_EXPONENT_DIGITS) {
                return null;
            }
        }
        return digits > 0 && at == to ? Card.Kind.REAL : null;
    }

    private static int skipSign(String text, int at, int to) {
        return at < to && (text.charAt(at) == '+' || text.charAt(at) == '-') ? at + 1 : at;
    }

    private static int skipDigits(String text, int from, int to) {
        int at = from;
        while (at < to && text.charAt(at) >= '0' && text.charAt(at) <= '9') {
            at++;
        }
        return at;
    }

    public static double toDouble(String literal) {
        return Double.parseDouble(literal.replace('D', 'E'));
    }

    public static Complex toComplex(String literal) {
        List<String> parts = parts(literal);
        return new Complex(toDouble(parts.get(0)), toDouble(parts.get(1)));
    }

    /** Returns the real and the imaginary part of a complex number, as they are spelt. */
    public static List<String> parts(String literal) {
        int comma = literal.indexOf(',');
        return List.of(
                literal.substring(1, comma).strip(),
                literal.substring(comma + 1, literal.length() - 1).strip());
    }

    /** Returns whether a real gives the digits of a number again, whichever way a tie is rounded. */
    public static boolean isWithinLastDigit(double value, BigDecimal number) {
        BigDecimal digits = number.stripTrailingZeros();
        return Double.isFinite(value)
                && new BigDecimal(value)
                                .subtract(digits)
                                .abs()
                                .multiply(BigDecimal.valueOf(2))
                                .compareTo(digits.ulp())
                        <= 0
                && (value != 0 || digits.signum() == 0);
    }
}
