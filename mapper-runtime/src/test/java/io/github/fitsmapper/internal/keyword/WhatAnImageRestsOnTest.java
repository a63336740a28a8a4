package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What an image's cards rest on beside the standard's reference pixel: the order of lines, a table, a reserved integer. */
class WhatAnImageRestsOnTest {
    @FitsImage
    record Line(@Pixels int[] pixels, Header others) {}

    private static final String PLATE = "CNPIX1=100 CNPIX2=200 XPIXELSZ=25.28 PLTRAH=5";
    private static final String RANGE = "DATASEC='[1:4,1:2]'";

    /** Stacks some lines of an image, each under its own cards or under those of the whole. */
    private static Outcome<byte[]> lines(String cards, boolean whole, int... numbers) {
        try (FitsFile file = Raw.ones(List.of(4, 4), cards).open()) {
            return Outcome.write(out -> {
                try (RowWriter<Line> stack = out.planes(CodecOf.image(Line.class))) {
                    for (int y : numbers) {
                        Line line = file.hdu(0).read(CodecOf.image(Line.class), Section.plane(y));
                        stack.add(whole ? new Line(line.pixels(), file.hdu(0).header()) : line);
                    }
                }
            });
        }
    }

    private static Outcome<byte[]> stampOfLookUp(boolean withTable) {
        try (FitsFile file = Raw.ones(List.of(4, 4), "CTYPE1='WAVE-TAB' PS1_0='WCS-TAB' PS1_1='W'")
                .table(
                        1,
                        "00000001000000020000000400000008",
                        "",
                        1,
                        Raw.split("TTYPE1='W' TFORM1='4J' TDIM1='(1,4)' EXTNAME='WCS-TAB'"))
                .open()) {
            return Outcome.write(out -> {
                out.add(ImageData.CODEC, file.hdu(0).image(Section.of(1, 3).and(1, 3)));
                if (withTable) {
                    out.add(file.hdu(1).raw());
                }
            });
        }
    }

    @Test
    void aLookUpTableThatStaysBehindIsWarnedOf() {
        stampOfLookUp(false).warned("card PS1_0: it names the table WCS-TAB");
        stampOfLookUp(true).quietly();
    }

    @Test
    void aRangeOfThreeAxesGoesWhenPlanesAreLeftOut() {
        try (FitsFile file =
                Raw.ones(List.of(2, 2, 4), "DATASEC='[1:2,1:2,1:4]'").open()) {
            Outcome.write(out -> out.add(ImageData.CODEC, file.hdu(0).image(Section.of(1, 3))))
                    .warned("card DATASEC");
        }
    }

    @Test
    void aRangeOfPixelsGoesWhenLinesWithNoCoordinatesAreReordered() {
        assertThat(Raw.value(lines(RANGE, false, 3, 2, 1, 0).warned("card DATASEC"), 0, "DATASEC"))
                .isNull();
        assertThat(Raw.value(lines(RANGE, false, 0, 1, 3, 2).warned("card DATASEC"), 0, "DATASEC"))
                .isNull();
        assertThat(Raw.value(lines(RANGE, false, 0, 1, 2, 3).quietly(), 0, "DATASEC"))
                .isEqualTo("[1:4,1:2]");
    }

    @ParameterizedTest
    @ValueSource(strings = {"LTV1=-10. LTV2=-20.", PLATE})
    void fewerLinesUnderTheOffsetsOfTheWholeImageAreWarnedOf(String cards) {
        lines(cards, true, 2, 3).warned("were read with 4 planes, and are written unchanged with 2");
        lines(cards, true, 0, 1, 2, 3).quietly();
    }

    @Test
    void theLinesOfAPlateAreStackedByTheirCorners() {
        assertThat(Raw.value(lines(PLATE, false, 1, 2, 3).quietly(), 0, "CNPIX2"))
                .isEqualTo("201");
    }

    @Test
    void theZeroThatTheStandardReservesForTheSecondDitherIsRead() {
        Raw file = Raw.primary()
                .table(
                        1,
                        "0000000800000000 3ff0000000000000 4059000000000000",
                        "80000001 80000000",
                        3,
                        Raw.split("TTYPE1='COMPRESSED_DATA' TFORM1='1PB(8)' TTYPE2='ZSCALE' TFORM2='1D' TTYPE3='ZZERO'"
                                + " TFORM3='1D' ZIMAGE=T ZBITPIX=-32 ZNAXIS=1 ZNAXIS1=2 ZCMPTYPE='NOCOMPRESS'"
                                + " ZQUANTIZ='SUBTRACTIVE_DITHER_2' ZDITHER0=1 ZBLANK=-2147483648"));
        assertThat(Outcome.read(
                                file.toBytes(),
                                open -> open.hdu(1).image().floats().data())
                        .quietly())
                .containsExactly(0, Float.NaN);
    }
}
