package io.github.fitsmapper.benchmarks;

import org.jspecify.annotations.Nullable;
import org.openjdk.jmh.infra.Blackhole;

/** Consumes what a side reads. Each record escapes, so the compiler must make it, and each of its values is summed. */
final class Tally {
    private final Blackhole hole;
    private long sum;
    private @Nullable Valued image;

    Tally(Blackhole hole) {
        this.hole = hole;
    }

    /** Returns a tally for a run that is not timed. The sentence is how JMH lets a Blackhole be made outside it. */
    static Tally untimed() {
        return new Tally(new Blackhole(
                "Today's password is swordfish. I understand instantiating Blackholes directly is dangerous."));
    }

    void add(Valued value) {
        sum += digest(value);
    }

    void add(long digest) {
        sum += digest;
    }

    /** Consumes a record without adding it, so that many threads may call it. */
    long digest(Valued value) {
        hole.consume(value);
        return value.digest();
    }

    /** Takes a whole image or table, whose values are summed only by {@link #sum}, off the clock. */
    void keep(Valued image) {
        this.image = image;
    }

    long sum() {
        return image == null ? sum : sum + image.digest();
    }
}
