package io.github.fitsmapper.internal.time;

import java.time.Instant;
import java.time.YearMonth;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * TAI minus UTC, as the IERS gives it. It is 0 before 1960, drifts until 1972, and keeps its last value for ever.
 *
 * <p>A reading of either clock is the seconds since that clock showed 1970-01-01, with 86,400 in every day.
 */
final class LeapSeconds {
    static final int DAY = 86_400;
    static final int MJD_OF_1970 = 40_587;

    /** The months that began a second late. */
    private static final String LEAPS = "1972-07 1973-01 1974-01 1975-01 1976-01 1977-01 1978-01 1979-01 1980-01"
            + " 1981-07 1982-07 1983-07 1985-07 1988-01 1990-01 1991-01 1992-07 1993-07 1994-07 1996-01 1997-07"
            + " 1999-01 2006-01 2009-01 2012-07 2015-07 2017-01";

    private static final Era[] ERAS = eras();

    /** A slot of 2^22 seconds is 49 days, which is shorter than any era. */
    private static final int SLOT_BITS = 22;

    private static final long FIRST_SLOT = (ERAS[1].start >> SLOT_BITS) - 1;

    /** The era in which each slot begins, so that no look-up has to search. */
    private static final byte[] SLOTS = slots();

    /** From the UTC reading {@code start} to {@code end}, TAI is ahead by {@code ahead + rate * reading}. */
    private record Era(long start, long end, double ahead, double rate) {
        double aheadAt(double reading) {
            return ahead + rate * reading;
        }
    }

    /** Readings of either clock that are hours from any leap second, and between which TAI is ahead by whole seconds. */
    record Steady(long from, long to, int ahead) {}

    private LeapSeconds() {}

    private static Era[] eras() {
        List<Era> eras = new ArrayList<>(List.of(new Era(Long.MIN_VALUE, Long.MAX_VALUE, 0, 0)));
        add(eras, "1960-01", 1.417818, 37_300, 0.001296);
        add(eras, "1961-01", 1.422818, 37_300, 0.001296);
        add(eras, "1961-08", 1.372818, 37_300, 0.001296);
        add(eras, "1962-01", 1.845858, 37_665, 0.0011232);
        add(eras, "1963-11", 1.945858, 37_665, 0.0011232);
        add(eras, "1964-01", 3.24013, 38_761, 0.001296);
        add(eras, "1964-04", 3.34013, 38_761, 0.001296);
        add(eras, "1964-09", 3.44013, 38_761, 0.001296);
        add(eras, "1965-01", 3.54013, 38_761, 0.001296);
        add(eras, "1965-03", 3.64013, 38_761, 0.001296);
        add(eras, "1965-07", 3.74013, 38_761, 0.001296);
        add(eras, "1965-09", 3.84013, 38_761, 0.001296);
        add(eras, "1966-01", 4.31317, 39_126, 0.002592);
        add(eras, "1968-02", 4.21317, 39_126, 0.002592);
        int ahead = 10;
        add(eras, "1972-01", ahead, 0, 0);
        for (String month : LEAPS.split(" ", -1)) {
            add(eras, month, ++ahead, 0, 0);
        }
        return eras.toArray(Era[]::new);
    }

    private static void add(List<Era> eras, String month, double ahead, int atMjd, double perDay) {
        long start = YearMonth.parse(month).atDay(1).toEpochDay() * DAY;
        Era last = eras.remove(eras.size() - 1);
        eras.add(new Era(last.start, start, last.ahead, last.rate));
        eras.add(new Era(start, Long.MAX_VALUE, ahead + (MJD_OF_1970 - atMjd) * perDay, perDay / DAY));
    }

    private static byte[] slots() {
        byte[] slots = new byte[(int) ((ERAS[ERAS.length - 1].start >> SLOT_BITS) - FIRST_SLOT + 2)];
        byte era = 0;
        for (int slot = 0; slot < slots.length; slot++) {
            if ((FIRST_SLOT + slot) << SLOT_BITS >= ERAS[era].end) {
                era++;
            }
            slots[slot] = era;
        }
        return slots;
    }

    /** Returns the steady readings around one, or null if it is not among any. */
    static @Nullable Steady steadyAround(long reading) {
        Era era = ERAS[eraOf(reading)];
        return era.rate == 0 && era.ahead > 0 && reading >= era.start + DAY && reading < era.end - DAY
                ? new Steady(era.start + DAY, era.end - DAY, (int) era.ahead)
                : null;
    }

    private static int eraOf(long utc) {
        int era = SLOTS[(int) Math.max(0, Math.min(SLOTS.length - 1, (utc >> SLOT_BITS) - FIRST_SLOT))];
        return utc >= ERAS[era].end ? era + 1 : era;
    }

    /** Returns TAI minus UTC some seconds after a UTC reading, where those seconds may run into a leap second. */
    static double ahead(long utc, double later) {
        return ERAS[eraOf(utc)].aheadAt((double) utc + later);
    }

    /** Returns the seconds in the UTC day that starts at a reading. */
    static double lengthOfDay(long midnight) {
        return DAY + (ahead(midnight + DAY, 0) - ahead(midnight, DAY));
    }

    /** Returns the instant some seconds after a TAI reading. */
    static Instant fromTai(long tai, double later) {
        // TAI is less than a minute ahead, so the era of its own reading is the right one or the next.
        int index = eraOf(tai + (long) later + 1);
        Era era = ERAS[index];
        if (index > 0 && (double) (tai - era.start) + later < era.aheadAt((double) era.start) - 0.5e-9) {
            era = ERAS[index - 1];
        }
        double ahead = era.rate == 0 ? era.ahead : era.aheadAt((double) tai + later) / (1 + era.rate);
        return before(era.end, tai, later - ahead);
    }

    /** Returns the instant some seconds after a UTC reading. Instant has no leap second, and waits until it is over. */
    static Instant before(long end, long utc, double later) {
        double whole = Math.floor(later);
        long seconds = utc + (long) whole;
        int nanos = (int) ((later - whole) * 1e9 + 0.5);
        if (seconds >= end || (seconds == end - 1 && nanos > 999_999_999)) {
            seconds = end - 1;
            nanos = 999_999_999;
        }
        return Instant.ofEpochSecond(seconds, nanos);
    }
}
