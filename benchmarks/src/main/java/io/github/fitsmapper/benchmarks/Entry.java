package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.annotation.FitsTable;

/** Six of a table's 120 float columns. */
@FitsTable(name = "WIDE")
record Entry(float c1, float c24, float c48, float c72, float c96, float c120) implements Valued {
    static final int WIDTH = 120;

    /** A cell of one row, by its column from 0. */
    interface Cells<X extends Exception> {
        float get(int column) throws X;
    }

    static <X extends Exception> Entry of(Cells<X> cells) throws X {
        return new Entry(cells.get(0), cells.get(23), cells.get(47), cells.get(71), cells.get(95), cells.get(119));
    }

    /** Returns the rows to look up: one in fifteen, scattered by a generator that cfitsio.c has too. */
    static int[] scattered(int rows) {
        int[] chosen = new int[rows / 15];
        long state = 1;
        for (int i = 0; i < chosen.length; i++) {
            state = state * 48271 % Integer.MAX_VALUE;
            chosen[i] = (int) (state % rows);
        }
        return chosen;
    }

    @Override
    public long digest() {
        return Valued.of(c1)
                + 2 * Valued.of(c24)
                + 3 * Valued.of(c48)
                + 4 * Valued.of(c72)
                + 5 * Valued.of(c96)
                + 6 * Valued.of(c120);
    }
}
