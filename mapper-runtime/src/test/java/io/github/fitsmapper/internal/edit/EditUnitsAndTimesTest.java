package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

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

    private static final String[] TT = {"TIMESYS='TT'", "MJDREF=50814.0"};

    private static final String ONE = "3ff0000000000000";

    @TempDir
    Path folder;

    private static String[] tt(String... more) {
        return Stream.concat(Stream.of(TT), Stream.of(more)).toArray(String[]::new);
    }

    private static double number(byte[] file, int hdu, String keyword) {
        return Double.parseDouble(Raw.value(file, hdu, keyword));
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
}
