package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.value.Card;
import java.util.Arrays;
import java.util.stream.IntStream;

/** Tells whether DATASEC and its like, which an image had or inherited, hold for another array. */
public final class PixelRanges {
    /** The length of a stack's last axis while its planes are not counted. It equals no other. */
    public static final long UNCOUNTED = Long.MAX_VALUE;

    private PixelRanges() {}

    /** Returns how many of the fastest axes a range counts along. */
    public static int axes(Card range) {
        return Math.max(2, range.text().split(",", -1).length);
    }

    /** Returns whether a range counts along an axis whose length is not known yet. */
    static boolean isUndecided(Card range, long[] axes) {
        return Arrays.stream(axes).limit(axes(range)).anyMatch(length -> length == UNCOUNTED);
    }

    /** Returns whether any axis that a range counts along has changed. Takes the array's lengths, the fastest first. */
    static boolean isStale(Card range, CardSource image, long[] axes) {
        return axes.length > 0
                && IntStream.rangeClosed(1, axes(range))
                        .anyMatch(n -> isSlicedAcross(image, n)
                                || Math.max(1, image.count("NAXIS" + n))
                                        != (n <= axes.length ? Math.max(1, axes[n - 1]) : 1));
    }

    /** A later axis takes the place of one that was cut to one pixel, and may happen to be as long as that was. */
    private static boolean isSlicedAcross(CardSource image, int n) {
        long[] read = image.axes();
        return read != null
                && n < read.length
                && read[n - 1] == 1
                && image.count("NAXIS" + n) > 1
                && Arrays.stream(read, n, read.length).anyMatch(length -> length > 1);
    }
}
