package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A -TAB axis needs the very table that it had: its name, its version, its column and that column's unit. */
class LookUpTablesFollowTest {
    @FitsTable(name = "WCS-TAB")
    record Microns(
            @Column(
                    name = "W",
                    unit = "um",
                    convert = true,
                    dims = {2, 1})
            double[][] w) {}

    private static final String AXIS = "CTYPE1='WAVE-TAB' CUNIT1='nm' PS1_0='WCS-TAB' PS1_1='W'";
    private static final String BLUE = "43c80000 43fa0000";
    private static final String RED = "44480000 44610000";

    @TempDir
    Path folder;

    private static Raw withSpectrum(Raw file, String cards) {
        return file.imageExtension(8, List.of(2), "0102", Raw.split(AXIS + " " + cards));
    }

    private static Raw withTable(Raw file, String waves, String cards) {
        return file.table(
                1,
                waves + "07",
                "",
                2,
                Raw.split("TTYPE1='W' TFORM1='2E' TDIM1='(1,2)' TUNIT1='nm' TTYPE2='Q' TFORM2='B' EXTNAME='WCS-TAB' "
                        + cards));
    }

    private static Raw arm(String name, String waves) {
        return withTable(withSpectrum(Raw.primary(), "EXTNAME='" + name + "'"), waves, "");
    }

    private static Raw bothArms() {
        return withTable(withSpectrum(arm("BLUE", BLUE), "EXTNAME='RED' PV1_1=2"), RED, "EXTVER=2");
    }

    private static Outcome<byte[]> written(Raw raw, BiConsumer<FitsFile, FitsWriter> content) {
        try (FitsFile file = raw.open()) {
            return Outcome.write(out -> content.accept(file, out));
        }
    }

    private static void copy(Hdu table, TableSchema schema, FitsWriter out) {
        try (RowWriter<TableRow> rows = out.table(schema, table.header())) {
            table.rows(schema).forEach(rows::add);
        }
    }

    private static Outcome<byte[]> redWith(int table) {
        return written(bothArms(), (file, out) -> {
            out.add(ImageData.CODEC, file.hdu("RED").image(Section.of(1, 2)));
            out.add(file.hdu(table).raw());
        });
    }

    @Test
    void aTableOfAnotherVersionIsNotTheOneThatAnAxisNames() {
        redWith(4).quietly();
        redWith(2).warned("it names the table WCS-TAB version 2");
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anAxisThatFindsTheTableOfAnotherFileIsWarnedOf(boolean raw) {
        try (FitsFile blue = arm("BLUE", BLUE).open();
                FitsFile red = arm("RED", RED).open()) {
            Outcome<byte[]> merged = Outcome.write(out -> {
                for (FitsFile file : List.of(blue, red)) {
                    out.add(ImageData.CODEC, file.hdu(1).image());
                    if (raw) {
                        out.add(file.hdu(2).raw());
                    } else {
                        copy(file.hdu(2), file.hdu(2).schema(), out);
                    }
                }
            });
            assertThat(merged.warnings()).singleElement().asString().contains("HDU 2", "came from another file");
        }
    }

    @Test
    void aTableWithoutTheColumnOfAnAxisIsWarnedOf() {
        written(arm("BLUE", BLUE), (file, out) -> {
                    out.add(ImageData.CODEC, file.hdu(1).image());
                    copy(file.hdu(2), file.hdu(2).schema().without("W"), out);
                })
                .warned("has no column W");
    }

    @Test
    void aTableThatIsConvertedToAnotherUnitIsWarnedOf() {
        written(arm("BLUE", BLUE), (file, out) -> {
                    out.add(ImageData.CODEC, file.hdu(1).image());
                    out.add(CodecOf.table(Microns.class), file.hdu(2).rows(CodecOf.table(Microns.class)));
                })
                .warned("has W in um, and the axis is in nm");
    }

    @Test
    void anEditThatRemovesTheTableIsWarnedOf() {
        Outcome.edit(folder, bothArms(), editor -> editor.remove(4)).warned("it names the table WCS-TAB version 2");
    }

    @Test
    void anEditThatRenamesTheTableIsWarnedOf() {
        Outcome.edit(folder, arm("BLUE", BLUE), editor -> editor.update(2, Header.of(Card.of("EXTNAME", "WAVES"))))
                .warned("it names the table WCS-TAB");
    }

    @Test
    void anEditThatRenamesItsColumnIsWarnedOf() {
        Outcome.edit(folder, arm("BLUE", BLUE), editor -> editor.update(2, Header.of(Card.of("TTYPE1", "WAVE"))))
                .warned("has no column W");
    }

    @Test
    void anEditThatAddsAnImageWithoutItsTableIsWarnedOf() {
        try (FitsFile red = arm("RED", RED).open()) {
            Outcome.edit(
                            folder,
                            Raw.primary(),
                            editor -> editor.add(ImageData.CODEC, red.hdu(1).image()))
                    .warned("it names the table WCS-TAB");
        }
    }

    @Test
    void anEditThatLosesNoTableIsQuiet() {
        Outcome.edit(folder, bothArms(), editor -> editor.remove(3)).quietly();
        Outcome.edit(folder, withSpectrum(arm("BLUE", BLUE), "PV1_1=2"), editor -> editor.remove(1))
                .quietly();
    }

    @Test
    void spectraWhoseTablesAreInSeveralFilesAreStackedWithAWarning() {
        try (FitsFile blue = arm("SCI", BLUE).open();
                FitsFile red = arm("SCI", RED).open()) {
            Outcome.write(out -> {
                        try (RowWriter<ImageData> stack = out.planes(ImageData.CODEC)) {
                            stack.add(blue.hdu(1).image());
                            stack.add(red.hdu(1).image());
                        }
                        out.add(blue.hdu(2).raw());
                    })
                    .warned("look-up table is in another file");
        }
    }

    @Test
    void anEditThatAddsAnImageAndItsTableBesideAnotherPairIsWarnedOf() {
        try (FitsFile red = arm("RED", RED).open()) {
            Hdu table = red.hdu(2);
            Outcome.edit(folder, arm("BLUE", BLUE), editor -> {
                        editor.add(ImageData.CODEC, red.hdu(1).image());
                        editor.add(table.schema(), table.rows(table.schema()), table.header());
                    })
                    .warned("came from another file");
        }
    }

    @ParameterizedTest
    @CsvSource({"CPDIS1, DP1, WCSDVARR", "D2IMDIS1, D2IM1, D2IMARR"})
    void aDistortionNeedsTheImageThatHoldsIt(String kind, String field, String image) {
        Raw hubble = Raw.primary()
                .imageExtension(8, List.of(2), "0102", "EXTNAME='SCI'", kind + "='Lookup'", field + "='EXTVER: 2'")
                .imageExtension(8, List.of(2), "0102", "EXTNAME='" + image + "'", "EXTVER=2");
        written(hubble, (file, out) -> out.add(ImageData.CODEC, file.hdu(1).image()))
                .warned("it names the table " + image + " version 2");
        written(hubble, (file, out) -> {
                    out.add(ImageData.CODEC, file.hdu(1).image());
                    out.add(ImageData.CODEC, file.hdu(2).image());
                })
                .quietly();
    }
}
