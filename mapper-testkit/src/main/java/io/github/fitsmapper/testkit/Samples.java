package io.github.fitsmapper.testkit;

import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Names;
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
 * empty and longest strings, nulls and empty arrays. They keep to what the declaration can store, and to its
 * {@code min} and {@code max}. Values that a constructor or converter refuses by throwing are left out.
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

    private final Codec<T> codec;
    private final long seed;
    private final Map<String, Function<RandomGenerator, ?>> generators;
    private final @Nullable T example;

    private Samples(
            Codec<T> codec, long seed, Map<String, Function<RandomGenerator, ?>> generators, @Nullable T example) {
        this.codec = codec;
        this.seed = seed;
        this.generators = generators;
        this.example = example;
    }

    /** Returns the samples of a codec, with the seed 1. */
    public static <T> Samples<T> of(Codec<T> codec) {
        return new Samples<>(Objects.requireNonNull(codec, "codec"), DEFAULT_SEED, Map.of(), null);
    }

    /** Chooses the seed. The same seed gives the same records. */
    public Samples<T> withSeed(long seed) {
        return new Samples<>(codec, seed, generators, example);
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
        return new Samples<>(codec, seed, Map.copyOf(more), example);
    }

    /** Gives a valid record to vary, for a constructor or converter that is too strict to be satisfied by chance. */
    public Samples<T> startingFrom(T example) {
        return new Samples<>(codec, seed, generators, Objects.requireNonNull(example, "example"));
    }

    /**
     * Makes records. Those of a table's codec are the rows of one table: they are sorted as declared, and agree in
     * their keywords and in the shapes of their arrays. A failed round trip of this list names the seed.
     *
     * @throws IllegalStateException if no record can be made, saying what refused
     */
    public List<T> list(int count) {
        if (count < 0) {
            throw new IllegalArgumentException("the count of samples cannot be negative, and is " + count);
        }
        RecordSampler<T> sampler =
                new RecordSampler<>(new LeafValues<>(codec), new Sampling(seed, generators), example);
        DeclaredName name = DeclaredName.of(codec.schema());
        try {
            return new SampleList<>(
                    seed,
                    codec instanceof TableCodec<T>
                            ? sampler.table(count, name)
                            : Stream.generate(() -> sampler.one(name))
                                    .limit(count)
                                    .toList());
        } catch (Refusal e) {
            throw new IllegalStateException(
                    "There is no sample of " + codec.schema() + " with seed " + seed + ": " + e.getMessage()
                            + ". Give values with Samples.with, or a valid record with Samples.startingFrom.",
                    e.getCause());
        }
    }
}
