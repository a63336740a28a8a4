package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.time.TimeAxis;
import io.github.fitsmapper.internal.time.TimeCards;
import io.github.fitsmapper.internal.time.TimeScale;
import io.github.fitsmapper.value.Header;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;

/**
 * What the times of an HDU mean: their scale, their unit, and the moment from which they count. It is an immutable value
 * that holds its own cards, and threads may share it. A header or image record holds one as a plain component.
 *
 * <pre>{@code
 * TimeFrame frame = TimeFrame.from(header);
 * Instant arrival = frame.toInstant(seconds);
 * }</pre>
 *
 * <p>The scales are UTC, TAI, TT, GPS, TCG, TDB and TCB. An {@link Instant} is UTC, and a moment within a leap second
 * becomes the last nanosecond before it ends. Only the scale is changed: no barycentric correction is made or undone.
 *
 * <p>Cards that are faulty, or that name another scale, are read and written like any others. The methods that need their
 * meaning throw {@link FitsException}, naming the cause.
 */
@Convert(TimeFrame.Cards.class)
public final class TimeFrame {
    private final TimeCards cards;
    private final Attempt<TimeScale> scale;
    private final Attempt<TimeAxis> axis;

    private TimeFrame(TimeCards cards) {
        this.cards = cards;
        this.scale = Attempt.of("This time frame", () -> TimeScale.named(cards.scale()));
        this.axis = scale.then(known -> new TimeAxis(cards, known));
    }

    /** Takes the frame out of a header, and out of what it inherited where it was read. It never fails: with no cards, times are seconds of UTC since MJD 0. */
    public static TimeFrame from(Header header) {
        return new TimeFrame(TimeCards.of(Origins.withInherited(header), 0));
    }

    /**
     * Takes the frame of one column, counted from 1, out of a table's header. TCTYPn overrides the scale, TCUNIn or else
     * TUNITn overrides the unit, and TCRPXn, TCDLTn and TCRVLn apply to the column's values.
     *
     * @throws IllegalArgumentException if the column's number is less than 1
     */
    public static TimeFrame from(Header header, int column) {
        Draft.require(column >= 1, "columns count from 1, and there is no column " + column);
        return new TimeFrame(TimeCards.of(Origins.withInherited(header), column));
    }

    /** Returns whether a card gives the reference time. Without one the standard takes MJD 0. */
    public boolean hasReference() {
        return cards.reference().isPresent();
    }

    /** Returns the name of the scale in capitals, supported or not. It is TT for {@code TT(TAI)} and for TDT. */
    public String scale() {
        return cards.scale();
    }

    /**
     * Returns the instant of a time such as TSTART or a value of the column TIME. It is a whole microsecond if the number stands for
     * one, and else the nearest nanosecond.
     *
     * @throws FitsException if the frame is faulty or not supported, or the time is NaN or out of all range
     */
    public Instant toInstant(double time) {
        return axis.get().toInstant(time);
    }

    /**
     * Returns the instant of a time that is given as the sum of two numbers, to keep more digits than one double has.
     *
     * @throws FitsException if the frame is faulty or not supported, or the time is NaN or out of all range
     */
    public Instant toInstant(double whole, double fraction) {
        return axis.get().toInstant(whole, fraction);
    }

    /**
     * Returns the instant at which the scale's clock shows a date, such as that of DATE-BEG.
     *
     * @throws FitsException if the scale is not supported
     */
    public Instant toInstant(LocalDateTime dateTime) {
        return scale.get()
                .toInstant(dateTime.toEpochSecond(ZoneOffset.UTC), dateTime.get(ChronoField.NANO_OF_SECOND) / 1e9);
    }

    /**
     * Returns the time that stands for an instant, as near as a double can.
     *
     * @throws FitsException if the frame is faulty or not supported
     */
    public double toTime(Instant instant) {
        return axis.get().toTime(instant);
    }

    /**
     * Returns the date that the scale's clock shows at an instant.
     *
     * @throws FitsException if the scale is not supported
     */
    public LocalDateTime toDateTime(Instant instant) {
        return LocalDateTime.ofEpochSecond(instant.getEpochSecond(), 0, ZoneOffset.UTC)
                .plusNanos(Math.round(scale.get().beyondEpochSecond(instant) * 1e9));
    }

    /** Returns the cards as they were read. Those of a column come with the TTYPEn that ties them to a name. */
    public Header header() {
        return cards.header();
    }

    /** Returns whether another frame has the same keywords with the same values, whatever their comments and order. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof TimeFrame that && cards.values().equals(that.cards.values());
    }

    @Override
    public int hashCode() {
        return cards.values().hashCode();
    }

    @Override
    public String toString() {
        return "TimeFrame"
                + header().cards().stream().map(card -> card.withComment("")).toList();
    }

    /** Maps a {@link TimeFrame} to its cards, for every record that holds one. A header with none of them has no frame. */
    public static final class Cards implements Converter<TimeFrame, Header> {
        /** Makes the converter. */
        public Cards() {}

        @Override
        public Header toFits(TimeFrame value) {
            return value.header();
        }

        @Override
        public @Nullable TimeFrame fromFits(Header stored) {
            TimeFrame frame = from(stored);
            return frame.header().cards().isEmpty() ? null : frame;
        }
    }
}
