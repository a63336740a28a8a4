package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.internal.edit.Edits.bytes;
import static io.github.fitsmapper.internal.edit.Edits.edit;
import static io.github.fitsmapper.internal.edit.Edits.refused;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Edits of values that are stored in another unit, as times in a frame, or as UTF-8. */
class EditConversionsTest {
    private static final Instant DAY_TWO = Instant.parse("1998-01-02T00:00:00Z");

    @FitsTable
    record Photon(@Column(unit = "keV", convert = true) double v) {}

    @FitsTable
    record Arrival(Instant v) {}

    @FitsTable
    record Seconds(double v) {}

    @FitsTable
    record Name(String v) {}

    @FitsHeader
    record Exposure(
            @Keyword(unit = "ks", convert = true) double exptime,
            @Keyword(name = "DATE-OBS") Instant start,
            float airmass) {}

    @FitsHeader
    record Start(@Keyword(name = "DATE-OBS", convert = true) Instant start) {}

    @TempDir
    Path folder;

    private Path file(Raw raw) {
        return Edits.write(folder.resolve("t.fits"), raw.toBytes());
    }

    private static double[] doubles(Path path, int hdu) {
        double[] values = new double[Integer.parseInt(Raw.value(bytes(path), hdu, "NAXIS2"))];
        ByteBuffer.wrap(Raw.data(bytes(path), hdu, 8 * values.length))
                .asDoubleBuffer()
                .get(values);
        return values;
    }

    private static double number(Path path, String keyword) {
        return Double.parseDouble(Raw.value(bytes(path), 1, keyword));
    }

    @Test
    void rangesAndOrderAreInTheFilesUnit() {
        Path path = file(Raw.cell("J", "000003E8", "TUNIT1='eV'", "TDMIN1=1000", "TDMAX1=1000", "TSORTKEY='V'"));
        TableCodec<Photon> codec = CodecOf.table(Photon.class);
        refused(path, "sorted by V", edit -> edit.append(codec, List.of(new Photon(0.5))));
        edit(path, edit -> {
            edit.append(codec, List.of(new Photon(6.4)));
            edit.replaceRows(codec, 0, List.of(new Photon(2)));
        });
        assertThat(Raw.data(bytes(path), 1, 8)).isEqualTo(Raw.bytes("000007D0 00001900"));
        assertThat(List.of(number(path, "TDMIN1"), number(path, "TDMAX1"))).containsExactly(2000.0, 6400.0);
    }

    @Test
    void rowsTakeTheUnitThatTheColumnHasJustBeenGiven() {
        Path path = file(Raw.cell("D", "0".repeat(16), "TUNIT1='keV'"));
        edit(path, edit -> {
            edit.update(1, Header.of(Card.of("TUNIT1", "eV")));
            edit.append(CodecOf.table(Photon.class), List.of(new Photon(2)));
        });
        assertThat(doubles(path, 1)).containsExactly(0, 2000);
    }

    @Test
    void instantsKeepTheOrderAndTheRangeOfTheirNumbers() {
        Path path = file(Raw.cell("D", "0".repeat(16), "MJDREF=50814", "TDMAX1=0.0", "TSORTKEY='V'"));
        TableCodec<Arrival> codec = CodecOf.table(Arrival.class);
        edit(path, edit -> edit.append(codec, List.of(new Arrival(DAY_TWO.plusSeconds(5)))));
        refused(path, "sorted by V", edit -> edit.append(codec, List.of(new Arrival(DAY_TWO))));
        edit(path, edit -> edit.replaceRows(codec, 1, List.of(new Arrival(DAY_TWO))));
        assertThat(doubles(path, 1)).containsExactly(0, 86400);
        assertThat(number(path, "TDMAX1")).isEqualTo(86400);
    }

    private Path heir(String... primary) {
        return file(Raw.primary(primary)
                .table(1, "0".repeat(16), "", 1, "TTYPE1='V'", "TFORM1='D'", "INHERIT=T", "MJDREF=50814"));
    }

