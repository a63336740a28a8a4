package io.github.fitsmapper.it.format2;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.time.Duration;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.function.Consumer;
import javax.annotation.processing.Generated;

/**
 * Reads and writes {@code Row}.
 */
@Generated("io.github.fitsmapper.processor.FitsProcessor")
final class Kept_RowCodec extends TableCodec<Kept.Row> {
    /**
     * The codec, which has no state.
     */
    public static final Kept_RowCodec INSTANCE = new Kept_RowCodec();

    private static final Kept.Spans CONVERTER_1 = new Kept.Spans();

    private Kept_RowCodec() {
        super(describe());
    }

    private static RecordSchema describe() {
        return RecordSchema.of(RecordSchema.Kind.TABLE, "Row")
                .withName("VISITS")
                .withDescription("One visit.")
                .withComponents(
                        Component.of("id", ValueType.builtIn("UUID")).withDescription("names the visit"),
                        Component.of("flag", ValueType.builtIn("char")),
                        Component.of(
                                "grating",
                                ValueType.enumOf("Grating", Kept.Grating.values())
                                        .storedAs(Map.<String, Object>ofEntries(
                                                Map.entry("LOW", "Low-Res"), Map.entry("HIGH", "High-Res")))),
                        Component.of(
                                "quality",
                                ValueType.enumOf("Quality", Kept.Quality.values())
                                        .storedAs(Map.<String, Object>ofEntries(
                                                Map.entry("GOOD", 0), Map.entry("BAD", 5)))),
                        Component.of("count", ValueType.builtIn("OptionalInt").nullable()),
                        Component.of(Component.Role.COLUMN, "dwell", ValueType.duration("ms"))
                                .withUnit("ms"),
                        Component.of("amps", ValueType.INT.listCell()),
                        Component.of(Component.Role.COLUMN, "wave", ValueType.FLOAT.array())
                                .withFixed(true),
                        Component.embedded("gap", "GAP_", describeSpan())
                                .withConverted(
                                        ValueType.converted("Period", ValueType.other("Span"), new Kept.Spans())));
    }

    @Override
    public Kept.Row read(Batch batch, int row) {
        return new Kept.Row(
                batch.<UUID>get(0, row),
                (char) batch.<Character>get(1, row),
                batch.<Kept.Grating>get(2, row),
                batch.<Kept.Quality>get(3, row),
                batch.<OptionalInt>get(4, row),
                batch.<Duration>get(5, row),
                batch.<List<Integer>>get(6, row),
                batch.<float[]>get(7, row),
                Objects.requireNonNull(
                        CONVERTER_1.fromFits(readSpan(batch, 8, row)), "the converter of Row.gap returned null"));
    }

    @Override
    public void read(Batch batch, int from, int to, Consumer<? super Kept.Row> action) {
        for (int row = from; row < to; row++) {
            action.accept(new Kept.Row(
                    batch.<UUID>get(0, row),
                    (char) batch.<Character>get(1, row),
                    batch.<Kept.Grating>get(2, row),
                    batch.<Kept.Quality>get(3, row),
                    batch.<OptionalInt>get(4, row),
                    batch.<Duration>get(5, row),
                    batch.<List<Integer>>get(6, row),
                    batch.<float[]>get(7, row),
                    Objects.requireNonNull(
                            CONVERTER_1.fromFits(readSpan(batch, 8, row)), "the converter of Row.gap returned null")));
        }
    }

    @Override
    public int write(Iterator<? extends Kept.Row> values, Batch batch, int from, int to) {
        int row = from;
        for (; row < to && values.hasNext(); row++) {
            Kept.Row value = values.next();
            if (value == null) {
                return ~row;
            }
            write(value, batch, row);
        }
        return row;
    }

    @Override
    public void write(Kept.Row value, Batch batch, int row) {
        batch.set(0, row, value.id());
        batch.set(1, row, value.flag());
        batch.set(2, row, value.grating());
        batch.set(3, row, value.quality());
        batch.set(4, row, value.count());
        batch.set(5, row, value.dwell());
        batch.set(6, row, value.amps());
        batch.set(7, row, value.wave());
        writeSpan(
                Objects.requireNonNull(
                        CONVERTER_1.toFits(
                                Objects.requireNonNull(value.gap(), "Row.gap is null, and a nested record cannot be")),
                        "the converter of Row.gap returned null"),
                batch,
                8,
                row);
    }

    private static RecordSchema describeSpan() {
        return RecordSchema.of(RecordSchema.Kind.NESTED, "Span")
                .withComponents(Component.of("months", ValueType.INT), Component.of("days", ValueType.INT));
    }

    private static Kept.Span readSpan(Batch batch, int slot, int row) {
        return new Kept.Span(batch.ints(slot)[row], batch.ints(slot + 1)[row]);
    }

    private static void writeSpan(Kept.Span value, Batch batch, int slot, int row) {
        batch.ints(slot)[row] = value.months();
        batch.ints(slot + 1)[row] = value.days();
    }
}
