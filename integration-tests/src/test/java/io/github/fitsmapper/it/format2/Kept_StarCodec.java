package io.github.fitsmapper.it.format2;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.Iterator;
import java.util.function.Consumer;
import javax.annotation.processing.Generated;

/**
 * Reads and writes {@code Star}.
 */
@Generated("io.github.fitsmapper.processor.FitsProcessor")
final class Kept_StarCodec extends TableCodec<Kept.Star> {
    /**
     * The codec, which has no state.
     */
    public static final Kept_StarCodec INSTANCE = new Kept_StarCodec();

    private Kept_StarCodec() {
        super(describe());
    }

    private static RecordSchema describe() {
        return RecordSchema.of(RecordSchema.Kind.TABLE, "Star")
                .withName("STARS")
                .withComponents(
                        Component.of("name", ValueType.STRING),
                        Component.of(Component.Role.COLUMN, "ra", ValueType.DOUBLE)
                                .withUnit("deg"),
                        Component.of("rank", ValueType.INT));
    }

    @Override
    public Kept.Star read(Batch batch, int row) {
        Kept.Star value = new Kept.Star(batch.<String>get(0, row));
        value.setRa(batch.doubles(1)[row]);
        value.rank = batch.ints(2)[row];
        return value;
    }

    @Override
    public void read(Batch batch, int from, int to, Consumer<? super Kept.Star> action) {
        double[] ra = batch.doubles(1);
        int[] rank = batch.ints(2);
        for (int row = from; row < to; row++) {
            Kept.Star value = new Kept.Star(batch.<String>get(0, row));
            value.setRa(ra[row]);
            value.rank = rank[row];
            action.accept(value);
        }
    }

    @Override
    public int write(Iterator<? extends Kept.Star> values, Batch batch, int from, int to) {
        int row = from;
        for (; row < to && values.hasNext(); row++) {
            Kept.Star value = values.next();
            if (value == null) {
                return ~row;
            }
            write(value, batch, row);
        }
        return row;
    }

    @Override
    public void write(Kept.Star value, Batch batch, int row) {
        batch.set(0, row, value.name);
        batch.doubles(1)[row] = value.getRa();
        batch.ints(2)[row] = value.rank;
    }
}
