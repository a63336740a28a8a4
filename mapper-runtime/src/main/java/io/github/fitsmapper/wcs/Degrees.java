package io.github.fitsmapper.wcs;

/** Trigonometry in degrees. It is exact at right angles, so that poles and seams fall where they should. */
final class Degrees {
    /** Degrees in a radian, which is also the radius of the sphere that is projected. */
    static final double RADIAN = 180 / Math.PI;

    /** How far rounding may carry a point past an edge, in degrees. */
    static final double EDGE = 1e-11;

    /** How far rounding may carry a number near 1. */
    static final double ROUNDING = 1e-13;

    private Degrees() {}

    static double sin(double angle) {
        return sin(angle, 0);
    }

    static double cos(double angle) {
        return sin(angle, 1);
    }

    private static double sin(double angle, int addedQuarters) {
        double quarters = Math.rint(angle / 90);
        double rest = Math.toRadians(angle - 90 * quarters);
        return switch ((int) (((long) quarters + addedQuarters) & 3)) {
            case 0 -> Math.sin(rest);
            case 1 -> Math.cos(rest);
            case 2 -> 0 - Math.sin(rest);
            default -> -Math.cos(rest);
        };
    }

    static double tan(double angle) {
        return sin(angle) / cos(angle);
    }

    /** Returns the arc sine, forgiving an argument that rounding carried past 1. */
    static double asin(double sine) {
        return Math.toDegrees(Math.asin(limit(sine, 1, ROUNDING)));
    }

    static double atan(double tangent) {
        return Math.toDegrees(Math.atan(tangent));
    }

    /** Returns the direction of (x, y), and 0 for the origin whatever the signs of its zeros. */
    static double atan2(double y, double x) {
        if (x > 0 && x < Double.POSITIVE_INFINITY) {
            return atan(y / x); // The same value, in less time.
        }
        return x == 0 && y == 0 ? 0 : Math.toDegrees(Math.atan2(y, x));
    }

    /** Returns 1 - sin(latitude), with no loss of digits near the pole. */
    static double depth(double latitude) {
        double half = sin((90 - latitude) / 2);
        return 2 * half * half;
    }

    /** The inverse of {@link #depth}. */
    static double latitudeAtDepth(double depth) {
        return 90 - 2 * asin(Math.sqrt(depth / 2));
    }

    /** Returns the square root, forgiving an argument that rounding carried below 0. */
    static double root(double square) {
        return square < 0 && square > -ROUNDING ? 0 : Math.sqrt(square);
    }

    /** Returns a value within ±bound, the bound for one at most {@code slack} past it, and else NaN. */
    static double limit(double value, double bound, double slack) {
        double excess = Math.abs(value) - bound;
        if (excess <= 0) {
            return value;
        }
        return excess <= slack ? Math.copySign(bound, value) : Double.NaN;
    }

    /** Returns the same direction in [-180, 180]. */
    static double signed(double angle) {
        return Math.abs(angle) <= 180 ? angle : Math.IEEEremainder(angle, 360);
    }

    /** Returns the same direction in [0, 360). */
    static double positive(double angle) {
        double turned = angle - 360 * Math.floor(angle / 360);
        return turned >= 360 || turned < 0 ? 0 : turned;
    }
}
