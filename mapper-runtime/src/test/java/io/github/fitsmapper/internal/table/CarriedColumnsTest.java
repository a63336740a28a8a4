package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.TableRow;
import java.math.BigInteger;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A column that a schema takes from one table stays itself when it is moved, renamed, or meets another table. */
class CarriedColumnsTest {
    private static TableSchema schema(byte[] bytes) {
        return Outcome.read(bytes, file -> file.hdu(1).schema()).value();
    }

    private static Outcome<TableRow> first(byte[] bytes, TableSchema schema) {
        return Outcome.read(bytes, file -> file.hdu(1).rows(schema).get(0));
    }

    private static TableRow first(byte[] bytes) {
        return first(bytes, schema(bytes)).value();
    }

    private static byte[] written(TableSchema schema, TableRow row) {
        return Outcome.write(out -> out.add(schema, List.of(row))).quietly();
    }

    /** Copies a table to a changed schema, with its rows read by that schema and by the table's own. */
    private static byte[] copy(byte[] bytes, UnaryOperator<TableSchema> change) {
        try (FitsFile file = Raw.open(bytes)) {
            TableSchema changed = change.apply(file.hdu(1).schema());
            byte[] copy = written(changed, file.hdu(1).rows(changed).get(0));
            assertThat(written(changed, file.hdu(1).rows(file.hdu(1).schema()).get(0)))
                    .isEqualTo(copy);
            return copy;
        }
    }

    @Test
    void columnsWithNoNameOrOneNameMoveAsOthersDo() {
        for (byte[] original : List.of(
                Raw.byteRow("010203", "TTYPE3='C'").toBytes(),
                Raw.byteRow("010203", "TTYPE1='A'", "TTYPE2='A'", "TTYPE3='C'").toBytes())) {
            UnaryOperator<TableSchema> reversal = schema -> TableSchema.of(
                    "",
                    schema.columns().get(2),
                    schema.columns().get(0),
                    schema.columns().get(1));
            byte[] copy = copy(original, reversal);
            assertThat(Raw.data(copy, 1, 3)).containsExactly(3, 1, 2);
            TableSchema moved = reversal.apply(schema(original));
            assertThat(first(copy, moved).quietly()).isEqualTo(moved.row(3, 1, 2));
        }
        assertThatThrownBy(() ->
                        schema(Raw.byteRow("010203", "TTYPE3='C'").toBytes()).select("C", "C"))
                .hasMessageContaining("two columns are named C");
    }

    @Test
    void aColumnThatTakesTheNameOfADroppedOneIsStillItself() {
        String[] cards = {"TTYPE1='T'", "TTYPE2='PI'", "TTYPE3='PI_CORR'"};
        UnaryOperator<TableSchema> corrected = schema ->
                schema.without("PI", "PI_CORR").with(schema.column("PI_CORR").withName("PI"));
        byte[] copy = copy(Raw.byteRow("010203", cards).toBytes(), corrected);
        assertThat(Raw.data(copy, 1, 2)).containsExactly(1, 3);
        TableSchema slim = corrected.apply(schema(Raw.byteRow("010203", cards).toBytes()));
        byte[] sibling = Raw.byteRow(
                        "040506",
                        Stream.concat(Stream.of(cards), Stream.of("OBJECT='B'")).toArray(String[]::new))
                .toBytes();
        assertThat(first(sibling, slim).quietly().getLong("PI")).isEqualTo(6);
        assertThat(Raw.data(written(slim, first(sibling)), 1, 2)).containsExactly(4, 6);
        assertThat(first(copy, slim).quietly().getLong("PI")).isEqualTo(3);
    }

    @Test
    void columnsThatSwapNamesAreSwappedOnceOrRefused() {
        byte[] original =
                Raw.byteRow("010203", "TTYPE1='X'", "TTYPE2='Y'", "TTYPE3='Z'").toBytes();
        UnaryOperator<TableSchema> swap = schema ->
                schema.with(schema.column("X").withName("Y"), schema.column("Y").withName("X"));
        byte[] copy = copy(original, swap);
        assertThat(Raw.data(copy, 1, 3)).containsExactly(2, 1, 3);
        assertThatThrownBy(() -> first(copy, swap.apply(schema(original)))).hasMessageContaining("could be");
    }

