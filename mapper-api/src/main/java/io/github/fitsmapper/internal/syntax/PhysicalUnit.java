package io.github.fitsmapper.internal.syntax;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A unit as a size times powers of the base units. The size is a decimal, so that powers of ten stay exact. */
public record PhysicalUnit(BigDecimal size, Map<String, Double> powers) {
    private static final MathContext DIGITS = new MathContext(40);

    /** Returns the unit that the text spells, or null if it is none. */
    public static @Nullable PhysicalUnit parse(String text) {
        List<PhysicalUnit> readings = UnitParser.readings(text);
        return readings.isEmpty() ? null : readings.get(0);
    }

    static PhysicalUnit number(BigDecimal size) {
        return new PhysicalUnit(size, Map.of());
    }

    static PhysicalUnit base(String name) {
        return new PhysicalUnit(BigDecimal.ONE, Map.of(name, 1.0));
    }

    PhysicalUnit times(PhysicalUnit other) {
        Map<String, Double> sum = new TreeMap<>(powers);
        other.powers.forEach((base, power) -> sum.merge(base, power, (a, b) -> Math.abs(a + b) < 1e-12 ? null : a + b));
        return new PhysicalUnit(size.multiply(other.size, DIGITS), sum);
    }

    PhysicalUnit power(double exponent) {
        Map<String, Double> raised = new TreeMap<>();
        if (exponent != 0) {
            powers.forEach((base, power) -> raised.put(base, power * exponent));
        }
        if (exponent == (int) exponent) {
            return new PhysicalUnit(size.pow((int) exponent, DIGITS), raised);
        }
        int tens = tens();
        double whole = Math.rint(tens * exponent);
        double digits =
                Math.pow(size.scaleByPowerOfTen(-tens).doubleValue(), exponent) * Math.pow(10, tens * exponent - whole);
        return new PhysicalUnit(BigDecimal.valueOf(digits).scaleByPowerOfTen((int) whole), raised);
    }

    /** Returns the power of ten of the size's first digit. */
    int tens() {
        return size.precision() - size.scale() - 1;
    }

    /** Returns whether two texts spell one unit. */
    public static boolean same(String one, String other) {
        return one.strip().equals(other.strip()) || factor(one, other).orElse(0) == 1;
    }

    /** Returns whether a number is sure to mean something else under another unit. That is not known of one that does not parse. */
    public static boolean conflict(String old, String other) {
        PhysicalUnit ratio = ratio(old, other);
        // Old files write units in capitals, in which S may be a second and not the standard's siemens.
        // They also leave out what is counted, or have another word for it. But a beam is no pixel.
        return ratio != null
                && !old.strip().equals(other.strip().toUpperCase(Locale.ROOT))
                && !(ratio.isUnscaled()
                        && UnitSymbols.COUNTED.containsAll(ratio.powers.keySet())
                        && !ratio.powers.keySet().containsAll(List.of("beam", "pixel")));
    }

    /**
     * Returns what a number in one unit is multiplied by to be in another. There is no such factor if either does not
     * parse, if their dimensions differ, or if they are logarithmic and not the same.
     */
    public static OptionalDouble factor(String from, String to) {
        PhysicalUnit ratio = ratio(from, to);
        if (ratio == null || !ratio.powers.isEmpty()) {
            return OptionalDouble.empty();
        } else if (ratio.isUnscaled()) {
            return OptionalDouble.of(1);
        }
        double factor = ratio.value();
        boolean logarithmic = UnitParser.readings(from).stream()
                .anyMatch(unit -> unit.powers.keySet().stream().anyMatch(UnitSymbols::isLogarithmic));
        return logarithmic || factor < Double.MIN_NORMAL || Double.isInfinite(factor)
                ? OptionalDouble.empty()
                : OptionalDouble.of(factor);
    }

    /** As {@link #factor}, with all the digits that the units have, or null. */
    public static @Nullable BigDecimal exactFactor(String from, String to) {
        PhysicalUnit ratio = factor(from, to).isPresent() ? ratio(from, to) : null;
        // A quotient such as 1/60 has no end, so the last digits of the powers that made this one are noise.
        return ratio == null ? null : ratio.size.round(MathContext.DECIMAL128).stripTrailingZeros();
    }

    /** Returns the unit in the brackets that start a card's comment, or "". */
    public static String inComment(String comment) {
        int close = comment.indexOf(']');
        return comment.startsWith("[") && close > 1 ? comment.substring(1, close) : "";
    }

    /** Returns the text with the nearest known symbol for each unknown one, or else the symbol nearest to all of it. */
    public static String nearest(String text) {
        if (parse(text) != null) {
            return text.strip();
        }
        String mended = UnitParser.mend(text.strip());
        return parse(mended) != null ? mended : UnitSymbols.nearest(text.strip());
    }

    /** Of a text with two readings, the one that has the other text's dimension counts. */
    private static @Nullable PhysicalUnit ratio(String one, String other) {
        PhysicalUnit first = null;
        for (PhysicalUnit a : UnitParser.readings(one)) {
            for (PhysicalUnit b : UnitParser.readings(other)) {
                PhysicalUnit ratio = a.times(b.power(-1));
                if (ratio.powers.isEmpty()) {
                    return ratio;
                }
                first = first == null ? ratio : first;
            }
        }
        return first;
    }

    private double value() {
        return Double.parseDouble(size.toString());
    }

    private boolean isUnscaled() {
        return Math.abs(value() - 1) < 1e-14;
    }
}
