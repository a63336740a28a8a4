package io.github.fitsmapper.internal.hdu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.Wcs;
import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files from common programs that bend the standard, and are plain all the same. */
class OrdinaryFilesTest {
    @FitsHeader
    record Exposure(double exptime) {}

    @FitsHeader
    record Antenna(Optional<Double> antX, Header others) {}

    @FitsHeader
    record Flag(boolean exptime) {}

    @FitsHeader
    record Start(@Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record Sky(Wcs wcs) {}

    @FitsImage
    record Pixels2(@Pixels float[][] data) {}

    @FitsImage
    record Bytes1(@Pixels byte[] data, Header others) {}

    @FitsTable
    record Named(String name) {}

    @FitsTable
    record Names(@Column(form = "PA") String name, String[] more) {}

    @FitsTable
    record Last(int c1000) {}

    @FitsTable
    record First(short a) {}

    @FitsTable
    record Second(short b) {}

    @FitsTable
    record When(Instant v) {}

    @TempDir
    Path folder;

    private static <T> Outcome<T> header(byte[] file, Class<T> type) {
        return Outcome.read(file, open -> open.read(CodecOf.header(type)));
    }

    private static <T> Outcome<T> card(String card, Class<T> type) {
        return header(Raw.primary(card).toBytes(), type);
    }

    private static byte[] copyOfTable(byte[] file, UnaryOperator<TableSchema> change) {
        try (FitsFile open = Raw.open(file)) {
            Hdu hdu = open.hdu(1);
            return Outcome.write(out -> {
                        try (RowWriter<TableRow> rows = out.table(change.apply(hdu.schema()), hdu.header())) {
                            hdu.rows(hdu.schema()).forEach(rows::add);
                        }
                    })
                    .value();
        }
    }

    @Test
    void numbersInStringsAreRead() {
        assertThat(header(Shared.sample("quoted-exptime.fits"), Exposure.class)
                        .warned("was read as 30.0")
                        .exptime())
                .isEqualTo(30);
        assertThat(card("EXPTIME=1,5", Exposure.class).warned("1.5").exptime()).isEqualTo(1.5);
        assertThat(card("EXPTIME='True'", Flag.class).warned("was read as T").exptime())
                .isTrue();
        assertThatThrownBy(() -> card("EXPTIME=1,500", Exposure.class)).hasMessageContaining("does not fit");
        assertThat(Outcome.read(
                                Shared.sample("bscale-decimal-comma.fits"),
                                open -> open.read(CodecOf.image(Pixels2.class)))
                        .warned("BSCALE")
                        .data())
                .isDeepEqualTo(new float[][] {{1, 2}, {3, 4}});
        assertThat(header(Raw.primary("CTYPE1='X'", "CRVAL1='5.5'", "CRPIX1=1").toBytes(), Sky.class)
                        .warned("CRVAL1")
                        .wcs())
                .isNotNull();
    }

    @Test
    void strictReadingRefusesThem() {
        assertThatThrownBy(() -> {
                    try (FitsFile file = FitsFile.open(
                            new ByteArrayInputStream(Shared.sample("quoted-exptime.fits")),
                            "t",
                            ReadOptions.DEFAULT.withStrict(true))) {
                        file.read(CodecOf.header(Exposure.class));
                    }
                })
                .hasMessageContaining("EXPTIME");
    }

    @Test
    void aStarIsNoValueAndItsCardStays() {
        Antenna antenna =
                header(Shared.sample("star-for-unset.fits"), Antenna.class).warned("no value");
        assertThat(antenna.antX()).isEmpty();
        assertThat(antenna.others().card("ANT_X").map(Card::text)).contains("*");
        assertThatThrownBy(() -> card("EXPTIME='*'", Exposure.class)).hasMessageContaining("card EXPTIME");
    }

    @Test
    void datesAreReadWhereTheDayIsBeyondDoubt() {
        assertThat(header(Shared.sample("date-with-time-obs.fits"), Start.class)
                        .quietly()
                        .start())
                .isEqualTo("2015-06-18T13:45:00Z");
        for (String text : List.of(
                "2015/06/18 13:45:00",
                "18-JUN-2015 13:45",
                "Thu Jun 18 13:45:00 2015",
                "2015-06-18T15:45:00+02:00",
                "06/18/2015 13:45:00 UTC",
                "2015-169T13:45:00,0")) {
            assertThat(card("DATE-OBS='" + text + "'", Start.class)
                            .warned("not spelt")
                            .start())
                    .as(text)
                    .isEqualTo("2015-06-18T13:45:00Z");
        }
        assertThatThrownBy(() -> card("DATE-OBS='06/07/2015'", Start.class)).hasMessageContaining("is not a date");
    }

    @Test
    void aFaultyScaleStopsOnlyItsOwnColumn() {
        Raw raw = Raw.primary()
                .table(1, "0001 0002", "", 2, "TTYPE1='A'", "TFORM1='I'", "TTYPE2='B'", "TFORM2='I'", "TSCAL2='big'");
        assertThat(Outcome.first(raw, First.class).warned("TSCAL2").a()).isEqualTo((short) 1);
        assertThatThrownBy(() -> Outcome.first(raw, Second.class))
                .hasMessageContaining("column B: its BSCALE or BZERO (in a table, TSCALn");
    }

    @Test
    void utf8IsReadAndIsWrittenOnlyOnRequest() {
        byte[] file = Shared.sample("utf8-column.fits");
        List<Named> rows = Outcome.read(
                        file, open -> open.rows(CodecOf.table(Named.class)).toList())
                .warned("UTF-8");
        assertThat(rows).containsExactly(new Named("η Car"), new Named("Bär"));
        assertThatThrownBy(() -> Outcome.write(out -> out.add(CodecOf.table(Named.class), rows)))
                .hasMessageContaining("withUtf8");
        WriteOptions utf8 = WriteOptions.DEFAULT.withUtf8(true);
        assertThat(Raw.data(
                        Outcome.write(utf8, out -> out.add(CodecOf.table(Named.class), rows))
                                .quietly(),
                        1,
                        12))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("η CarBär  ");
        byte[] cells = Outcome.write(
                        utf8,
                        out -> out.add(CodecOf.table(Names.class), List.of(new Names("ηη", new String[] {"a", "ää"}))))
                .quietly();
        Names back = Outcome.read(
                        cells, open -> open.rows(CodecOf.table(Names.class)).get(0))
                .value();
        assertThat(back.name()).isEqualTo("ηη");
        assertThat(back.more()).containsExactly("a", "ää");
    }

    @Test
    void aCarriedColumnKeepsItsBytes() {
        for (String hex : List.of("42c3a472", "42e47220", "42097220")) {
            assertThat(Raw.data(copyOfTable(Raw.cell("4A", hex).toBytes(), schema -> schema), 1, 4))
                    .isEqualTo(Raw.bytes(hex));
        }
    }

    @Test
    void aCompressedImageHasTheNameAfterTheMadeUpOne() {
        assertThat(Outcome.read(
                                Shared.sample("tiled-two-extnames.fits"),
                                open -> List.of(
                                        open.hdu(1).name(), open.hdu("ccd01").name()))
                        .warned("second counts"))
                .containsExactly("ccd00", "ccd01");
    }

    @Test
    void theSignatureOfFitsPlusKeepsItsPlace() {
        try (FitsFile file = Raw.open(Shared.sample("fits-plus.fits"))) {
            Outcome<byte[]> copy = Outcome.write(out -> {
                out.add(CodecOf.image(Bytes1.class), file.read(CodecOf.image(Bytes1.class)));
                out.table(
                                file.hdu(1).schema().with(ColumnInfo.of("MORE", int.class)),
                                file.hdu(1).header())
                        .close();
            });
            assertThat(Raw.cards(copy.warned("VOTable"), 0).get(4)).startsWith("VOTMETA");
        }
    }

    @Test
    void aWideTableIsReadAndCopied() {
        byte[] file = Shared.sample("wide-table.fits");
        assertThat(Outcome.read(
                                file,
                                open -> open.rows(CodecOf.table(Last.class)).get(0))
                        .quietly()
                        .c1000())
                .isEqualTo(8);
        assertThat(Outcome.read(file, open -> open.hdu(1).header())
                        .value()
                        .card("TTYPE999")
                        .map(Card::text))
                .contains("XT_MORECOLS");
        byte[] whole = copyOfTable(file, schema -> schema);
        assertThat(Stream.of("TFIELDS", "TFORM999", "XT_NCOL").map(keyword -> Raw.value(whole, 1, keyword)))
                .containsExactly("999", "8B", "1000");
        assertThat(Raw.cards(whole, 1)).anyMatch(card -> card.matches("HIERARCH XT TTYPE1000 *= 'c1000 *'"));
        assertThat(Raw.data(whole, 1, 1006)).isEqualTo(Raw.data(file, 1, 1006));
        byte[] slim = copyOfTable(file, schema -> schema.select("c1000"));
        assertThat(Raw.cards(slim, 1)).noneMatch(card -> card.contains("XT_") || card.contains(" XT "));
        assertThat(Raw.data(slim, 1, 4)).isEqualTo(Raw.bytes("00000008"));
        Shared.verify(slim, folder);
    }

    @Test
    void aQuotedReferenceTimeIsReported() {
        Outcome.first(Raw.cell("D", "3ff0000000000000", "MJDREF='50814,5'"), When.class)
                .warned("MJDREF");
    }

    @Test
    void aFaultyTimeOfDayDoesNotStopTheDateBesideIt() {
        for (String card : List.of("UT='99:99:99'", "TIME-OBS='25:10:00'")) {
            assertThat(Raw.primary("DATE-OBS='2015-06-18'", card)
                            .read(CodecOf.header(Start.class))
                            .start())
                    .isEqualTo("2015-06-18T00:00:00Z");
        }
    }
}
