package io.github.fitsmapper;

import static io.github.fitsmapper.testing.Outcome.rightOrSaid;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values whose unit or time scale a file gives elsewhere than in TUNITn or at the start of a comment. */
class UnstatedUnitsAndScalesTest {
    private static final String TWO = "4000000000000000";
    private static final Instant NEW_YEAR = Instant.parse("2021-01-01T00:00:00Z");

    @TempDir
    Path folder;

    @FitsHeader
    record Plate(Duration exposure) {}

    @FitsImage
    record Exposed(Duration exptime, @Pixels float[] data, Header others) {}

    @FitsHeader
    record Framed(
            TimeFrame frame, @Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record Start(@Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record ConvertedStart(
            @Keyword(name = "DATE-OBS", convert = true) Instant start) {}

    @FitsHeader
    record Beam(@Keyword(unit = "arcsec", convert = true) double bmaj) {}

    @FitsHeader
    record Frequency(@Keyword(unit = "GHz", convert = true) double crval1) {}

    @FitsHeader
    record Steps(@Keyword(unit = "arcsec", convert = true) List<Double> cdelt) {}

    @FitsHeader
    record ColumnStep(
            @Keyword(unit = "arcsec", convert = true) double tcdlt1) {}

    @FitsTable
    record PerPixel(@Column(unit = "Jy/pixel") double v) {}

    @FitsTable
    record Span(Duration v) {}

    @FitsTable
    record Moment(Instant v) {}

    private static <T> Outcome<T> keywords(Raw raw, int hdu, Class<T> record) {
        return Outcome.read(raw.toBytes(), file -> file.hdu(hdu).read(CodecOf.header(record)));
    }

    private static Raw image(String... cards) {
        return Raw.image(-32, List.of(1), "3f800000", cards);
    }

    private Outcome<byte[]> edited(Raw raw, Consumer<FitsEditor> change) {
        try {
            Path path = Files.write(folder.resolve("a.fits"), raw.toBytes());
            try (FitsEditor editor = FitsEditor.open(path)) {
                change.accept(editor);
                editor.commit();
                return new Outcome<>(Files.readAllBytes(path), editor.warnings());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void theMinutesOfASurveyPlateAreNotTakenForSecondsInSilence() throws IOException {
        Outcome<Plate> read = Outcome.read(
                Files.readAllBytes(Shared.corpus("dss.14.29.56-62.41.05.fits.gz")),
                file -> file.hdu(0).read(CodecOf.header(Plate.class)));
        if (read.warnings().stream().noneMatch(warning -> warning.contains("EXPOSURE"))) {
            assertThat(read.value().exposure()).isEqualTo(Duration.ofMinutes(70));
        }
    }

    @Test
    void aUnitAtTheEndOfACommentIsNotPassedOver() {
        byte[] bytes = image("EXPTIME = 1500.0 / Exposure time [ms]").toBytes();
        rightOrSaid(
                () -> Outcome.read(bytes, file -> file.read(CodecOf.image(Exposed.class))),
                read -> assertThat(read.exptime()).isEqualTo(Duration.ofMillis(1500)));
    }

    @Test
    void aDateIsNotWrittenAsUtcUnderAnotherScaleInSilence() {
        TimeFrame frame = TimeFrame.from(Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0)));
        rightOrSaid(
                () -> Outcome.write(out -> out.add(CodecOf.header(Framed.class), new Framed(frame, NEW_YEAR))),
                file -> assertThat(Raw.value(file, 0, "DATE-OBS")).isEqualTo("2021-01-01T00:01:09.184"));
    }

    @Test
    void aDateIsNotUpdatedAsUtcUnderAnotherScaleInSilence() {
        rightOrSaid(
                () -> edited(
                        Raw.primary("TIMESYS='TAI'", "DATE-OBS='2020-01-02T13:45:00'"),
                        editor -> editor.update(0, CodecOf.header(Start.class), new Start(NEW_YEAR))),
                file -> assertThat(Raw.value(file, 0, "DATE-OBS")).isEqualTo("2021-01-01T00:00:37"));
    }

    @Test
    void aConvertedUpdateOfACardWithNoUnitIsReported() {
        Outcome<byte[]> edit = edited(
                Raw.primary("BMAJ=0.001"), editor -> editor.update(0, CodecOf.header(Beam.class), new Beam(3.6)));
        assertThat(edit.warnings()).anyMatch(warning -> warning.contains("BMAJ"));
    }

    @Test
    void aConvertedUpdateOfACardOfAnotherDimensionIsReported() {
        rightOrSaid(
                () -> edited(
                        Raw.primary("BMAJ    = 4.0 / [pixel] major axis"),
                        editor -> editor.update(0, CodecOf.header(Beam.class), new Beam(3.6))),
                file -> assertThat(Raw.cards(file, 0)).anyMatch(card -> card.contains("[pixel]")));
    }

    @Test
    void aSpectralAxisWithNoUnitIsUpdatedInHertz() {
        rightOrSaid(
                () -> edited(
                        image("CTYPE1='FREQ'", "CRVAL1=1.42E9", "CDELT1=1E5", "CRPIX1=1"),
                        editor -> editor.update(0, CodecOf.header(Frequency.class), new Frequency(1.5))),
                file -> assertThat(Double.parseDouble(Raw.value(file, 0, "CRVAL1")))
                        .isEqualTo(1.5e9));
    }

    @Test
    void aListOfIncrementsIsInTheUnitsOfItsAxes() {
        Raw raw = image("CTYPE1='RA---TAN'", "CUNIT1='deg'", "CDELT1=0.5");
        assertThat(keywords(raw, 0, Steps.class).value().cdelt()).containsExactly(1800.0);
    }

    @Test
    void theIncrementOfAColumnIsInItsOwnUnit() {
        Raw raw = Raw.cell("D", TWO, "TCTYP1='RA---TAN'", "TCUNI1='deg'", "TCDLT1=0.5");
        assertThat(keywords(raw, 1, ColumnStep.class).value().tcdlt1()).isEqualTo(1800.0);
    }

    @Test
    void aDurationIsInTheUnitThatOverridesTimeunit() {
        rightOrSaid(
                () -> Outcome.first(Raw.cell("D", TWO, "TCUNI1='d'"), Span.class),
                read -> assertThat(read.v()).isEqualTo(Duration.ofDays(2)));
    }

    @Test
    void aTimeOfDayThatSaysItIsUtcIsNotConverted() {
        Raw raw = Raw.primary("TIMESYS='TAI'", "DATE-OBS='2020-01-02'", "TIME-OBS='13:45:00Z'");
        assertThat(keywords(raw, 0, ConvertedStart.class).value().start()).isEqualTo("2020-01-02T13:45:00Z");
    }

    @Test
    void aDateThatSaysItIsUtcIsReadWithNoWarningOfTheScale() {
        Raw raw = Raw.primary("TIMESYS='TAI'", "DATE-OBS='2020-01-02T13:45:00Z'");
        assertThat(keywords(raw, 0, Start.class).warnings()).noneMatch(warning -> warning.contains("time scale"));
    }

    @Test
    void rowsPerPixelAreNotAppendedToAColumnPerBeam() {
        assertThatThrownBy(() -> edited(
                        Raw.cell("D", TWO, "TUNIT1='Jy/beam'"),
                        editor -> editor.append(1, CodecOf.table(PerPixel.class), List.of(new PerPixel(3)))))
                .isInstanceOf(FitsException.class);
    }

    @Test
    void wholeNanosecondsBeyondTheDigitsOfADoubleAreInstants() {
        Raw raw = Raw.cell(
                "K",
                HexFormat.of().toHexDigits(31_536_000_000_000_001L),
                "TUNIT1='ns'",
                "TIMESYS='UTC'",
                "DATEREF='2021-01-01'");
        assertThat(Outcome.first(raw, Moment.class).value().v()).isEqualTo("2022-01-01T00:00:00.000000001Z");
    }

    @Test
    void aQuotedFlagOfZeroLeavesTheAxisLinear() {
        Header cards = Header.of(
                Card.of("CRVAL1", 3580.0), Card.of("CD1_1", 1.0), Card.of("CRPIX1", 1.0), Card.of("DC-FLAG", "0"));
        assertThat(Wcs.from(cards).orElseThrow().toWorld(11)).containsExactly(3590.0);
    }

    @FitsTable
    record Offset(
            @Keyword double mjdref,
            @Keyword String timeunit,
            @Keyword Duration timezero,
            Instant time) {}

    @Test
    void instantsCountFromAnOffsetAsItIsWritten() {
        byte[] file = Raw.written(CodecOf.table(Offset.class), new Offset(59215, "d", Duration.ofHours(6), NEW_YEAR));
        assertThat(Raw.data(file, 1, 8)).isEqualTo(Raw.bytes("BFD0000000000000"));
    }
}
