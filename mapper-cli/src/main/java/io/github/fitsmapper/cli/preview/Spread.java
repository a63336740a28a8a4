package io.github.fitsmapper.cli.preview;

import java.util.Arrays;
import java.util.SplittableRandom;

/** How a stream of finite values is spread, in bounded memory, and which frame shows it without its outliers. */
final class Spread {
    private static final int SAMPLE = 16_384;
    /** Among fewer values than this, none is an outlier. */
    private static final int FEW = 50;

    private static final int SHORT = 500;
    /** A frame is narrowed only if the rest would otherwise get less than this share of it. */
    private static final double CRAMPED = 1 / 3.0;

    private final double[] sample = new double[SAMPLE];
    /** It is seeded, so that one file always gives one picture. */
    private final SplittableRandom random = new SplittableRandom(0);

    private double least = Double.POSITIVE_INFINITY;
    private double most = Double.NEGATIVE_INFINITY;
    private double leastMedian = Double.POSITIVE_INFINITY;
    private double mostMedian = Double.NEGATIVE_INFINITY;
    private double last;
    private double beforeLast;
    private boolean whole = true;
    private long count;
    private long rises;
    private long falls;

    void add(double value) {
        long slot = count < SAMPLE ? count : random.nextLong(count + 1);
        if (slot < SAMPLE) {
            sample[(int) slot] = value;
        }
        least = Math.min(least, value);
        most = Math.max(most, value);
        whole &= value == Math.rint(value);
        rises += count > 0 && value > last ? 1 : 0;
        falls += count > 0 && value < last ? 1 : 0;
        if (count > 1) {
            double median = Math.max(Math.min(beforeLast, last), Math.min(Math.max(beforeLast, last), value));
            leastMedian = Math.min(leastMedian, median);
            mostMedian = Math.max(mostMedian, median);
        }
        beforeLast = last;
        last = value;
        count++;
    }

    long count() {
        return count;
    }

    boolean isWhole() {
        return whole;
    }

    /** Returns whether the values run one way, and most of them differ. */
    boolean isOrdered() {
        return (rises == 0 || falls == 0) && rises + falls >= count / 2;
    }

    Range all() {
        return new Range(least, most);
    }

    /**
     * Returns the range of a series without its lone spikes, and without ends that are only noise. A line or a flare
     * has several values and goes one way, and so it stays.
     *
     * @param middle the same series without its ends
     */
    Range withoutSpikes(Spread middle) {
        Range quiet = new Range(middle.leastMedian, middle.mostMedian);
        Range around = quiet.widened(0.5);
        boolean noisyEnds = leastMedian < around.least() && mostMedian > around.most();
        Range core = noisyEnds && middle.count >= FEW ? quiet : new Range(leastMedian, mostMedian);
        // In a short series one value may be the whole of a peak.
        return count < SHORT && core.halfSpan() > all().halfSpan() / 20 ? all() : narrowed(core);
    }

    /** Returns the range of positions without a thin halo of strays, and without a far clump that marks bad rows. */
    Range withoutStrays() {
        if (count < FEW) {
            return all();
        }
        double[] sorted =
                Arrays.stream(sample, 0, (int) Math.min(count, SAMPLE)).sorted().toArray();
        int low = sorted.length / 10;
        int high = sorted.length - 1 - low;
        double gap = 3 * (sorted[high] - sorted[low]);
        int halo = sorted.length / 50;
        while (low > halo && sorted[low] - sorted[low - 1] <= gap) {
            low--;
        }
        while (high < sorted.length - 1 - halo && sorted[high + 1] - sorted[high] <= gap) {
            high++;
        }
        return narrowed(new Range(sorted[low], sorted[high]));
    }

    private Range narrowed(Range core) {
        return count >= FEW && core.halfSpan() > 0 && core.halfSpan() < CRAMPED * all().halfSpan()
                ? core.widened(0.25).within(all())
                : all();
    }
}
