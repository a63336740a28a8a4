package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.tool.Hdus;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** What an axis of an image measures, at each of its pixels from 1. */
record Abscissa(Label label, DoubleUnaryOperator ofPixel) {
    private static final Abscissa PIXEL = new Abscissa(new Label("pixel", ""), pixel -> pixel);

    /** Takes the n of NAXISn, the first pixel of the line in Java order, and whether other lines share the axis. */
    static Abscissa of(FitsFile file, Hdu image, int naxis, long[] corner, boolean shared) {
        try {
            return wavelengths(file, image, naxis)
                    .or(() ->
                            Wcs.from(image.header()).flatMap(wcs -> world(wcs, image.header(), naxis, corner, shared)))
                    .orElse(PIXEL);
        } catch (FitsException faulty) {
            // Pixel numbers are true whatever is wrong with the coordinates.
            return PIXEL;
        }
    }

    /** An image named FLUX, or B_FLUX, may have its wavelengths in one named WAVELENGTH, or B_WAVELENGTH. */
    private static Optional<Abscissa> wavelengths(FitsFile file, Hdu image, int naxis) {
        if (naxis != 1 || !image.name().endsWith("FLUX")) {
            return Optional.empty();
        }
        long[] dims = {image.dims()[image.dims().length - 1]};
        return file.hdus().stream()
                .filter(other ->
                        other.name().matches(Pattern.quote(image.name().replaceFirst("FLUX$", "")) + "WAVE(LENGTH)?")
                                && other.version() == image.version()
                                && Arrays.equals(other.dims(), dims))
                .findFirst()
                .map(other -> {
                    double[] values = other.image().doubles().data();
                    return new Abscissa(
                            new Label(
                                    other.name(),
                                    Hdus.text(other.header(), "BUNIT").strip()),
                            pixel -> values[(int) pixel - 1]);
                });
    }

    private static Optional<Abscissa> world(Wcs wcs, Header header, int naxis, long[] corner, boolean shared) {
        if (naxis > wcs.axes() || wcs.refusal(naxis).isPresent()) {
            return Optional.empty();
        }
        double[] pixel = new double[wcs.axes()];
        Arrays.setAll(pixel, i -> i < corner.length ? (double) corner[corner.length - 1 - i] + 1 : 1);
        DoubleUnaryOperator world = along -> {
            pixel[naxis - 1] = along;
            return wcs.toWorld(pixel)[naxis - 1];
        };
        double first = world.applyAsDouble(1);
        double second = world.applyAsDouble(2);
        if (shared && pixel.length > 1) {
            pixel[1]++;
        }
        boolean varies = first != world.applyAsDouble(1);
        if (varies || !Double.isFinite(first - second) || first == second || (first == 1 && second == 2)) {
            return Optional.empty();
        }
        String unit = wcs.unit(naxis).isEmpty() ? iraf(header, naxis, "units").orElse("") : wcs.unit(naxis);
        String type = wcs.type(naxis);
        String name = type.isEmpty() || type.equals("LINEAR")
                ? iraf(header, naxis, "label").orElse("axis " + naxis)
                : type;
        return Optional.of(new Abscissa(new Label(name, unit), world));
    }

    private static Optional<String> iraf(Header header, int naxis, String attribute) {
        Matcher value = Pattern.compile("\\b" + attribute + "=([^\\s\"]+)")
                .matcher(Hdus.text(header, "WAT" + naxis + "_001").strip());
        return value.find() ? Optional.of(value.group(1)) : Optional.empty();
    }
}
