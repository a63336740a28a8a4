package io.github.fitsmapper.testing;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.util.List;

/** Reads and writes tables that have no record. */
public final class Tables {
    private Tables() {}

    public static TableRow first(Hdu hdu) {
        return hdu.rows(hdu.schema()).get(0);
    }

    /** Returns the first row of the first extension. */
    public static TableRow first(byte[] file) {
        return Outcome.read(file, open -> first(open.hdu(1))).value();
    }

    public static Outcome<byte[]> written(TableSchema schema, Header cards, TableRow... rows) {
        return Outcome.write(out -> {
            try (RowWriter<TableRow> table = out.table(schema, cards)) {
                table.addAll(List.of(rows));
            }
        });
    }
}
