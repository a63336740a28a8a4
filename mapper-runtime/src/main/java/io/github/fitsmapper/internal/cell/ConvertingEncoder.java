package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.TimeColumns;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Encodes reals of another unit, or instants, as the physical values that they are in the file. It is for one thread. */
final class ConvertingEncoder implements Encoder {
    /** A day with a leap second has another length, so the rest of a doublet is found in steps. */
    private static final int STEPS = 4;

    private final Element element;
    private final Leaf leaf;
    private final Conversion conversion;
    private final ComponentNumbers numbers;
    private final Encoder physical;
    private double[] converted = {};

    ConvertingEncoder(
            Element element, List<Field> addends, Leaf leaf, Conversion conversion, @Nullable ValueRange range) {
        this.element = element;
        this.leaf = leaf;
        this.conversion = conversion;
        this.numbers = new ComponentNumbers(leaf, true);
        this.physical = Encoders.of(element, addends, inFileUnit(leaf, conversion), range);
    }

    /** Returns a leaf of doubles in the file's unit. The rounding that a declaration asks for is measured in its own. */
    static Leaf inFileUnit(Leaf leaf, Conversion conversion) {
        Leaf doubles = leaf.asDoubles();
        Component declared = doubles.component();
        boolean coarser = conversion.factor() > 1 && declared.form().matches("(?i) *[FI]\\d.*");
        return doubles.with(declared.withScale(
                        declared.scale() == 1 ? 1 : Math.nextUp(Math.abs(conversion.toFile(declared.scale()))))
                .withZero(declared.scale() == 1 ? 0 : conversion.toFile(declared.zero()))
                .withForm(coarser ? "" : declared.form()));
    }

    @Override
    public void encode(Object values, int from, int count, byte[] bytes, int offset, int stride, Scratch scratch) {
        if (converted.length < scratch.chunk()) {
            converted = new double[scratch.chunk()];
        }
        TimeFrame frame = conversion.frame();
        for (int done = 0; done < count; done += scratch.chunk()) {
            int n = Math.min(scratch.chunk(), count - done);
            try {
                if (frame == null) {
                    numbers.load(values, from + done, n, scratch);
                }
                for (int i = 0; i < n; i++) {
                    converted[i] = frame == null
                            ? real(scratch.doubles[i], i)
                            : time(frame, (Instant) ((Object[]) values)[from + done + i], i);
                }
                store(n, bytes, offset + done * stride, stride, scratch);
                if (frame != null && TimeDecoder.areLongs(element)) {
                    for (int i = 0; i < n; i++) {
                        long rest =
                                (long) restOfLong(frame, (Instant) ((Object[]) values)[from + done + i], converted[i]);
                        int at = offset + (done + i) * stride;
                        Bytes.putLong(bytes, at, Bytes.getLong(bytes, at) + rest);
                    }
                } else if (frame != null && conversion.doublet()) {
                    for (int i = 0; i < n; i++) {
                        converted[i] = rest(frame, (Instant) ((Object[]) values)[from + done + i], converted[i]);
                    }
                    store(n, bytes, offset + done * stride + element.size(), stride, scratch);
                }
            } catch (CellFault fault) {
                throw fault.at(from + done + fault.index());
            }
        }
    }

    private void store(int count, byte[] bytes, int offset, int stride, Scratch scratch) {
        try {
            physical.encode(converted, 0, count, bytes, offset, stride, scratch);
        } catch (CellFault fault) {
            throw new CellFault(
                    fault.index(),
                    (conversion.frame() == null ? "in " + conversion.unit() : "as a number") + ", " + fault.text());
        }
    }

    /** A factor blurs the last bits, so a value that is within them of one that the field holds becomes that one. */
    private double real(double value, int index) {
        double exact = conversion.toFile(value);
        Conversion.checkRange(value, exact, false, leaf, index);
        double held = nearestHeld(exact);
        double blur = leaf.shape().kind() == ValueType.Kind.FLOAT
                ? Math.max(Math.ulp((float) value), Math.abs(value) * 0x1p-24)
                : 4 * Math.ulp(value);
        return Math.abs(conversion.fromFile(held) - value) <= blur ? held : exact;
    }

    private double time(TimeFrame frame, @Nullable Instant instant, int index) {
        if (instant == null) {
            if (!leaf.shape().elementNullable() && !leaf.shape().nullable()) {
                throw SingleRecords.missing(index, leaf);
            }
            return Double.NaN;
        } else if (conversion.doublet()) {
            return Math.floor(frame.toTime(instant));
        }
        double held = nearestHeld(frame.toTime(instant));
        Instant back;
        try {
            double rest = restOfLong(frame, instant, held);
            back = rest == 0 ? frame.toInstant(held) : frame.toInstant(held, rest);
        } catch (FitsException e) {
            throw new CellFault(
                    index, instant + " in " + leaf.label() + " is too far from the table's reference time.");
        }
        if (Duration.between(instant, back).abs().compareTo(TimeColumns.TOLERANCE) > 0) {
            throw new CellFault(
                    index,
                    instant + " in " + leaf.label() + " would read back as " + back + " from the form "
                            + element.describe()
                            + ". Give that instant, or store times that count from a nearer reference.");
        } else if (!back.equals(instant)) {
            conversion.rounded().run();
        }
        return held;
    }

    /** Returns the last digits of a time that a field of longs holds and a double does not. */
    private double restOfLong(TimeFrame frame, @Nullable Instant instant, double held) {
        boolean coarse = TimeDecoder.areLongs(element) && Math.abs(held) >= 0x1p53 && Math.abs(held) < 0x1p63;
        double rest = coarse ? Math.rint(rest(frame, instant, held)) : 0;
        return Math.abs(rest) <= Math.ulp(held) ? rest : 0;
    }

    /** Returns what must be added to the whole part of a time to give an instant. */
    private static double rest(TimeFrame frame, @Nullable Instant instant, double whole) {
        if (instant == null) {
            return Double.NaN;
        }
        double unit = seconds(frame.toInstant(whole, -1), frame.toInstant(whole, 1)) / 2;
        double rest = frame.toTime(instant) - whole;
        for (int step = 0; step < STEPS; step++) {
            rest += seconds(frame.toInstant(whole, rest), instant) / unit;
        }
        return rest;
    }

    private static double seconds(Instant from, Instant to) {
        Duration between = Duration.between(from, to);
        return (double) between.toSeconds() + between.toNanosPart() / 1e9;
    }

    private double nearestHeld(double value) {
        double zero = element.zero().doubleValue();
        double stored = (value - zero) / element.scale();
        if (!Double.isFinite(stored)) {
            return value;
        }
        AsciiForm ascii = element.ascii();
        double held = element.storesInteger()
                ? Math.rint(stored)
                : ascii != null ? AsciiFormat.rounded(stored, ascii) : element.code() == 'E' ? (float) stored : stored;
        return element.isScaled() ? held * element.scale() + zero : held;
    }
}
