package io.github.fitsmapper.cli.preview;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Round values along an axis, and their text.
 *
 * @param offset what the axis's label must add to its name, as " - 58000", where the texts would otherwise be long
 */
record Ticks(List<Tick> ticks, String offset) {
    /** The most digits that the texts may share before those move to the label. */
    private static final double SHARED = 1e4;

    record Tick(double value, String text) {}

    /** Returns at most one more than so many ticks, 1, 2 or 5 times a power of ten apart. The range is not a point. */
    static Ticks of(Range range, int most) {
        BigDecimal least = BigDecimal.valueOf(range.least());
        BigDecimal greatest = BigDecimal.valueOf(range.most());
        BigDecimal span = greatest.subtract(least);
        BigDecimal rough = span.divide(BigDecimal.valueOf(most), MathContext.DECIMAL64);
        BigDecimal step = IntStream.of(1, 2, 5, 10)
                .mapToObj(factor -> BigDecimal.valueOf(factor, -power(rough)))
                .filter(round -> round.compareTo(rough) >= 0)
                .findFirst()
                .orElseThrow();
        BigDecimal offset = Math.abs(range.least()) / SHARED > span.doubleValue()
                ? least.setScale(-power(span) - 1, RoundingMode.FLOOR)
                : BigDecimal.ZERO;
        int size =
                power(least.subtract(offset).abs().max(greatest.subtract(offset).abs()));
        List<Tick> ticks = Stream.iterate(
                        least.divide(step, 0, RoundingMode.CEILING).multiply(step),
                        value -> value.compareTo(greatest) <= 0,
                        step::add)
                .map(value -> new Tick(value.doubleValue(), text(value.subtract(offset), size < -3 || size > 5)))
                .toList();
        String taken = text(offset.abs(), Math.abs(power(offset)) > 12);
        return new Ticks(ticks, offset.signum() == 0 ? "" : (offset.signum() > 0 ? " - " : " + ") + taken);
    }

    private static int power(BigDecimal value) {
        return value.precision() - value.scale() - 1;
    }

    private static String text(BigDecimal value, boolean exponent) {
        return exponent && value.signum() != 0
                ? text(value.scaleByPowerOfTen(-power(value)), false) + "e" + power(value)
                : value.stripTrailingZeros().toPlainString();
    }

    int longestText() {
        return ticks.stream().mapToInt(tick -> tick.text().length()).max().orElse(0);
    }
}
