package io.github.fitsmapper.testkit;

import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Seeded records made from a codec's schema, rich in edge values: the limits of each type and form, NaN, infinities,
 * empty and longest strings, nulls and empty arrays. They hold what the declaration calls legal, whether or not it can
 * be stored: every constant of an enum, {@code min} and {@code max}, all the digits of a {@code double}, and values of
 * the type on the user's side of a converter. Only validation, in a constructor or converter, may turn one down.
 *
 * <p>It is immutable, and each method that chooses something returns a changed copy.
 *
 * <pre>{@code
 * List<Event> events = Samples.of(EventCodec.INSTANCE).withSeed(7).list(1000);
 * }</pre>
 *
 * @param <T> the record
 */
public final class Samples<T> {
    static final long DEFAULT_SEED = 1;
    private static final int SHORT_LIST = 3;

    /** The lists that are made after the last one that held a demanded value. An optional part is not in every one. */
    private static final int PATIENCE = 4;

    private final Codec<T> codec;
    private final long seed;
    private final Map<String, Function<RandomGenerator, ?>> generators;
    private final @Nullable T example;
    private final boolean storable;

    private Samples(
            Codec<T> codec,
            long seed,
            Map<String, Function<RandomGenerator, ?>> generators,
            @Nullable T example,
            boolean storable) {
        this.storable = storable;
        this.codec = codec;
        this.seed = seed;
        this.generators = generators;
        this.example = example;
    }

    /** Returns the samples of a codec, with the seed 1. */
    public static <T> Samples<T> of(Codec<T> codec) {
        return new Samples<>(Objects.requireNonNull(codec, "codec"), DEFAULT_SEED, Map.of(), null, false);
    }

    /** Chooses the seed. The same seed gives the same records. */
    public Samples<T> withSeed(long seed) {
        return new Samples<>(codec, seed, generators, example, storable);
    }

    /**
     * Takes one component's values from a function.
     *
     * @param component its record's simple name and its path, as failures give it: {@code Event.sky.x}. It may belong
     *     to any record of a product.
     * @param generator returns values of the component's own type, boxed where that is a primitive
     * @throws IllegalArgumentException if there is no such component
     */
    public Samples<T> with(String component, Function<RandomGenerator, ? extends @Nullable Object> generator) {
        List<String> labels = Schemas.reachable(codec.schema()).stream()
                .flatMap(schema -> Leaf.of(schema).stream())
                .map(Leaf::label)
                .toList();
        if (!labels.contains(component)) {
            throw new IllegalArgumentException(
                    codec.schema() + " has no component " + component + Names.suggestion(component, labels) + ".");
        }
        Map<String, Function<RandomGenerator, ?>> more = new HashMap<>(generators);
        more.put(component, generator);
        return new Samples<>(codec, seed, Map.copyOf(more), example, storable);
    }

    /** Gives a valid record to vary, for a constructor or converter that is too strict to be satisfied by chance. */
    public Samples<T> startingFrom(T example) {
        return new Samples<>(codec, seed, generators, Objects.requireNonNull(example, "example"), storable);
    }

    /**
     * Keeps to values that the forms hold and the converters and accessors give back, for a declaration that loses some on purpose.
     * Such samples cannot show that loss, nor any other of its kind.
     */
    public Samples<T> onlyStorable() {
        return new Samples<>(codec, seed, generators, example, true);
    }

    /**
     * Makes records. Those of a table's codec are the rows of one table: they are sorted as declared, and agree in
     * their keywords and in the shapes of their arrays. A failed round trip of this list names the seed.
     *
     * @throws IllegalStateException if no record can be made, if a constructor or converter crashes, or if validation
     *     leaves too few distinct records
     * @throws IllegalArgumentException if the count is negative
     */
    public List<T> list(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count of samples cannot be negative, and is " + count);
        }
        return lists(count, 0).get(0);
    }

    /**
     * Makes a list, and then short ones until every value that a declaration demands has been offered.
     *
     * @param further how many short lists to make in any case, or 0 for none at all
     */
    List<List<T>> lists(int count, int further) {
        Sampling sampling = new Sampling(codec.schema(), seed, generators, storable);
        List<List<T>> lists = new ArrayList<>();
        try {
            RecordSampler<T> sampler = sampling.newSampler(new LeafValues<>(codec), example);
            lists.add(list(sampler, count));
            for (int left = further; left > 0; left--) {
                int debt = sampling.debt();
                lists.add(list(sampler, SHORT_LIST));
                left = sampling.debt() == debt ? left : Math.max(left, PATIENCE);
            }
            sampling.checkVariety();
            return lists;
        } catch (Refusal e) {
            throw new IllegalStateException(
                    e.isFault()
                            ? "The samples of " + codec.schema() + " with seed " + seed + " show a fault: "
                                    + e.getMessage() + "."
                            : "There are not enough samples of " + codec.schema() + " with seed " + seed + ": "
                                    + e.getMessage()
                                    + ". Give values with Samples.with, or a valid record with Samples.startingFrom.",
                    e.getCause());
        }
    }

    private List<T> list(RecordSampler<T> sampler, int count) {
        DeclaredName name = DeclaredName.of(codec.schema());
        return new SampleList<>(
                seed,
                codec instanceof TableCodec<T>
                        ? sampler.table(count, name)
                        : Stream.generate(() -> sampler.one(name)).limit(count).toList());
    }
}
