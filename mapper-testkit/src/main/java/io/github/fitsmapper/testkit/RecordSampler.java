package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * Samples one record. When its constructor refuses a sample, that starts again from values that the constructor has
 * taken, and changes one component at a time, so that the others keep their edge values. Samples then take the values
 * that each declaration demands, one after another, until none is left.
 */
final class RecordSampler<T> {
    private static final int SEARCHES = 1000;
    private static final int OFFERS = 8;
    private static final List<Dice.Mood> CHANGES = List.of(Dice.Mood.WILD, Dice.Mood.WILD, Dice.Mood.TAME);

    private final LeafValues<T> slots;
    private final Sampling sampling;
    private final boolean hasExample;
    private final Map<Integer, ValueSampler> values = new HashMap<>();
    private @Nullable Object @Nullable [] accepted;
    private @Nullable Throwable refusal;
    private final Variety variety;
    private final IgnoredFields<T> ignoredFields;
    private final List<CompositeSampler> composites;
    private final SharedKeywords sharedKeywords;

    /** The demanded values of each slot that no sample has held yet. */
    private final Map<Integer, Deque<Demand>> owed = new HashMap<>();

    /** A value, and how often the constructor has refused it. Beside other components it may yet be taken. */
    private record Demand(Object value, int refusals) {}

    RecordSampler(LeafValues<T> slots, Sampling sampling, @Nullable T example) {
        this.slots = slots;
        this.sampling = sampling;
        this.hasExample = example != null;
        this.accepted = example == null ? null : slots.split(example);
        this.variety = new Variety(slots);
        this.ignoredFields = new IgnoredFields<>(slots);
        this.sharedKeywords = new SharedKeywords(slots.leaves(), leaf -> sampling.generator(leaf) != null);
        this.composites = Composite.of(slots.schema()).stream()
                .map(composite -> new CompositeSampler(composite, this::sampler, sampling.isStorable()))
                .toList();
    }

    /** Returns how many more offers of demanded values there may be. */
    int debt() {
        return owed.values().stream()
                        .flatMap(Deque::stream)
                        .mapToInt(demand -> OFFERS - demand.refusals())
                        .sum()
                + composites.stream().mapToInt(CompositeSampler::debt).sum();
    }

    /** Throws if the samples so far are too much alike to mean anything, or a field never took its value. */
    void checkVariety() {
        variety.check(refusal);
        if (!sampling.isStorable()) {
            ignoredFields.check();
        }
    }

    T one(DeclaredName name) {
        return next(name, null);
    }

    /** Returns rows that make one table: they agree in their keywords and shapes, and are sorted as declared. */
    List<T> table(int count, DeclaredName name) {
        List<T> rows = new ArrayList<>();
        @Nullable Object[] first = null;
        while (rows.size() < count) {
            rows.add(next(name, first));
            first = first == null ? slots.split(rows.get(0)) : first;
        }
        RowOrder.sort(slots, rows);
        return List.copyOf(rows);
    }

    private T next(DeclaredName name, @Nullable Object @Nullable [] first) {
        if (first == null) {
            sharedKeywords.nextSample();
        }
        boolean whole = attempt(Dice.Mood.WILD, name, first);
        for (int search = 0; accepted == null && search < SEARCHES; search++) {
            attempt(
                    search % 10 == 0 ? Dice.Mood.RISING : search % 10 == 9 ? Dice.Mood.WILD : Dice.Mood.TAME,
                    name,
                    first);
        }
        if (accepted == null) {
            throw new Refusal(
                    "the constructor of " + slots.schema() + " refused every sample, the last with " + refusal,
                    refusal);
        }
        @Nullable Object[] current = accepted.clone();
        if (!whole) {
            @Nullable Object[] changed = current.clone();
            Set<Leaf> filled = fill(changed, first);
            if (!filled.isEmpty() && construct(changed)) {
                current = changed;
            }
            for (Leaf leaf : slots.leaves()) {
                if (!filled.contains(leaf)) {
                    change(current, leaf, name, first);
                }
            }
        }
        for (Leaf leaf : slots.leaves()) {
            if (isSampled(leaf, first)) {
                pay(current, leaf);
            }
        }
        for (CompositeSampler composite : composites) {
            @Nullable Object[] changed = current.clone();
            if (isSampled(composite, first) && composite.pay(changed) && construct(changed)) {
                current = changed;
            }
        }
        @Nullable Object[] agreed = current.clone();
        if (first == null && sharedKeywords.agree(agreed) && construct(agreed)) {
            current = agreed;
        }
        variety.made(current);
        T sample = slots.join(current);
        ignoredFields.made(current, sample);
        // An accessor that changes its value on purpose gives the one that is stored.
        return sampling.isStorable() && !Content.same(slots.split(sample), slots.held(sample))
                ? slots.join(slots.split(sample))
                : sample;
    }

    private boolean attempt(Dice.Mood mood, DeclaredName name, @Nullable Object @Nullable [] first) {
        @Nullable Object[] drawn = new Object[slots.leaves().size()];
        try {
            for (Leaf leaf : slots.leaves()) {
                drawn[leaf.slot()] = draw(leaf, mood, name, first);
            }
        } catch (Refusal e) {
            rethrowWithoutExample(e);
            return false;
        }
        fill(drawn, first);
        if (first == null) {
            sharedKeywords.agree(drawn);
        }
        return construct(drawn);
    }

