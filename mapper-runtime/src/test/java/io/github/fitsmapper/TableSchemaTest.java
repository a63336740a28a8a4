package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class TableSchemaTest {
    @FitsTable
    record Photon(@Column(name = "PI") int channel, TableRow others) {}

    @FitsProduct
    record Photons(Table<Header, Photon> table) {}

    @FitsTable
    record Fringe(
            @Column(fixed = true) double[] vis,
            @Column(fixed = true) float[][] grid) {}

    private static final String[] COLUMNS = {
        "EXTNAME='EVENTS'",
        "TTYPE1='TIME'",
        "TFORM1='1J'",
        "TSCAL1=0.5",
        "TUNIT1='s'",
        "TTYPE2='PI'",
        "TFORM2='I'",
        "TNULL2=-1",
        "TTYPE3='ISLAND'",
        "TFORM3='4B'",
        "TDIM3='(2,2)'",
        "TFORM4='2A'",
        "TCOMM4='no name'"
    };
    private static final byte[] EVENTS = Raw.primary()
            .table(2, "00000003 0258 01020304 6162 00000004 0007 05060708 6320", "", 4, COLUMNS)
            .toBytes();

    @TempDir
    Path folder;

    private static List<TableRow> rows(byte[] bytes) {
        return Outcome.read(
                        bytes, file -> file.hdu(1).rows(file.hdu(1).schema()).toList())
                .quietly();
    }

    @Test
    void aRowGivesPhysicalValuesByNameOrNumber() {
        TableRow row = rows(EVENTS).get(0);
        assertThat(List.of(
                        row.getDouble("time"), row.getLong(2), row.getDouble("PI"), row.getString(4), row.isNull("PI")))
                .containsExactly(1.5, 600L, 600.0, "ab", false);
        assertThat(row.get("ISLAND")).isEqualTo(new short[] {1, 2, 3, 4});
        assertThat(row.with("PI", null).isNull("PI")).isTrue();
        assertThatThrownBy(() -> row.get("TIM"))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("nearest: TIME");
        assertThatThrownBy(() -> row.getLong("TIME"))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("holds 1.5");
        assertThatThrownBy(() -> row.getString("PI")).isInstanceOf(FitsException.class);
        assertThatThrownBy(() -> row.get(0)).hasMessageContaining("numbered 1 to 4");
    }

    @Test
    void columnsAreDroppedAndAddedAndTheOthersKeepTheirStoredForm() {
        try (FitsFile file = Raw.open(EVENTS)) {
            Hdu hdu = file.hdu(1);
            TableSchema slim = hdu.schema()
                    .without("TIME")
                    .with(
                            ColumnInfo.of("RATE", double.class).withUnit("count/s"),
                            hdu.schema().column("TIME").withName("T"));
            byte[] copy = Outcome.write(out -> {
                        try (RowWriter<TableRow> hard = out.table(slim, hdu.header())) {
                            for (TableRow row : hdu.rows(hdu.schema())) {
                                if (row.getLong("PI") > 500) {
                                    hard.add(row.with("RATE", 2));
                                }
                            }
                        }
                    })
                    .quietly();
            assertThat(Stream.of(
                                    "TNULL1", "TFORM2", "TDIM2", "TTYPE3", "TCOMM3", "TUNIT4", "TTYPE5", "TFORM5",
                                    "TSCAL5", "TUNIT5")
                            .map(keyword -> Raw.value(copy, 1, keyword)))
                    .containsExactly("-1", "4B", "(2,2)", null, "no name", "count/s", "T", "1J", "0.5", "s");
            assertThat(Raw.data(copy, 1, 20)).isEqualTo(Raw.bytes("0258 01020304 6162 4000000000000000 00000003"));
            assertThatThrownBy(() -> Outcome.write(out -> out.add(slim, hdu.rows(hdu.schema()))))
                    .hasMessageContaining("the row has no column RATE");
            assertThatThrownBy(() -> Outcome.write(out ->
                            out.add(hdu.schema(), List.of(rows(EVENTS).get(0).with("TIME", 0.3)))))
                    .hasMessageContaining("0.3");
        }
    }

    @Test
    void aSchemaIsMadeFromNothingAndServesTheEditor() throws IOException {
        TableSchema made = TableSchema.of(
                "OI_VIS2",
                ColumnInfo.of("MJD", double.class),
                ColumnInfo.of("VIS2DATA", double[].class).withDims(2, 3),
                ColumnInfo.of("NOTE", String.class));
        Path path = folder.resolve("t.fits");
        TableRow row = made.row(58000, new float[6], null);
        Fits.write(path, made, List.of(row));
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.append(made, List.of(row.with("NOTE", "longer")));
            edit.commit();
        }
        assertThat(Fits.read(path, made))
                .containsExactly(made.row(58000.0, new double[6], null), made.row(58000.0, new double[6], "longer"));
        assertThat(Raw.value(Files.readAllBytes(path), 1, "TDIM2")).isEqualTo("(3,2)");
        assertThatThrownBy(() -> made.row("x", new double[6], "")).hasMessageContaining("does not fit the column MJD");
        assertThatThrownBy(
                        () -> TableSchema.of("", ColumnInfo.of("A", int.class).withDims(2)))
                .isInstanceOf(FitsException.class);
        Shared.verify(path);
    }

    @Test
    void aRecordCarriesTheColumnsThatItDoesNotMap() throws IOException {
        byte[] copy = Outcome.copy(EVENTS, Photons.class);
        assertThat(Stream.of("TTYPE1", "TSCAL1", "TUNIT1", "TTYPE2", "TFORM2", "TDIM3")
                        .map(keyword -> Raw.value(copy, 1, keyword)))
                .containsExactly("TIME", "0.5", "s", "PI", "1J", "(2,2)");
        assertThat(rows(copy).get(1).getDouble("TIME")).isEqualTo(2);
        assertThat(Raw.value(
                        Outcome.copy(
                                Raw.primary()
                                        .extension("BINTABLE", 12, 0, 0, 4, COLUMNS)
                                        .toBytes(),
                                Photons.class),
                        1,
                        "TFIELDS"))
                .isEqualTo("4");
        Path path = Files.write(folder.resolve("t.fits"), EVENTS);
        List<Photon> photons = Fits.read(path, CodecOf.table(Photon.class));
        try (FitsEditor edit = FitsEditor.open(path)) {
            edit.append(CodecOf.table(Photon.class), photons.subList(0, 1));
            edit.commit();
        }
        assertThat(Fits.read(path, CodecOf.table(Photon.class)).get(2)).isEqualTo(photons.get(0));
        Photon wider = new Photon(1, photons.get(0).others().with("MORE", 1));
        assertThatThrownBy(() ->
                        Outcome.write(out -> out.add(CodecOf.table(Photon.class), List.of(photons.get(0), wider))))
                .hasMessageContaining("[MORE]");
    }

    @Test
    void aFixedArrayTakesItsShapeFromTheFirstRow() {
        byte[] file = Outcome.write(out ->
                        out.add(CodecOf.table(Fringe.class), List.of(new Fringe(new double[5], new float[2][3]))))
                .quietly();
        assertThat(Stream.of("TFORM1", "TFORM2", "TDIM2").map(keyword -> Raw.value(file, 1, keyword)))
                .containsExactly("5D", "6E", "(3,2)");
        assertThat(Outcome.read(
                                file,
                                open -> open.rows(CodecOf.table(Fringe.class)).get(0))
                        .quietly()
                        .grid())
                .hasDimensions(2, 3);
        assertThatThrownBy(() -> Outcome.write(out -> out.add(
                        CodecOf.table(Fringe.class),
                        List.of(
                                new Fringe(new double[5], new float[1][1]),
                                new Fringe(new double[4], new float[1][1])))))
                .hasMessageContaining("row 1");
    }

    @Test
    void severalColumnsAreReadInOnePass() {
        try (FitsFile file = Raw.open(EVENTS)) {
            assertThat(file.hdu(1).values(List.of("PI", "TIME"), double[].class))
                    .containsExactly(new double[] {600, 7}, new double[] {1.5, 2});
            assertThat(file.hdu(1)
                            .values(Map.of("PI", short[].class, "ISLAND", int[][].class))
                            .get("PI"))
                    .isEqualTo(new short[] {600, 7});
        }
    }

    @Test
    void aNewColumnDoesNotReplaceOneWhoseNameDiffersInCase() {
        TableSchema magnitudes = TableSchema.of("STARS", ColumnInfo.of("B", float.class));
        Outcome.refused("does not tell b from the column B", () -> magnitudes.with(ColumnInfo.of("b", double.class)));
    }
}
