package io.github.fitsmapper.it.format2;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import javax.annotation.processing.Generated;

/**
 * Reads and writes {@code Picture}.
 */
@Generated("io.github.fitsmapper.processor.FitsProcessor")
final class Kept_PictureCodec extends ImageCodec<Kept.Picture> {
    /**
     * The codec, which has no state.
     */
    public static final Kept_PictureCodec INSTANCE = new Kept_PictureCodec();

    private Kept_PictureCodec() {
        super(describe());
    }

    private static RecordSchema describe() {
        return RecordSchema.of(RecordSchema.Kind.IMAGE, "Picture")
                .withName("SCI")
                .withComponents(Component.of(
                                Component.Role.PIXELS,
                                "pixels",
                                ValueType.FLOAT.array().array(new float[0][]))
                        .withUnit("Jy")
                        .withConvert(true));
    }

    @Override
    public Kept.Picture read(Batch batch, int row) {
        return new Kept.Picture(batch.<float[][]>get(0, row));
    }

    @Override
    public void write(Kept.Picture value, Batch batch, int row) {
        batch.set(0, row, value.pixels());
    }
}
