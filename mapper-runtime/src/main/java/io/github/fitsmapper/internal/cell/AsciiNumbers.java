package io.github.fitsmapper.internal.cell;

import ch.randelshofer.fastdoubleparser.JavaDoubleParser;
import ch.randelshofer.fastdoubleparser.JavaFloatParser;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Loads the numbers of an ASCII table, as Fortran reads them: blanks count for nothing, the exponent may start with E,
 * D or just its sign, and with no point the last decimals of the form are the fraction.
 */
final class AsciiNumbers implements NumberSource {
    /** Below this a mantissa is exact in a double, and one multiplication or division rounds it correctly. */
    private static final long EXACT = 1L << 53;

    /** A float keeps any number of this many digits. */
    private static final int FLOAT_KEEPS = 6;

    private static final int MAX_EXPONENT = 99_999;

    private final int width;
    private final int decimals;
    private final boolean integer;
    private final boolean single;
    private final boolean nullable;
    private final boolean blankIsUndefined;
    private final byte @Nullable [] marker;
    private final @Nullable TidyNumbers tidy;
    private final Scaling scaling;
    private final Domain domain;

    private final @Nullable Runnable rounded;
    private final Leaf leaf;
    private final Place place;

    /** More digits than these were not printed from a double just to keep it, so a double may not hold them. */
    private final int exactDigits;

