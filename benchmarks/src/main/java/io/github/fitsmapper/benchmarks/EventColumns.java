package io.github.fitsmapper.benchmarks;

/** Every event of a table, as one array for each column. */
record EventColumns(double[] time, int[] pi, short[][] rest) implements Valued {
    static final int SHORTS = 9;

    static EventColumns ofLength(int rows) {
        return new EventColumns(new double[rows], new int[rows], new short[SHORTS][rows]);
    }

    Event get(int i) {
        short[][] s = rest;
        return new Event(
                time[i], pi[i], s[0][i], s[1][i], s[2][i], s[3][i], s[4][i], s[5][i], s[6][i], s[7][i], s[8][i]);
    }

    @Override
    public long digest() {
        long sum = 0;
        for (int i = 0; i < time.length; i++) {
            sum += get(i).digest();
        }
        return sum;
    }
}
