package io.github.fitsmapper.internal.tile;

/**
 * Inverts the H-transform, a Haar wavelet in two dimensions. Each level turns the sum, the two slopes and the twist of
 * a square of four cells back into those cells. Every rounding here is part of the format: it recovers the low bits
 * that the forward transform left out.
 */
final class HTransform {
    private long[] spare = new long[0];
    private long[] cells = spare;
    private int stride;

    /** Returns how often the longer side must be halved to reach one. */
    static int levels(int height, int width) {
        return Integer.SIZE - Integer.numberOfLeadingZeros(Math.max(1, Math.max(height, width)) - 1);
    }

    /** Returns a length halved so many times, rounding up. */
    static int halved(int length, int times) {
        return (int) ((length + (1L << times) - 1) >> times);
    }

    /** Turns coefficients into pixels, in place. Smoothing may move each coefficient by up to {@code slack}. */
    void invert(long[] coefficients, int height, int width, int slack) {
        cells = coefficients;
        stride = width;
        if (spare.length < Math.max(height, width)) {
            spare = new long[Math.max(height, width)];
        }
        int levels = levels(height, width);
        if (levels > 0) {
            cells[0] = round(cells[0], 2L << levels);
        }
        for (int level = levels - 1; level >= 0; level--) {
            int down = halved(height, level);
            int across = halved(width, level);
            for (int y = 0; y < down; y++) {
                interleave(y * width, 1, across);
            }
            for (int x = 0; x < across; x++) {
                interleave(x, width, down);
            }
            if (slack > 0) {
                smooth(down, across, slack);
            }
            for (int y = 0; y < down; y += 2) {
                for (int x = 0; x < across; x += 2) {
                    expand(y * width + x, y + 1 < down, x + 1 < across, level);
                }
            }
        }
    }

    /** Deals the first half of a line to its even places, and the second half to its odd ones. */
    private void interleave(int origin, int step, int length) {
        for (int i = 0; i < length; i++) {
            spare[i] = cells[origin + i * step];
        }
        int half = halved(length, 1);
        for (int i = 0; i < length; i++) {
            cells[origin + i * step] = spare[(i >> 1) + (i & 1) * half];
        }
    }

    /** Expands one square. At an odd edge it lacks cells, and the coefficients that they would hold are zero. */
    private void expand(int at, boolean tall, boolean wide, int level) {
        long unit = 1L << level;
        long twist = tall && wide ? round(cells[at + stride + 1], unit) : 0;
        long odd = twist & unit;
        long down = tall ? towardsZero(round(cells[at + stride], 2 * unit), odd) : 0;
        long across = wide ? towardsZero(round(cells[at + 1], 2 * unit), odd) : 0;
        long carry = (twist ^ down ^ across) & (2 * unit);
        long sum = odd == 0 ? towardsZero(cells[at], carry) : cells[at] + odd - carry;
        int shift = level == 0 ? 2 : 1;
        cells[at] = (sum - down - across + twist) >> shift;
        if (wide) {
            cells[at + 1] = (sum - down + across - twist) >> shift;
        }
        if (tall) {
            cells[at + stride] = (sum + down - across - twist) >> shift;
        }
        if (tall && wide) {
            cells[at + stride + 1] = (sum + down + across + twist) >> shift;
        }
    }

    /** Rounds to a multiple of a power of two, with halves away from zero. */
    private static long round(long value, long unit) {
        long size = (Math.abs(value) + unit / 2) & -unit;
        return value < 0 ? -size : size;
    }

    private static long towardsZero(long value, long by) {
        return value < 0 ? value + by : value - by;
    }

    /** Moves slopes and twists towards what the neighbouring sums suggest, so far as that makes no new peak. */
    private void smooth(int down, int across, int slack) {
        for (int y = 0; y < down; y += 2) {
            boolean innerLine = y >= 2 && y < down - 2;
            for (int x = 0; x < across; x += 2) {
                boolean innerColumn = x >= 2 && x < across - 2;
                int at = y * stride + x;
                if (innerLine) {
                    smoothSlope(at, stride, slack);
                }
                if (innerColumn) {
                    smoothSlope(at, 1, slack);
                }
                if (innerLine && innerColumn) {
                    smoothTwist(at, slack);
                }
            }
        }
    }

    private void smoothSlope(int at, int step, int slack) {
        long before = cells[at] - cells[at - 2 * step];
        long after = cells[at + 2 * step] - cells[at];
        long least = 4 * Math.min(Math.max(before, after), 0);
        long most = 4 * Math.max(Math.min(before, after), 0);
        nudge(at + step, before + after, least, most, 8, slack);
    }

    private void smoothTwist(int at, int slack) {
        long least = Long.MIN_VALUE;
        long most = Long.MAX_VALUE;
        long wanted = 0;
        for (int dy = -1; dy <= 1; dy += 2) {
            for (int dx = -1; dx <= 1; dx += 2) {
                long rise = (cells[at + 2 * dy * stride + 2 * dx] - cells[at]) * dy * dx;
                long slopes = 2 * (dx * cells[at + stride] + dy * cells[at + 1]);
                wanted += rise;
                least = Math.max(least, Math.min(rise, 0) - slopes);
                most = Math.min(most, Math.max(rise, 0) - slopes);
            }
        }
        nudge(at + stride + 1, wanted, 16 * least, 16 * most, 64, slack);
    }

    /** Moves a coefficient towards a value that, like its limits, is {@code times} too large. */
    private void nudge(int at, long wanted, long least, long most, int times, int slack) {
        if (least < most) {
            long change = (Math.max(least, Math.min(most, wanted)) - cells[at] * times) / times;
            cells[at] += Math.max(-slack, Math.min(slack, change));
        }
    }
}
