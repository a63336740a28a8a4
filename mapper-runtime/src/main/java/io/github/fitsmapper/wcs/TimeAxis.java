package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;

/** The way between a number and an instant: a reading at the number 0, and the seconds in each step from there. */
final class TimeAxis {
    /** About 300 million years, twice which is still within the range of Instant. */
    private static final double MAX_SECONDS = 1e16;

    private final TimeScale clock;
    private final long origin;
    private final double originRest;
    private final double step;
    private final double stepRest;
    private final boolean wholeDays;

    /** What turns a reading into TAI's, as whole seconds and a fraction. The fraction is NaN if no constant does. */
    private final long toTai;

    private final double toTaiRest;

    /** Throws FitsException for cards that are faulty. */
    TimeAxis(TimeCards cards, TimeScale scale) {
        TimeCards.Moment reference = cards.referenceTime(scale);
        BigDecimal unit = cards.unit();
        BigDecimal exactStep = cards.number(KnownKeyword.CDELT, BigDecimal.ONE).multiply(unit);
        BigDecimal start = BigDecimal.valueOf(reference.midnight())
                .add(reference.seconds())
                .add(cards.offset())
                .add(cards.number(KnownKeyword.CRVAL, BigDecimal.ZERO).multiply(unit))
                .subtract(cards.number(KnownKeyword.CRPIX, BigDecimal.ZERO).multiply(exactStep));

        // Time that has elapsed includes leap seconds, so TAI counts it. A plain JD or MJD is a date, and has none.
        boolean elapsed = scale == TimeScale.UTC && reference.mjd() > 0 && !cards.areDates();
        if (elapsed) {
            start = start.add(BigDecimal.valueOf(
                    LeapSeconds.ahead(reference.midnight(), reference.seconds().doubleValue())));
        }
        clock = elapsed ? TimeScale.TAI : scale;
        toTai = (long) Math.floor(-clock.fixedAhead());
        toTaiRest = -clock.fixedAhead() - (double) toTai;
        wholeDays = clock == TimeScale.UTC && unit.doubleValue() == LeapSeconds.DAY;
        step = exactStep.doubleValue();
        if (step == 0 || !Double.isFinite(step)) {
            throw new FitsException("TCDLTn gives the column a step of " + step + " seconds");
        } else if (Math.abs(start.doubleValue()) > MAX_SECONDS) {
            throw new FitsException("the reference time with its offsets is outside the range of Instant");
        }
        stepRest = exactStep.subtract(new BigDecimal(step)).doubleValue();
        origin = start.setScale(0, RoundingMode.FLOOR).longValue();
        originRest = start.subtract(BigDecimal.valueOf(origin)).doubleValue();
    }

    Instant toInstant(double first, double second) {
        double sum = first + second;
        double ofSecond = sum - first;
        return at(sum, ((first - (sum - ofSecond)) + (second - ofSecond)) * step);
    }

    /** Of the instants that a coarse number stands for, a whole microsecond is the likeliest to have been meant. */
    Instant toInstant(double time) {
        Instant exact = at(time, 0);
        int nanos = exact.getNano();
        int beyond = (nanos + 500) % 1000 - 500;
        double room = Math.ulp(time) * Math.abs(step) * 0.5e9 - Math.abs(beyond);
        if (beyond == 0 || room < -1 || nanos == 999_999_999) {
            return exact;
        }
        Instant round = Instant.ofEpochSecond(exact.getEpochSecond(), nanos - beyond);
        return room > 1 || toTime(round) == time ? round : exact;
    }

    /** Takes the seconds that the time is too coarse to hold. */
    private Instant at(double time, double finer) {
        double seconds = time * step;
        if (!(Math.abs(seconds) <= MAX_SECONDS)) {
            throw new FitsException("The time " + time + " is not one that an Instant can hold.");
        }
        long whole = (long) seconds;
        double rest = seconds - (double) whole + originRest + finer;
        if (step != 1) {
            rest += lost(time, seconds);
        }
        // Far from any leap second the rest is addition, which an event list does for every row.
        long tai = origin + whole + toTai;
        int ahead = LeapSeconds.steadyAhead(tai);
        if (ahead > 0 && rest + toTaiRest >= 0) {
            return Instant.ofEpochSecond(tai - ahead, (long) ((rest + toTaiRest) * 1e9 + 0.5));
        }
        return wholeDays ? ofJulianDate(origin + whole, rest) : clock.toInstant(origin + whole, rest);
    }

    /** Returns what rounding took from the product of a time and the step. */
    private double lost(double time, double product) {
        return Math.fma(time, step, -product) + time * stepRest;
    }

    /** The fraction of a Julian date in UTC is that of the day's own length, with any leap second. */
    private static Instant ofJulianDate(long reading, double later) {
        long midnight = midnight(reading + (long) Math.floor(later));
        double seconds = (double) (reading - midnight) + later;
        return LeapSeconds.before(
                midnight + LeapSeconds.DAY, midnight, seconds * (LeapSeconds.lengthOfDay(midnight) / LeapSeconds.DAY));
    }

    private static long midnight(long reading) {
        return reading - Math.floorMod(reading, LeapSeconds.DAY);
    }

    double toTime(Instant instant) {
        long reading = instant.getEpochSecond();
        double rest = clock.beyondEpochSecond(instant);
        if (wholeDays) {
            long midnight = midnight(reading);
            rest = ((double) (reading - midnight) + rest) * (LeapSeconds.DAY / LeapSeconds.lengthOfDay(midnight));
            reading = midnight;
        }
        double whole = (double) (reading - origin);
        rest -= originRest;
        if (step == 1) {
            return whole + rest;
        }
        double time = (whole + rest) / step;
        double seconds = time * step;
        return time + (whole - seconds + rest - lost(time, seconds)) / step;
    }
}
