package io.github.fitsmapper.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The choices behind one example of a data dictionary, which owe nothing to chance. The parts of an example differ from
 * one another, so that it shows which is stored where. Flags, constants and subtypes take turns among the examples.
 */
final class ExampleDice extends Dice {
    /** Several sealed types in one value multiply its examples. */
    private static final int MOST = 4096;

    /** How many constants of each enum have been drawn. */
    private final Map<List<Object>, Integer> constants = new HashMap<>();

    /** The subtype of each sealed type that has come up. */
    private final Map<List<?>, Integer> subtypes = new HashMap<>();

    /** The number of this example among those with the same subtypes. */
    private int turn;

    /** How many examples it takes for those subtypes to come round again. */
    private int stride = 1;

    private int turns = 1;
    private int values;
    private int flags;

    /** Takes the number of the example, from 0. */
    ExampleDice(int turn) {
        super(0);
        this.turn = turn;
    }

    /** Returns how many examples it takes to show each flag, constant and subtype that has come up. */
    int turns() {
        return turns;
    }

    @Override
    Object value(JdkValues.Kind kind) {
        if (kind.example() instanceof Boolean) {
            need(flags + 1);
            return flags++ == turn;
        }
        return Examples.apart(kind.example(), values++);
    }

    /**
     * The first examples give each place each constant. Places that are a multiple of the enum's size apart agree in all
     * of those, so a further one for each higher digit of the place's number parts them.
     */
    @Override
    Object constant(List<Object> all) {
        int size = all.size();
        int place = constants.merge(all, 1, Integer::sum) - 1;
        int offset = place;
        int examples = size;
        for (int higher = place / size; size > 1 && higher > 0; higher /= size) {
            offset = turn == examples ? higher : offset;
            examples++;
        }
        need(examples);
        return all.get((turn + (turn < examples ? offset : 0)) % size);
    }

    @Override
    <V> V any(List<V> choices) {
        if (!subtypes.containsKey(choices)) {
            subtypes.put(choices, turn % choices.size());
            turn /= choices.size();
            stride *= choices.size();
            need(1);
        }
        return choices.get(subtypes.getOrDefault(choices, 0));
    }

    private void need(int examples) {
        turns = Math.max(turns, Math.min(MOST, stride * examples));
    }

    /** A set of all constants would not show the bit of any. */
    @Override
    int setSize(int length) {
        return 1;
    }

    @Override
    boolean oneIn(int chances) {
        return false;
    }

    @Override
    int between(int least, int most) {
        return least;
    }
}
