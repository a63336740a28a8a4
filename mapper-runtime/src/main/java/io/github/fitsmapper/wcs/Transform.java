package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The whole way between pixel and world coordinates: reference pixel, SIP, matrix, and then the sky or an axis's own
 * scale. An axis that is faulty or not supported gives NaN.
 */
final class Transform {
    private final AxisFaults faults = new AxisFaults();
    private final double[] referencePixel;
    private final Scale[] scales;
    private final Matrix matrix;
    private final @Nullable Matrix inverse;
    private final @Nullable Warp sip;
    private final @Nullable Sky sky;
    private final int longitude;
    private final int latitude;

    Transform(Description description) {
        int axes = description.axes();
        List<Integer> celestial = description.axesThat(AxisType::isCelestial);
        for (int axis = 0; axis < axes; axis++) {
            faults.run(List.of(axis), description.type(axis)::requireSupported);
        }
        for (int face : description.axesThat(AxisType::isCubeFace)) {
            faults.add(celestial, faults.of(face).orElseThrow());
        }
        CelestialAxes pair = faults.attempt(celestial, () -> CelestialAxes.of(description));
        longitude = pair == null ? -1 : pair.longitude();
        latitude = pair == null ? -1 : pair.latitude();
        matrix = Matrix.of(description, pair, faults);
        inverse = celestial.stream()
                        .anyMatch(axis -> matrix.isIdle(axis) && faults.of(axis).isEmpty())
                ? null
                : matrix.inverse();
        refuseDistortions(description);
        Sky projected = pair == null ? null : faults.attempt(celestial, () -> Sky.of(description, pair));
        sip = pair == null || !pair.sip() ? null : faults.attempt(celestial, () -> Sip.of(description, pair));
        referencePixel = new double[axes];
        scales = new Scale[axes];
        for (int axis = 0; axis < axes; axis++) {
            int own = axis;
            faults.run(matrix.rowsUsing(axis), () -> referencePixel[own] = description.number(Term.CRPIX, own, 0));
        }
        for (int axis = 0; axis < axes; axis++) {
            int own = axis;
            Scale scale = celestial.contains(axis) || faults.of(axis).isPresent()
                    ? null
                    : faults.attempt(List.of(axis), () -> Scale.of(description, own));
            scales[axis] = Objects.requireNonNullElse(scale, Scale.UNKNOWN);
        }
        faults.share(celestial);
        sky = faults.of(longitude).isPresent() ? null : projected;
    }

    /** A distortion spoils the axis of its number and each axis that uses that pixel. One with no number spoils all. */
    private void refuseDistortions(Description description) {
        for (Term term : List.of(Term.DISTORTION, Term.DETECTOR)) {
            for (Entry entry : description.all(term)) {
                String reason = entry.card().withComment("") + " asks for a correction that is not supported";
                for (int axis = 0; axis < description.axes(); axis++) {
                    if (entry.i() == axis + 1 || entry.i() == 0 || description.isOfColumns()) {
                        faults.add(List.of(axis), reason);
                        faults.add(matrix.rowsUsing(axis), reason);
                    }
                }
            }
        }
    }

    /** Returns this transform, or throws if it can compute no axis at all. */
    Transform usable() {
        if (faults.count() == axes()) {
            throw new FitsException(refusal(0).orElse("no axis is described"));
        }
        return this;
    }

    Optional<String> refusal(int axis) {
        return faults.of(axis);
    }

    int axes() {
        return referencePixel.length;
    }

    double[] toWorld(double[] pixel) {
        double[] offset = new double[axes()];
        for (int axis = 0; axis < offset.length; axis++) {
            offset[axis] = pixel[axis] - referencePixel[axis];
        }
        if (sip != null) {
            put(sip.apply(offset[0], offset[1]), offset, 0, 1);
        }
        double[] world = matrix.times(offset);
        if (sky != null) {
            put(sky.toWorld(world[longitude], world[latitude]), world, longitude, latitude);
        }
        for (int axis = 0; axis < world.length; axis++) {
            if (sky == null || (axis != longitude && axis != latitude)) {
                world[axis] = scales[axis].toWorld().applyAsDouble(world[axis]);
            }
        }
        return world;
    }

    double[] toPixel(double[] world) {
        if (inverse == null) {
            throw new FitsException("These world coordinates cannot be turned into pixels: the matrix of CDELTi, PCi_j"
                    + " or CDi_j is singular. A CDi_j that is not given is 0.");
        }
        double[] intermediate = new double[axes()];
        for (int axis = 0; axis < intermediate.length; axis++) {
            intermediate[axis] = scales[axis].toIntermediate().applyAsDouble(world[axis]);
        }
        if (sky != null) {
            put(sky.toPlane(world[longitude], world[latitude]), intermediate, longitude, latitude);
        }
        double[] pixel = inverse.times(intermediate);
        if (sip != null) {
            put(sip.remove(pixel[0], pixel[1]), pixel, 0, 1);
        }
        for (int axis = 0; axis < pixel.length; axis++) {
            pixel[axis] += referencePixel[axis];
        }
        return pixel;
    }

    private static void put(Point point, double[] coordinates, int first, int second) {
        coordinates[first] = point.x();
        coordinates[second] = point.y();
    }
}