    @Test
    void aColumnUnderASecondNameHasValuesOfItsOwn() {
        try (FitsFile file = Raw.open(Raw.byteRow("010203", "TTYPE1='X'", "TTYPE2='Y'", "TTYPE3='Z'", "TUNIT1='m'")
                .toBytes())) {
            TableSchema schema = file.hdu(1).schema();
            TableSchema wider = schema.with(schema.column("X").withName("X2"));
            TableRow row = file.hdu(1).rows(schema).get(0);
            assertThat(Raw.data(written(wider, wider.row(1, 2, 3, 9)), 1, 4)).containsExactly(1, 2, 3, 9);
            assertThat(Raw.data(written(wider, row.with("X2", 9)), 1, 4)).containsExactly(1, 2, 3, 9);
            assertThat(Raw.data(written(wider, row), 1, 4)).containsExactly(1, 2, 3, 1);
            assertThat(Stream.of("TUNIT1", "TUNIT4").map(keyword -> Raw.value(written(wider, row), 1, keyword)))
                    .containsOnly("m");
        }
    }

    @Test
    void anotherUnitIsRefused() {
        TableSchema ev = schema(Raw.cell("B", "01", "TUNIT1='eV'").toBytes());
        byte[] kev = Raw.cell("B", "01", "TUNIT1='keV'").toBytes();
        assertThatThrownBy(() -> first(kev, ev)).hasMessageContaining("its unit is keV");
        first(Raw.cell("B", "01", "TUNIT1='ticks'").toBytes(), ev).warned("its unit is ticks");
        assertThatThrownBy(() -> written(ev, first(kev))).hasMessageContaining("is in keV");
        ColumnInfo energy = ColumnInfo.of("V", double.class);
        assertThatThrownBy(() -> written(
                        TableSchema.of("", energy.withUnit("eV")),
                        TableSchema.of("", energy.withUnit("keV")).row(1)))
                .hasMessageContaining("is in keV");
    }

    @Test
    void droppingAColumnThatTheCoordinatesOfAnotherDependOnIsWarnedOf() {
        byte[] rotated = Raw.byteRow("010203", "TTYPE1='X'", "TTYPE2='Y'", "TTYPE3='Z'", "TP2_1=0.5", "TP3_1=0.")
                .toBytes();
        TableSchema schema = schema(rotated);
        Outcome.write(out -> out.add(schema.without("X"), List.of(first(rotated))))
                .warned("TP2_1");
        written(schema.select("Z"), first(rotated));
    }

    @Test
    void cellsOfAnotherShapeAreRefused() {
        TableSchema wide =
                schema(Raw.cell("6B", "010203040506", "TDIM1='(3,2)'").toBytes());
        byte[] tall = Raw.cell("6B", "010203040506", "TDIM1='(2,3)'").toBytes();
        assertThatThrownBy(() -> first(tall, wide)).hasMessageContaining("{3, 2}");
        assertThatThrownBy(() -> written(wide, first(tall))).hasMessageContaining("{3, 2}");
    }

    @Test
    void aStoredColumnThatATableLacksIsAnErrorThoughItCanBeUndefined() {
        TableSchema marked = schema(Raw.cell("B", "01", "TNULL1=0").toBytes());
        assertThatThrownBy(() -> first(Raw.byteRow("010203", "TTYPE1='ENERGY'").toBytes(), marked))
                .hasMessageContaining("there is no column V");
    }

    @Test
    void anArrayOfUnsignedLongsIsNeverNegative() {
        byte[] file = Raw.cell("2K", "7FFFFFFFFFFFFFFF 8000000000000001", "TZERO1=9223372036854775808")
                .toBytes();
        TableSchema schema = schema(file);
        Object cell = first(file).get("V");
        assertThat(cell).isEqualTo(new BigInteger[] {new BigInteger("18446744073709551615"), BigInteger.ONE});
        assertThat(Raw.data(written(schema, schema.row(cell)), 1, 16)).isEqualTo(Raw.data(file, 1, 16));
        assertThatThrownBy(() -> schema.row((Object) new long[] {-1, 1})).hasMessageContaining("does not fit");
        assertThatThrownBy(() -> written(
                        schema,
                        first(Raw.cell("2K", "FFFFFFFFFFFFFFFF 0000000000000001")
                                .toBytes())))
                .hasMessageContaining("does not fit");
    }

    @Test
    void aColumnKeepsItsUnitAndValueInAnotherStorage() {
        byte[] original = Raw.cell("I", "0003", "TSCAL1=0.5", "TUNIT1='s'").toBytes();
        for (UnaryOperator<TableSchema> change : List.<UnaryOperator<TableSchema>>of(
                schema -> schema.withFormat(TableFormat.ASCII),
                schema -> schema.with(schema.column("V").withForm("E")))) {
            byte[] copy = copy(original, change);
            assertThat(first(copy).getDouble("V")).isEqualTo(1.5);
            assertThat(Raw.value(copy, 1, "TUNIT1")).isEqualTo("s");
        }
    }
}
