package io.github.fitsmapper.testkit;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import org.jspecify.annotations.Nullable;

/** The seeded choices behind samples. */
sealed class Dice permits DigitsDice, EdgeDice, ExampleDice {
    /** How far samples stray. */
    enum Mood {
        /** Edge values and anything between them. */
        WILD,
        /** Values that a constructor is likely to take, rising from one component to the next. */
        RISING,
        /** Small values. */
        TAME
    }

    private final Random random;
    private final Map<String, Integer> turns = new HashMap<>();

    private final boolean unusual;
    private @Nullable Object favourite;
    private boolean hasGivenFavourite;

    Dice(long seed) {
        this(seed, false);
    }

    /** Takes whether to give a converter values that it may never be meant to see, such as NaN or text with a blank. */
    Dice(long seed, boolean unusual) {
        this.unusual = unusual;
        // Random's sequence is the same on every JDK, but starts alike for seeds that are close.
        this.random = new Random(((seed * 0x9E3779B97F4A7C15L) >>> 16) ^ seed);
    }

    /** Returns dice that make this one of {@link UserType#innerChoices} wherever they can. */
    static Dice favouring(Object choice, long seed) {
        Dice dice = new Dice(seed);
        dice.favourite = choice;
        return dice;
    }

    Object value(JdkValues.Kind kind) {
        return kind.draw().apply(this);
    }

    /** Returns a small number, or one of any size that a signed type of so many bits holds. */
    long whole(int bits) {
        return oneIn(2) ? between(0, 12) : random.nextLong() >> between(64 - bits, 62);
    }

    /** Returns how many items to draw for a set, where a list would have this many. */
    int setSize(int length) {
        return length;
    }

    Object constant(List<Object> all) {
        return favoured(all).orElseGet(() -> any(all));
    }

    /** Returns the one of some choices that these dice must make, if there is one. */
    <V> Optional<V> favoured(List<V> choices) {
        Optional<V> found = favourite == null
                ? Optional.empty()
                : choices.stream().filter(favourite::equals).findFirst();
        hasGivenFavourite |= found.isPresent();
        return found;
    }

    boolean hasGivenFavourite() {
        return hasGivenFavourite;
    }

    /** Returns whether the next value is to be an unusual one. */
    boolean strays() {
        return unusual && oneIn(2);
    }

    Random random() {
        return random;
    }

    boolean oneIn(int chances) {
        return random.nextInt(chances) == 0;
    }

    /** Returns a number between two others, both included. */
    int between(int least, int most) {
        return least + random.nextInt(most - least + 1);
    }

    <V> V any(List<V> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** Returns a component's edge values in turn, so that a short run misses none. */
    <V> V inTurn(String label, List<V> edges) {
        int turn = turns.computeIfAbsent(label, unused -> random.nextInt(1000));
        turns.put(label, turn + 1);
        return edges.get(turn % edges.size());
    }
}
