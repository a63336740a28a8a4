package io.github.fitsmapper.internal.table;

import static io.github.fitsmapper.testing.Outcome.refused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.TableRow;
import java.util.List;
import java.util.concurrent.atomic.DoubleAdder;
import org.junit.jupiter.api.Test;

/** A cursor reads the columns that a schema would, and a row takes a value as it is or not at all. */
class ColumnsAskedForTest {
    private static TableSchema schema(Raw table) {
        return Outcome.read(table.toBytes(), file -> file.hdu(1).schema()).value();
    }

    private static Outcome<String> firstCell(Raw table, ColumnInfo column) {
        return Outcome.read(table.toBytes(), file -> {
            ColumnCursor cursor = file.hdu(1).cursor(List.of(column));
            assertThat(cursor.next()).isTrue();
            return String.valueOf(cursor.get(0, 0));
        });
    }

    private static Raw channels(String... cards) {
        return Raw.byteRow("0102", Raw.split("TTYPE1='PHA' TTYPE2='PI' " + String.join(" ", cards)));
    }

    @Test
    void aCursorRefusesAnAbsentColumnThoughItCanBeUndefined() {
        for (Raw other : List.of(Raw.cell("1A", "41"), Raw.cell("L", "54"), Raw.cell("I", "0001", "TNULL1=5"))) {
            refused(
                    "there is no column V",
                    () -> firstCell(channels(), schema(other).column("V")));
        }
    }

    @Test
    void aKeywordDoesNotStandForAStoredColumnInACursor() {
        refused(
                "there is no column V",
                () -> firstCell(channels("V=7"), schema(Raw.cell("B", "01")).column("V")));
    }

    @Test
    void aCursorReadsARenamedColumnAndNotTheOneWhoseNameItTook() {
        ColumnInfo pha = schema(channels()).column("PHA");

        assertThat(firstCell(channels(), pha.withName("PI")).quietly()).isEqualTo("1");
        assertThat(firstCell(channels(), pha.withForm("J").withName("PI")).quietly())
                .isEqualTo("1");
    }

    @Test
    void aCursorReadsARenamedColumnThatCanBeUndefined() {
        Raw table = channels("TNULL1=5");

        assertThat(firstCell(table, schema(table).column("PHA").withName("CHANNEL"))
                        .quietly())
                .isEqualTo("1");
    }

    @Test
    void aCursorTellsApartTwoColumnsThatDifferInCase() {
        ColumnInfo lower = schema(Raw.byteRow("0102", "TTYPE1='e_Teff'", "TTYPE2='E_Teff'"))
                .column("e_Teff");

        assertThat(firstCell(Raw.byteRow("0605", "TTYPE1='E_Teff'", "TTYPE2='e_Teff'"), lower)
                        .quietly())
                .isEqualTo("5");
    }

    @FitsTable
    record Star(@Column(name = "e_teff") int error) {}

    private static Raw errors() {
        return Raw.byteRow("0102", "TTYPE1='E_Teff'", "TTYPE2='e_Teff'");
    }

    @Test
    void aNameThatFitsTwoColumnsIsRefusedByARowAndASchema() {
        TableSchema schema = schema(errors());
        TableRow row = errors().first(schema);

        refused("could be the column E_Teff or e_Teff", () -> row.get("e_teff"));
        refused("could be the column E_Teff or e_Teff", () -> row.with("e_teff", 3));
        refused("could be the column E_Teff or e_Teff", () -> schema.without("e_teff"));
        assertThat(row.getLong("e_Teff")).isEqualTo(2);
    }

    @Test
    void aNameThatFitsTwoColumnsIsNoticedInAWholeColumn() {
        Outcome.read(errors().toBytes(), file -> file.hdu(1).values("e_teff", int[].class))
                .warned("could be the column E_Teff or e_Teff");
    }

    @Test
    void aNameThatFitsTwoColumnsIsNoticedInARecord() {
        Outcome.first(errors(), Star.class).warned("could be the column E_Teff or e_Teff");
    }

    @Test
    void aNumberOfAnotherClassKeepsItsFraction() {
        DoubleAdder sum = new DoubleAdder();
        sum.add(2.5);

        refused(
                "2.5 does not fit",
                () -> TableSchema.of("", ColumnInfo.of("N", int.class)).row(sum));
        assertThat(TableSchema.of("", ColumnInfo.of("X", double.class)).row(sum).getDouble("X"))
                .isEqualTo(2.5);
    }

    @Test
    void theShapeOfAStoredColumnIsNotSaidToBeTheFirstRows() {
        TableSchema schema = schema(Raw.cell("2B", "0102"));

        assertThatThrownBy(() -> Raw.written(schema, schema.row((Object) new short[3])))
                .hasMessageEndingWith("every cell of the column has {2}.");
    }
}
