package io.github.fitsmapper.internal.convert;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A Duration as a real number of some unit. A stored number is read to the nearest nanosecond. */
public final class Durations implements Converter<Duration, Double> {
    /** The units in words, for a message. */
    public static final String UNITS = "ns, us, ms, s, min, h or d";

    private static final Map<String, Duration> LENGTHS = Map.of(
            "ns", Duration.ofNanos(1),
            "us", Duration.ofNanos(1000),
            "ms", Duration.ofMillis(1),
            "s", Duration.ofSeconds(1),
            "min", Duration.ofMinutes(1),
            "h", Duration.ofHours(1),
            "d", Duration.ofDays(1));
    private static final BigInteger NANOS_PER_SECOND = BigInteger.valueOf(1_000_000_000);

    private final String unit;
    private final BigDecimal nanosPerUnit;

    public Durations(String unit) {
        Duration length = LENGTHS.get(unit);
        if (length == null) {
            throw new IllegalArgumentException(unit + " is not one of " + UNITS);
        }
        this.unit = unit;
        this.nanosPerUnit = nanos(length);
    }

    /** Leaves numbers as they are, and marks them as durations, which have rules of their own for finding a file's unit. */
    private static final class Numbers implements Converter<Object, Object> {
        @Override
        public Object toFits(Object value) {
            return value;
        }

        @Override
        public Object fromFits(Object stored) {
            return stored;
        }
    }

    /** Returns a type of doubles, or of an array of them, whose values are durations. */
    public static ValueType asNumbers(ValueType stored) {
        return ValueType.converted("Duration", stored, new Numbers());
    }

    /** Returns whether a type is a Duration that the library stores, or holds such. */
    public static boolean areIn(ValueType type) {
        Object converter = Elements.converter(type);
        return converter instanceof Durations || converter instanceof Numbers;
    }

    public String unit() {
        return unit;
    }

    public static boolean knows(String unit) {
        return LENGTHS.containsKey(unit);
    }

    @Override
    public Double toFits(Duration value) {
        double stored = nearest(value);
        if (!nanos(stored).equals(nanos(value).toBigInteger())) {
            throw new IllegalArgumentException(value + " has more digits than a double holds, and would be stored as "
                    + stored + " " + unit + ". Round it with truncatedTo, or store it in a column of integers");
        }
        return stored;
    }

    @Override
    public @Nullable Duration fromFits(Double stored) {
        if (stored.isNaN()) {
            return null;
        }
        if (stored.isInfinite()) {
            throw tooLong(stored + " " + unit);
        }
        return ofNanos(new BigDecimal(nanos(stored)));
    }

    /** Returns the number of this unit that a card spells a value with: a Double if its shortest text will do, or else a BigDecimal. */
    public Number spelt(Duration value) {
        double nearest = nearest(value);
        BigDecimal nanos = nanos(value);
        // Any other value might not survive the conversion of its card to another unit.
        if (nanos.precision() - nanos.scale() < NumberText.DOUBLE_KEEPS
                || (nanos.stripTrailingZeros().precision() <= NumberText.DOUBLE_KEEPS
                        && new BigDecimal(NumberText.of(nearest))
                                        .multiply(nanosPerUnit)
                                        .compareTo(nanos)
                                == 0)) {
            return nearest;
        }
        BigDecimal exact = nanos.divide(nanosPerUnit, nanosPerUnit.precision(), RoundingMode.HALF_EVEN);
        // More digits than a double has show that the number is not the text of one.
        return exact.setScale(exact.scale() + Math.max(0, NumberText.DOUBLE_DIGITS + 1 - exact.precision()));
    }

    /** Returns the Duration nearest to a number of this unit. */
    public Duration of(BigDecimal number) {
        return ofNanos(number.multiply(nanosPerUnit));
    }

    /** Returns whether a double of this unit holds a value. */
    boolean holds(Duration value) {
        return nanos(nearest(value)).equals(nanos(value).toBigInteger());
    }

    /** Returns the value nearest to another that a double of this unit holds. */
    Duration held(Duration value) {
        return ofNanos(new BigDecimal(nanos(nearest(value))));
    }

    /** Returns the double of this unit that is nearest to a value. */
    public double nearest(Duration value) {
        return nanos(value).divide(nanosPerUnit, MathContext.DECIMAL128).doubleValue();
    }

    /** Returns the Duration nearest to some nanoseconds. */
    static Duration ofNanos(BigDecimal nanos) {
        BigInteger[] parts =
                nanos.setScale(0, RoundingMode.HALF_EVEN).toBigInteger().divideAndRemainder(NANOS_PER_SECOND);
        if (parts[0].bitLength() >= Long.SIZE) {
            throw tooLong(nanos.movePointLeft(9).round(MathContext.DECIMAL64) + " s");
        }
        return Duration.ofSeconds(parts[0].longValue(), parts[1].longValue());
    }

    static IllegalArgumentException tooLong(String value) {
        return new IllegalArgumentException(value + " is too long for a Duration. Declare it double");
    }

    static BigDecimal nanos(Duration value) {
        return BigDecimal.valueOf(value.toSeconds()).movePointRight(9).add(BigDecimal.valueOf(value.toNanosPart()));
    }

    /** Takes the shortest decimal of the number, so that 1e9 + 0.1 s has no stray nanoseconds. One too large for that is taken exactly, as a column of integers holds it. */
    private BigInteger nanos(double stored) {
        return (Math.abs(stored) >= 0x1p53 ? new BigDecimal(stored) : new BigDecimal(NumberText.of(stored)))
                .multiply(nanosPerUnit)
                .setScale(0, RoundingMode.HALF_EVEN)
                .toBigInteger();
    }
}
