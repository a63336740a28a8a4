package io.github.fitsmapper.it.format2;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.ProductCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import javax.annotation.processing.Generated;

/**
 * Reads and writes {@code Mission}.
 */
@Generated("io.github.fitsmapper.processor.FitsProcessor")
final class Kept_MissionCodec extends ProductCodec<Kept.Mission> {
    /**
     * The codec, which has no state.
     */
    public static final Kept_MissionCodec INSTANCE = new Kept_MissionCodec();

    private Kept_MissionCodec() {
        super(describe());
    }

    private static RecordSchema describe() {
        return RecordSchema.of(RecordSchema.Kind.PRODUCT, "Mission")
                .withKeepLayout(true)
                .withComponents(
                        Component.of("primary", ValueType.HEADER),
                        Component.of(
                                "photons",
                                ValueType.table(
                                        ValueType.HEADER,
                                        ValueType.recordOf("Photon", () -> Kept_PhotonCodec.INSTANCE))));
    }

    @Override
    public Kept.Mission read(Batch batch, int row) {
        return new Kept.Mission(batch.<Header>get(0, row), batch.<Table<Header, Kept.Photon>>get(1, row));
    }

    @Override
    public void write(Kept.Mission value, Batch batch, int row) {
        batch.set(0, row, value.primary());
        batch.set(1, row, value.photons());
    }
}
