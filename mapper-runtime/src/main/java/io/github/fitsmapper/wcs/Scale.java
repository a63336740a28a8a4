package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.function.DoubleUnaryOperator;

/** The step between the intermediate coordinate of an axis that is not celestial and its world coordinate. */
record Scale(DoubleUnaryOperator toWorld, DoubleUnaryOperator toIntermediate) {
    static final Scale UNKNOWN = new Scale(w -> Double.NaN, world -> Double.NaN);

    /** Throws FitsException for an axis that is faulty or not supported. */
    static Scale of(Description description, int axis) {
        AxisType type = description.type(axis);
        double reference = description.number(Term.CRVAL, axis, 0);
        if (IrafDispersion.isLogarithmic(description, axis)) {
            return new Scale(w -> Math.pow(10, reference + w), world -> finite(Math.log10(world) - reference));
        } else if (type.isLinear()) {
            return new Scale(w -> reference + w, world -> world - reference);
        } else if (!type.code().equals("LOG")) {
            return Spectral.of(description, axis);
        } else if (reference == 0) {
            throw new FitsException("the logarithmic axis '" + type.text() + "' needs a CRVAL that is not 0");
        }
        return new Scale(
                w -> reference * Math.exp(w / reference), world -> finite(reference * Math.log(world / reference)));
    }

    static double finite(double value) {
        return Double.isFinite(value) ? value : Double.NaN;
    }
}
