package io.github.fitsmapper.wcs;

import static io.github.fitsmapper.wcs.SpectralVariable.C;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The spectral axes that are sampled evenly in one variable and expressed in another (FITS 4.0, section 8.4). */
final class Spectral {
    private static final double PLANCK = 6.62607015e-34;

    private Spectral() {}

    /** A type of table 25. A value of it in the unit {@code si} is the value {@code zero + step * value} of its variable. */
    private record Quantity(SpectralVariable variable, String si, double zero, double step, boolean isVelocity) {
        static @Nullable Quantity of(String name, double rest) {
            return switch (name) {
                case "FREQ" -> new Quantity(SpectralVariable.F, "Hz", 0, 1, false);
                case "ENER" -> new Quantity(SpectralVariable.F, "J", 0, 1 / PLANCK, false);
                case "WAVN" -> new Quantity(SpectralVariable.F, "m-1", 0, C, false);
                case "VRAD" -> new Quantity(SpectralVariable.F, "m/s", rest, -rest / C, true);
                case "WAVE" -> new Quantity(SpectralVariable.W, "m", 0, 1, false);
                case "VOPT" -> new Quantity(SpectralVariable.W, "m/s", C / rest, 1 / rest, true);
                case "ZOPT" -> new Quantity(SpectralVariable.W, "1", C / rest, C / rest, true);
                case "AWAV" -> new Quantity(SpectralVariable.A, "m", 0, 1, false);
                case "VELO" -> new Quantity(SpectralVariable.V, "m/s", 0, 1, true);
                case "BETA" -> new Quantity(SpectralVariable.V, "1", 0, C, true);
                default -> null;
            };
        }
    }

    static Scale of(Description description, int axis) {
        AxisType type = description.type(axis);
        String code = type.isFelocity() ? "F2W" : type.code();
        double given = restFrequency(description);
        double rest = given > 0 ? given : 1;
        Quantity quantity = Quantity.of(type.isFelocity() ? "VOPT" : type.name(), rest);
        boolean grism = code.equals("GRI") || code.equals("GRA");
        if (quantity == null || !(grism || code.matches("[FWAV]2" + quantity.variable))) {
            throw new FitsException("the algorithm " + code + " of the axis '" + type.text() + "' is not supported");
        }
        SpectralVariable shown = quantity.variable;
        SpectralVariable sampled =
                SpectralVariable.valueOf(code.equals("GRI") ? "W" : grism ? "A" : code.substring(0, 1));
        // Between a velocity and the frequency or the wavelength that it is sampled in, the rest frequency cancels.
        boolean needsRest =
                quantity.isVelocity ? grism || sampled == SpectralVariable.A : sampled == SpectralVariable.V;
        if (needsRest && !(given > 0)) {
            throw new FitsException("the axis '" + type.text() + "' needs RESTFRQ or RESTWAV");
        }

        double step = quantity.step * unit(description, axis, quantity.si);
        DoubleUnaryOperator toSampled =
                world -> sampled.fromFrequency(shown.toFrequency(quantity.zero + step * world, rest), rest);
        DoubleUnaryOperator toShown = x -> shown.fromFrequency(sampled.toFrequency(x, rest), rest);
        double reference = description.number(Term.CRVAL, axis, 0);
        double origin = toSampled.applyAsDouble(reference);
        double shownOrigin = toShown.applyAsDouble(origin);
        double slope = step * shown.slope(shownOrigin) / sampled.slope(origin);
        if (!Double.isFinite(slope)) {
            throw new FitsException("the axis '" + type.text() + "' cannot have a CRVAL of " + reference);
        }
        Scale sampling = grism
                ? grism(new Parameters(code, description.parameters(axis)), origin, slope)
                : new Scale(w -> origin + slope * w, x -> (x - origin) / slope);
        return new Scale(
                w -> reference + (toShown.applyAsDouble(sampling.toWorld().applyAsDouble(w)) - shownOrigin) / step,
                toSampled.andThen(sampling.toIntermediate()));
    }

    /** Returns 0 where there is none, which is also how files say so. */
    private static double restFrequency(Description description) {
        double frequency = description.number(Term.RESTFRQ, 0);
        double wavelength = frequency > 0 ? 0 : description.number(Term.RESTWAV, 0);
        return wavelength > 0 ? C / wavelength : frequency;
    }

    private static double unit(Description description, int axis, String si) {
        String unit = description.text(Term.CUNIT, axis);
        return unit.isEmpty()
                ? 1
                : PhysicalUnit.factor(unit, si)
                        .orElseThrow(() -> new FitsException("the unit '" + unit + "' of the axis '"
                                + description.type(axis).text() + "' cannot be converted to " + si));
    }

    /**
     * Returns the wavelengths on a flat detector behind a grating, a prism or both (Greisen and others 2006, section 5).
     *
     * @param origin the wavelength at the reference point
     * @param slope its derivative there by the intermediate coordinate
     */
    private static Scale grism(Parameters pv, double origin, double slope) {
        double ruling = pv.get(0, 0) * pv.get(1, 0) / Degrees.cos(pv.get(5, 0));
        double incidence = Degrees.sin(pv.get(2, 0));
        double dispersion = ruling - pv.get(4, 0) * incidence;
        double sine = ruling * origin - pv.get(3, 1) * incidence;
        double tilt = Math.toRadians(pv.get(6, 0));
        double normal = Math.asin(sine) + tilt;
        double rate = slope * dispersion / (Math.sqrt(1 - sine * sine) * Math.pow(Math.cos(tilt), 2));
        if (rate == 0 || !Double.isFinite(rate)) {
            throw new FitsException("the PVi_m of " + pv.code() + " describe no grism that disperses this wavelength");
        }
        return new Scale(
                w -> origin + (Math.sin(Math.atan(rate * w - Math.tan(tilt)) + normal) - sine) / dispersion,
                x -> (Math.tan(Math.asin(sine + (x - origin) * dispersion) - normal) + Math.tan(tilt)) / rate);
    }
}
