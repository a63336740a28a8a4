package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;

/** Turns the stored numbers in the scratch into physical ones. */
final class Scaling {
    private final boolean integer;
    private final boolean unsigned;
    private final boolean scaled;
    private final long offset;
    private final double scale;
    private final double zero;

    Scaling(Element element) {
        this.integer = element.isInteger();
        this.unsigned = element.isUnsignedLong();
        this.scaled = element.isScaled();
        this.offset = integer ? element.offset() : 0;
        this.scale = element.scale();
        this.zero = element.zero().doubleValue();
    }

    /** Scales the longs, in place when they stay integers and else into the doubles. Returns what load must. */
    boolean integers(int count, boolean flagged, Scratch scratch) {
        long[] values = scratch.longs;
        if (!integer) {
            for (int i = 0; i < count; i++) {
                scratch.doubles[i] = flagged && scratch.undefined[i] ? Double.NaN : values[i] * scale + zero;
            }
            return false;
        }
        if (offset != 0 || flagged) {
            for (int i = 0; i < count; i++) {
                long sum = values[i] + offset;
                if (flagged && scratch.undefined[i]) {
                    sum = 0;
                } else if (!unsigned && ((values[i] ^ sum) & (offset ^ sum)) < 0) {
                    throw new CellFault(
                            i, "the stored " + values[i] + " plus the zero " + offset + " does not fit 64 bits.");
                }
                values[i] = sum;
            }
        }
        return flagged;
    }

    void reals(int count, Scratch scratch) {
        if (scaled) {
            for (int i = 0; i < count; i++) {
                scratch.doubles[i] = scratch.doubles[i] * scale + zero;
            }
        }
    }
}
