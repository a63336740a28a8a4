package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;

/** The right ascension and declination of each pixel of a square image in the TAN projection. */
record Positions(double[][] points) implements Valued {
    private static final double RA = 150.1;
    private static final double DEC = 32.2;
    private static final double CENTRE = 500.5;
    private static final double STEP = 2.8e-4;
    private static final double SKEW = 3.1e-5;

    static Header header() {
        return Header.of(
                Card.of("CTYPE1", "RA---TAN"),
                Card.of("CTYPE2", "DEC--TAN"),
                Card.of("CRPIX1", CENTRE),
                Card.of("CRPIX2", CENTRE),
                Card.of("CRVAL1", RA),
                Card.of("CRVAL2", DEC),
                Card.of("CD1_1", -STEP),
                Card.of("CD1_2", SKEW),
                Card.of("CD2_1", SKEW),
                Card.of("CD2_2", STEP));
    }

    static double[][] pixels(int side) {
        double[][] pixels = new double[side * side][];
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                pixels[y * side + x] = new double[] {x + 1, y + 1};
            }
        }
        return pixels;
    }

    /** Applies the gnomonic projection's own formulas to the numbers of {@link #header}. */
    static Positions byHand(double[][] pixels) {
        double sin = Math.sin(Math.toRadians(DEC));
        double cos = Math.cos(Math.toRadians(DEC));
        double[][] points = new double[pixels.length][];
        for (int i = 0; i < points.length; i++) {
            double x = pixels[i][0] - CENTRE;
            double y = pixels[i][1] - CENTRE;
            double east = Math.toRadians(SKEW * y - STEP * x);
            double north = Math.toRadians(SKEW * x + STEP * y);
            double along = cos - north * sin;
            points[i] = new double[] {
                RA + Math.toDegrees(Math.atan(east / along)),
                Math.toDegrees(Math.atan((sin + north * cos) / Math.sqrt(east * east + along * along)))
            };
        }
        return new Positions(points);
    }

    /** Counts in steps of 0.00001 degrees, since libraries differ in the last bits. */
    @Override
    public long digest() {
        long sum = 0;
        for (double[] point : points) {
            sum += (long) (1e5 * point[0]) + 2 * (long) (1e5 * point[1]);
        }
        return sum;
    }
}
