package io.github.fitsmapper.testkit;

import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.time.temporal.Temporal;
import java.util.List;

/**
 * The choices behind one example of a data dictionary, which owe nothing to chance. The parts of an example differ from
 * one another, so that it shows which is stored where. Flags, constants and subtypes take turns among the examples.
 */
final class ExampleDice extends Dice {
    private final int turn;
    private int turns = 1;
    private int values;
    private int flags;
    private int constants;

    /** Takes the number of the example, from 0. */
    ExampleDice(int turn) {
        super(0);
        this.turn = turn;
    }

    /** Returns how many examples it takes to show each flag, constant and subtype that has come up. */
    int turns() {
        return Math.max(turns, flags);
    }

    @Override
    Object value(JdkValues.Kind kind) {
        return kind.example() instanceof Boolean ? (Object) (flags++ == turn) : apart(kind.example(), values++);
    }

    @Override
    Object constant(List<Object> all) {
        turns = Math.max(turns, all.size());
        return all.get((turn + constants++) % all.size());
    }

    @Override
    <V> V any(List<V> choices) {
        turns = Math.max(turns, choices.size());
        return choices.get(turn % choices.size());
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

    private static Object apart(Object value, int by) {
        if (by == 0) {
            return value;
        } else if (value instanceof Double real) {
            return real + by;
        } else if (value instanceof Float real) {
            return real + by;
        } else if (value instanceof Long whole) {
            return whole + by;
        } else if (value instanceof Integer whole) {
            return whole + by;
        } else if (value instanceof Short whole) {
            return (short) (whole + by);
        } else if (value instanceof Byte whole) {
            return (byte) (whole + by);
        } else if (value instanceof Character letter) {
            return (char) (letter + by % 26);
        } else if (value instanceof String text) {
            return text + by;
        } else if (value instanceof Duration length) {
            return length.plusSeconds(by);
        }
        return value instanceof Temporal time && time.isSupported(ChronoUnit.DAYS)
                ? time.plus(by, ChronoUnit.DAYS)
                : value;
    }
}
