package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Cards about axes stay true, or something is said, when components hold them or they are inherited. */
class AxesInComponentsTest {
    @FitsHeader
    record UvAxes(String ctype2, String ctype3, String ctype4, double crval4) {}

    @FitsHeader
    record UvAxesAndOthers(String ctype2, String ctype3, String ctype4, double crval4, Header others) {}

    @FitsRandomGroups
    record Visibility(float uu, @Pixels float[][] data) {}

    @FitsRandomGroups
    record Tuned(float uu, @Keyword double crval4, @Pixels float[][] data) {}

    @FitsProduct
    record Uv(Table<UvAxes, Visibility> groups) {}

    @FitsProduct
    record UvWithOthers(Table<UvAxesAndOthers, Visibility> groups) {}

    @FitsProduct
    record UvRows(List<Tuned> groups) {}

    @FitsTable
    record Matrix(@Column(dims = {3, 2}) float[][] v) {}

    @FitsHeader
    record CellAxes(
            @Keyword(name = "2CTYP1") String second,
            @Keyword(name = "3CTYP1") String third,
            Header others) {}

    @FitsProduct
    record Matrices(Table<CellAxes, Matrix> table) {}

    @FitsImage
    record Spectrum(@Pixels int[] pixels, String ctype1, double crval1, double cdelt1, double crpix1, Header others) {}

    @FitsImage
    record Channel(@Pixels int[][] pixels, String ctype3, double crval3, double cdelt3, double crpix3, Header others) {}

    @FitsImage
    record Cube(@Pixels int[][][] pixels, Header others) {}

    @FitsImage
    record Slit(
            @Pixels int[][] pixels,
            @Keyword(name = "CD1_1", aliases = "CDELT1") double step,
            Header others) {}

    @FitsImage(name = "SCI")
    record Chip(@Pixels int[][] pixels, Header others) {}

    @FitsImage(name = "SCI")
    record TrimmedChip(@Pixels int[][] pixels, String datasec, Header others) {}

    @FitsProduct
    record Exposure(Header primary, Chip chip) {}

    @FitsImage
    record Grid(
            @Pixels int[] pixels,
            double crval1,
            @Keyword(defaultValue = "1") double crpix1) {}

    @FitsTable
    record Count(int v) {}

    private static final String FREQ = "CTYPE3='FREQ' CRVAL3=1E9 CDELT3=1E6 CRPIX3=1.";
    private static final Section MIDDLE = Section.of(1, 3).and(1, 3);

    private static final Raw GROUPS = new Raw()
            .header(
                    List.of(
                            Raw.split(
                                    "SIMPLE=T BITPIX=-32 NAXIS=4 NAXIS1=0 NAXIS2=3 NAXIS3=1 NAXIS4=4 GROUPS=T PCOUNT=1 GCOUNT=1")),
                    Raw.split("PTYPE1='UU' CTYPE2='COMPLEX' CTYPE3='STOKES' CTYPE4='FREQ' CRVAL4=1E9"))
            .data(new byte[13 * 4], 0);

    private static final Raw HEIR = Raw.primary("DATASEC='[1:4,1:4]'")
            .imageExtension(32, List.of(4, 4), "00000001".repeat(16), "EXTNAME='SCI'", "INHERIT=T");

    private static <T> T read(Raw file, int hdu, Class<T> record, Section section) {
        return Outcome.read(file.toBytes(), open -> open.hdu(hdu).read(CodecOf.image(record), section))
                .value();
    }

    private static <T> Outcome<byte[]> written(Class<T> record, T image) {
        return Outcome.write(out -> out.add(CodecOf.image(record), image));
    }

    @ParameterizedTest
    @ValueSource(classes = {Uv.class, UvRows.class})
    void randomGroupsThatLoseAnAxisWhichAComponentCountsAreReported(Class<?> product) {
        Outcome.copied(GROUPS, product).warned("counts the axes");
    }

    @Test
    void aCellThatLosesAnAxisWhichComponentsCountIsReported() {
        Raw cell = Raw.cell("6E", "00000000".repeat(6), "TDIM1='(2,1,3)'", "2CTYP1='STOKES'", "3CTYP1='FREQ'");
        Outcome.copied(cell, Matrices.class).warned("counts the axes");
    }

