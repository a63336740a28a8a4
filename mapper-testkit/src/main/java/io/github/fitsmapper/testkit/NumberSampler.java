package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Samples the numbers that one component's type, form and declared limits all allow. */
final class NumberSampler {
    private static final int TRIES = 200;
    private static final List<Double> REAL_EDGES = List.of(
            0.0,
            -0.0,
            1.0,
            -1.0,
            0.1,
            Double.NaN,
            Double.POSITIVE_INFINITY,
            Double.NEGATIVE_INFINITY,
            Double.MAX_VALUE,
            -Double.MAX_VALUE,
            Double.MIN_VALUE,
            Double.MIN_NORMAL,
            (double) Float.MAX_VALUE,
            (double) -Float.MAX_VALUE,
            (double) Float.MIN_VALUE);

    private final Leaf leaf;
    private final Shape shape;
    private final NumberForm form;
    private final DoublePredicate standard;
    private final List<Number> edges;

    NumberSampler(RecordSchema schema, Leaf leaf, Shape shape) {
        this.leaf = leaf;
        this.shape = shape;
        this.form = NumberForm.of(schema, leaf, shape);
        this.standard = StandardValues.numbers(schema, leaf);
        this.edges = edges();
    }

    private List<Number> edges() {
        List<BigDecimal> limits = new ArrayList<>(List.of(BigDecimal.ZERO, form.physical(BigDecimal.ZERO)));
        for (BigDecimal end : form.storedRange()) {
            limits.add(form.physical(end));
            limits.add(form.physical(end.subtract(BigDecimal.valueOf(end.signum()))));
        }
        List<@Nullable Number> all = new ArrayList<>();
        if (shape.isInteger()) {
            BigDecimal least = new BigDecimal(least());
            BigDecimal most = least.add(new BigDecimal(BigInteger.ONE.shiftLeft(shape.bits())))
                    .subtract(BigDecimal.ONE);
            limits.addAll(List.of(
                    least,
                    least.add(BigDecimal.ONE),
                    most,
                    most.subtract(BigDecimal.ONE),
                    BigDecimal.ONE,
                    BigDecimal.ONE.negate()));
            Arrays.stream(leaf.component().nullValue()).forEach(marker -> all.add(box(marker, shape.bits())));
        } else {
            REAL_EDGES.forEach(edge -> all.add(real(edge)));
        }
        for (double limit :
                new double[] {leaf.component().min(), leaf.component().max()}) {
            if (!Double.isNaN(limit)) {
                limits.add(BigDecimal.valueOf(limit));
            }
        }
        for (BigDecimal limit : limits) {
            all.add(convert(limit));
            all.add(convert(form.snap(limit, RoundingMode.FLOOR)));
            all.add(convert(form.snap(limit, RoundingMode.CEILING)));
        }
        return all.stream()
                .filter(this::isLegal)
                .map(Objects::requireNonNull)
                .distinct()
                .toList();
    }

    /**
     * Returns the values that the declaration calls legal, and that its form is most likely not to hold: its limits, its
     * null marker if that lies between them, and a value that needs every digit of the type.
     */
    List<Object> demanded() {
        double min = leaf.component().min();
        double max = leaf.component().max();
        List<@Nullable Number> all = new ArrayList<>();
        all.add(limit("min", min, RoundingMode.CEILING));
        all.add(limit("max", max, RoundingMode.FLOOR));
        BigDecimal marker = form.physicalMarker();
        if (marker != null && marker.doubleValue() >= min && marker.doubleValue() <= max) {
            all.add(convert(marker));
        }
        if (form.losesDigits()) {
            Stream.of(0.1, -0.1, 0x1p24 + 1, -0x1p24 - 1, 0.7 * min + 0.3 * max, min + 0.1, max - 0.1)
                    .filter(Double::isFinite)
                    .map(BigDecimal::new)
                    .flatMap(value -> Stream.of(value, value.multiply(BigDecimal.valueOf((1L << 30) + 1))))
                    .map(this::convert)
                    .filter(value -> value != null && isWithinLimits(value) && !form.holds(value))
                    .findFirst()
                    .ifPresent(all::add);
        }
        return all.stream()
                .filter(Objects::nonNull)
                .<Object>map(Objects::requireNonNull)
                .distinct()
                .toList();
    }

    private @Nullable Number limit(String name, double limit, RoundingMode inward) {
        if (!Double.isFinite(limit)) {
            return null;
        }
        if (shape.isReal()) {
            Number value = real(limit);
            return isWithinLimits(value)
                    ? value
                    : (Number) Math.nextAfter(value.floatValue(), inward == RoundingMode.FLOOR ? -1e300 : 1e300);
        }
        BigDecimal whole = new BigDecimal(limit).setScale(0, inward);
        // A double cannot spell the greatest long.
        Number value = convert(shape.bits() == 64 && limit >= 0x1p63 ? whole.subtract(BigDecimal.ONE) : whole);
        if (value == null) {
            throw Refusal.fault(
                    name + " = " + whole + " of " + leaf.label() + " lies outside its type, " + shape.element(), null);
        }
        // A scale declares that only its own steps are kept.
        return form.rounds() ? convert(form.snap(form.exact(value), inward)) : value;
    }

