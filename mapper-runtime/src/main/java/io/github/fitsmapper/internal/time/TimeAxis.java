package io.github.fitsmapper.internal.time;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The way between a number and an instant: a reading at the number 0, and the seconds in each step from there. */
public final class TimeAxis {
    /** About 300 million years, twice which is still within the range of Instant. */
    private static final double MAX_SECONDS = 1e16;

    private final TimeScale clock;
    private final long origin;
    private final double originRest;
    private final double step;
    private final double stepRest;
    private final boolean wholeDays;

    /** The origin as a reading of TAI, in whole seconds and nanoseconds. They are NaN if the clock runs at another rate. */
    private final long taiOrigin;

    private final double taiOriginNanos;

    /** Throws FitsException for cards that are faulty. */
    public TimeAxis(TimeCards cards, TimeScale scale) {
        TimeCards.Moment reference = cards.referenceTime(scale);
        BigDecimal unit = cards.unit();
        BigDecimal exactStep = cards.step().multiply(unit);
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
        double taiRest = originRest - clock.fixedAhead();
        taiOrigin = origin + (long) Math.floor(taiRest);
        taiOriginNanos = (taiRest - Math.floor(taiRest)) * 1e9;
    }

    /** Returns the axis of a frame's cards, or throws FitsException if they are faulty. */
    public static TimeAxis of(Header frame) {
        TimeCards cards = new TimeCards(frame);
        return new TimeAxis(cards, TimeScale.named(cards.scale()));
    }

    public Instant toInstant(double first, double second) {
        double sum = first + second;
        double ofSecond = sum - first;
        return at(sum, ((first - (sum - ofSecond)) + (second - ofSecond)) * step);
    }

    /** Of the instants that a coarse number stands for, a whole microsecond is the likeliest to have been meant. */
    public Instant toInstant(double time) {
        Instant exact = at(time, 0);
        int nanos = exact.getNano();
        int beyond = beyondMicrosecond(nanos);
        double room = room(time, beyond);
        if (beyond == 0 || room < -1 || nanos == 999_999_999) {
            return exact;
        }
        Instant round = Instant.ofEpochSecond(exact.getEpochSecond(), nanos - beyond);
        return room > 1 || toTime(round) == time ? round : exact;
    }

    private static int beyondMicrosecond(int nanos) {
        return (nanos + 500) % 1000 - 500;
    }

    /** Returns how many nanoseconds within a time's own coarseness a whole microsecond lies. Near 0 it is too close to tell. */
    private double room(double time, int beyond) {
        return Math.ulp(time) * Math.abs(step) * 0.5e9 - Math.abs(beyond);
    }

    /**
     * Gives the instants of {@link #toInstant(double)} for as long as the times are like an event list's: seconds, between
     * the same two leap seconds, and before the epoch second {@code late}. Returns the index of the first that it leaves.
     *
     * @param at where the instant of the time at index 0 would go
     */
    public int toInstants(double[] times, int from, int to, long late, @Nullable Object[] instants, int at) {
        LeapSeconds.Steady steady = step == 1 ? steadyAround((long) times[from]) : null;
        if (steady == null) {
            return from;
        }
        double least = (double) (steady.from() - taiOrigin);
        double most = (double) (Math.min(steady.to(), late) - taiOrigin);
        long utcOrigin = taiOrigin - steady.ahead();
        int i = from;
        for (; i < to && times[i] >= least && times[i] < most; i++) {
            double whole = Math.floor(times[i]);
            int nanos = (int) steadyNanos(times[i] - whole);
            int beyond = beyondMicrosecond(nanos);
            if (beyond != 0) {
                double room = room(times[i], beyond);
                if (beyond == -1 || Math.abs(room) <= 1) {
                    break;
                }
                nanos -= room > 0 ? beyond : 0;
            }
            instants[at + i] = Instant.ofEpochSecond(utcOrigin + (long) whole, nanos);
        }
        return i;
    }

    private LeapSeconds.@Nullable Steady steadyAround(long seconds) {
        return Double.isNaN(taiOriginNanos) ? null : LeapSeconds.steadyAround(taiOrigin + seconds);
    }

    /** Returns the nanoseconds of a part of a second and of the origin, with a half more so that a cast rounds them. */
    private double steadyNanos(double part) {
        return part * 1e9 + (taiOriginNanos + 0.5);
    }

    /** Takes the seconds that the time is too coarse to hold. */
    private Instant at(double time, double finer) {
        double seconds = time * step;
        if (!(Math.abs(seconds) <= MAX_SECONDS)) {
            throw new FitsException("The time " + time + " is not one that an Instant can hold.");
        }
        double floor = Math.floor(seconds);
        long whole = (long) floor;
        double part = seconds - floor + finer + (step == 1 ? 0 : lost(time, seconds));
        // Far from any leap second the rest is addition.
        LeapSeconds.Steady steady = steadyAround(whole);
        if (steady != null && steadyNanos(part) >= 0) {
            return Instant.ofEpochSecond(taiOrigin - steady.ahead() + whole, (long) steadyNanos(part));
        }
        double rest = part + originRest;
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

    public double toTime(Instant instant) {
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
