package io.github.fitsmapper.internal.syntax;

import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A unit as a factor times powers of the base units. */
public record PhysicalUnit(double factor, Map<String, Double> powers) {
    /** Returns the unit that the text spells, or null if it is none. */
    public static @Nullable PhysicalUnit parse(String text) {
        return UnitParser.parse(text);
    }

    static PhysicalUnit number(double factor) {
        return new PhysicalUnit(factor, Map.of());
    }

    PhysicalUnit times(PhysicalUnit other) {
        Map<String, Double> sum = new TreeMap<>(powers);
        other.powers.forEach((base, power) -> sum.merge(base, power, (a, b) -> a + b == 0 ? null : a + b));
        return new PhysicalUnit(factor * other.factor, sum);
    }

    PhysicalUnit power(double exponent) {
        Map<String, Double> raised = new TreeMap<>();
        if (exponent != 0) {
            powers.forEach((base, power) -> raised.put(base, power * exponent));
        }
        return new PhysicalUnit(Math.pow(factor, exponent), raised);
    }

    /** Returns whether two texts spell one unit. */
    public static boolean same(String one, String other) {
        PhysicalUnit ratio = ratio(one, other);
        return one.strip().equals(other.strip()) || (ratio != null && ratio.isUnscaled() && ratio.powers.isEmpty());
    }

    /** Returns whether a number is sure to mean something else under another unit. That is not known of one that does not parse. */
    public static boolean conflict(String old, String other) {
        PhysicalUnit ratio = ratio(old, other);
        // Old files write units in capitals, in which M/S is no longer the standard's spelling of anything.
        return ratio != null
                && !old.strip().equals(other.strip().toUpperCase(Locale.ROOT))
                && !(ratio.isUnscaled() && UnitSymbols.COUNTED.containsAll(ratio.powers.keySet()));
    }

    private static @Nullable PhysicalUnit ratio(String one, String other) {
        PhysicalUnit a = parse(one);
        PhysicalUnit b = parse(other);
        return a == null || b == null ? null : a.times(b.power(-1));
    }

    private boolean isUnscaled() {
        return Math.abs(factor - 1) < 1e-12;
    }
}
