package io.github.fitsmapper.cli.preview;

/** The values from one to another. Its sums halve first, so that the span of any two doubles is finite. */
record Range(double least, double most) {
    double halfSpan() {
        return most / 2 - least / 2;
    }

    boolean holds(double value) {
        return value >= least && value <= most;
    }

    /** Returns where a value lies, from 0 at the least to 1 at the most. */
    double share(double value) {
        return (value / 2 - least / 2) / halfSpan();
    }

    /** Returns this range with a share of its span more at each end. */
    Range widened(double share) {
        return padded(halfSpan() * share * 2);
    }

    Range padded(double margin) {
        return new Range(Math.max(-Double.MAX_VALUE, least - margin), Math.min(Double.MAX_VALUE, most + margin));
    }

    Range within(Range other) {
        return new Range(Math.max(least, other.least), Math.min(most, other.most));
    }
}
