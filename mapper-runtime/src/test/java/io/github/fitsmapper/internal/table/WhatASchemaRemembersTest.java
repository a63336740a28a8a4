package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.logging.Logger;
import java.util.logging.SimpleFormatter;
import java.util.logging.StreamHandler;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A schema, a row and an image keep what they know of their origin: its table, its declarations and its file. */
class WhatASchemaRemembersTest {
    @FitsTable
    record Source(int id, TableRow others) {}

    @FitsTable
    record Placed(@Column(index = 1) int flux, TableRow others) {}

    private static Raw twins(String first, String second) {
        return Raw.primary()
                .table(1, "01", "", 1, "TTYPE1='V'", "TFORM1='B'", first)
                .table(1, "02", "", 1, "TTYPE1='V'", "TFORM1='B'", second);
    }

    private static Raw namesakes() {
        return twins("EXTNAME='OI_VIS2'", "EXTNAME='OI_VIS2'");
    }

    private static List<Raw> allTwins() {
        return List.of(namesakes(), twins("OBJECT='a'", "OBJECT='b'"), twins("EXTNAME='T'", "OBJECT='b'"));
    }

    private static int[] values(byte[] file, int hdu) {
        return Outcome.read(file, open -> open.hdu(hdu).values("V", int[].class))
                .value();
    }

    private static TableSchema second(Raw raw) {
        return Outcome.read(raw.toBytes(), file -> file.hdu(2).schema()).value();
    }

    private static byte[] carried(TableRow others) {
        return Outcome.write(out -> out.add(CodecOf.table(Source.class), List.of(new Source(1, others))))
                .quietly();
    }

    @Test
    void aSchemaReadsItsOwnTableAndNotAnEarlierOneLikeIt() {
        for (Raw raw : allTwins()) {
            assertThat(Outcome.read(
                                    raw.toBytes(),
                                    file -> file.rows(file.hdu(2).schema())
                                            .get(0)
                                            .getLong("V"))
                            .quietly())
                    .isEqualTo(2);
        }
    }

    @Test
    void aSchemaEditsItsOwnTableAndNotAnEarlierOneLikeIt(@TempDir Path folder) {
        for (Raw raw : allTwins()) {
            byte[] edited = Outcome.edit(folder, raw, edit -> {
                        Hdu table = edit.file().hdu(2);
                        edit.replaceRows(
                                table.schema(), 0, List.of(Tables.first(table).with("V", 9)));
                    })
                    .quietly();
            assertThat(values(edited, 1)).containsExactly(1);
            assertThat(values(edited, 2)).containsExactly(9);
        }
    }

    @Test
    void aSchemaAppendsToItsOwnTableAfterThatHasBeenReplaced(@TempDir Path folder) {
        for (Raw raw : allTwins()) {
            byte[] edited = Outcome.edit(folder, raw, edit -> {
                        TableSchema schema = edit.file().hdu(2).schema();
                        edit.replace(2, schema, List.of(schema.row(8)));
                        edit.append(schema, List.of(schema.row(9)));
                    })
                    .value();
            assertThat(values(edited, 1)).containsExactly(1);
            assertThat(values(edited, 2)).containsExactly(8, 9);
        }
    }

    @Test
    void aSchemaFromAnotherOpeningFindsTheTableAtItsPositionWithANotice(@TempDir Path folder) {
        TableSchema schema = second(namesakes());
        assertThat(Outcome.read(
                                namesakes().toBytes(),
                                file -> file.rows(schema).get(0).getLong("V"))
                        .warned("HDU 1 fits too"))
                .isEqualTo(2);
        byte[] edited = Outcome.edit(folder, namesakes(), edit -> {
                    edit.add(schema.withName("MORE"), List.of(schema.row(8)));
                    edit.append(schema, List.of(schema.row(9)));
                })
                .warned("HDU 1 fits too");
        assertThat(values(edited, 2)).containsExactly(2, 9);
    }

