package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.Ref;
import io.github.fitsmapper.value.Table;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One run of sampling: its dice, the user's own generators, and a sampler for each record that it meets. */
final class Sampling {
    /** Groups may hold groups of their own kind. From this depth on, whatever may be left out is. */
    private static final int FULL_DEPTH = 3;

    private static final int MAX_DEPTH = 20;

    private final Dice dice;
    private final Map<String, Function<RandomGenerator, ?>> generators;
    private final IdentityHashMap<ValueType, RecordSampler<Object>> samplers = new IdentityHashMap<>();
    private final List<RecordSampler<?>> inOrder = new ArrayList<>();
    private final boolean storable;
    private final boolean framed;
    private final boolean needsReference;
    private int depth;

    Sampling(RecordSchema root, long seed, Map<String, Function<RandomGenerator, ?>> generators, boolean storable) {
        this.storable = storable;
        this.framed = Times.meetIn(root);
        this.needsReference = Times.needReference(root);
        this.dice = new Dice(seed);
        this.generators = generators;
    }

    <T> RecordSampler<T> newSampler(LeafValues<T> slots, @Nullable T example) {
        RecordSampler<T> sampler = new RecordSampler<>(slots, this, example);
        inOrder.add(sampler);
        return sampler;
    }

    /** Returns a number that falls to 0 as the samples come to hold every value that their declarations demand. */
    int debt() {
        return inOrder.stream().mapToInt(RecordSampler::debt).sum();
    }

    void checkVariety() {
        inOrder.forEach(RecordSampler::checkVariety);
    }

    boolean isStorable() {
        return storable;
    }

    /** Returns whether instants may be stored through time keywords that are sampled too. */
    boolean isFramed() {
        return framed;
    }

    /** Returns whether some column is stored as numbers that count from a reference time. */
    boolean needsReference() {
        return needsReference;
    }

    Dice dice() {
        return dice;
    }

    @Nullable
    Function<RandomGenerator, ?> generator(Leaf leaf) {
        return generators.get(leaf.label());
    }

    /** Samples a component of a product or group. */
    @Nullable
    Object part(RecordSchema owner, Leaf leaf, Dice.Mood mood) {
        if (depth >= MAX_DEPTH) {
            throw new Refusal(leaf.label() + " holds itself without end", null);
        }
        PartShape shape = PartShape.of(leaf.component().type());
        DeclaredName name = DeclaredName.of(leaf, shape);
        int count = shape.kind() == PartShape.Kind.RAW || depth >= FULL_DEPTH
                ? 0
                : mood == Dice.Mood.WILD ? dice.inTurn(leaf.label(), List.of(0, 1, 3)) : 1;
        depth++;
        try {
            return switch (shape.count()) {
                case ONE -> member(owner, shape, name, mood);
                case NULLABLE -> count == 0 ? null : member(owner, shape, name, mood);
                case OPTIONAL -> count == 0 ? Optional.empty() : Optional.of(member(owner, shape, name, mood));
                case LIST ->
                    IntStream.rangeClosed(1, count)
                            .mapToObj(version -> member(owner, shape, new DeclaredName(name.name(), version), mood))
                            .toList();
            };
        } finally {
            depth--;
        }
    }

    private Object member(RecordSchema owner, PartShape shape, DeclaredName name, Dice.Mood mood) {
        Object unit = unit(shape.value(), name, mood);
        Object value = shape.lazy() ? Ref.of(unit) : unit;
        ValueType columns = shape.columns();
        return columns == null
                ? value
                : new Member<>(
                        sampler(columns, record -> LeafValues.ofUserColumns(record, owner))
                                .one(name),
                        value);
    }

    private Object unit(ValueType type, DeclaredName name, Dice.Mood mood) {
        List<ValueType> arguments = type.arguments();
        return switch (type.kind()) {
            case HEADER -> Cards.any(dice);
            case TABLE -> new Table<>(header(type, name, mood), rows(arguments.get(1), name, mood));
            case LIST -> rows(arguments.get(0), name, mood);
            default -> sampler(type, LeafValues::of).one(name);
        };
    }

    private Object header(ValueType table, DeclaredName name, Dice.Mood mood) {
        Object header = unit(table.arguments().get(0), name, mood);
        return header instanceof Header cards
                ? cards.with(Times.beside(table.arguments().get(1).codec().schema()))
                : header;
    }

    private List<Object> rows(ValueType row, DeclaredName name, Dice.Mood mood) {
        return sampler(row, LeafValues::of)
                .table(mood == Dice.Mood.WILD && dice.oneIn(6) ? 0 : dice.between(1, 8), name);
    }

    private RecordSampler<Object> sampler(ValueType record, Function<ValueType, LeafValues<Object>> slots) {
        return samplers.computeIfAbsent(record, unused -> newSampler(slots.apply(record), null));
    }
}
