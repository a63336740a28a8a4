package io.github.fitsmapper.it.format2;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Table;
import java.util.List;
import javax.annotation.processing.Generated;

/**
 * Reads and writes {@code Whole}.
 */
@Generated("io.github.fitsmapper.processor.FitsProcessor")
final class Kept_WholeCodec extends ProductCodec<Kept.Whole> {
    /**
     * The codec, which has no state.
     */
    public static final Kept_WholeCodec INSTANCE = new Kept_WholeCodec();

    private Kept_WholeCodec() {
        super(describe());
    }

    private static RecordSchema describe() {
        return RecordSchema.of(RecordSchema.Kind.PRODUCT, "Whole")
                .withComponents(
                        Component.of(
                                "rows",
                                ValueType.recordOf("Row", () -> Kept_RowCodec.INSTANCE)
                                        .list()),
                        Component.of(
                                "stars",
                                ValueType.recordOf("Star", () -> Kept_StarCodec.INSTANCE)
                                        .list()),
                        Component.of("picture", ValueType.recordOf("Picture", () -> Kept_PictureCodec.INSTANCE)),
                        Component.of(
                                "arrivals",
                                ValueType.table(
                                        ValueType.recordOf("Clock", () -> Kept_ClockCodec.INSTANCE),
                                        ValueType.recordOf("Arrival", () -> Kept_ArrivalCodec.INSTANCE))));
    }

    @Override
    public Kept.Whole read(Batch batch, int row) {
        return new Kept.Whole(
                batch.<List<Kept.Row>>get(0, row),
                batch.<List<Kept.Star>>get(1, row),
                batch.<Kept.Picture>get(2, row),
                batch.<Table<Kept.Clock, Kept.Arrival>>get(3, row));
    }

    @Override
    public void write(Kept.Whole value, Batch batch, int row) {
        batch.set(0, row, value.rows());
        batch.set(1, row, value.stars());
        batch.set(2, row, value.picture());
        batch.set(3, row, value.arrivals());
    }
}
