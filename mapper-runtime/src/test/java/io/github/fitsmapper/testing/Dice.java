package io.github.fitsmapper.testing;

import java.util.List;
import java.util.Random;

/** The choices of a property test. They are the same in each run, unless {@code -Dfits.seed} asks for others. */
public final class Dice {
    private final Random random = new Random(Long.getLong("fits.seed", 14));

    public int below(int bound) {
        return random.nextInt(bound);
    }

    public boolean oneIn(int count) {
        return below(count) == 0;
    }

    public <T> T any(List<T> choices) {
        return choices.get(below(choices.size()));
    }

    /** Returns one of the words, which single blanks separate. */
    public String word(String words) {
        return any(List.of(words.split(" ", -1)));
    }

    /** Returns a number that is as likely to have few bits as many. */
    public long bits() {
        return random.nextLong() >> below(64);
    }
}
