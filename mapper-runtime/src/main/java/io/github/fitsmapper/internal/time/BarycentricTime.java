package io.github.fitsmapper.internal.time;

import java.util.stream.IntStream;

/** TDB minus TT at the centre of the Earth, from the leading terms of the series of Fairhead and Bretagnon. */
final class BarycentricTime {
    private static final double J2000 = 946_728_000;
    private static final double CENTURY = 36_525.0 * LeapSeconds.DAY;

    /** Three days, over which a straight line is within a microsecond of the series. */
    private static final double STEP = 1 << 18;

    /** The series from 1970 to 2106, since its sines would cost more than reading the event that they are for. */
    private static final double[] SAMPLES = IntStream.rangeClosed(0, 1 << 14)
            .mapToDouble(step -> series(step * STEP))
            .toArray();

    private BarycentricTime() {}

    /** Takes seconds since 1970, in either scale. */
    static double aheadOfTt(double reading) {
        double steps = reading / STEP;
        if (!(steps >= 0 && steps < SAMPLES.length - 1)) {
            return series(reading);
        }
        int step = (int) steps;
        return SAMPLES[step] + (steps - step) * (SAMPLES[step + 1] - SAMPLES[step]);
    }

    private static double series(double reading) {
        double t = (reading - J2000) / CENTURY;
        return 1657e-6 * Math.sin(628.3076 * t + 6.2401)
                + 22e-6 * Math.sin(575.3385 * t + 4.2970)
                + 14e-6 * Math.sin(1256.6152 * t + 6.1969)
                + 5e-6 * Math.sin(606.9777 * t + 4.0212)
                + 5e-6 * Math.sin(52.9691 * t + 0.4444)
                + 2e-6 * Math.sin(21.3299 * t + 5.5431)
                + 10e-6 * t * Math.sin(628.3076 * t + 4.2490);
    }
}
