package io.github.fitsmapper.it.format2;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.TableRow;
import java.util.Iterator;
import java.util.function.Consumer;
import javax.annotation.processing.Generated;

/**
 * Reads and writes {@code Photon}.
 */
@Generated("io.github.fitsmapper.processor.FitsProcessor")
final class Kept_PhotonCodec extends TableCodec<Kept.Photon> {
    /**
     * The codec, which has no state.
     */
    public static final Kept_PhotonCodec INSTANCE = new Kept_PhotonCodec();

    private Kept_PhotonCodec() {
        super(describe());
    }

    private static RecordSchema describe() {
        return RecordSchema.of(RecordSchema.Kind.TABLE, "Photon")
                .withName("PHOTONS")
                .withAliases("EVENTS")
                .withComponents(
                        Component.of(Component.Role.COLUMN, "energy", ValueType.DOUBLE)
                                .withUnit("keV")
                                .withConvert(true),
                        Component.of(Component.Role.COLUMN, "weight", ValueType.DOUBLE)
                                .withDefaultValue("1.5"),
                        Component.of("others", ValueType.TABLE_ROW));
    }

    @Override
    public Kept.Photon read(Batch batch, int row) {
        return new Kept.Photon(batch.doubles(0)[row], batch.doubles(1)[row], batch.<TableRow>get(2, row));
    }

    @Override
    public void read(Batch batch, int from, int to, Consumer<? super Kept.Photon> action) {
        double[] energy = batch.doubles(0);
        double[] weight = batch.doubles(1);
        for (int row = from; row < to; row++) {
            action.accept(new Kept.Photon(energy[row], weight[row], batch.<TableRow>get(2, row)));
        }
    }

    @Override
    public int write(Iterator<? extends Kept.Photon> values, Batch batch, int from, int to) {
        int row = from;
        for (; row < to && values.hasNext(); row++) {
            Kept.Photon value = values.next();
            if (value == null) {
                return ~row;
            }
            write(value, batch, row);
        }
        return row;
    }

    @Override
    public void write(Kept.Photon value, Batch batch, int row) {
        batch.doubles(0)[row] = value.energy();
        batch.doubles(1)[row] = value.weight();
        batch.set(2, row, value.others());
    }
}
