package io.github.fitsmapper.internal.tile;

/** The standard's sequence of random offsets, which is added before quantising and taken away after. */
final class Dither {
    static final int PERIOD = 10_000;

    /** The integer that CFITSIO stores for NaN, and names in ZBLANK. */
    static final int NULL = -2147483647;

    /** The integer that CFITSIO stores for exactly zero under SUBTRACTIVE_DITHER_2. */
    static final int ZERO = -2147483646;

    /** The integer that FITS 4.0, section 10.2.1, gives for that zero. It counts where ZBLANK does not name it. */
    static final int STANDARD_ZERO = -2147483647;

    private static final float[] RANDOM = sequence();

    private int lap;
    private int next;

    private static float[] sequence() {
        float[] random = new float[PERIOD];
        long seed = 1;
        for (int i = 0; i < PERIOD; i++) {
            seed = seed * 16807 % Integer.MAX_VALUE;
            random[i] = (float) ((double) seed / Integer.MAX_VALUE);
        }
        return random;
    }

    /** Goes to the first pixel of a tile, counted from 0, in an image with this ZDITHER0. */
    void start(long tile, long seed) {
        startLap(Math.floorMod(tile + seed % PERIOD - 1, PERIOD));
    }

    /** Returns the offset of the next pixel. Undefined pixels take one too. */
    double next() {
        if (next == PERIOD) {
            startLap((lap + 1) % PERIOD);
        }
        return RANDOM[next++];
    }

    private void startLap(int index) {
        lap = index;
        next = (int) (RANDOM[index] * 500.0);
    }
}
