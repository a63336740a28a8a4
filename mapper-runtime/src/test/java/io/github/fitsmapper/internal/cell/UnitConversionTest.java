package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values in another unit than the file's: read, appended and copied. */
class UnitConversionTest {
    @TempDir
    Path folder;

    @FitsTable
    record Kev(@Column(unit = "keV", convert = true) double v) {}

    @FitsTable
    record FloatKev(@Column(unit = "keV", convert = true) float v) {}

    @FitsTable
    record NullableKev(
            @Column(unit = "keV", convert = true) @Nullable Double v) {}

    @FitsTable
    record KevCells(@Column(unit = "keV", convert = true) float[] v) {}

    @FitsTable
    record Unconverted(@Column(unit = "keV") double v) {}

    @FitsTable
    record Speed(@Column(unit = "m/s") double v) {}

    @FitsTable
    record Millimag(@Column(unit = "mmag", convert = true) double v) {}

    @FitsProduct
    record KevFile(Table<Header, Kev> table) {}

    @FitsImage
    record Flux(@Pixels(unit = "mJy", convert = true) float[] data, Header others) {}

    @FitsImage
    record PlainFlux(@Pixels(unit = "mJy") float[] data, Header others) {}

    @FitsHeader
    record Exposure(@Keyword(unit = "ks", convert = true) double exptime) {}

    private static Raw ev(String form, String hex, String... cards) {
        return Raw.cell(
                form,
                hex,
                Stream.concat(Stream.of("TUNIT1='eV'"), Stream.of(cards)).toArray(String[]::new));
    }

    private <T> byte[] appended(Raw raw, Class<T> type, T row) throws IOException {
        Path path = Files.write(folder.resolve("a.fits"), raw.toBytes());
        try (FitsEditor editor = FitsEditor.open(path)) {
            editor.append(CodecOf.table(type), List.of(row));
            editor.commit();
        }
        return Files.readAllBytes(path);
    }

    @Test
    void everyStoredTypeIsConverted() {
        assertThat(Outcome.first(ev("I", "1900"), Kev.class).quietly().v()).isEqualTo(6.4);
        assertThat(Outcome.first(ev("E", "45c80000"), FloatKev.class).quietly().v())
                .isEqualTo(6.4f);
        assertThat(Outcome.first(ev("B", "40", "TSCAL1=100"), Kev.class)
                        .quietly()
                        .v())
                .isEqualTo(6.4);
        assertThat(Outcome.first(Raw.field("F6.1", "6400.0", "TUNIT1='eV'"), Kev.class)
                        .quietly()
                        .v())
                .isEqualTo(6.4);
        assertThat(Outcome.first(ev("I", "ffff", "TNULL1=-1"), NullableKev.class)
                        .quietly()
                        .v())
                .isNull();
        assertThat(Outcome.first(
                                Raw.heapCell("1PI(2)", "00000002 00000000", "1900 01f4", "TUNIT1='eV'"), KevCells.class)
                        .quietly()
                        .v())
                .containsExactly(6.4f, 0.5f);
    }

    @Test
    void twoSpellingsAreOneUnit() {
        assertThat(Outcome.first(Raw.cell("I", "0002", "TUNIT1='m s-1'"), Speed.class)
                        .quietly()
                        .v())
                .isEqualTo(2);
    }

    @Test
    void whatCannotBeConvertedIsRefusedOrReported() {
        assertThatThrownBy(() -> Outcome.first(Raw.cell("I", "0002", "TUNIT1='m'"), Kev.class))
                .hasMessageContaining("m cannot be converted to the keV");
        assertThatThrownBy(() -> Outcome.first(Raw.cell("I", "0002", "TUNIT1='mag'"), Millimag.class))
                .hasMessageContaining("logarithmic");
        assertThatThrownBy(() -> Outcome.first(Raw.cell("E", "7f7fffff", "TUNIT1='GeV'"), FloatKev.class))
                .hasMessageContaining("out of the range");
        assertThat(Outcome.first(Raw.cell("I", "0002"), Kev.class)
                        .warned("no unit")
                        .v())
                .isEqualTo(2);
        assertThat(Outcome.first(ev("I", "1900"), Unconverted.class)
                        .warned("its unit is eV")
                        .v())
                .isEqualTo(6400);
    }

