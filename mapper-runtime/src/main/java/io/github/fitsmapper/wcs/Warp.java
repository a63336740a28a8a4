package io.github.fitsmapper.wcs;

/** A distortion of the plane by one polynomial for each new coordinate, as SIP and TPV give it. */
record Warp(Surface first, Surface second) {
    private static final int MAX_STEPS = 50;

    /** The sum of terms[p][q] x^p y^q and of radial[n] r^n. */
    record Surface(double[][] terms, double[][] inX, double[][] inY, double[] radial, double[] inR) {
        static Surface of(double[][] terms, double... radial) {
            return new Surface(
                    terms,
                    Polynomials.derivativeInX(terms),
                    Polynomials.derivativeInY(terms),
                    radial,
                    Polynomials.derivative(radial));
        }

        double value(double x, double y) {
            return Polynomials.value(terms, x, y) + Polynomials.value(radial, Math.sqrt(x * x + y * y));
        }

        Point slope(double x, double y) {
            double r = Math.sqrt(x * x + y * y);
            double outward = r == 0 ? 0 : Polynomials.value(inR, r) / r;
            return new Point(Polynomials.value(inX, x, y) + outward * x, Polynomials.value(inY, x, y) + outward * y);
        }
    }

    /** Returns a triangle of zeros for the terms up to an order. */
    static double[][] terms(int order) {
        double[][] terms = new double[order + 1][];
        for (int p = 0; p <= order; p++) {
            terms[p] = new double[order + 1 - p];
        }
        return terms;
    }

    Point apply(double x, double y) {
        return new Point(first.value(x, y), second.value(x, y));
    }

    /** Inverts by Newton's method, since an inverse polynomial such as SIP's AP_p_q is optional and only a fit. */
    Point remove(double movedX, double movedY) {
        double x = 0;
        double y = 0;
        for (int step = 0; step < MAX_STEPS; step++) {
            Point miss = new Point(first.value(x, y) - movedX, second.value(x, y) - movedY);
            Point a = first.slope(x, y);
            Point b = second.slope(x, y);
            double stepX = (b.y() * miss.x() - a.y() * miss.y()) / cross(a, b);
            double stepY = (a.x() * miss.y() - b.x() * miss.x()) / cross(a, b);
            x -= stepX;
            y -= stepY;
            if (Math.abs(stepX) + Math.abs(stepY) <= 1e-12 * (1 + Math.abs(x) + Math.abs(y))) {
                return isUnfolded(a, b) ? new Point(x, y) : Point.NONE;
            }
        }
        return Point.NONE;
    }

    /** Far from the image a polynomial folds over, and a root whose slopes oppose those at the origin is no pixel of it. */
    private boolean isUnfolded(Point a, Point b) {
        Point a0 = first.slope(0, 0);
        Point b0 = second.slope(0, 0);
        return cross(a, b) / cross(a0, b0) > 0 && (cross(a, b0) + cross(a0, b)) / cross(a0, b0) > 0;
    }

    private static double cross(Point a, Point b) {
        return a.x() * b.y() - a.y() * b.x();
    }
}
