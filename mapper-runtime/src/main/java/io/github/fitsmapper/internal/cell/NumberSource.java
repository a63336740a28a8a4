package io.github.fitsmapper.internal.cell;

/** The first half of a conversion: stored numbers to physical ones in the scratch arrays. */
interface NumberSource {
    /** What the physical values are, and where in the scratch they go. */
    enum Domain {
        /** Signed integers, in the longs. */
        SIGNED,
        /** Unsigned integers, in the longs. */
        UNSIGNED,
        /** Reals that are exactly what was stored, in the doubles. */
        EXACT,
        /** Reals that parsing or scaling has rounded, in the doubles. */
        ROUNDED
    }

    Domain domain();

    /**
     * Loads at most a chunk. An undefined value is NaN among reals. Among integers it is 0, and the result is then true
     * and the scratch flags each value as undefined or not.
     */
    boolean load(byte[] bytes, int offset, int stride, int count, Scratch scratch);
}
