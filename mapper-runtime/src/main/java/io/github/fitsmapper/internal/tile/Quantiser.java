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

    /** The ZSCALE of the last tile that was quantised. */
    double scale;

    /** Its ZZERO. */
    double zero;

    Quantiser(char code, double level, int seed, int mostPixels) {
        this.code = code;
        this.level = level;
        this.seed = seed;
        this.ordinary = new double[mostPixels];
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
                min = Math.min(min, value);
                max = Math.max(max, value);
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
        int differences = count - 4;
        for (int i = 0; i < differences; i++) {
            ordinary[i] = Math.abs(2 * ordinary[i + 2] - ordinary[i] - ordinary[i + 4]);
        }
        return MEDIAN_TO_SIGMA * median(ordinary, differences);
    }

    /** Returns the lower median by Hoare's selection, which reorders the values. Sorting them would take most of our time. */
    static double median(double[] values, int count) {
        int middle = (count - 1) / 2;
        int from = 0;
        int to = count - 1;
        // Values in an unlucky order could take quadratic time, so whatever is left after many rounds is sorted.
        for (int round = 0; from < to && round < Long.SIZE; round++) {
            double pivot = values[middle];
            int low = from;
            int high = to;
            while (low <= high) {
                while (values[low] < pivot) {
                    low++;
                }
                while (pivot < values[high]) {
                    high--;
                }
                if (low <= high) {
                    double swapped = values[low];
                    values[low++] = values[high];
                    values[high--] = swapped;
                }
            }
            from = high < middle ? low : from;
            to = middle < low ? high : to;
        }
        if (from < to) {
            Arrays.sort(values, from, to + 1);
        }
        return values[middle];
    }
}