    @Test
    void anInheritedFrameHoldsThroughEveryStepOfAnEdit() {
        Path path = heir("TIMEZERO=400.0");
        TableCodec<Arrival> codec = CodecOf.table(Arrival.class);
        edit(path, edit -> {
            edit.append(1, codec, List.of(new Arrival(DAY_TWO.plusSeconds(9))));
            edit.replaceRows(1, codec, 1, List.of(new Arrival(DAY_TWO)));
            edit.update(0, Header.of(Card.of("TIMEZERO", 1400.0)));
            edit.append(1, codec, List.of(new Arrival(DAY_TWO)));
        });
        assertThat(doubles(path, 1)).containsExactly(0, 86000, 85000);
    }

    @Test
    void aNewTableInheritsThePrimaryHeaderAsItNowStands() {
        Path path = heir();
        Header cards = Header.of(Card.of("INHERIT", true), Card.of("MJDREF", 50814));
        edit(path, edit -> {
            edit.update(0, Header.of(Card.of("TIMEZERO", 400.0)));
            int added = edit.add(CodecOf.table(Seconds.class), List.of(), cards);
            edit.append(added, CodecOf.table(Arrival.class), List.of(new Arrival(DAY_TWO)));
        });
        assertThat(doubles(path, 2)).containsExactly(86000);
    }

    @Test
    void aDateIsSpeltInTheScaleThatItsHduNowInherits() {
        Path path = heir();
        edit(path, edit -> {
            edit.update(0, Header.of(Card.of("TIMESYS", "TAI")));
            edit.update(1, CodecOf.header(Start.class), new Start(DAY_TWO));
        });
        assertThat(Raw.value(bytes(path), 1, "DATE-OBS")).isEqualTo("1998-01-02T00:00:31");
        byte[] before = bytes(path);
        edit(path, edit -> edit.update(1, CodecOf.header(Start.class), new Start(DAY_TWO)));
        assertThat(path).hasBinaryContent(before);
    }

    @Test
    void aComponentThatIsGivenBackLeavesItsCardAsItWas() {
        Path path = file(Raw.primary(
                "EXPTIME =                   50 / [min] exposure",
                "DATE-OBS='1998-01-02'",
                "TIME-OBS='03:04:05'",
                "AIRMASS=1.23456789012"));
        HeaderCodec<Exposure> codec = CodecOf.header(Exposure.class);
        Exposure read = Fits.read(path, codec);
        byte[] before = bytes(path);
        edit(path, edit -> edit.update(codec, read));
        assertThat(path).hasBinaryContent(before);

        edit(path, edit -> edit.update(codec, new Exposure(50, read.start(), read.airmass())));
        assertThat(Raw.cards(bytes(path), 0)).anyMatch(card -> card.endsWith("833.3333333333334 / [min] exposure"));
        assertThat(Raw.value(bytes(path), 0, "AIRMASS")).isEqualTo("1.23456789012");
    }

    @Test
    void utf8IsAppendedOnRequestAndWidensItsColumnByBytes() {
        Path path = file(Raw.cell("4A", "42c3a472"));
        TableCodec<Name> codec = CodecOf.table(Name.class);
        refused(path, "withUtf8", edit -> edit.append(codec, List.of(new Name("η"))));
        try (FitsEditor edit = FitsEditor.open(path, WriteOptions.DEFAULT.withUtf8(true))) {
            edit.append(codec, List.of(new Name("ηηη")));
            edit.commit();
        }
        assertThat(Raw.value(bytes(path), 1, "TFORM1")).isEqualTo("6A");
        assertThat(Raw.data(bytes(path), 1, 12))
                .asString(StandardCharsets.UTF_8)
                .isEqualTo("Bär  ηηη");
    }

    @ParameterizedTest
    @ValueSource(strings = {"42c3a472", "42e47220"})
    void textThatIsCarriedKeepsItsBytes(String hex) {
        Path path = file(Raw.cell("4A", hex));
        edit(path, edit -> {
            Hdu table = edit.file().hdu(1);
            TableSchema schema = table.schema();
            edit.append(1, schema, table.rows(schema).toList());
            edit.replaceRows(1, schema, 1, table.rows(schema).toList());
        });
        assertThat(Raw.data(bytes(path), 1, 8)).isEqualTo(Raw.bytes(hex + hex));
    }
}
