package io.github.fitsmapper.wcs;

import static io.github.fitsmapper.wcs.Degrees.EDGE;
import static io.github.fitsmapper.wcs.Degrees.ROUNDING;
import static io.github.fitsmapper.wcs.Degrees.atan2;
import static io.github.fitsmapper.wcs.Degrees.cos;
import static io.github.fitsmapper.wcs.Degrees.limit;
import static io.github.fitsmapper.wcs.Degrees.root;
import static io.github.fitsmapper.wcs.Degrees.signed;
import static io.github.fitsmapper.wcs.Degrees.sin;

import io.github.fitsmapper.FitsException;

/**
 * The rotation between native and celestial coordinates.
 *
 * @param alphaP the celestial longitude of the native pole
 * @param deltaP the latitude of each pole in the other's system
 * @param phiP the native longitude of the celestial pole
 */
record Rotation(double alphaP, Angle deltaP, Angle phiP) {
    /** An angle whose sine and cosine every point needs. */
    private record Angle(double degrees, double sine, double cosine) {
        Angle(double degrees) {
            this(degrees, sin(degrees), cos(degrees));
        }
    }

    private Rotation(double alphaP, double deltaP, double phiP) {
        this(alphaP, new Angle(deltaP), new Angle(phiP));
    }

    /** Finds the rotation that takes a native point to a celestial one. Of two, LATPOLE picks the nearer. */
    static Rotation of(Point fiducial, Point reference, double lonPole, double latPole) {
        if (fiducial.y() == 90) {
            return new Rotation(reference.x(), reference.y(), lonPole);
        }
        double deltaP = poleLatitude(fiducial.y(), reference.y(), lonPole - fiducial.x(), latPole);
        double turned = Math.abs(reference.y()) == 90
                ? 0
                : new Rotation(0, deltaP, lonPole).toCelestial(fiducial).x();
        return new Rotation(reference.x() - turned, deltaP, lonPole);
    }

    private static double poleLatitude(double theta0, double delta0, double apart, double latPole) {
        double towards = cos(theta0) * cos(apart);
        double aside = cos(theta0) * sin(apart);
        if (theta0 == 0 && towards == 0 && delta0 == 0) {
            return Math.max(-90, Math.min(latPole, 90));
        }
        double middle = atan2(sin(theta0), towards);
        double spread = atan2(root((cos(delta0) - aside) * (cos(delta0) + aside)), sin(delta0));
        double one = latitude(middle + spread);
        double other = latitude(middle - spread);
        double chosen = Double.isNaN(other) || Math.abs(one - latPole) < Math.abs(other - latPole) ? one : other;
        if (Double.isNaN(chosen)) {
            throw new FitsException("no rotation of the sphere fits LONPOLE and the reference point");
        }
        return chosen;
    }

    private static double latitude(double angle) {
        double signed = signed(angle);
        return Math.abs(Math.abs(signed) - 90) < ROUNDING ? Math.copySign(90, signed) : limit(signed, 90, EDGE);
    }

    Point toCelestial(Point from) {
        return turn(from.x() - phiP.degrees, from.y(), alphaP);
    }

    /** Returns whether the poles of the two systems are not the same points. */
    boolean tilts() {
        return Math.abs(deltaP.degrees) != 90;
    }

    /** Turns a native direction, given as a vector of any length with x at longitude 0 and z at the pole. */
    Point toCelestial(double x, double y, double z) {
        return tilt(x * phiP.cosine + y * phiP.sine, y * phiP.cosine - x * phiP.sine, z, alphaP);
    }

    Point toNative(Point from) {
        return turn(from.x() - alphaP, from.y(), phiP.degrees);
    }

    private Point turn(double longitude, double latitude, double origin) {
        // Where the poles coincide, a point at one of them keeps its longitude.
        if (deltaP.degrees == 90) {
            return new Point(origin - 180 + longitude, latitude);
        } else if (deltaP.degrees == -90) {
            return new Point(origin - longitude, -latitude);
        }
        double out = cos(latitude);
        return tilt(out * cos(longitude), out * sin(longitude), sin(latitude), origin);
    }

    private Point tilt(double front, double side, double up, double origin) {
        double x = up * deltaP.cosine - front * deltaP.sine;
        double z = up * deltaP.sine + front * deltaP.cosine;
        return new Point(origin + atan2(-side, x), atan2(z, Math.sqrt(x * x + side * side)));
    }
}
