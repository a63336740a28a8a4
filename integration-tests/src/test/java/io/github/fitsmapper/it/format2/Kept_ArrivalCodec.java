package io.github.fitsmapper.it.format2;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.time.Instant;
import java.util.Iterator;
import java.util.function.Consumer;
import javax.annotation.processing.Generated;

/**
 * Reads and writes {@code Arrival}.
 */
@Generated("io.github.fitsmapper.processor.FitsProcessor")
final class Kept_ArrivalCodec extends TableCodec<Kept.Arrival> {
    /**
     * The codec, which has no state.
     */
    public static final Kept_ArrivalCodec INSTANCE = new Kept_ArrivalCodec();

    private Kept_ArrivalCodec() {
        super(describe());
    }

    private static RecordSchema describe() {
        return RecordSchema.of(RecordSchema.Kind.TABLE, "Arrival")
                .withName("ARRIVALS")
                .withComponents(Component.of("time", ValueType.INSTANT));
    }

    @Override
    public Kept.Arrival read(Batch batch, int row) {
        return new Kept.Arrival(batch.<Instant>get(0, row));
    }

    @Override
    public void read(Batch batch, int from, int to, Consumer<? super Kept.Arrival> action) {
        for (int row = from; row < to; row++) {
            action.accept(new Kept.Arrival(batch.<Instant>get(0, row)));
        }
    }

    @Override
    public int write(Iterator<? extends Kept.Arrival> values, Batch batch, int from, int to) {
        int row = from;
        for (; row < to && values.hasNext(); row++) {
            Kept.Arrival value = values.next();
            if (value == null) {
                return ~row;
            }
            write(value, batch, row);
        }
        return row;
    }

    @Override
    public void write(Kept.Arrival value, Batch batch, int row) {
        batch.set(0, row, value.time());
    }
}
