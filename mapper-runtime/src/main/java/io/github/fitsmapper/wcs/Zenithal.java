package io.github.fitsmapper.wcs;

import static io.github.fitsmapper.wcs.Degrees.RADIAN;
import static io.github.fitsmapper.wcs.Degrees.asin;
import static io.github.fitsmapper.wcs.Degrees.atan;
import static io.github.fitsmapper.wcs.Degrees.atan2;
import static io.github.fitsmapper.wcs.Degrees.cos;
import static io.github.fitsmapper.wcs.Degrees.sin;
import static io.github.fitsmapper.wcs.Degrees.tan;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;

/** Projections that draw each native parallel as a circle about the pole. */
record Zenithal(DoubleUnaryOperator radiusAtLatitude, DoubleUnaryOperator latitudeAtRadius) implements Projection {
    static final Zenithal GNOMONIC =
            new Zenithal(theta -> theta > 0 ? RADIAN / tan(theta) : Double.NaN, r -> atan2(RADIAN, r));

    static Zenithal stereographic() {
        return new Zenithal(theta -> 2 * RADIAN * tan((90 - theta) / 2), r -> 90 - 2 * atan(r / (2 * RADIAN)));
    }

    static Zenithal equidistant() {
        return new Zenithal(theta -> 90 - theta, r -> 90 - r);
    }

    static Zenithal equalArea() {
        return new Zenithal(theta -> 2 * RADIAN * sin((90 - theta) / 2), r -> 90 - 2 * asin(r / (2 * RADIAN)));
    }

    static Zenithal polynomial(Parameters pv) {
        int degree = pv.values().keySet().stream().mapToInt(m -> m).max().orElse(0);
        double[] terms = new double[degree + 1];
        Arrays.setAll(terms, m -> pv.get(m, 0));
        double[] slope = Polynomials.derivative(terms);
        pv.require(pv.get(1, 0) > 0, "a positive PVi_1 on the latitude axis");
        return numeric(z -> Polynomials.value(terms, z), Roots.firstTurn(z -> Polynomials.value(slope, z), Math.PI));
    }

    static Zenithal airy(Parameters pv) {
        double boundary = pv.get(1, 90);
        pv.require(boundary > -90 && boundary <= 90, "a PVi_1 above -90 and at most 90");
        double balance = airyTerm(Math.toRadians(90 - boundary) / 2);
        // The radius has no bound at the far pole, so the search for a latitude stops just short of it.
        double end = Roots.firstTurn(z -> airySlope(z / 2, balance), Math.PI - 1e-12);
        return numeric(z -> 2 * Math.tan(z / 2) * (airyTerm(z / 2) + balance), end);
    }

    /** Returns -ln(cos xi) / tan² xi. */
    private static double airyTerm(double xi) {
        double square = Math.tan(xi) * Math.tan(xi);
        return square == 0 ? 0.5 : Math.log1p(square) / (2 * square);
    }

    private static double airySlope(double xi, double balance) {
        return 1 + (balance - airyTerm(xi)) / (Math.cos(xi) * Math.cos(xi));
    }

    /** Makes a projection from the radius at each distance from the pole, in radians, which rises up to {@code end}. */
    private static Zenithal numeric(DoubleUnaryOperator radius, double end) {
        return new Zenithal(
                theta -> {
                    double distance = Math.toRadians(90 - theta);
                    return distance <= end ? RADIAN * radius.applyAsDouble(distance) : Double.NaN;
                },
                r -> 90 - Math.toDegrees(Roots.solve(radius, r / RADIAN, 0, end)));
    }

    @Override
    public Point toPlane(double phi, double theta) {
        double r = radiusAtLatitude.applyAsDouble(theta);
        return new Point(r * sin(phi), -r * cos(phi));
    }

    @Override
    public Point toSphere(double x, double y) {
        return new Point(atan2(x, -y), latitudeAtRadius.applyAsDouble(Math.sqrt(x * x + y * y)));
    }

    @Override
    public double theta0() {
        return 90;
    }
}