    /** Returns whether a value lies within the declared limits and the range of the form. */
    boolean reaches(Number value) {
        return isWithinLimits(value) && form.reaches(value);
    }

    /** Returns a number close to another, or that one if there is no room. */
    Number near(Number value, Dice dice) {
        if (!Double.isFinite(value.doubleValue())) {
            return value;
        }
        double step = shape.isInteger()
                ? dice.between(-9, 9)
                : (dice.random().nextDouble() - 0.5) * Math.abs(value.doubleValue()) / dice.any(List.of(10, 100_000));
        Number near = convert(form.exact(value).add(new BigDecimal(step)));
        return near != null && isLegal(near) ? near : value;
    }

    private BigInteger least() {
        return leaf.component().unsigned()
                ? BigInteger.ZERO
                : BigInteger.ONE.shiftLeft(shape.bits() - 1).negate();
    }

    Number next(Dice dice, Dice.Mood mood) {
        if (mood == Dice.Mood.WILD && !edges.isEmpty() && dice.oneIn(2)) {
            return dice.inTurn(leaf.label(), edges);
        }
        for (int attempt = 0; attempt < TRIES; attempt++) {
            Number value = convert(mood == Dice.Mood.WILD || attempt > 10 ? wild(dice) : tame(dice, mood, attempt));
            if (value != null && isLegal(value)) {
                return value;
            }
        }
        if (edges.isEmpty()) {
            throw new Refusal("no value of " + leaf.label() + " fits both its form and its limits", null);
        }
        return dice.any(edges);
    }

    private BigDecimal tame(Dice dice, Dice.Mood mood, int attempt) {
        if (mood == Dice.Mood.RISING && attempt == 0) {
            return BigDecimal.valueOf(leaf.slot() + 1L);
        }
        return BigDecimal.valueOf(dice.oneIn(4) ? dice.between(-10, 100) : dice.between(0, 4));
    }

    /** Doubles are taken exactly, since their shortest digits differ from one JDK to another. */
    private BigDecimal wild(Dice dice) {
        double fraction = dice.random().nextDouble();
        double min = leaf.component().min();
        double max = leaf.component().max();
        if (!Double.isNaN(min) && !Double.isNaN(max) && dice.oneIn(2)) {
            return new BigDecimal(min * (1 - fraction) + max * fraction);
        }
        BigDecimal stored = switch (dice.between(0, shape.isReal() ? 3 : 1)) {
            case 0 -> dice.any(form.storedRange()).multiply(new BigDecimal(fraction));
            case 1 -> BigDecimal.valueOf(dice.random().nextLong() >> dice.between(0, 62));
            case 2 -> new BigDecimal(2 * fraction - 1).scaleByPowerOfTen(dice.between(-6, 9));
            default -> new BigDecimal(2 * fraction - 1).scaleByPowerOfTen(dice.between(-99, 99));
        };
        if (shape.isInteger()) {
            stored = stored.setScale(0, RoundingMode.DOWN);
        } else if (dice.oneIn(4)) {
            stored = stored.round(new MathContext(6));
            stored = Float.isFinite(stored.floatValue()) ? new BigDecimal(stored.floatValue()) : stored;
        }
        return form.physical(stored);
    }

    /** Returns the component's value nearest to a number, or null if that is out of the type's range. */
    private @Nullable Number convert(BigDecimal value) {
        if (shape.isReal()) {
            return real(value.doubleValue());
        }
        BigInteger above = value.toBigInteger().subtract(least());
        return above.signum() < 0 || above.bitLength() > shape.bits() ? null : box(value.longValue(), shape.bits());
    }

    private Number real(double value) {
        return shape.kind() == ValueType.Kind.FLOAT ? (Number) (float) value : (Number) form.offered(value);
    }

    static Number box(long value, int bits) {
        return switch (bits) {
            case 8 -> (Number) (byte) value;
            case 16 -> (Number) (short) value;
            case 32 -> (Number) (int) value;
            default -> (Number) value;
        };
    }

    private boolean isLegal(@Nullable Number value) {
        return value != null && form.holds(value) && isWithinLimits(value);
    }

    private boolean isWithinLimits(Number value) {
        double real = shape.isReal() ? value.doubleValue() : form.exact(value).doubleValue();
        return standard.test(real)
                && !(real < leaf.component().min() || real > leaf.component().max());
    }
}
