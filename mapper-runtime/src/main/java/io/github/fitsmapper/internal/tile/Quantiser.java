package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.util.Arrays;

/** Rounds the reals of one tile after another to integers, by SUBTRACTIVE_DITHER_2. */
final class Quantiser {
    /** Fewer values than this say too little about their noise. */
    private static final int FEWEST = 9;

    /** Turns the median of |2 x(i) - x(i - 2) - x(i + 2)| into the deviation of Gaussian noise. */
    private static final double MEDIAN_TO_SIGMA = 0.6052697;

    /** The least integer for an ordinary value, clear of those that are reserved. */
    private static final int FLOOR = Dither.NULL + 11;

    private final Dither dither = new Dither();
    private final char code;
    private final double level;
    private final int seed;
    private final double[] ordinary;

    /** The bits of doubles with no sign, which have the order of their values. */
    private final long[] differences;

    /** The ZSCALE of the last tile that was quantised. */
    double scale;

    /** Its ZZERO. */
    double zero;

    Quantiser(char code, double level, int seed, int mostPixels) {
        this.code = code;
        this.level = level;
        this.seed = seed;
        this.ordinary = new double[mostPixels];
        this.differences = new long[mostPixels];
    }

    /** Returns false for a tile that must stay exact: one with an infinity, no noise, or too many steps in its range. */
    boolean quantise(long tile, byte[] pixels, int count, int[] values) {
        int width = BinaryForm.size(code);
        int found = 0;
        double min = Double.POSITIVE_INFINITY;
        double max = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            double value = BigEndianWords.getReal(pixels, i * width, code);
            if (value != 0 && !Double.isNaN(value)) {
                ordinary[found++] = value;
                if (value < min) {
                    min = value;
                }
                if (value > max) {
                    max = value;
                }
            }
        }
        if (found < FEWEST) {
            return false;
        }
        scale = noise(found) / level;
        // Differences from a reserved integer stay small when the ordinary ones lie next to it.
        int first = found < count ? FLOOR : 0;
        zero = min - first * scale;
        double largest = width == Float.BYTES ? Float.MAX_VALUE : Double.MAX_VALUE / 4;
        boolean fits = scale >= Double.MIN_NORMAL
                && (max - min) / scale < Integer.MAX_VALUE - 16
                && Math.max(-min, max) + scale < largest
                && Math.abs(zero) < Double.MAX_VALUE / 4;
        if (!fits) {
            return false;
        }
        dither.start(tile, seed);
        for (int i = 0; i < count; i++) {
            double value = BigEndianWords.getReal(pixels, i * width, code);
            long steps = (long) Math.floor((value - zero) / scale + dither.next());
            if (value == 0 || Double.isNaN(value)) {
                values[i] = value == 0 ? Dither.ZERO : Dither.NULL;
            } else if (steps > Dither.ZERO && steps <= Integer.MAX_VALUE) {
                values[i] = (int) steps;
            } else {
                return false;
            }
        }
        return true;
    }

    /** Estimates noise from differences that a gradient does not change, by a median that stars do not move. */
    private double noise(int count) {
        int found = count - 4;
        for (int i = 0; i < found; i++) {
            differences[i] =
                    Double.doubleToRawLongBits(2 * ordinary[i + 2] - ordinary[i] - ordinary[i + 4]) & Long.MAX_VALUE;
        }
        return MEDIAN_TO_SIGMA * Double.longBitsToDouble(median(differences, found));
    }

    /** Returns the lower median of values that are not negative, and reorders them. Sorting would take most of our time. */
    static long median(long[] values, int count) {
        int middle = (count - 1) / 2;
        int from = 0;
        int to = count;
        // Values in an unlucky order could take quadratic time, so whatever is left after many rounds is sorted.
        for (int round = 0; to - from > 1 && round < Long.SIZE; round++) {
            long a = values[from];
            long b = values[to - 1];
            long pivot = Math.max(Math.min(a, b), Math.min(Math.max(a, b), values[middle]));
            int split = partition(values, from, to, pivot - 1);
            if (middle < split) {
                to = split;
            } else if (split > from) {
                from = split;
            } else {
                from = partition(values, from, to, pivot);
                if (middle < from) {
                    return pivot;
                }
            }
        }
        Arrays.sort(values, from, to);
        return values[middle];
    }

    /** Puts the values up to a limit first, and returns where the rest start. A branch on noise would mostly be mispredicted. */
    private static int partition(long[] values, int from, int to, long limit) {
        int split = from;
        for (int i = from; i < to; i++) {
            long value = values[i];
            values[i] = values[split];
            values[split] = value;
            split += 1 + (int) ((limit - value) >> 63);
        }
        return split;
    }
}
