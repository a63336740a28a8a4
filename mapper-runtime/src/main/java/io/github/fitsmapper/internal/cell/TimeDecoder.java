package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.time.TimeAxis;
import io.github.fitsmapper.internal.time.TimeCards;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.wcs.TimeFrame;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Decodes numbers as the instants that they stand for in a time frame. */
final class TimeDecoder implements Decoder {
    private static final ValueType DOUBLES = ValueType.DOUBLE.array();
    private static final double LARGE_ZERO = 10_000;
    static final int LAST_NANO = 999_999_999;
    static final String IN_LEAP_SECOND =
            "Java has no leap second, so the times within one are read as the last nanosecond before it.";

    /** The epoch seconds of the years 1800 and 2300. A time outside them suggests a wrong reference. */
    private static final long EARLY = -5_364_662_400L;

    /** That of 1880. A small number that is taken for an MJD lies between 1858 and then. */
    private static final long EARLY_DATE = -2_840_140_800L;

    private static final long LATE = 10_413_792_000L;

    private final Decoder physical;
    private final TimeAxis axis;
    /** Where the second number of a doublet lies after the first, or 0. */
    private final int second;

    /** A long has more digits than a double, so it is taken as the sum of two. */
    private final @Nullable Element longs;

    /** A TZEROn that would take digits from the stored number is added apart, as the sum of two doubles. */
    private final double zero;

    private final double zeroRest;

    /** What the last digit of an ASCII field counts. */
    private final double lastDigit;

    private final long early;
    private final Leaf leaf;
    private final Place place;

    TimeDecoder(Element element, Leaf leaf, TimeFrame frame, boolean doublet, Place place) {
        boolean offset =
                !doublet && element.code() != 'K' && Math.abs(element.zero().doubleValue()) >= LARGE_ZERO;
        this.zero = offset ? element.zero().doubleValue() : 0;
        this.zeroRest = offset ? element.zero().subtract(new BigDecimal(zero)).doubleValue() : 0;
        AsciiForm text = element.ascii();
        this.lastDigit = text != null && text.code() == 'F' && !element.isScaled()
                ? Math.pow(10, -Math.max(0, text.decimals()))
                : Double.POSITIVE_INFINITY;
        this.physical = Decoders.unboxed(
                offset ? element.withScaling(element.scale(), BigDecimal.ZERO) : element,
                List.of(),
                leaf.asDoubles(),
                place);
        this.axis = TimeAxis.of(frame.header());
        this.longs = areLongs(element) ? element : null;
        this.second = doublet ? element.size() : 0;
        this.early = new TimeCards(frame.header()).areDates() ? EARLY_DATE : EARLY;
        this.leaf = leaf;
        this.place = place;
    }

    static boolean areLongs(Element element) {
        return element.code() == 'K' && element.ascii() == null && (!element.isScaled() || element.isUnsignedLong());
    }

    @Override
    public void decode(
            byte[] bytes,
            int offset,
            int stride,
            int count,
            Object target,
            int at,
            boolean @Nullable [] undefined,
            Scratch scratch) {
        @Nullable Object[] instants = (Object[]) target;
        double[] times = (double[]) scratch.primitives(DOUBLES);
        double[] rests = second == 0 && longs == null && zero == 0 ? null : new double[times.length];
        for (int done = 0; done < count; done += times.length) {
            int n = Math.min(times.length, count - done);
            try {
                if (longs != null && rests != null) {
                    split(longs, bytes, offset + done * stride, stride, n, times, rests);
                } else {
                    physical.decode(bytes, offset + done * stride, stride, n, times, 0, null, scratch);
                }
                if (second != 0 && rests != null) {
                    physical.decode(bytes, offset + done * stride + second, stride, n, rests, 0, null, scratch);
                }
                for (int i = 0; zero != 0 && rests != null && i < n; i++) {
                    rests[i] = times[i] + zeroRest;
                    times[i] = zero;
                }
                if (undefined != null) {
                    Arrays.fill(undefined, at + done, at + done + n, false);
                }
                for (int i = 0; i < n; i++) {
                    // The axis takes the runs of which there is nothing to say, and leaves each other time.
                    i = rests == null ? axis.toInstants(times, i, n, LATE, instants, at + done) : i;
                    if (i == n) {
                        break;
                    }
                    Instant instant = instant(times[i], rests == null ? 0 : rests[i], i);
                    if (undefined != null) {
                        undefined[at + done + i] = instant == null;
                    } else if (instant == null && !leaf.shape().elementNullable()) {
                        throw new CellFault(
                                i,
                                "the time is undefined, which " + leaf.label()
                                        + " (Instant) cannot be. Mark it @Nullable, or make it an Optional.");
                    }
                    instants[at + done + i] = instant;
                }
            } catch (CellFault fault) {
                throw fault.at(at + done + fault.index());
            }
        }
    }

    private @Nullable Instant instant(double time, double rest, int index) {
        if (Double.isNaN(time + rest)) {
            return null;
        }
        Instant instant;
        try {
            instant = rest == 0 ? axis.toInstant(time) : axis.toInstant(time, rest);
        } catch (FitsException e) {
            throw new CellFault(
                    index, time + " is not a time that " + leaf.label() + " (Instant) can hold. Declare it double.");
        }
        if (lastDigit < Math.ulp(time)
                && Duration.between(instant, axis.toInstant(time, Math.ulp(time)))
                                .abs()
                                .compareTo(TimeColumns.TOLERANCE)
                        > 0) {
            place.notice(
                    "its text has more digits than a double holds, so its times are rounded by more than a microsecond.");
        }
        if (instant.getNano() == LAST_NANO && isInLeapSecond(time + rest, instant)) {
            place.warn(IN_LEAP_SECOND);
        }
        if (instant.getEpochSecond() < early || instant.getEpochSecond() > LATE) {
            place.notice("some times are read as before " + (early == EARLY ? 1800 : 1880)
                    + " or after 2300, so the numbers may not count from the reference that the header gives.");
        }
        return instant;
    }

    private boolean isInLeapSecond(double time, Instant instant) {
        double last = axis.toTime(instant);
        double microsecond = Math.abs(last - axis.toTime(instant.minusNanos(1_000)));
        return Math.abs(time - last) > Math.max(microsecond, 2 * Math.ulp(last));
    }

    private static void split(
            Element element, byte[] bytes, int offset, int stride, int count, double[] times, double[] rests) {
        boolean unsigned = element.isUnsignedLong();
        for (int i = 0; i < count; i++) {
            long stored = Bytes.getLong(bytes, offset + i * stride);
            long value = unsigned ? stored ^ Long.MIN_VALUE : stored;
            boolean wraps = unsigned && value < 0;
            long rest = (value >> 53) == (value >> 63) && !wraps ? 0 : value & 0x7FF;
            times[i] =
                    element.marker().isPresent() && stored == element.marker().getAsLong()
                            ? Double.NaN
                            : (double) (value - rest) + (wraps ? 0x1p64 : 0);
            rests[i] = (double) rest;
        }
    }
}
