package io.github.fitsmapper.it.format2;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.wcs.TimeFrame;
import java.time.Instant;
import javax.annotation.processing.Generated;

/**
 * Reads and writes {@code Clock}.
 */
@Generated("io.github.fitsmapper.processor.FitsProcessor")
final class Kept_ClockCodec extends HeaderCodec<Kept.Clock> {
    /**
     * The codec, which has no state.
     */
    public static final Kept_ClockCodec INSTANCE = new Kept_ClockCodec();

    private Kept_ClockCodec() {
        super(describe());
    }

    private static RecordSchema describe() {
        return RecordSchema.of(RecordSchema.Kind.HEADER, "Clock")
                .withComponents(
                        Component.of(
                                "frame", ValueType.converted("TimeFrame", ValueType.HEADER, new TimeFrame.Cards())),
                        Component.of(Component.Role.KEYWORD, "begin", ValueType.INSTANT)
                                .withName("DATE-BEG")
                                .withConvert(true));
    }

    @Override
    public Kept.Clock read(Batch batch, int row) {
        return new Kept.Clock(batch.<TimeFrame>get(0, row), batch.<Instant>get(1, row));
    }

    @Override
    public void write(Kept.Clock value, Batch batch, int row) {
        batch.set(0, row, value.frame());
        batch.set(1, row, value.begin());
    }
}