    /** Takes what is told when a float does not keep the digits of a field, if that is to be watched. */
    AsciiNumbers(Element element, Leaf leaf, @Nullable Runnable rounded, Place place) {
        this.place = place;
        this.leaf = leaf;
        this.exactDigits = Objects.requireNonNull(element.ascii()).code() == 'F' ? 16 : 18;
        this.rounded = rounded;
        Shape shape = leaf.shape();
        this.width = element.size();
        this.decimals = Math.max(0, Objects.requireNonNull(element.ascii()).decimals());
        this.integer = element.storesInteger();
        this.single = shape.kind() == ValueType.Kind.FLOAT && !element.isScaled();
        this.nullable = shape.nullable() || shape.elementNullable();
        this.blankIsUndefined =
                nullable && Objects.requireNonNullElse(element.nullWord(), "").isEmpty();
        this.marker = element.nullWord() == null ? null : element.nullWord().getBytes(StandardCharsets.US_ASCII);
        this.tidy = TidyNumbers.of(element);
        this.scaling = new Scaling(element);
        this.domain = !element.isInteger()
                ? Domain.ROUNDED
                : shape.bits() == 64 && !element.isScaled() && leaf.component().unsigned()
                        ? Domain.UNSIGNED
                        : Domain.SIGNED;
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public boolean load(byte[] bytes, int offset, int stride, int count, Scratch scratch) {
        boolean flagged = false;
        if (tidy != null && integer) {
            tidy.integers(bytes, offset, stride, count, scratch.longs);
            Arrays.fill(scratch.undefined, 0, count, false);
        } else if (tidy != null) {
            tidy.reals(bytes, offset, stride, count, scratch.doubles);
        }
        for (int i = 0; i < count; i++) {
            int field = offset + i * stride;
            if (tidy == null
                    || !(integer ? isTidy(scratch.longs[i]) : isTidy(scratch.doubles[i], tidy, bytes, field))) {
                flagged |= loadAny(bytes, field, i, scratch);
            }
        }
        if (integer) {
            return scaling.integers(count, flagged, scratch);
        }
        scaling.reals(count, scratch);
        return false;
    }

    private boolean isTidy(long value) {
        return value > (domain == Domain.UNSIGNED ? -1 : TidyNumbers.UNTIDY);
    }

    private boolean isTidy(double value, TidyNumbers parser, byte[] bytes, int field) {
        return !Double.isNaN(value)
                && !(single && isHalfWayBetweenFloats(value))
                && (rounded == null || parser.floatKeeps(value, bytes, field));
    }

    /** Rounding to a double and then to a float can differ from rounding once only from here. */
    private static boolean isHalfWayBetweenFloats(double value) {
        return (Double.doubleToRawLongBits(value) & 0x1FFFFFFFL) == 0x10000000L;
    }

    /** Loads a field however it is spelt, and returns whether it is an undefined integer. */
    private boolean loadAny(byte[] bytes, int field, int index, Scratch scratch) {
        int from = field;
        int to = from + width;
        while (from < to && isBlank(bytes[from])) {
            from++;
        }
        while (to > from && isBlank(bytes[to - 1])) {
            to--;
        }
        boolean undefined = (from == to && blankIsUndefined)
                || (marker != null
                        && to - from == marker.length
                        && Arrays.equals(bytes, from, to, marker, 0, marker.length));
        for (int at = from; at < to && !undefined; at++) {
            if (bytes[at] == ' ') {
                place.notice(
                        "some numbers have blanks inside them, which were skipped as Fortran does. TBCOLn may be wrong.");
                break;
            }
        }
        if (from == to && !undefined && nullable) {
            place.notice(
                    "some fields are blank. TNULLn is other text, so they were read as 0, as the standard has it.");
        }
        if (integer) {
            scratch.undefined[index] = undefined;
            scratch.longs[index] = undefined || from == to ? 0 : parseInteger(bytes, from, to, index);
        } else {
            scratch.doubles[index] =
                    undefined ? Double.NaN : from == to ? 0 : parseReal(bytes, from, to, index, scratch);
        }
        return integer && undefined;
    }

    private static boolean isBlank(byte b) {
        return b == ' ' || b == 0;
    }

    private long parseInteger(byte[] bytes, int from, int to, int index) {
        boolean negative = bytes[from] == '-';
        int start = negative || bytes[from] == '+' ? from + 1 : from;
        long value = 0;
        int at = start;
        for (int end = Math.min(to, start + 18); at < end && bytes[at] >= '0' && bytes[at] <= '9'; at++) {
            value = value * 10 + (bytes[at] - '0');
        }
        if (at == to && at > start && !(negative && domain == Domain.UNSIGNED)) {
            return negative ? -value : value;
        }
        return parseUnusualInteger(text(bytes, from, to), index);
    }

    /** Reads an integer with inner blanks, a point, or more than 18 digits. */
    private long parseUnusualInteger(String text, int index) {
        String digits = text.replace(" ", "").replaceFirst("\\.0*$", "");
        if (!digits.matches("[+-]?\\d+")) {
            throw notANumber(text, "an integer", index);
        }
        try {
            return domain == Domain.UNSIGNED ? Long.parseUnsignedLong(digits) : Long.parseLong(digits);
        } catch (NumberFormatException e) {
            throw new CellFault(
                    index,
                    digits + " does not fit " + (domain == Domain.UNSIGNED ? "an unsigned" : "a signed")
                            + " integer of 64 bits.");
        }
    }

    private double parseReal(byte[] bytes, int from, int to, int index, Scratch scratch) {
        boolean negative = bytes[from] == '-';
        int start = negative || bytes[from] == '+' ? from + 1 : from;
        long mantissa = 0;
        int digits = 0;
        int point = -1;
        int at = start;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                mantissa = mantissa * 10 + digit;
                digits++;
            } else if (bytes[at] == '.' && point < 0) {
                point = digits;
            } else if (bytes[at] == ',' && LooseValues.hasDecimalComma(text(bytes, from, to))) {
                place.warn("some numbers have a comma, which was read as their point.");
                point = digits;
            } else if (bytes[at] != ' ') {
                break;
            }
        }
        if (digits == 0) {
            return parseWord(text(bytes, from, to), index);
        }
        int exponent =
                (at == to ? 0 : parseExponent(bytes, from, at, to, index)) - (point < 0 ? decimals : digits - point);
        double value;
        if (digits <= 18 && mantissa < EXACT && Math.abs(exponent) <= PowersOfTen.MAX) {
            value = exponent < 0 ? mantissa / PowersOfTen.of(-exponent) : mantissa * PowersOfTen.of(exponent);
        } else {
            value = parseInFull(bytes, start, at, exponent, false, scratch);
            if (value != 0
                    && Double.isFinite(value)
                    && !single
                    && (digits > exactDigits
                            || (digits > NumberText.DOUBLE_KEEPS && Rounding.isAmongLargeLongs(value))
                            || leaf.shape().isInteger())) {
                checkDigits(
                        value,
                        new BigDecimal(text(bytes, start, at).replaceAll("\\D", "")).scaleByPowerOfTen(exponent),
                        index);
            }
        }

