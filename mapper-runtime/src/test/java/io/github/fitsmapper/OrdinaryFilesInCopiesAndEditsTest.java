package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Files that bend the standard, when they are copied or edited. */
class OrdinaryFilesInCopiesAndEditsTest {
    @TempDir
    Path folder;

    @FitsTable
    record Value(double v) {}

    @FitsTable
    record When(Instant v) {}

    @FitsTable
    record Kev(@Column(unit = "keV", convert = true) double v) {}

    @FitsHeader
    record Start(@Keyword(name = "DATE-OBS") Instant start) {}

    @FitsImage
    record Plain(@Pixels float[][] data, Header others) {}

    private Outcome<byte[]> edited(byte[] file, Consumer<FitsEditor> change) throws IOException {
        Path path = Files.write(folder.resolve("a.fits"), file);
        try (FitsEditor editor = FitsEditor.open(path)) {
            change.accept(editor);
            editor.commit();
            return new Outcome<>(Files.readAllBytes(path), editor.warnings());
        }
    }

    private static Raw described() {
        return Raw.image(8, List.of(1), "20", "VOTMETA=T", "EXTEND=T")
                .table(1, "1900", "", 1, "TTYPE1='V'", "TFORM1='I'", "TUNIT1='eV'");
    }

    @Test
    void anAppendDoesNotNarrowAQuotedRange() throws IOException {
        byte[] file = edited(
                        Raw.cell("I", "0064", "TDMAX1='100'").toBytes(),
                        editor -> editor.append(CodecOf.table(Value.class), List.of(new Value(5))))
                .value();
        assertThat(Raw.value(file, 1, "TDMAX1")).isEqualTo("100");
    }

    @Test
    void aQuotedRangeFollowsChangedPixels() {
        Plain image = Raw.image(16, List.of(2, 1), "0001 0004", "DATAMAX='4'").read(CodecOf.image(Plain.class));
        image.data()[0][0] = 99;
        byte[] copy =
                Outcome.write(out -> out.add(CodecOf.image(Plain.class), image)).value();
        assertThat(Raw.value(copy, 0, "DATAMAX")).isEqualTo("99.0");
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

    @Test
    void aCopyOfAPlainImageKeepsTheNameAfterTheMadeUpOne() {
        Raw raw = Raw.primary()
                .header(
                        List.of(
                                "XTENSION='IMAGE'",
                                "BITPIX=8",
                                "NAXIS=2",
                                "NAXIS1=1",
                                "NAXIS2=1",
                                "PCOUNT=0",
                                "GCOUNT=1"),
                        "EXTNAME='COMPRESSED_IMAGE'",
                        "EXTNAME='ccd00'")
                .data(new byte[1], 0);
        Plain image = Outcome.read(raw.toBytes(), file -> file.hdu("ccd00").read(CodecOf.image(Plain.class)))
                .value();
        byte[] copy = Outcome.write(out -> {
                    out.add(Header.EMPTY);
                    out.add(CodecOf.image(Plain.class), image);
                })
                .value();
        assertThat(Outcome.read(copy, file -> file.hdu(1).name()).value()).isEqualTo("ccd00");
    }

    @Test
    void aConvertedColumnOutdatesTheVoTable() {
        try (FitsFile file = described().open()) {
            Outcome.write(out -> {
                        out.add(file.hdu(0).raw());
                        try (RowWriter<Kev> rows =
                                out.table(CodecOf.table(Kev.class), file.hdu(1).header())) {
                            file.rows(CodecOf.table(Kev.class)).forEach(rows::add);
                        }
                    })
                    .warned("VOTable");
        }
    }
}
