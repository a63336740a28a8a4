package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A value of CTYPEi taken apart: {@code RA---TAN-SIP} has the name RA, the code TAN and the suffix SIP. A linear axis
 * has no code.
 */
record AxisType(String text, String name, String code, String suffix) {
    private static final Pattern STANDARD = Pattern.compile("(.{4})-([A-Z0-9]{3})(?:-(.*))?");
    private static final Pattern LONGITUDE = Pattern.compile("RA|[A-Z]LON|[A-Z]{2}LN");
    private static final Pattern LATITUDE = Pattern.compile("DEC|[A-Z]LAT|[A-Z]{2}LT");
    private static final Pattern MISSPELT =
            Pattern.compile("(?:" + LONGITUDE + "|" + LATITUDE + ")[-_ ]+[A-Z]{3}(?:[-_ ].*)?");

    /** AIPS puts the rest frame of a spectral axis where the code would stand. */
    private static final Pattern REST_FRAME =
            Pattern.compile("(?:FREQ|VELO|FELO|VRAD|VOPT|WAVE)-(?:LSR|HEL|OBS|LSD|GEO|SOU|GAL|BAR|TOP)");

    static AxisType of(String text) {
        String upper = text.strip().toUpperCase(Locale.ROOT);
        Matcher parts = STANDARD.matcher(upper);
        if (!parts.matches() || REST_FRAME.matcher(upper).matches()) {
            return new AxisType(text, upper, "", "");
        }
        String suffix = Objects.requireNonNullElse(parts.group(3), "");
        return new AxisType(text, parts.group(1).replaceAll("-+$", ""), parts.group(2), suffix);
    }

    boolean isLongitude() {
        return !code.isEmpty() && LONGITUDE.matcher(name).matches();
    }

    boolean isLatitude() {
        return !code.isEmpty() && LATITUDE.matcher(name).matches();
    }

    boolean isCelestial() {
        return isLongitude() || isLatitude();
    }

    boolean isSip() {
        return suffix.equals("SIP");
    }

    /** Returns whether this longitude and a latitude belong to one system and one projection. */
    boolean pairsWith(AxisType latitude) {
        String partner =
                name.equals("RA") ? "DEC" : name.replaceAll("LON$", "LAT").replaceAll("LN$", "LT");
        return latitude.name.equals(partner) && latitude.code.equals(code) && latitude.suffix.equals(suffix);
    }

    /** Returns whether RADESYS and EQUINOX apply: to equatorial and ecliptic axes, projected or not. */
    boolean hasFrame() {
        return Set.of("RA", "DEC", "ELON", "ELAT", "HLON", "HLAT").contains(name);
    }

    /** Returns whether this is AIPS's optical velocity that is sampled evenly in frequency. */
    boolean isFelocity() {
        return code.isEmpty() && name.startsWith("FELO");
    }

    boolean isLinear() {
        return code.isEmpty() && !isFelocity();
    }

    boolean isCubeFace() {
        return name.equals("CUBEFACE");
    }

    /** Throws for a distortion other than SIP, and for a name that only looks like that of a linear axis. */
    void requireSupported() {
        if (!suffix.isEmpty() && !(isSip() && isCelestial())) {
            throw new FitsException("the distortion " + suffix + " of the axis '" + text + "' is not supported");
        } else if (name.startsWith("MULTISPE") || isCubeFace()) {
            throw new FitsException("the axis '" + text + "' is not linear, and is not supported");
        } else if (MISSPELT.matcher(name).matches()) {
            throw new FitsException("the axis '" + text + "' is not spelt as the standard's 'RA---TAN' is");
        }
    }
}
