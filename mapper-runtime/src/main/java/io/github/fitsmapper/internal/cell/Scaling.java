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
    /** Whether an integer can be scaled past the range of a double. */
    private final boolean huge;

    Scaling(Element element) {
        this.integer = element.isInteger();
        this.unsigned = element.isUnsignedLong();
        this.scaled = element.isScaled();
        this.offset = integer ? element.offset() : 0;
        this.scale = element.scale();
        this.zero = element.zero().doubleValue();
        this.huge = Double.isInfinite(Math.abs(scale) * 0x1p63 + Math.abs(zero));
    }

    static double physical(double stored, double scale, double zero) {
        return stored * scale + zero;
    }

    /** Scales the longs, in place when they stay integers and else into the doubles. Returns what load must. */
    boolean integers(int count, boolean flagged, Scratch scratch) {
        long[] values = scratch.longs;
        if (!integer) {
            for (int i = 0; i < count; i++) {
                scratch.doubles[i] =
                        flagged && scratch.undefined[i] ? Double.NaN : physical((double) values[i], scale, zero);
            }
            for (int i = 0; huge && i < count; i++) {
                if (Double.isInfinite(scratch.doubles[i])) {
                    throw overflow(i, values[i]);
                }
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
                double stored = scratch.doubles[i];
                double product = stored * scale;
                scratch.doubles[i] = product + zero;
                double lost = Math.abs(scratch.doubles[i] - zero - product);
                if (lost > scratch.swamped * Math.abs(product) || (product == 0 && stored != 0 && scale != 0)) {
                    scratch.swamped = product == 0 ? 1 : lost / Math.abs(product);
                }
                if (!Double.isFinite(scratch.doubles[i]) && Double.isFinite(stored)) {
                    throw overflow(i, stored);
                }
            }
        }
    }

    static CellFault overflow(int index, Number stored) {
        return new CellFault(index, "the stored " + stored + " is beyond the range of a double once it is scaled.");
    }
}
