package io.github.fitsmapper.internal.time;

import io.github.fitsmapper.FitsException;
import java.time.Instant;
import java.util.Arrays;
import java.util.Locale;

/**
 * The time scales that can be turned into UTC with no table of the Earth's rotation (FITS 4.0, section 9.2.1). Readings
 * are as in {@link LeapSeconds}, and come as whole seconds and a small rest, since one double is too coarse for a date.
 */
public enum TimeScale {
    UTC,
    TAI,
    TT,
    GPS,
    TCG,
    TDB,
    TCB;

    private static final double TT_AHEAD = 32.184;
    private static final double GPS_AHEAD = -19;
    private static final double L_G = 6.969290134e-10;
    private static final double L_B = 1.550519768e-8;
    private static final double TDB_0 = -6.55e-5;

    /** 1977-01-01T00:00:32.184, when TT, TCG and TCB agreed. */
    private static final double AGREED = 220_924_832.184;

    /** Returns a scale's name in capitals, without a realization such as (BIPM08), and with today's word for an old one. */
    static String nameOf(String text) {
        String name = text.strip().toUpperCase(Locale.ROOT).replaceFirst(" *\\(.*\\)$", "");
        return switch (name) {
            case "TDT" -> "TT";
            case "IAT" -> "TAI";
            default -> name;
        };
    }

    public static TimeScale named(String name) {
        return Arrays.stream(values())
                .filter(scale -> scale.name().equals(name))
                .findFirst()
                .orElseThrow(() ->
                        new FitsException("the time scale '" + name + "' is none of " + Arrays.toString(values())));
    }

    /** Returns how far this scale, which is not UTC, is ahead of TAI when it has a reading. */
    private double ahead(double reading) {
        if (this == TT) {
            return TT_AHEAD;
        } else if (this == TDB) {
            return TT_AHEAD + BarycentricTime.aheadOfTt(reading);
        } else if (this == TCG) {
            return TT_AHEAD + L_G * (reading - AGREED);
        } else if (this == TCB) {
            double aheadOfTdb = L_B * (reading - AGREED) - TDB_0;
            return TT_AHEAD + aheadOfTdb + BarycentricTime.aheadOfTt(reading - aheadOfTdb);
        }
        return this == GPS ? GPS_AHEAD : 0;
    }

    /** Returns how far this scale is always ahead of TAI, or NaN if that changes. */
    double fixedAhead() {
        return this == TAI || this == TT || this == GPS ? ahead(0) : Double.NaN;
    }

    /** Returns the instant some seconds after a reading. */
    public Instant toInstant(long reading, double later) {
        return this == UTC
                ? LeapSeconds.before(Long.MAX_VALUE, reading, later)
                : LeapSeconds.fromTai(reading, later - ahead((double) reading + later));
    }

    /** Returns the seconds by which the reading at an instant exceeds the instant's own whole seconds. */
    public double beyondEpochSecond(Instant instant) {
        double rest = instant.getNano() / 1e9;
        if (this == UTC) {
            return rest;
        }
        rest += LeapSeconds.ahead(instant.getEpochSecond(), rest);
        double tai = (double) instant.getEpochSecond() + rest;
        return rest + ahead(tai + ahead(tai));
    }
}