    @Test
    void appendedRowsAreInTheUnitOfTheFile() throws IOException {
        assertThat(Raw.data(appended(ev("I", "0001"), Kev.class, new Kev(6.4)), 1, 4))
                .isEqualTo(Raw.bytes("0001 1900"));
        assertThat(Raw.data(appended(ev("I", "0001"), FloatKev.class, new FloatKev(6.401f)), 1, 4))
                .isEqualTo(Raw.bytes("0001 1901"));
        assertThat(Raw.value(appended(ev("I", "0001", "TDMAX1=1"), Kev.class, new Kev(6.4)), 1, "TDMAX1"))
                .isEqualTo("6400");
        assertThatThrownBy(() -> appended(ev("I", "0001"), Kev.class, new Kev(6.4005)))
                .hasMessageContaining("in eV, 6400.5");
        assertThatThrownBy(() -> appended(ev("I", "0001"), Unconverted.class, new Unconverted(6)))
                .hasMessageContaining("its unit is eV, and the new rows");
    }

    @Test
    void whatWasReadIsAppendedWithTheSameBytes() throws IOException {
        Random random = new Random(18);
        for (int i = 0; i < 20; i++) {
            String hex = HexFormat.of().toHexDigits(Float.floatToIntBits(random.nextFloat() * 1e4f));
            Raw raw = ev("E", hex);
            assertThat(Raw.data(
                            appended(
                                    raw,
                                    Kev.class,
                                    Outcome.first(raw, Kev.class).quietly()),
                            1,
                            8))
                    .isEqualTo(Raw.bytes(hex + hex));
        }
    }

    @Test
    void aCopyHasItsLimitsInTheNewUnit() {
        byte[] copy =
                Outcome.copy(ev("I", "1900", "TLMAX1=10000", "TDMAX1=6400").toBytes(), KevFile.class);
        assertThat(Stream.of("TUNIT1", "TLMAX1", "TDMAX1").map(keyword -> Raw.value(copy, 1, keyword)))
                .containsExactly("keV", "10.0", "6.4");
        assertThatThrownBy(() -> Outcome.copy(ev("I", "1900", "TCDLT1=2").toBytes(), KevFile.class))
                .hasMessageContaining("coordinates to values in eV");
    }

    @Test
    void pixelsAreConvertedAndTheirCardsFollow() {
        byte[] file = Raw.image(16, List.of(2), "0001 0002", "BUNIT='Jy'", "DATAMAX=2")
                .toBytes();
        Flux flux =
                Outcome.read(file, open -> open.read(CodecOf.image(Flux.class))).quietly();
        assertThat(flux.data()).containsExactly(1000, 2000);
        Header whole = Outcome.read(file, open -> open.hdu(0).header()).value();
        byte[] copy = Outcome.write(out -> out.add(CodecOf.image(Flux.class), new Flux(flux.data(), whole)))
                .quietly();
        assertThat(Raw.value(copy, 0, "BUNIT")).isEqualTo("mJy");
        assertThat(Raw.value(copy, 0, "DATAMAX")).isEqualTo("2000.0");
        PlainFlux plain = Outcome.read(file, open -> open.read(CodecOf.image(PlainFlux.class)))
                .warned("its unit is Jy");
        assertThatThrownBy(() -> Outcome.write(out -> out.add(CodecOf.image(PlainFlux.class), plain)))
                .hasMessageContaining("unit Jy for the pixels");
    }

    @Test
    void aKeywordIsConvertedFromTheUnitInItsComment() throws IOException {
        Raw raw = Raw.primary("EXPTIME =                   50 / [min] exposure");
        assertThat(raw.read(CodecOf.header(Exposure.class)).exptime()).isEqualTo(3);
        Path path = Files.write(folder.resolve("k.fits"), raw.toBytes());
        try (FitsEditor editor = FitsEditor.open(path)) {
            editor.update(CodecOf.header(Exposure.class), new Exposure(6));
            editor.commit();
        }
        assertThat(Fits.read(path, CodecOf.header(Exposure.class)).exptime()).isEqualTo(6);
    }
}
