package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Samples the leaves of a {@link Composite} together, from the user's side of its converter. The glue can make a record only
 * of what that converter gives back, so a value that it loses is reported here.
 */
final class CompositeSampler {
    private final Composite composite;
    private final ConverterSampler values;
    private final boolean storable;

    /** Takes a test of whether a leaf's value lies in the range that is declared for it. */
    CompositeSampler(Composite composite, BiPredicate<Leaf, @Nullable Object> reaches, boolean storable) {
        this.composite = composite;
        this.storable = storable;
        this.values = new ConverterSampler(
                composite.label(),
                composite.converter(),
                stored -> {
                    List<@Nullable Object> flat = composite.flatten(stored);
                    return flat == null
                            || IntStream.range(0, flat.size())
                                    .allMatch(
                                            i -> reaches.test(composite.leaves().get(i), flat.get(i)));
                },
                0,
                storable);
        values.demanded(List.of()).forEach(this::check);
    }

    List<Leaf> leaves() {
        return composite.leaves();
    }

    /** Sets the leaves, and returns false if only the converter can make a value. */
    boolean fill(@Nullable Object[] slots, Dice dice) {
        Object value = values.fromUser(dice);
        if (value == null) {
            return false;
        }
        check(value);
        return composite.put(value, slots);
    }

    private void check(Object value) {
        Differences differences = new Differences(1);
        ValueComparison.converter(composite.label(), composite.converter(), value, differences);
        if (!differences.isEmpty() && !storable) {
            throw Refusal.fault(differences.toString().strip(), null);
        }
    }
}
