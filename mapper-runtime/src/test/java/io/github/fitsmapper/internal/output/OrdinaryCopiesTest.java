package io.github.fitsmapper.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Copies of files that bend the standard. */
class OrdinaryCopiesTest {
    @FitsTable
    record Kev(@Column(unit = "keV", convert = true) double v) {}

    @FitsImage
    record Plain(@Pixels float[][] data, Header others) {}

    private static Raw described() {
        return Raw.image(8, List.of(1), "20", "VOTMETA=T", "EXTEND=T")
                .table(1, "1900", "", 1, "TTYPE1='V'", "TFORM1='I'", "TUNIT1='eV'");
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
