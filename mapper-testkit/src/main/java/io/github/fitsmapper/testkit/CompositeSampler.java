package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Samples the leaves of a {@link Composite} together, from the user's side of its converter. The glue can make a record only
 * of what that converter gives back, so a value that it loses is reported here.
 */
final class CompositeSampler {
    private final Composite composite;
    private final ConverterSampler values;
    private final boolean storable;
    private final Function<Leaf, ValueSampler> samplers;
    private final List<CompositeSampler> inner;

    /** The constants of a converted enum that no sample has been given yet. */
    private final Deque<Object> owed = new ArrayDeque<>();

    private boolean searched;

    /** Takes the sampler of each leaf, which knows the range and the shape that are declared for it. */
    CompositeSampler(Composite composite, Function<Leaf, ValueSampler> samplers, boolean storable) {
        this.composite = composite;
        this.storable = storable;
        this.samplers = samplers;
        int length = boundLength();
        this.values = new ConverterSampler(
                composite.label(),
                composite.converter(),
                stored -> each(stored, ValueSampler::reaches).allMatch(fits -> fits)
                        && (length == 0 || each(stored, ValueSampler::surplus).allMatch(surplus -> surplus == 0))
                        && each(stored, ValueSampler::hasOneShape).allMatch(fits -> fits),
                length,
                storable);
        List<Object> demanded = values.demanded(List.of());
        demanded.forEach(this::check);
        demanded.stream().filter(Enum.class::isInstance).forEach(owed::add);
        this.inner = composite.inner().stream()
                .map(each -> new CompositeSampler(each, samplers, storable))
                .toList();
    }

    /** Returns the declared length that the user's arrays must have, or 0 if no declared shape depends on them. */
    private int boundLength() {
        UserType type = UserType.of(composite.converter());
        return type == null
                ? 0
                : composite.leaves().stream()
                        .mapToInt(leaf -> samplers.apply(leaf).declaredLength())
                        .filter(length -> length > 0 && shapesFollow(type, length))
                        .findFirst()
                        .orElse(0);
    }

    private boolean shapesFollow(UserType type, int length) {
        try {
            return !surpluses(type, length).equals(surpluses(type, length + 1));
        } catch (RuntimeException | AssertionError refused) {
            // Validation then keeps the samples to a length that it takes.
            return false;
        }
    }

    private List<Long> surpluses(UserType type, int length) {
        return each(composite.converter().toFits(type.next(new ExampleDice(0), length)), ValueSampler::surplus)
                .toList();
    }

    /** Asks the sampler of each leaf about its part of a stored record. */
    private <V> Stream<V> each(Object stored, BiFunction<ValueSampler, @Nullable Object, V> question) {
        List<@Nullable Object> flat = composite.flatten(stored);
        return flat == null
                ? Stream.empty()
                : IntStream.range(0, flat.size()).mapToObj(i -> {
                    Leaf leaf = composite.leaves().get(i);
                    return question.apply(
                            samplers.apply(leaf),
                            leaf.shape().withNearestDurations().unwrap(flat.get(i)));
                });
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
        if (!searched) {
            searched = true;
            search();
        }
        return composite.put(value, slots);
    }

    int debt() {
        return owed.size();
    }

    /** Sets the leaves to the next constant that the samples must hold, and returns false if none is left. */
    boolean pay(@Nullable Object[] slots) {
        return !owed.isEmpty() && composite.put(owed.remove(), slots);
    }

    private void search() {
        values.lost().forEach(this::check);
        inner.forEach(CompositeSampler::search);
    }

    private void check(Object value) {
        Differences differences = new Differences(1);
        ValueComparison.converter(composite.label(), composite.converter(), value, differences);
        composite.addInnerLosses("", value, differences);
        if (!differences.isEmpty() && !storable) {
            throw Refusal.fault(differences.toString().strip(), null);
        }
    }
}
