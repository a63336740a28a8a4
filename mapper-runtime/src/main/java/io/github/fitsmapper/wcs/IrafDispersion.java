package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.LooseValues;

/** IRAF's DC-FLAG, which is 1 where the standard's keywords give the decimal logarithm of the wavelength. */
final class IrafDispersion {
    /** No logarithm of a wavelength or a frequency is this large, in any unit that a spectrum has. */
    private static final double MAX_LOGARITHM = 30;

    private IrafDispersion() {}

    /** Throws if the flag concerns an axis that is not celestial, and cannot be followed. */
    static boolean isLogarithmic(Description description, int axis) {
        Entry flag = description.isOfColumns()
                ? null
                : description.find(Term.IRAF_DISPERSION).orElse(null);
        if (flag == null
                || LooseValues.decimal(flag.card())
                        .filter(mode -> mode.signum() <= 0)
                        .isPresent()) {
            return false;
        }
        int along = description.dispersionAxis();
        String card = flag.card().withComment("").toString();
        if (description.type(along).isCelestial()) {
            throw new FitsException(card + " needs DISPAXIS to name the axis of the spectrum");
        } else if (along != axis) {
            return false;
        } else if (flag.number() != 1) {
            throw new FitsException(card + " asks for a dispersion function, which is not supported");
        } else if (!description.type(axis).isLinear()
                || Math.abs(description.number(Term.CRVAL, axis, 0)) > MAX_LOGARITHM) {
            throw new FitsException(card + " says that the axis holds logarithms, but its CTYPE or CRVAL does not");
        }
        return true;
    }
}
