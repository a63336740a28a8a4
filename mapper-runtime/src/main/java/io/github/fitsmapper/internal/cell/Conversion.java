package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import org.jspecify.annotations.Nullable;

/**
 * What lies between a component and the physical values of one HDU: a factor between two units, or a time frame. A
 * leaf that is bound to the HDU carries it, so every decoder and encoder of that leaf applies it.
 *
 * @param factor what a value in the file's unit is multiplied by
 * @param unit the file's unit, for messages
 * @param doublet whether each time is two numbers, which are added
 * @param rounded is told when an instant is stored as a number that stands for a neighbour of it
 */
public record Conversion(
        double factor, String unit, @Nullable TimeFrame frame, boolean doublet, Runnable rounded) {
    public static Conversion ofUnit(double factor, String unit) {
        return new Conversion(factor, unit, null, false, () -> {});
    }

    public static Conversion ofTime(TimeFrame frame, boolean doublet) {
        return new Conversion(1, "", frame, doublet, () -> {});
    }

    public Conversion onRounding(Runnable listener) {
        return new Conversion(factor, unit, frame, doublet, listener);
    }

    /** Returns whether the text of a date names a zone, and so is of UTC. */
    public static boolean hasZone(String text) {
        return LooseDates.hasZone(text);
    }

    /** Returns the instant of a date in a frame's scale, unless its text names a zone and so is of UTC. */
    public static Instant ofDate(TimeFrame frame, LocalDateTime date, String text, Place place) {
        if (LooseDates.hasZone(text)) {
            return date.toInstant(ZoneOffset.UTC);
        }
        Instant instant = frame.toInstant(date);
        if (instant.get(ChronoField.NANO_OF_SECOND) == TimeDecoder.LAST_NANO
                && frame.toDateTime(instant).plus(TimeColumns.TOLERANCE).isBefore(date)) {
            place.warn(TimeDecoder.IN_LEAP_SECOND);
        }
        return instant;
    }

    /** Returns null for a leaf whose values are the file's own. */
    public static @Nullable Conversion of(Leaf leaf) {
        return Origins.of(leaf.component()) instanceof Conversion conversion ? conversion : null;
    }

    /** Returns a leaf that carries this conversion. */
    public Leaf on(Leaf leaf) {
        return leaf.with(Origins.with(leaf.component(), this));
    }

    /** Returns the single value of a leaf as its text is to spell it, which for an instant may be in another scale. */
    public static @Nullable Object spelt(Leaf leaf, @Nullable Object value) {
        Conversion conversion = value instanceof Instant ? of(leaf) : null;
        try {
            return conversion != null && conversion.frame != null && value instanceof Instant instant
                    ? conversion.frame.toDateTime(instant)
                    : value;
        } catch (DateTimeException e) {
            throw new CellFault(0, value + " in " + leaf.label() + " is outside the years that a FITS date can hold.");
        }
    }

    /** Returns a leaf that reads the same values as doubles, in the same unit. */
    public static Leaf asDoubles(Leaf leaf) {
        Conversion conversion = of(leaf);
        return conversion == null ? leaf.asDoubles() : conversion.on(leaf.asDoubles());
    }

    /** Returns the whole number that the factor is one over, or 0. Dividing by it rounds once, so 6400 eV is 6.4 keV. */
    double divisor() {
        double whole = Math.rint(1 / factor);
        return factor < 1 && whole <= 0x1p53 && 1 / whole == factor ? whole : 0;
    }

    /** Returns a value of the file in the component's unit. */
    public double fromFile(double value) {
        double divisor = divisor();
        return divisor == 0 ? value * factor : value / divisor;
    }

    public double toFile(double value) {
        double divisor = divisor();
        return divisor == 0 ? value / factor : value * divisor;
    }

    /** Throws if a type cannot hold a converted value with all its digits. */
    public static void checkRange(double value, double converted, boolean single, Leaf leaf, int index) {
        double size = Math.abs(converted);
        double least = single ? Float.MIN_NORMAL : Double.MIN_NORMAL;
        if (Double.isFinite(value)
                && (size > (single ? Float.MAX_VALUE : Double.MAX_VALUE)
                        || (size < least
                                && Math.abs(value)
                                        >= (size == 0 || (single && (float) size == 0) ? Double.MIN_VALUE : least)))) {
            throw new CellFault(
                    index,
                    value + " is out of the range of " + leaf.label() + " ("
                            + leaf.component().type() + ") once it is converted. Declare "
                            + (single ? "it double." : "a unit nearer to the file's."));
        }
    }
}
