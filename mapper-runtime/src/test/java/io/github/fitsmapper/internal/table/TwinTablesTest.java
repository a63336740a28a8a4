package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A schema takes no earlier table of its name for its own unseen, however the schema or the file has changed. */
class TwinTablesTest {
    private static final String[] CARDS = {"TTYPE1='V'", "TFORM1='B'", "TTYPE2='W'", "TFORM2='B'", "EXTNAME='OI_VIS2'"};

    /** Has another table at 1, and the twins at 2 and 3. */
    private static Raw twins() {
        return Raw.primary()
                .table(1, "07", "", 1, "TTYPE1='X'", "TFORM1='B'", "EXTNAME='OI_TARGET'")
                .table(1, "0101", "", 2, CARDS)
                .table(1, "0202", "", 2, CARDS);
    }

    private static int[] values(byte[] file, int hdu) {
        return Outcome.read(file, open -> open.hdu(hdu).values("V", int[].class))
                .value();
    }

    @Test
    void aSchemaWhoseColumnsAreAllReplacedReadsItsOwnTable() {
        Outcome<Double> read = Outcome.read(twins().toBytes(), file -> {
            TableSchema wide = file.hdu(3).schema().select("V").with(ColumnInfo.of("V", double.class));
            return file.rows(wide).get(0).getDouble("V");
        });
        assertThat(read.quietly()).isEqualTo(2);
    }

    @Test
    void aSchemaWithAColumnOfAnotherTableAppendsToItsOwn(@TempDir Path folder) {
        byte[] edited = Outcome.edit(folder, twins(), edit -> {
                    TableSchema joined = edit.file()
                            .hdu(3)
                            .schema()
                            .with(edit.file().hdu(2).schema().column("W"));
                    edit.append(joined, List.of(joined.row(9, 9)));
                })
                .value();
        assertThat(values(edited, 2)).containsExactly(1);
        assertThat(values(edited, 3)).containsExactly(2, 9);
    }

    @Test
    void aSchemaFindsItsTableOnceThatHasLostAColumn(@TempDir Path folder) {
        TableSchema slim = Outcome.read(
                        twins().toBytes(), file -> file.hdu(3).schema().without("W"))
                .value();
        byte[] edited = Outcome.edit(
                        folder,
                        twins(),
                        edit -> edit.replace(3, slim, edit.file().hdu(3).rows(slim)))
                .value();
        assertThat(Outcome.read(edited, file -> file.rows(slim).get(0).getLong("V"))
                        .warned("HDU 2 fits too"))
                .isEqualTo(2);
    }

    @Test
    void aSchemaAppendsToItsTableOnceThatHasARenamedColumn(@TempDir Path folder) {
        byte[] edited = Outcome.edit(folder, twins(), edit -> {
                    Hdu table = edit.file().hdu(3);
                    TableSchema renamed = table.schema()
                            .without("W")
                            .with(table.schema().column("W").withName("Z"));
                    edit.replace(3, renamed, table.rows(renamed), table.header());
                    edit.checkpoint();
                    edit.append(renamed, List.of(renamed.row(9, 9)));
                })
                .value();
        assertThat(values(edited, 2)).containsExactly(1);
        assertThat(values(edited, 3)).containsExactly(2, 9);
    }

    @Test
    void aSchemaWhoseTableHasMovedSaysThatTwoFit(@TempDir Path folder) {
        Outcome.edit(folder, twins(), edit -> {
                    TableSchema schema = edit.file().hdu(3).schema();
                    edit.remove(1);
                    edit.checkpoint();
                    edit.append(schema, List.of(schema.row(9, 9)));
                })
                .warned("HDU 2 fits too");
    }

    @Test
    void aSchemaWhoseTableHasMovedSaysSoBesideWaitingChanges(@TempDir Path folder) {
        Outcome.edit(folder, twins(), edit -> {
                    TableSchema schema = edit.file().hdu(3).schema();
                    edit.remove(1);
                    edit.checkpoint();
                    edit.add(schema.withName("MORE"), List.of(schema.row(8, 8)));
                    edit.append(schema, List.of(schema.row(9, 9)));
                })
                .warned("HDU 2 fits too");
    }

    @Test
    void aSchemaWhoseTableIsRemovedSaysThatItTakesAnother(@TempDir Path folder) {
        Outcome.edit(folder, twins(), edit -> {
                    TableSchema schema = edit.file().hdu(3).schema();
                    edit.remove(3);
                    edit.add(schema, List.of(schema.row(8, 8)));
                    edit.append(schema, List.of(schema.row(9, 9)));
                })
                .warned("has been removed or replaced");
    }

    @Test
    void damageBehindTheTableThatFitsFailsNoRead() {
        TableSchema schema =
                Outcome.read(twins().toBytes(), file -> file.hdu(3).schema()).value();
        byte[] cut = Arrays.copyOf(twins().toBytes(), 5 * 2880 + 400);
        assertThat(Outcome.read(cut, file -> file.rows(schema).get(0).getLong("V"))
                        .warned("could not be searched"))
                .isEqualTo(1);
    }
}