    @Test
    void aTrimUnderCoordinatesThatAreAllComponentsIsWarnedOf() {
        Spectrum whole = Raw.ones(List.of(6), "CTYPE1='WAVE' CRVAL1=5000. CDELT1=2. CRPIX1=1.")
                .read(CodecOf.image(Spectrum.class));
        Spectrum trimmed = new Spectrum(
                new int[3], whole.ctype1(), whole.crval1(), whole.cdelt1(), whole.crpix1(), whole.others());
        written(Spectrum.class, trimmed).warned("are written unchanged");
    }

    @Test
    void planesAtOneFrequencyThatComponentsHoldAreNotSpreadOverSeveral() {
        Channel plane = Raw.ones(List.of(2, 2, 1), FREQ).read(CodecOf.image(Channel.class));
        Outcome.refused(
                "would not read back",
                () -> Outcome.write(out -> {
                    try (RowWriter<Channel> planes = out.planes(CodecOf.image(Channel.class))) {
                        planes.add(plane);
                        planes.add(plane);
                    }
                }));
    }

    @Test
    void aCdMatrixThatLeavesTheThirdAxisNoStepIsWarnedOf() {
        Cube cube = Raw.ones(List.of(2, 2, 2), FREQ).read(CodecOf.image(Cube.class));
        Header solved = cube.others().with(Card.of("CD1_1", -0.1), Card.of("CD2_2", 0.1));
        written(Cube.class, new Cube(cube.pixels(), solved)).warned("ignore CDELT3");
    }

    @Test
    void aStepThatIsReadAsCdeltAndWrittenAsCdIsWarnedOf() {
        Slit slit = Raw.ones(List.of(2, 2), "CDELT1=2. CDELT2=.25").read(CodecOf.image(Slit.class));
        written(Slit.class, slit).warned("ignore CDELT2");
    }

    @Test
    void aPcMatrixThatIsAddedBesideAnOldAngleIsWarnedOf() {
        Cube cube = Raw.ones(List.of(2, 2, 2), "CROTA2=30.").read(CodecOf.image(Cube.class));
        Header solved = cube.others().with(Card.of("PC1_1", 1.0), Card.of("PC2_2", 1.0));
        written(Cube.class, new Cube(cube.pixels(), solved)).warned("beside CROTAi");
    }

    @Test
    void aCutOutThatInheritsARangeOfPixelsIsWarnedOf() {
        Outcome<Exposure> cut = Outcome.read(
                HEIR.toBytes(),
                open -> new Exposure(open.hdu(0).header(), open.hdu(1).read(CodecOf.image(Chip.class), MIDDLE)));
        Outcome.write(out -> out.add(CodecOf.product(Exposure.class), cut.value()))
                .after(cut)
                .warned("another size");
    }

    @Test
    void anInheritedRangeOfPixelsInAComponentOfACutOutIsWarnedOf() {
        Outcome<TrimmedChip> cut =
                Outcome.read(HEIR.toBytes(), open -> open.hdu(1).read(CodecOf.image(TrimmedChip.class), MIDDLE));
        written(TrimmedChip.class, cut.value()).after(cut).warned("another size");
    }

    @Test
    void aSectionThatIgnoresARecordsDefaultReferencePixelSaysSo() {
        Raw file = Raw.ones(List.of(6), "CRVAL1=5000. CDELT1=2.");
        assertThat(read(file, 0, Grid.class, Section.of(0, 6)).crpix1()).isEqualTo(1);
        Outcome.read(file.toBytes(), open -> open.hdu(0).read(CodecOf.image(Grid.class), Section.of(2, 6)))
                .warned("default, and not");
    }

    @Test
    void aBlankInsideAnAsciiNumberIsWarnedOf() {
        assertThat(Outcome.first(Raw.field("I6", " 1  23"), Count.class).warnings())
                .isNotEmpty();
    }

    @Test
    void randomGroupsThatLoseAnAxisWhichAComponentCountsAreRefusedBesideAHeader() {
        Outcome.refused("would not read back", () -> Outcome.copied(GROUPS, UvWithOthers.class));
    }
}
