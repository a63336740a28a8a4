package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;

/**
 * Samples one record. When its constructor refuses a sample, that starts again from values that the constructor has
 * taken, and changes one component at a time, so that the others keep their edge values.
 */
final class RecordSampler<T> {
    private static final int SEARCHES = 1000;
    private static final List<Dice.Mood> CHANGES = List.of(Dice.Mood.WILD, Dice.Mood.WILD, Dice.Mood.TAME);

    private final LeafValues<T> slots;
    private final Sampling sampling;
    private final boolean hasExample;
    private final Map<Integer, ValueSampler> values = new HashMap<>();
    private @Nullable Object @Nullable [] accepted;
    private @Nullable Throwable refusal;

    RecordSampler(LeafValues<T> slots, Sampling sampling, @Nullable T example) {
        this.slots = slots;
        this.sampling = sampling;
        this.hasExample = example != null;
        this.accepted = example == null ? null : slots.split(example);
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
        T sample = attempt(Dice.Mood.WILD, name, first);
        for (int search = 0; sample == null && accepted == null && search < SEARCHES; search++) {
            attempt(
                    search % 10 == 0 ? Dice.Mood.RISING : search % 10 == 9 ? Dice.Mood.WILD : Dice.Mood.TAME,
                    name,
                    first);
        }
        if (sample != null) {
            return sample;
        }
        if (accepted == null) {
            throw new Refusal(
                    "the constructor of " + slots.schema() + " refused every sample, the last with " + refusal,
                    refusal);
        }
        @Nullable Object[] current = accepted.clone();
        for (Leaf leaf : slots.leaves()) {
            change(current, leaf, name, first);
        }
        return slots.join(current);
    }

    private @Nullable T attempt(Dice.Mood mood, DeclaredName name, @Nullable Object @Nullable [] first) {
        @Nullable Object[] drawn = new Object[slots.leaves().size()];
        try {
            for (Leaf leaf : slots.leaves()) {
                drawn[leaf.slot()] = draw(leaf, mood, name, first);
            }
        } catch (Refusal e) {
            rethrowWithoutExample(e);
            return null;
        }
        return construct(drawn);
    }

    private void change(@Nullable Object[] current, Leaf leaf, DeclaredName name, @Nullable Object @Nullable [] first) {
        Object before = current[leaf.slot()];
        for (Dice.Mood mood : CHANGES) {
            try {
                current[leaf.slot()] = draw(leaf, mood, name, first);
            } catch (Refusal e) {
                rethrowWithoutExample(e);
                break;
            }
            if (construct(current) != null) {
                return;
            }
        }
        current[leaf.slot()] = before;
    }

    /** A component that cannot be drawn keeps the value of the user's example. Any other would be a silent gap. */
    private void rethrowWithoutExample(Refusal e) {
        if (!hasExample) {
            throw e;
        }
    }

    private @Nullable T construct(@Nullable Object[] components) {
        try {
            T record = slots.join(components);
            accepted = components.clone();
            return record;
        } catch (RuntimeException | AssertionError e) {
            refusal = e;
            return null;
        }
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
        if (first != null && !leaf.isField()) {
            return first[leaf.slot()];
        }
        Function<RandomGenerator, ?> generator = sampling.generator(leaf);
        if (generator != null) {
            return checked(leaf, generator.apply(sampling.dice().random()));
        }
        if (leaf.role() == Component.Role.PART) {
            return sampling.part(slots.schema(), leaf, mood);
        }
        return values.computeIfAbsent(leaf.slot(), unused -> new ValueSampler(slots.schema(), leaf, slots.hasGaps()))
                .next(sampling.dice(), mood, name, first == null ? null : first[leaf.slot()]);
    }
}
