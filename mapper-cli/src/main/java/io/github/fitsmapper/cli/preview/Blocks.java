package io.github.fitsmapper.cli.preview;

import java.util.Arrays;

/** Averages the defined pixels of a grid in blocks, just large enough to bring each side within the size. */
final class Blocks {
    private final Request request;
    private final long blockX;
    private final long blockY;
    private final int width;
    private final double[] sums;
    private final long[] counts;

    Blocks(long across, long up, Request request) {
        this.request = request;
        long block = parts(Math.max(across, up), request.size());
        // The short side of a sliver keeps its detail.
        int shortest = Math.max(1, request.size() / Picture.MAX_ASPECT);
        blockX = Math.min(block, parts(across, shortest));
        blockY = Math.min(block, parts(up, shortest));
        width = (int) parts(across, blockX);
        sums = new double[width * (int) parts(up, blockY)];
        counts = new long[sums.length];
    }

    /** Returns how many parts of a length cover a whole. */
    static long parts(long whole, long part) {
        return (whole - 1) / part + 1;
    }

    void add(long x, long y, double value) {
        if (Double.isFinite(value)) {
            int cell = (int) (y / blockY * width + x / blockX);
            sums[cell] += value;
            counts[cell]++;
        }
    }

    Picture picture() {
        double[] means = new double[sums.length];
        Arrays.setAll(means, i -> sums[i] / (double) counts[i]);
        return new Picture(width, means.length / width, means, 0, request);
    }
}
