package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The step from intermediate coordinates to a celestial pair: any TPV, a projection, and then a rotation. */
record Sky(@Nullable Tpv tpv, Projection projection, Point offset, Rotation rotation) {
    static final int LAST_LONGITUDE_PARAMETER = 4;

    /** A number below this has a finite square. */
    private static final double MAX_SQUARED = 1e150;

    static Sky of(Description description, CelestialAxes axes) {
        int lon = axes.longitude();
        int lat = axes.latitude();
        Point reference = new Point(
                description.number(Term.CRVAL, lon, 0) * axes.degreesPerUnit(description, lon),
                Degrees.limit(
                        description.number(Term.CRVAL, lat, 0) * axes.degreesPerUnit(description, lat),
                        90,
                        Degrees.EDGE));
        boolean distorted = Tpv.isMeant(description, axes);
        // Beside SIP the PVi_m say the same thing again, for programs that know only them.
        Tpv tpv = distorted && !(axes.sip() && Sip.hasTerms(description)) ? Tpv.of(description, axes) : null;
        Parameters own = new Parameters(axes.code(), distorted ? Map.of() : description.parameters(lon));
        Map<Integer, Double> shape = distorted ? new HashMap<>() : description.parameters(lat);
        if (own.hasAnyAfter(LAST_LONGITUDE_PARAMETER)
                || (axes.code().equals("TAN") && new Parameters("TAN", shape).hasAnyAfter(-1))) {
            throw new FitsException("there are PVi_m that " + axes.code()
                    + " does not define; if they are the terms of TPV, name it in CTYPE");
        }
        own.require(reference.exists(), "a reference latitude from -90 to 90");
        description.oldParameters().forEach(shape::putIfAbsent);
        Projection projection = Projections.of(new Parameters(axes.code(), shape), reference.y());

        // GLS moves the reference point along the central meridian, where SFL would tilt the sphere.
        boolean global = axes.code().equals("GLS");
        Point fiducial =
                global ? new Point(0, reference.y()) : new Point(own.get(1, 0), own.get(2, projection.theta0()));
        own.require(Math.abs(fiducial.y()) <= 90, "a PVi_2 from -90 to 90 on the longitude axis");
        Point offset = global || own.get(0, 0) != 0
                ? projection.toPlane(Degrees.signed(fiducial.x()), fiducial.y())
                : new Point(0, 0);
        own.require(offset.exists(), "a fiducial point that it can show");

        double usualLonPole = Degrees.signed(fiducial.x() + (reference.y() < fiducial.y() ? 180 : 0));
        double lonPole = own.get(3, description.number(Term.LONPOLE, usualLonPole));
        double latPole = own.get(4, description.number(Term.LATPOLE, 90));
        return new Sky(tpv, projection, offset, Rotation.of(fiducial, reference, lonPole, latPole));
    }

    Point toWorld(double x, double y) {
        Point plane = tpv == null ? new Point(x + offset.x(), y + offset.y()) : tpv.apply(x, y);
        Point world = Double.isFinite(x + y) ? toCelestial(plane) : Point.NONE;
        return new Point(Degrees.positive(world.x()), world.y());
    }

    @SuppressWarnings("ReferenceEquality") // There is one gnomonic projection.
    private Point toCelestial(Point plane) {
        if (projection == Zenithal.GNOMONIC
                && rotation.tilts()
                && Math.abs(plane.x()) + Math.abs(plane.y()) < MAX_SQUARED) {
            // This plane touches the sphere, so a point of it is already a direction, and needs no native angles.
            return rotation.toCelestial(-plane.y() / Degrees.RADIAN, plane.x() / Degrees.RADIAN, 1);
        }
        Point found = projection.toSphere(plane.x(), plane.y());
        Point within =
                new Point(Degrees.limit(found.x(), 180, Degrees.EDGE), Degrees.limit(found.y(), 90, Degrees.EDGE));
        return within.exists() ? rotation.toCelestial(within) : Point.NONE;
    }

    Point toPlane(double longitude, double latitude) {
        Point world = new Point(longitude, Degrees.limit(latitude, 90, Degrees.EDGE));
        if (!world.exists()) {
            return Point.NONE;
        }
        Point turned = rotation.toNative(world);
        Point plane = projection.toPlane(Degrees.signed(turned.x()), turned.y());
        if (!plane.exists()) {
            return Point.NONE;
        }
        return tpv == null
                ? new Point(plane.x() - offset.x(), plane.y() - offset.y())
                : tpv.remove(plane.x(), plane.y());
    }
}
