package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A card may be true only while another column, or the order of the lines, stays as it was. */
class CardsThatRestOnOthersTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsImage
    record Line(@Pixels int[] pixels, Header others) {}

    @FitsTable
    record Spectrum(byte[] data, Header others) {}

    @FitsTable
    record Renamed(
            byte[] data,
            @Column(name = "NEW", aliases = "OLD") byte[] other,
            Header others) {}

    private static final Raw RADIO = Raw.ones(
            List.of(2, 2, 1),
            "CTYPE1='X' CTYPE2='Y' CTYPE3='FREQ-LSR' CRPIX1=1. CRPIX2=1. CRPIX3=1. CRVAL3=1.4E9 CDELT3=1.0E6");

    /** Returns a table of DATA and one more column. */
    private static Raw table(String second, String cards) {
        return Raw.primary()
                .table(
                        1,
                        "0102 0304",
                        "",
                        2,
                        Raw.split("TTYPE1='DATA' TFORM1='2B' TTYPE2='" + second + "' TFORM2='2B' " + cards));
    }

    private static <T> Outcome<byte[]> copied(Raw table, Class<T> row) {
        Outcome<T> read = Outcome.first(table, row);
        return Outcome.write(out -> out.add(CodecOf.table(row), List.of(read.value())))
                .after(read);
    }

    private static Outcome<byte[]> copied(Raw table, UnaryOperator<TableSchema> change) {
        try (FitsFile file = table.open()) {
            Hdu hdu = file.hdu(1);
            TableSchema schema = change.apply(hdu.schema());
            return Outcome.write(out -> {
                try (RowWriter<TableRow> rows = out.table(schema, hdu.header())) {
                    hdu.rows(schema).forEach(rows::add);
                }
            });
        }
    }

    private static Outcome<byte[]> stacked(Plane plane) {
        return Outcome.write(out -> {
            try (RowWriter<Plane> planes = out.planes(CodecOf.image(Plane.class))) {
                IntStream.range(0, 3).forEach(z -> planes.add(plane));
            }
        });
    }

    @ParameterizedTest
    @CsvSource({"CUNIT3, Hz", "CNAME3, Frequency", "CTYPE3, FREQ"})
    void planesAtOneFrequencyAreNotSpreadByALabelOfTheirAxis(String keyword, String value) {
        Plane read = RADIO.read(CodecOf.image(Plane.class));
        Plane labelled = new Plane(read.pixels(), read.others().with(Card.of(keyword, value)));
        assertThat(Raw.value(stacked(labelled).warned("only counts the planes"), 0, "CTYPE4"))
                .startsWith("FREQ");
    }

    @Test
    void aNameForAnAxisThatTheFileLacksIsThatOfTheStack() {
        Plane read = Raw.ones(List.of(2, 2), "CTYPE1='X' CTYPE2='Y' CRPIX1=1. CRPIX2=1.")
                .read(CodecOf.image(Plane.class));
        Plane named = new Plane(read.pixels(), read.others().with(Card.of("CNAME3", "Exposure")));
        assertThat(Raw.value(stacked(named).value(), 0, "CNAME3")).isEqualTo("Exposure");
    }

    @Test
    void aRangeOfPixelsDoesNotOutlastLinesInReverse() {
        Raw frame = Raw.ones(List.of(2, 4), "CTYPE1='X' CTYPE2='Y' CRPIX1=1. CRPIX2=1. BIASSEC='[1:2,1:1]'");
        try (FitsFile file = frame.open()) {
            Outcome<byte[]> flipped = Outcome.write(out -> {
                try (RowWriter<Line> lines = out.planes(CodecOf.image(Line.class))) {
                    for (int y = 3; y >= 0; y--) {
                        lines.add(file.hdu(0).read(CodecOf.image(Line.class), Section.plane(y)));
                    }
                }
            });
            assertThat(Raw.value(flipped.value(), 0, "CDELT2")).isEqualTo("-1.0");
            assertThat(Raw.value(flipped.warned("card BIASSEC"), 0, "BIASSEC")).isNull();
        }
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "1CRVL1 | 1CTYP1='FREQ' 1CRPX1=1. 1CDLT1=1.0E6",
                "CRVAL1 | CTYPE1='FREQ' CRPIX1=1. CDELT1=1.0E6 TMATX1=T",
                "CDELT1 | CTYPE1='FREQ' CRPIX1=1. CRVAL1=1.4E9"
            })
    void droppingAColumnThatCompletesADescriptionIsWarnedOf(String column, String cards) {
        copied(table(column, cards), Spectrum.class).warned("the column " + column);
        copied(table(column, cards), schema -> schema.without(column)).warned("the column " + column);
        copied(table(column, cards), schema -> schema).quietly();
    }

    @Test
    void theColumnOfALookUpAxisIsFollowed() {
        Raw table = table("OLD", "1CTYP1='WAVE-TAB' 1S1_1='OLD'");
        assertThat(Raw.value(copied(table, Renamed.class).quietly(), 1, "1S1_1"))
                .isEqualTo("NEW");
    }

    @Test
    void droppingTheColumnOfALookUpAxisIsWarnedOf() {
        copied(table("OLD", "1CTYP1='WAVE-TAB' 1S1_1='OLD'"), Spectrum.class).warned("names the column OLD");
        Raw elsewhere = table("OLD", "1CTYP1='WAVE-TAB' 1S1_0='WCS-TAB' 1S1_1='OLD'");
        assertThat(Raw.value(copied(elsewhere, Renamed.class).warned("names the table WCS-TAB"), 1, "1S1_1"))
                .isEqualTo("OLD");
    }

    @Test
    void droppingTheTargetOfACrossReferenceIsWarnedOf() {
        Raw table = table("OLD", "WCSX1='GRID' WCST2='GRID' 1CTYP2='FREQ' 1CRVL2=1.4E9");
        copied(table, Spectrum.class).warned("card WCSX1");
        copied(table, Renamed.class).quietly();
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"MFORM1 | DATA,OLD", "DSTYP1 | old", "CREF1 | (OLD:OLD_HI)"})
    void aCardThatStillNamesARenamedColumnIsReported(String keyword, String value) {
        copied(table("OLD", keyword + "='" + value + "'"), Renamed.class).warned("now named NEW");
    }
}
