package io.github.fitsmapper.testkit;

import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;

/** Gives every time one fraction of a second, so that two values of one seed differ in nothing else. */
final class DigitsDice extends Dice {
    static final int EVERY_DIGIT = 123_456_789;

    private final int nanos;
    private boolean hasGivenTime;

    DigitsDice(long seed, int nanos) {
        super(seed);
        this.nanos = nanos;
    }

    boolean hasGivenTime() {
        return hasGivenTime;
    }

    static boolean hasFraction(Object value) {
        return value instanceof Temporal time && time.isSupported(ChronoField.NANO_OF_SECOND);
    }

    @Override
    Object value(JdkValues.Kind kind) {
        Object value = super.value(kind);
        if (!hasFraction(value)) {
            return value;
        }
        hasGivenTime = true;
        return ((Temporal) value).with(ChronoField.NANO_OF_SECOND, nanos);
    }
}
