package io.github.fitsmapper;

import static io.github.fitsmapper.testing.Outcome.refused;

import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.TableRow;
import java.util.List;
import org.junit.jupiter.api.Test;

/** A refused row is named, though its table has only primitives and its rows come all at once. */
class RefusedRowPlaceTest {
    record Carrier(TableRow others) {}

    @Test
    void namesTheRowWhoseValueDoesNotFitASchema() {
        TableSchema schema = TableSchema.of("T", ColumnInfo.of("V", int.class));
        List<TableRow> rows = List.of(schema.row(1), schema.row(2).with("V", 2.5));
        refused("HDU 1 (T), row 1: ", () -> Outcome.write(out -> out.add(schema, rows)));
    }

    @Test
    void namesTheRowWhoseOtherColumnsHaveAnotherUnit() {
        TableCodec<Carrier> codec = CodecOf.table(Carrier.class);
        List<Carrier> rows = List.of(
                Raw.cell("I", "0001", "TUNIT1='m'").first(codec),
                Raw.cell("I", "0001", "TUNIT1='km'").first(codec));
        refused("HDU 1, row 1: column V", () -> Outcome.write(out -> out.add(codec, rows)));
    }
}
