package io.github.fitsmapper.internal.edit;

import static io.github.fitsmapper.testing.Fixtures.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** An edit keeps to the units, the time frame and the ranges of its file. */
class EditUnitsAndTimesTest {
    @FitsTable(sortedBy = "V")
    record SortedKev(@Column(unit = "keV", convert = true) float v) {}

    @FitsHeader
    record Exposure(@Keyword(unit = "ks", convert = true) double exptime) {}

    @FitsHeader
    record Elapsed(Duration telapse) {}

    @FitsHeader
    record Step(@Keyword(unit = "arcsec", convert = true) double cdelt1) {}

    @FitsTable
    record Value(double v) {}

    @FitsHeader
    record Start(@Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record Beam(@Keyword(unit = "arcsec", convert = true) double bmaj) {}

    @FitsHeader
    record Frequency(@Keyword(unit = "GHz", convert = true) double crval1) {}

    @FitsTable
    record PerPixel(@Column(unit = "Jy/pixel") double v) {}

    private static final String[] TT = {"TIMESYS='TT'", "MJDREF=50814.0"};

    private static final String ONE = "3ff0000000000000";

    private static final String TWO = "4000000000000000";

    private static final Instant NEW_YEAR = Instant.parse("2021-01-01T00:00:00Z");

    @TempDir
    Path folder;

    private static String[] tt(String... more) {
        return Stream.concat(Stream.of(TT), Stream.of(more)).toArray(String[]::new);
    }

    private static Raw image(String... cards) {
        return Raw.image(-32, List.of(1), "3f800000", cards);
    }

    @Test
    void carriedTimesAreNotAppendedUnderAnotherReference() {
        Raw other = Raw.primary()
                .table(1, ONE, "", 1, "TTYPE1='TIME'", "TFORM1='D'", "TUNIT1='s'", "TIMESYS='TT'", "MJDREF=51910.0");
        List<TableRow> rows = Outcome.read(
                        other.toBytes(),
                        file -> file.hdu(1).rows(file.hdu(1).schema()).toList())
                .value();
        Raw events = Raw.primary().table(1, ONE, "", 1, tt("TTYPE1='TIME'", "TFORM1='D'", "TUNIT1='s'"));
        Outcome.refused(
                "the row's times count in",
                () -> Outcome.edit(
                        folder,
                        events,
                        editor -> editor.append(1, editor.file().hdu(1).schema(), rows)));
    }

    @Test
    void anUpdatedKeywordStaysInTheUnitOfItsFile() {
        byte[] file = Outcome.edit(
                        folder,
                        Raw.primary("EXPTIME =                   50 / [s] exposure"),
                        editor -> editor.update(CodecOf.header(Exposure.class), new Exposure(6)))
                .quietly();
        assertThat(Raw.value(file, 0, "EXPTIME")).isEqualTo("6000.0");
    }

    @Test
    void theOrderOfAppendedRowsIsCheckedInTheValuesOfTheFile() {
        // The file has 6400.0002 eV, and 6.4f keV is 6400.0001 eV.
        Raw raw = Raw.cell("D", "40b900000d1b7176", "TUNIT1='eV'", "TSORTKEY='V'");
        assertThatThrownBy(() -> Outcome.edit(
                        folder,
                        raw,
                        editor -> editor.append(CodecOf.table(SortedKev.class), List.of(new SortedKev(6.4f)))))
                .hasMessageContaining("sorted");
    }

    @Test
    void timesFromAnotherReferenceAreNotAppendedUnseen() {
        try (FitsFile b = Raw.byteRow("01", "TTYPE1='TIME'", "TUNIT1='s'", "TIMESYS='TT'", "MJDREF=51910.0")
                .open()) {
            TableSchema schema = b.hdu(1).schema();
            Outcome.refused(
                    "the row's times count in",
                    () -> Outcome.edit(
                            folder,
                            Raw.byteRow("01", "TTYPE1='TIME'", "TUNIT1='s'", "TIMESYS='TT'", "MJDREF=50814.0"),
                            edit -> edit.append(1, schema, b.hdu(1).rows(schema))));
        }
    }

    @Test
    void anUpdatedIncrementStaysInTheUnitOfItsAxis() {
        byte[] file = Outcome.edit(
                        folder,
                        Raw.primary("CUNIT1='deg'", "CDELT1=0.001"),
                        editor -> editor.update(0, CodecOf.header(Step.class), new Step(7.2)))
                .quietly();
        assertThat(number(file, 0, "CDELT1")).isEqualTo(0.002);
    }

    @Test
    void anUpdatedDurationIsHeldAgainstTimeunit() {
        byte[] file = Outcome.edit(
                        folder,
                        Raw.primary("TIMEUNIT='d'"),
                        editor -> editor.update(0, CodecOf.header(Elapsed.class), new Elapsed(Duration.ofDays(2))))
                .quietly();
        assertThat(number(file, 0, "TELAPSE")).isEqualTo(2);
    }

    @Test
    void anAppendDoesNotNarrowAQuotedRange() {
        byte[] file = Outcome.edit(
                        folder,
                        Raw.cell("I", "0064", "TDMAX1='100'"),
                        editor -> editor.append(CodecOf.table(Value.class), List.of(new Value(5))))
                .value();
        assertThat(Raw.value(file, 1, "TDMAX1")).isEqualTo("100");
    }

    @Test
    void aDateIsNotUpdatedAsUtcUnderAnotherScaleInSilence() {
        Outcome.edit(
                        folder,
                        Raw.primary("TIMESYS='TAI'", "DATE-OBS='2020-01-02T13:45:00'"),
                        editor -> editor.update(0, CodecOf.header(Start.class), new Start(NEW_YEAR)))
                .warned("it is written in UTC, and other readers take it to be in TAI");
    }

    @Test
    void aConvertedUpdateOfACardWithNoUnitIsReported() {
        Outcome<byte[]> edit = Outcome.edit(
                folder,
                Raw.primary("BMAJ=0.001"),
                editor -> editor.update(0, CodecOf.header(Beam.class), new Beam(3.6)));
        edit.warned("card BMAJ: it has no unit");
    }

    @Test
    void aConvertedUpdateOfACardOfAnotherDimensionIsRefused() {
        Outcome.refused(
                "the unit pixel cannot be converted to the arcsec of Beam.bmaj",
                () -> Outcome.edit(
                        folder,
                        Raw.primary("BMAJ    = 4.0 / [pixel] major axis"),
                        editor -> editor.update(0, CodecOf.header(Beam.class), new Beam(3.6))));
    }

    @Test
    void aSpectralAxisWithNoUnitIsUpdatedInHertz() {
        byte[] file = Outcome.edit(
                        folder,
                        image("CTYPE1='FREQ'", "CRVAL1=1.42E9", "CDELT1=1E5", "CRPIX1=1"),
                        editor -> editor.update(0, CodecOf.header(Frequency.class), new Frequency(1.5)))
                .quietly();
        assertThat(Double.parseDouble(Raw.value(file, 0, "CRVAL1"))).isEqualTo(1.5e9);
    }

    @Test
    void rowsPerPixelAreNotAppendedToAColumnPerBeam() {
        assertThatThrownBy(() -> Outcome.edit(
                        folder,
                        Raw.cell("D", TWO, "TUNIT1='Jy/beam'"),
                        editor -> editor.append(1, CodecOf.table(PerPixel.class), List.of(new PerPixel(3)))))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("Jy/beam");
    }
}
