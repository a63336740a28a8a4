package io.github.fitsmapper.testkit;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;

/** Puts one whole number among small ones. A wrong mask, shift or sign shows only at a few, which chance misses. */
final class EdgeDice extends Dice {
    /** The numbers at which a field of bits or of digits fills up or spills over, the smallest first. */
    static final List<Long> EDGES = LongStream.concat(
                    IntStream.range(0, Long.SIZE - 1).mapToLong(bit -> 1L << bit),
                    LongStream.iterate(10, power -> power * 10).limit(18))
            .sorted()
            .flatMap(power -> LongStream.of(power - 1, power, -power))
            .distinct()
            .boxed()
            .toList();

    private final long edge;
    private final int place;
    private int wholes;

    /** Takes which of the whole numbers that are drawn is to be the edge, from 0. */
    EdgeDice(long edge, int place) {
        super(31 * edge + place);
        this.edge = edge;
        this.place = place;
    }

    /** Returns whether a whole number has been drawn after the edge. */
    boolean hasLaterPlace() {
        return wholes > place + 1;
    }

    /** The ends of a type's range are left out, since a converter may use them as markers. */
    @Override
    long whole(int bits) {
        return wholes++ == place && Math.abs(edge) < (1L << (bits - 1)) - 1 ? edge : between(1, 12);
    }
}
