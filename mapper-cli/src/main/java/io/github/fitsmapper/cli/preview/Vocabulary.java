package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** What the usual names of HDUs and columns mean. In each list of patterns, an earlier one is preferred. */
final class Vocabulary {
    /** The position of an event or a source, the sky before the detector. */
    static final List<List<String>> POSITIONS = List.of(
            List.of("X", "Y"),
            List.of("RA", "DEC"),
            List.of("DETX", "DETY"),
            List.of("RAWX", "RAWY"),
            List.of("CHIPX", "CHIPY"),
            List.of("_?RA_?(J2000|ICRS)", "_?DEC?_?(J2000|ICRS)"));

    /** The baseline of an interferometer. */
    static final List<List<String>> BASELINES = List.of(List.of("UU(-.*)?", "VV(-.*)?"), List.of("UCOORD", "VCOORD"));

    /** What a spectrum or a light curve runs along. */
    static final List<String> ABSCISSAS = List.of(
            "WAVE(LENGTH)?|LAMBDA|WAVE?_?(AIR|VAC)|AWAV|WAVENUMBER|SPECTRAL_AXIS",
            "LOGLAM",
            "(DAT_)?FREQ(UENCY)?|VELO(CITY)?",
            "TIME|[BHM]?JD(_\\w+)?",
            "(PH|PHASE)(_MIN|_LO)?",
            "ENERGY?(_LO)?|E_REF|E_MIN",
            "CHANNEL");

    /** What a spectrum or a light curve measures. */
    static final List<String> ORDINATES = List.of(
            "(PDCSAP_)?FLUX",
            "(NET_|COUNT_?)?RATE|COUNTS|SPECRESP",
            "ABNET",
            "NET|SPEC(TRUM)?|MAG(NITUDE)?|FLAM|FNU|DNDE|POWER",
            "(.*_)?(FLUX|RATE|COUNTS?|INTENSITY|MAG)(_.*)?|.*CNTS?");

    private static final Pattern QUALIFIER = Pattern.compile(
            "(?i)(.*[_ ])?(ERR(OR)?S?|UNC|UNCERT\\w*|SIG(MA)?|I?VAR(IANCE)?|WEIGHTS?|WHT|DQ|QUAL(ITY)?|MASK|FLAGS?|BKG|BACK(GROUND)?)([_ ].*)?|.*ERR");
    private static final Pattern BESIDE_THE_DATA = Pattern.compile(
            "(?i)(.*_)?(WAVE(LENGTH)?|RESOLUTION)|BADPIX.*|OFFSETS|APERTURE|(WCS|D2IM)\\w*ARR|REG(ION|\\d+)");

    private Vocabulary() {}

    /** Returns whether a name is that of errors, weights, flags or a background. */
    static boolean qualifies(String name) {
        return QUALIFIER.matcher(name).matches();
    }

    /** Returns whether an HDU only supports the data of another. */
    static boolean isAuxiliary(Hdu hdu) {
        return qualifies(hdu.name()) || BESIDE_THE_DATA.matcher(hdu.name()).matches();
    }

    static boolean isSky(ColumnInfo across, ColumnInfo up) {
        return is(across, "_?RA_?(J2000|ICRS)?") && is(up, "_?DEC?_?(J2000|ICRS)?");
    }

    static boolean is(ColumnInfo column, String pattern) {
        return column.name().toUpperCase(Locale.ROOT).matches(pattern);
    }
}
