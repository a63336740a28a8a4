package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import org.jspecify.annotations.Nullable;

/**
 * Finds a converter that changes the value that it is given, or fills one object again for each that it reads. Both sides
 * of a comparison then change together, so each value is held against a twin that the converter has never seen.
 */
final class SharedState {
    static final String REUSES = "reuses an object, so reading one value changes another that was read before";

    private static final int TRIES = 40;
    private static final int LONGEST = 6;

    private SharedState() {}

    /** Takes the length of a stored array, or 0. Throws a {@link Refusal} that is a fault. */
    static void check(String label, Converter<Object, Object> converter, UserType type, int length) {
        Trip before = null;
        for (int seed = 0; seed < TRIES; seed++) {
            Trip trip = trip(converter, type, seed, length > 0 ? length : Math.min(type.longest(), 1 + seed % LONGEST));
            if (trip == null) {
                continue;
            }
            if (!trip.keptItsArgument()) {
                throw Refusal.fault(
                        "the converter of " + label + " changes the value that it is given: "
                                + Differences.show(trip.twin()) + " became " + Differences.show(trip.value()),
                        null);
            }
            if (before != null && !Content.same(before.twin(), before.back())) {
                throw Refusal.fault("the converter of " + label + " " + REUSES, null);
            }
            before = Content.same(trip.twin(), trip.back()) ? trip : null;
        }
    }

    private record Trip(
            Object value,
            Object twin,
            boolean keptItsArgument,
            @Nullable Object back) {}

    /** Returns null for a value that is turned down, or that cannot be told to be like its twin. */
    private static @Nullable Trip trip(Converter<Object, Object> converter, UserType type, int seed, int length) {
        try {
            Object value = type.next(new Dice(seed, true), length);
            Object twin = type.next(new Dice(seed, true), length);
            if (!Content.same(value, twin)) {
                return null;
            }
            Object stored = converter.toFits(value);
            return new Trip(value, twin, Content.same(value, twin), converter.fromFits(stored));
        } catch (RuntimeException | AssertionError refused) {
            // The samples tell a crash from validation.
            return null;
        }
    }
}