        if (value == 0 && !isZero(bytes, start, at)) {
            throw new CellFault(index, text(bytes, from, to) + " is too small for a double.");
        }
        double parsed = value;
        if (single && (isHalfWayBetweenFloats(value) || value < Float.MIN_NORMAL) && value <= Float.MAX_VALUE) {
            value = parseInFull(bytes, start, at, exponent, true, scratch);
        }
        if (value == Double.POSITIVE_INFINITY) {
            throw new CellFault(index, text(bytes, from, to) + " is beyond the range of a double.");
        }
        boolean few = digits <= FLOAT_KEEPS && parsed >= Float.MIN_NORMAL;
        if (rounded != null
                && !few
                && (float) value != parsed
                && parsed <= Float.MAX_VALUE
                && !Rounding.keepsDigits(
                        (float) value,
                        digits <= 18 ? BigDecimal.valueOf(mantissa, -exponent) : BigDecimal.valueOf(parsed))) {
            rounded.run();
        }
        return negative ? -value : value;
    }

    private void checkDigits(double value, BigDecimal number, int index) {
        if (leaf.shape().isInteger()
                && value == Math.rint(value)
                && number.stripTrailingZeros().scale() > 0) {
            throw new CellFault(
                    index, number + " is not whole, so it does not fit " + leaf.label() + ". Declare it double.");
        } else if (!Rounding.doubleKeepsDigits(value, number)) {
            place.notice(
                    "some numbers have more digits than a double holds, so " + leaf.label() + " holds them rounded.");
        }
    }

    private static boolean isZero(byte[] bytes, int from, int to) {
        return IntStream.range(from, to).noneMatch(at -> bytes[at] > '0');
    }

    private int parseExponent(byte[] bytes, int from, int start, int to, int index) {
        int at = start;
        int letter = bytes[at] | 0x20;
        if (letter == 'e' || letter == 'd') {
            do {
                at++;
            } while (at < to && bytes[at] == ' ');
        }
        boolean negative = at < to && bytes[at] == '-';
        if (negative || (at < to && bytes[at] == '+')) {
            at++;
        }
        if (at == start || at == to) {
            throw notANumber(text(bytes, from, to), "a number", index);
        }
        int exponent = 0;
        for (; at < to; at++) {
            int digit = bytes[at] - '0';
            if (digit >= 0 && digit <= 9) {
                exponent = Math.min(exponent * 10 + digit, MAX_EXPONENT);
            } else if (bytes[at] != ' ') {
                throw notANumber(text(bytes, from, to), "a number", index);
            }
        }
        return negative ? -exponent : exponent;
    }

    /** Spells the digits and their exponent as Java does, for the parser that rounds any number correctly. */
    private static double parseInFull(byte[] bytes, int from, int to, int exponent, boolean single, Scratch scratch) {
        byte[] text = scratch.bytes(to - from + 12);
        int length = 0;
        for (int at = from; at < to; at++) {
            if (bytes[at] >= '0') {
                text[length++] = bytes[at];
            }
        }
        text[length++] = 'e';
        text[length++] = (byte) (exponent < 0 ? '-' : '+');
        int magnitude = Math.abs(exponent);
        for (int unit = magnitude < 1000 ? 100 : 1_000_000_000; unit > 0; unit /= 10) {
            text[length++] = (byte) ('0' + magnitude / unit % 10);
        }
        return single ? JavaFloatParser.parseFloat(text, 0, length) : JavaDoubleParser.parseDouble(text, 0, length);
    }

    /** The standard has no words for these, but C's printf writes them and their meaning is plain. */
    private double parseWord(String text, int index) {
        return switch (text.toUpperCase(Locale.ROOT)) {
            case "NAN", "+NAN", "-NAN" -> {
                StoredForm carried = StoredForm.of(leaf);
                if (carried != null) {
                    carried.source().noteNan(carried.field().number());
                }
                yield Double.NaN;
            }
            case "INF", "+INF" -> Double.POSITIVE_INFINITY;
            case "-INF" -> Double.NEGATIVE_INFINITY;
            default -> throw notANumber(text, "a number", index);
        };
    }

    private static String text(byte[] bytes, int from, int to) {
        return new String(bytes, from, to - from, StandardCharsets.ISO_8859_1);
    }

    private CellFault notANumber(String text, String wanted, int index) {
        return new CellFault(
                index,
                Ascii.quote(text) + " is not " + wanted
                        + (marker == null ? ", and the column has no TNULLn." : ", nor the column's TNULLn."));
    }
}
