package io.github.fitsmapper.internal.convert;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converters between a Duration and the very number that a file stores, with no double of the declared unit between. */
public final class StoredDurations {
    private static final BigDecimal HALF = new BigDecimal("0.5");

    private StoredDurations() {}

    private static BigDecimal nanosOf(String unit) {
        return Objects.requireNonNull(PhysicalUnit.exactFactor(unit, "ns"));
    }

    /** A Duration as the nearest double of its unit, for code that only looks at a value and stores nothing. */
    public record Nearest(Durations declared) implements Converter<Duration, Double> {
        @Override
        public Double toFits(Duration value) {
            return declared.nearest(value);
        }

        @Override
        public @Nullable Duration fromFits(Double stored) {
            return declared.fromFits(stored);
        }
    }

    /** A Duration as a stored integer, which counts steps from a zero. */
    public static final class Steps implements Converter<Duration, Long>, Unscaled {
        private final BigDecimal step;
        private final BigDecimal zero;
        private final boolean rounds;

        /** Takes the unit of the physical values, their scaling, and whether a value between two steps is rounded. */
        public Steps(String unit, double scale, BigDecimal zero, boolean rounds) {
            // A power of two is meant exactly, though its card may have too few digits to spell it.
            boolean binary = scale == Math.scalb(1.0, Math.getExponent(scale));
            this.step = nanosOf(unit).multiply(binary ? new BigDecimal(scale) : new BigDecimal(NumberText.of(scale)));
            this.zero = nanosOf(unit).multiply(zero);
            this.rounds = rounds;
        }

        @Override
        public Long toFits(Duration value) {
            BigDecimal steps = Durations.nanos(value).subtract(zero).divide(step, 0, RoundingMode.HALF_UP);
            if (steps.toBigInteger().bitLength() >= Long.SIZE) {
                throw new IllegalArgumentException(value + " is out of the range of its column. Use a larger unit");
            }
            long stored = steps.longValue();
            if (!rounds && !fromFits(stored).equals(value)) {
                throw new IllegalArgumentException(value + " would be stored as " + fromFits(stored)
                        + ". Round it, or declare a scale to have it rounded, or use a real form");
            }
            return stored;
        }

        @Override
        public Duration fromFits(Long stored) {
            return Durations.ofNanos(BigDecimal.valueOf(stored).multiply(step).add(zero));
        }
    }

    /** A Duration as a real of a file's unit, which may be another than the declared one. */
    public static final class Reals implements Converter<Duration, Double> {
        private final Durations declared;
        private final String unit;
        private final BigDecimal nanosPerUnit;

        private final boolean forReals;

        /** Takes whether the component's own column is of reals, which must hold each value that is read. */
        public Reals(Durations declared, String unit, boolean forReals) {
            this.forReals = forReals;
            this.declared = declared;
            this.unit = unit;
            this.nanosPerUnit = nanosOf(unit);
        }

        /** Rounds only what the declared unit could have held. */
        @Override
        public Double toFits(Duration value) {
            double stored = Durations.nanos(value)
                    .divide(nanosPerUnit, MathContext.DECIMAL128)
                    .doubleValue();
            if (!declared.holds(value) && !value.equals(fromFits(stored))) {
                throw new IllegalArgumentException(
                        value + " has more digits than a double holds, and would be stored as " + stored + " " + unit
                                + ". Round it with truncatedTo");
            }
            return stored;
        }

        /** Of the values that a double stands for, gives the roundest. For a column of reals it gives the nearest to that which its unit holds. */
        @Override
        public @Nullable Duration fromFits(Double stored) {
            if (stored.isNaN()) {
                return null;
            } else if (stored.isInfinite()) {
                throw Durations.tooLong(stored + " " + unit);
            }
            BigDecimal exact = new BigDecimal(stored).multiply(nanosPerUnit);
            BigDecimal width = new BigDecimal(Math.ulp(stored)).multiply(nanosPerUnit);
            // Steps of 10^tens are wider than the double's, so at most one lies within it. One a tenth as wide always
            // does.
            int tens = Math.max(0, width.precision() - width.scale());
            BigDecimal round = exact.setScale(-tens, RoundingMode.HALF_EVEN);
            if (tens == 0 || isWithin(round, exact, width, stored)) {
                Duration roundest = Durations.ofNanos(round);
                if (!forReals || declared.holds(roundest)) {
                    return roundest;
                }
            }
            Duration finer = Durations.ofNanos(exact.setScale(1 - tens, RoundingMode.HALF_EVEN));
            Duration held = declared.held(finer);
            return forReals || isWithin(Durations.nanos(held), exact, width, stored) ? held : finer;
        }

        /** A value halfway between two doubles is stored as the even one. */
        private static boolean isWithin(BigDecimal nanos, BigDecimal exact, BigDecimal width, double stored) {
            int side = nanos.subtract(exact).abs().compareTo(width.multiply(HALF));
            return side < 0 || (side == 0 && (Double.doubleToRawLongBits(stored) & 1) == 0);
        }

        /** Returns the value of a card. One that may be the rounded text of a double is read as that double. */
        public Duration fromCard(BigDecimal number, boolean integer) {
            double real = number.doubleValue();
            return integer
                            || number.precision() > NumberText.DOUBLE_DIGITS
                            || !NumberText.isWithinLastDigit(real, number)
                    ? Durations.ofNanos(number.multiply(nanosPerUnit))
                    : Objects.requireNonNull(fromFits(real));
        }
    }
}
