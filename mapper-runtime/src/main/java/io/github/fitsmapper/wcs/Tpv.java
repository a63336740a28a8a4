package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.Map;

/**
 * SCAMP's distortion of a TAN projection, whose terms are the PVi_m. The convention applies it after CDi_j. With no such
 * matrix it applies before CDELTi, as in WCSLIB.
 *
 * @param increment the degrees by which each coordinate is scaled after the distortion
 */
record Tpv(Warp warp, Point increment) {
    private static final int ORDER = 7;

    /** Returns whether the PVi_m are terms of a distortion, and no parameters of the projection. */
    static boolean isMeant(Description description, CelestialAxes axes) {
        if (!axes.code().equals("TAN")) {
            return axes.code().equals("TPV");
        }
        // SCAMP long wrote TAN for it. TAN itself has no parameter on the latitude axis, and five on the other.
        Parameters longitude = new Parameters("TAN", description.parameters(axes.longitude()));
        Parameters latitude = new Parameters("TAN", description.parameters(axes.latitude()));
        return longitude.hasAnyAfter(Sky.LAST_LONGITUDE_PARAMETER)
                || latitude.hasAnyAfter(Sky.LAST_LONGITUDE_PARAMETER)
                || (latitude.hasAnyAfter(-1) && longitude.get(1, 0) != 0);
    }

    static Tpv of(Description description, CelestialAxes axes) {
        return new Tpv(
                new Warp(
                        surface(description.parameters(axes.longitude()), false),
                        surface(description.parameters(axes.latitude()), true)),
                new Point(
                        increment(description, axes, axes.longitude()), increment(description, axes, axes.latitude())));
    }

    private static double increment(Description description, CelestialAxes axes, int axis) {
        return Matrix.isCd(description)
                ? 1
                : description.number(Term.CDELT, axis, 1) * axes.degreesPerUnit(description, axis);
    }

    /** Each order runs from the axis's own coordinate to the other's, and an odd one ends with a power of the radius. */
    private static Warp.Surface surface(Map<Integer, Double> pv, boolean latitude) {
        double[][] terms = Warp.terms(ORDER);
        double[] radial = new double[ORDER + 1];
        int m = 0;
        for (int order = 0; order <= ORDER; order++) {
            for (int other = 0; other <= order; other++) {
                int q = latitude ? order - other : other;
                terms[order - q][q] = pv.getOrDefault(m, m == 1 ? 1.0 : 0.0);
                m++;
            }
            if (order % 2 == 1) {
                radial[order] = pv.getOrDefault(m++, 0.0);
            }
        }
        if (new Parameters("TPV", pv).hasAnyAfter(m - 1)) {
            throw new FitsException("TPV has no terms after PVi_" + (m - 1));
        }
        return Warp.Surface.of(terms, radial);
    }

    Point apply(double x, double y) {
        return scaled(warp.apply(x / increment.x(), y / increment.y()));
    }

    Point remove(double x, double y) {
        return scaled(warp.remove(x / increment.x(), y / increment.y()));
    }

    private Point scaled(Point point) {
        return new Point(point.x() * increment.x(), point.y() * increment.y());
    }
}