    @Test
    void aSchemaAppendsToItsOwnTableAcrossACheckpoint(@TempDir Path folder) {
        byte[] edited = Outcome.edit(folder, namesakes(), edit -> {
                    TableSchema schema = edit.file().hdu(2).schema();
                    edit.append(schema, List.of(schema.row(8)));
                    edit.checkpoint();
                    edit.append(schema, List.of(schema.row(9)));
                })
                .value();
        assertThat(values(edited, 2)).containsExactly(2, 8, 9);
    }

    @Test
    void aCarriedColumnKeepsItsDeclarationWhenItsFirstValueHasAnotherType() {
        TableRow row = TableSchema.of(
                        "",
                        ColumnInfo.of("FLUX", float.class).withUnit("Jy"),
                        ColumnInfo.of("MAP", float[].class).withDims(1, 2))
                .row(0f, new float[2]);
        byte[] file = carried(row.with("FLUX", 0.1).with("MAP", new double[] {0.1, 0.2}));
        assertThat(Raw.cards(file, 1)).anyMatch(card -> card.startsWith("TUNIT2  = 'Jy"));
        assertThat(Raw.cards(file, 1)).anyMatch(card -> card.startsWith("TDIM3   = '(2,1)"));
    }

    @Test
    void aCarriedColumnDoesNotGoBackToItsOldUnit() {
        try (FitsFile file =
                Raw.cell("2B", "0102", "TDIM1='(2,1)'", "TUNIT1='eV'").open()) {
            Hdu hdu = file.hdu(1);
            TableRow row = hdu.rows(TableSchema.of("", hdu.schema().column("V").withUnit("keV")))
                    .get(0);
            assertThat(Raw.cards(carried(row.with("V", new int[][] {{3, 4}})), 1))
                    .anyMatch(card -> card.startsWith("TUNIT1  = 'keV"));
        }
    }

    @Test
    void aComponentWithAnIndexMakesNoSecondColumnOfACarriedName() {
        Placed read = Raw.byteRow("0102", "TTYPE1='RATE'", "TTYPE2='FLUX'").first(CodecOf.table(Placed.class));
        Outcome.refused(
                "holds a column FLUX", () -> Outcome.write(out -> out.add(CodecOf.table(Placed.class), List.of(read))));
    }

    @Test
    void aMadeColumnThatTookAnothersNameDoesNotTakeItsValues() {
        TableSchema old = TableSchema.of("", ColumnInfo.of("PHA", int.class), ColumnInfo.of("PI", int.class));
        TableSchema renamed = old.without("PHA").with(old.column("PHA").withName("PI"));
        Outcome.refused("the schema calls PHA PI", () -> Tables.written(renamed, Header.EMPTY, old.row(1, 2)));
    }

    @Test
    void madeColumnsThatSwapNamesTakeOnlyRowsFromAfterTheSwap() {
        TableSchema old = TableSchema.of("", ColumnInfo.of("X", int.class), ColumnInfo.of("Y", int.class));
        TableSchema swapped = TableSchema.of(
                "", old.column("X").withName("Y"), old.column("Y").withName("X"));
        Outcome.refused("the schema calls X Y", () -> Tables.written(swapped, Header.EMPTY, old.row(1, 2)));
        assertThat(Tables.first(Tables.written(swapped, Header.EMPTY, swapped.row(1, 2))
                                .quietly())
                        .getLong("Y"))
                .isEqualTo(1);
    }

    @Test
    void pixelsThatAreRoundedAfterAOneCallReadAreLogged(@TempDir Path folder) throws IOException {
        ImageData image = Fits.read(
                Files.write(
                        folder.resolve("i.fits"),
                        Raw.image(32, List.of(1), "01000001").toBytes()),
                ImageData.CODEC);
        ByteArrayOutputStream text = new ByteArrayOutputStream();
        StreamHandler handler = new StreamHandler(text, new SimpleFormatter());
        Logger logger = Logger.getLogger("io.github.fitsmapper");
        logger.addHandler(handler);
        image.floats();
        logger.removeHandler(handler);
        handler.close();
        assertThat(text.toString(StandardCharsets.UTF_8)).contains("rounds the values");
    }
}