    /** Sets the leaves that converters store together, and returns them. */
    private Set<Leaf> fill(@Nullable Object[] components, @Nullable Object @Nullable [] first) {
        Set<Leaf> filled = new HashSet<>();
        for (CompositeSampler composite : composites) {
            if (isSampled(composite, first) && composite.fill(components, sampling.dice())) {
                filled.addAll(composite.leaves());
            }
        }
        return filled;
    }

    private void change(@Nullable Object[] current, Leaf leaf, DeclaredName name, @Nullable Object @Nullable [] first) {
        Object before = current[leaf.slot()];
        try {
            for (Dice.Mood mood : CHANGES) {
                if (replace(current, leaf, draw(leaf, mood, name, first))) {
                    return;
                }
            }
        } catch (Refusal e) {
            rethrowWithoutExample(e);
            variety.stuck(leaf, e);
        }
        if (isSampled(leaf, first)) {
            replace(current, leaf, sampler(leaf).near(before, sampling.dice()));
        }
    }

    private void pay(@Nullable Object[] current, Leaf leaf) {
        ValueSampler sampler = sampler(leaf);
        Deque<Demand> demands = owed.computeIfAbsent(
                leaf.slot(),
                unused -> sampler.demanded().stream()
                        .map(value -> new Demand(value, 0))
                        .collect(Collectors.toCollection(ArrayDeque::new)));
        Demand demand = demands.poll();
        if (demand != null
                && !replace(current, leaf, sampler.holding(demand.value(), sampling.dice(), current[leaf.slot()]))
                && demand.refusals() + 1 < OFFERS) {
            demands.add(new Demand(demand.value(), demand.refusals() + 1));
        }
    }

    /** Changes one component, unless the constructor refuses. */
    private boolean replace(@Nullable Object[] current, Leaf leaf, @Nullable Object value) {
        Object before = current[leaf.slot()];
        current[leaf.slot()] = value;
        if (construct(current)) {
            return true;
        }
        current[leaf.slot()] = before;
        return false;
    }

    /** A component that cannot be drawn starts from the user's example. Any other value would be a silent gap. */
    private void rethrowWithoutExample(Refusal e) {
        if (!hasExample || e.isFault()) {
            throw e;
        }
    }

    private boolean construct(@Nullable Object[] components) {
        try {
            slots.join(components);
            accepted = components.clone();
            return true;
        } catch (RuntimeException | AssertionError e) {
            Refusal.requireValidation(e, "the constructor of " + slots.schema(), new Named(slots, components));
            variety.refused();
            refusal = e;
            return false;
        }
    }

    /** The components of a record that could not be made, as a message shows them. */
    private record Named(LeafValues<?> slots, @Nullable Object[] values) {
        @Override
        public String toString() {
            return slots.leaves().stream()
                    .map(leaf -> leaf.label() + " = " + Differences.show(values[leaf.slot()]))
                    .collect(Collectors.joining(", "));
        }
    }

    /** Returns whether this sampler chooses a leaf's value, and not the user, the first row or another sampler. */
    private boolean isSampled(Leaf leaf, @Nullable Object @Nullable [] first) {
        return (first == null || leaf.isField())
                && sampling.generator(leaf) == null
                && leaf.role() != Component.Role.PART
                && !RunTimeValues.makes(slots.schema(), leaf);
    }

    private boolean isSampled(CompositeSampler composite, @Nullable Object @Nullable [] first) {
        return composite.leaves().stream().allMatch(leaf -> isSampled(leaf, first));
    }

    private ValueSampler sampler(Leaf leaf) {
        return values.computeIfAbsent(
                leaf.slot(), unused -> new ValueSampler(slots.schema(), leaf, slots.hasGaps(), sampling));
    }

    /** A batch would take a missing primitive as zero, and the glue would blame a wrong one on the constructor. */
    private static @Nullable Object checked(Leaf leaf, @Nullable Object value) {
        Shape shape = leaf.shape();
        if (shape.isPrimitive()
                && (value == null
                        || value.getClass()
                                != Objects.requireNonNull(JavaArrays.get(
                                                shape.body().array().newArray(1), 0))
                                        .getClass())) {
            throw new IllegalArgumentException("the generator of " + leaf.label() + " (" + shape.body() + ") gave "
                    + (value == null ? "null" : "the " + value.getClass().getSimpleName() + " " + value) + ".");
        }
        return value;
    }

    private @Nullable Object draw(Leaf leaf, Dice.Mood mood, DeclaredName name, @Nullable Object @Nullable [] first) {
        if (first != null && !leaf.isField() && leaf.role() != Component.Role.OTHER_COLUMNS) {
            return first[leaf.slot()];
        }
        Function<RandomGenerator, ?> generator = sampling.generator(leaf);
        if (generator != null) {
            return checked(leaf, generator.apply(sampling.dice().random()));
        }
        if (leaf.role() == Component.Role.PART) {
            return sampling.part(slots.schema(), leaf, mood);
        }
        if (RunTimeValues.makes(slots.schema(), leaf)) {
            return RunTimeValues.next(leaf, sampling.dice());
        }
        return sampler(leaf).next(sampling.dice(), mood, name, first == null ? null : first[leaf.slot()]);
    }
}
