package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.LooseValues;
import java.util.List;
import java.util.Locale;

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
        int along = axis(description);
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

    /** An extracted spectrum runs along the first axis, whatever DISPAXIS is left from the frame that it came from. */
    private static int axis(Description description) {
        if (description.all(Term.IRAF_ATTRIBUTES).stream()
                .anyMatch(entry -> entry.card().text().toLowerCase(Locale.ROOT).contains("system=equispec"))) {
            return 0;
        }
        double named = description.number(Term.DISPAXIS, 0);
        if (named >= 1 && named <= description.axes()) {
            return (int) named - 1;
        }
        List<Integer> spectral = description.axesThat(type -> Keywords.isSpectralType(type.name()));
        return spectral.isEmpty() ? 0 : spectral.get(0);
    }
}
