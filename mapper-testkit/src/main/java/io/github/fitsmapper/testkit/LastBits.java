package io.github.fitsmapper.testkit;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;

/** Tells whether the last bits of the reals that a converter stores account for what it changes. */
final class LastBits {
    private LastBits() {}

    /** Takes the values of the stored numbers around this one's, which {@link Neighbours} finds. */
    @SuppressWarnings("unchecked") // Only values of one class are compared.
    static boolean explain(Object written, Object read, List<Object> near) {
        if (near.isEmpty() || written.getClass() != read.getClass()) {
            return false;
        }
        // The user's side has a last bit too.
        if (written instanceof Double a && Math.abs(a - (Double) read) <= NumberForm.SCALING_ULPS * Math.ulp(a)) {
            return Double.isFinite(a);
        }
        if (written instanceof Float a && Math.abs(a - (Float) read) <= NumberForm.SCALING_ULPS * Math.ulp(a)) {
            return Float.isFinite(a);
        }
        // A decimal may gain the further digits of a binary fraction, but must keep its own.
        if (written instanceof BigDecimal a
                && ((BigDecimal) read)
                                .setScale(a.scale(), RoundingMode.HALF_EVEN)
                                .compareTo(a)
                        != 0) {
            return false;
        }
        if (!(written instanceof Comparable<?>)
                || written instanceof Enum<?>
                || written instanceof String
                || written instanceof BigInteger
                || written instanceof Long
                || written instanceof Integer
                || written instanceof Short
                || written instanceof Byte) {
            return false;
        }
        Comparable<Object> value = (Comparable<Object>) written;
        List<Object> bounds = near.stream()
                .filter(other -> other.getClass() == written.getClass())
                .filter(other -> !(other instanceof Number number && Double.isNaN(number.doubleValue())))
                .toList();
        return bounds.stream().anyMatch(other -> value.compareTo(other) <= 0)
                && bounds.stream().anyMatch(other -> value.compareTo(other) >= 0)
                && (bounds.stream().anyMatch(other -> !other.equals(written) && !other.equals(read))
                        || isSmallStep(written, read));
    }

    /**
     * Judges a converter that jumps from one value to the other at the stored number, as one that rounds a Julian date
     * to the wrong day does. The last bits decide the side, but the whole step is lost.
     */
    private static boolean isSmallStep(Object written, Object read) {
        if (Reflection.isUsers(written.getClass())) {
            Doubts.tell(
                    written.getClass(),
                    "A " + written.getClass().getSimpleName()
                            + " comes back from its converter as the next one. The test"
                            + " kit takes that for the last bits of a stored real. Check how fromFits rounds.");
            return true;
        }
        Duration step = written instanceof Duration a
                ? a.minus((Duration) read)
                : written instanceof Temporal a && a.isSupported(ChronoUnit.NANOS)
                        ? Duration.between(a, (Temporal) read)
                        : null;
        return step != null && step.abs().compareTo(Duration.ofMillis(1)) < 0;
    }
}
