package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;

/** Cards that describe data follow them however they are spelt, or there is a warning. */
class CardsThatStayBehindTest {
    @FitsTable
    record Event(int time) {}

    @FitsProduct
    record Events(Table<Header, Event> table) {}

    @FitsImage
    record Listed(
            @Pixels int[][] pixels,
            @Keyword(name = "CRVALn") List<Double> values) {}

    @FitsImage
    record Aliased(
            @Pixels int[][] pixels,
            @Keyword(name = "FREQ", aliases = "CRVAL3") double frequency) {}

    @FitsImage
    record Stepped(
            @Pixels int[][] pixels,
            @Keyword(name = "CD1_1", aliases = "CDELT1") double step) {}

    @FitsImage
    record Timed(@Pixels int[][] pixels, double crval3, TimeFrame frame) {}

    @FitsImage
    record Curve(@Pixels int[] pixels, TimeFrame frame) {}

    @FitsImage
    record Velocity(@Pixels int[][] pixels, double crpix3, double crval3v) {}

    @FitsImage
    record WholeVelocity(@Pixels int[][] pixels, double crpix3v, double crval3v) {}

    @FitsImage
    record Channel(@Pixels int[][] pixels, double crval3) {}

    @FitsImage
    record Offset(
            @Pixels int[][] pixels,
            @Keyword(defaultValue = "0") double ltv1) {}

    @FitsImage
    record Scaled(
            @Pixels int[][] pixels,
            @Keyword(defaultValue = "0.5") double cdelt1) {}

    private static final String SKY = "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40. ";
    private static final String CUBE =
            SKY + "CTYPE3='FREQ' CRPIX3=1. CRVAL3=100. CDELT3=10. CRPIX3V=1. CRVAL3V=7. MJDREF=50000.";
    private static final Raw CHANNELS = Raw.ones(List.of(4, 4, 3), CUBE);

    private static <T> Outcome<T> section(Raw file, Class<T> record, Section section) {
        return Outcome.read(file.toBytes(), open -> open.hdu(0).read(CodecOf.image(record), section));
    }

    private static Raw row(int values, int columns, String cards) {
        return Raw.primary().table(1, "00000001".repeat(values), "", columns, Raw.split(cards));
    }

    private static Raw heir(String primary, String own) {
        return Raw.primary(Raw.split(primary))
                .table(1, "00000001", "", 1, Raw.split("TTYPE1='TIME' TFORM1='J' INHERIT=T " + own));
    }

    private static Outcome<byte[]> copy(Raw raw, UnaryOperator<TableSchema> change) {
        try (FitsFile file = raw.open()) {
            Hdu hdu = file.hdu(1);
            TableSchema schema = change.apply(hdu.schema());
            return Tables.written(schema, hdu.header(), hdu.rows(schema).get(0));
        }
    }

    private static void assertKept(Outcome<byte[]> written, int hdu, String keyword, String value) {
        assertThat(Raw.value(written.quietly(), hdu, keyword)).startsWith(value);
    }

    @Test
    void inheritedBarycentricTimesDoNotBecomeTopocentric() {
        Raw file = heir("MJDREF=50000. TIMESYS='TDB' TREFPOS='BARYCENTER'", "");
        assertKept(Outcome.copied(file, Events.class), 1, "TREFPOS", "BARYCENTER");
    }

    @Test
    void anInheritedTimerefGoesWithItsFrame() {
        Raw file = heir("MJDREF=50000. TIMESYS='TDB' TIMEREF='SOLARSYSTEM'", "");
        assertKept(Outcome.copied(file, Events.class), 1, "TIMEREF", "SOLARSYSTEM");
    }

    @Test
    void inheritedTimesAtTheStartOfTheirBinsDoNotMoveToTheMiddle() {
        Raw file = heir("MJDREF=50000. TIMEDEL=10. TIMEPIXR=0.", "");
        assertKept(Outcome.copied(file, Events.class), 1, "TIMEPIXR", "0");
    }

    @Test
    void anInheritedGeodeticSiteGoesAlongAsACartesianOneDoes() {
        Raw file = heir("MJDREF=50000. OBSGEO-B=10. OBSGEO-L=20. OBSGEO-H=30.", "");
        assertKept(Outcome.copied(file, Events.class), 1, "OBSGEO-B", "10");
    }

    @Test
    void aRawCopyThatLosesTheInheritedPlaceOfItsTimesIsWarnedOf() {
        try (FitsFile file = heir("TREFPOS='BARYCENTER'", "MJDREF=50000.").open()) {
            Outcome.write(out -> out.add(file.hdu(1).raw())).warned("TREFPOS");
        }
    }

    @Test
    void planesUnderACdMatrixAreStackedWithAStepThatTheStandardReads() {
        Outcome<byte[]> stack = Outcome.write(out -> {
            try (RowWriter<ImageData> planes = out.planes(ImageData.CODEC)) {
                for (int frequency = 100; frequency <= 120; frequency += 10) {
                    String cards = SKY + "CD1_1=-0.1 CD2_2=0.1 CTYPE3='FREQ' CRPIX3=1. CDELT3=10. CRVAL3=" + frequency;
                    planes.add(Raw.ones(List.of(2, 2), cards).read(ImageData.CODEC));
                }
            }
        });
        assertKept(stack, 0, "CD3_3", "10");
    }

    @Test
    void aColumnNamedAfterACoordinateOfACellThatMovesIsWarnedOf() {
        Raw file = row(
                6,
                4,
                "TTYPE1='ID' TFORM1='J' TTYPE2='DATA' TFORM2='2J' TTYPE3='ERR' TFORM3='2J' TTYPE4='1CRVL2' TFORM4='J' 1CTYP2='FREQ'");
        copy(file, schema -> schema.without("ID")).warned("1CRVL2");
    }

    @Test
    void aColumnNamedAfterTheRestFrequencyOfAColumnThatMovesIsWarnedOf() {
        Raw file =
                row(4, 3, "TTYPE1='ID' TFORM1='J' TTYPE2='DATA' TFORM2='2J' TTYPE3='RFRQ2' TFORM3='J' 1CTYP2='VRAD'");
        copy(file, schema -> schema.without("ID")).warned("RFRQ2");
    }

    @Test
    void aColumnNamedAfterAnAxisOfACellThatIsRenumberedIsWarnedOf() {
        Raw file = row(
                5,
                2,
                "TTYPE1='DATA' TFORM1='4J' TDIM1='(2,1,2)' TTYPE2='3CRVL1' TFORM2='J' 2CTYP1='STOKES' 3CTYP1='FREQ'");
        copy(file, schema -> schema.with(schema.column("DATA").withDims(2, 2))).warned("3CRVL1");
    }

    @Test
    void theDirectionOfTimesFollowsARenamedColumn() {
        Raw file = row(3, 3, "TTYPE1='TIME' TFORM1='J' TTYPE2='RA' TFORM2='J' TTYPE3='DEC' TFORM3='J' TRDIR1='RA,DEC'");
        Outcome<byte[]> renamed = copy(
                file, schema -> schema.without("RA").with(schema.column("RA").withName("ALPHA")));
        assertKept(renamed, 1, "TRDIR1", "ALPHA,DEC");
    }

    @Test
    void theShortNameOfADescriptionFollowsItsColumn() {
        Raw file = row(
                3, 3, "TTYPE1='ID' TFORM1='J' TTYPE2='X' TFORM2='J' TTYPE3='E' TFORM3='J' TCTY2A='DETX' WCS2A='DET'");
        assertKept(copy(file, schema -> schema.without("ID")), 1, "WCS1A", "DET");
    }

    @Test
    void aListOfReferenceValuesThatAPlaneOutdatesIsWarnedOf() {
        section(CHANNELS, Listed.class, Section.plane(2)).warned("CRPIX3");
    }

    @Test
    void aReferenceValueUnderAnAliasThatAPlaneOutdatesIsWarnedOf() {
        section(CHANNELS, Aliased.class, Section.plane(2)).warned("CRPIX3");
    }

    @Test
    void anIncrementUnderAnAliasThatAStepOutdatesIsWarnedOf() {
        Raw file = Raw.ones(List.of(4, 4), SKY + "CDELT1=0.1 CDELT2=0.1 PC1_1=1. PC2_2=1.");
        section(file, Stepped.class, Section.ALL.step(2)).warned("PC1_1");
    }

    @Test
    void aTimeFrameDoesNotHideAnOutdatedReferenceValue() {
        section(CHANNELS, Timed.class, Section.plane(2)).warned("CRPIX3");
    }

    @Test
    void aTimeFrameDoesNotStopAxesFromBeingDropped() {
        Section pixel = Section.of(0, 3).and(0, 1).and(0, 1);
        assertThat(section(CHANNELS, Curve.class, pixel).value().pixels).hasSize(3);
    }

    @Test
    void anAlternateReferenceValueNeedsItsOwnReferencePixel() {
        section(CHANNELS, Velocity.class, Section.plane(2)).warned("CRPIX3V");
    }

    @Test
    void anAlternateReferenceValueBesideItsPixelIsReadQuietly() {
        assertThat(section(CHANNELS, WholeVelocity.class, Section.plane(2)).quietly().crpix3v)
                .isEqualTo(-1);
    }

    @Test
    void aStepIsNotSaidToMoveAnAxisOfOnePixel() {
        Raw file = Raw.ones(List.of(4, 4, 1), CUBE);
        assertThat(section(file, Channel.class, Section.ALL.step(2)).quietly().crval3)
                .isEqualTo(100);
    }

    @Test
    void aDefaultOffsetThatACutOutOutdatesIsWarnedOf() {
        section(CHANNELS, Offset.class, Section.plane(0).and(1, 3).and(1, 3)).warned("the file has no LTV1");
    }

    @Test
    void aDefaultIncrementThatAStepOutdatesIsWarnedOf() {
        section(CHANNELS, Scaled.class, Section.plane(0).step(2)).warned("the file has no CDELT1");
    }

    @Test
    void aStepOnAPlateLeavesOutThePlateSolutionToo() {
        Raw plate = Raw.ones(List.of(4, 4), SKY + "CNPIX1=5000 CNPIX2=6000 PLTRAH=2 AMDX1=67.2 AMDY1=67.2");
        ImageData small = Outcome.read(plate.toBytes(), file -> file.hdu(0).image(Section.ALL.step(2)))
                .warned("were left out");
        assertThat(small.header().card("AMDX1")).isEmpty();
    }

    @Test
    void aRotationOfLinearAxesSurvivesTheirRenumbering() {
        Raw file = Raw.ones(List.of(4, 4), "CTYPE1='X' CTYPE2='Y' CRPIX1=1. CRPIX2=1. CRVAL1=0. CRVAL2=0. CROTA2=30.");
        Header cards = Outcome.read(
                        file.toBytes(),
                        open -> open.hdu(0).image(Section.of(0, 4).and(2, 3)))
                .quietly()
                .header();
        double[] was = Wcs.from(cards).orElseThrow().toWorld(1, 4);
        byte[] line = Outcome.write(out -> out.add(ImageData.CODEC, ImageData.of(PixelArray.of(new int[4], 4), cards)))
                .quietly();
        Wcs now = Outcome.read(line, open -> Wcs.from(open.hdu(0).header()).orElseThrow())
                .quietly();
        assertThat(now.toWorld(4, 1)[0]).isCloseTo(was[1], within(1e-9));
    }

    /** Writes a row of each of two tables under the header of the first. */
    private static Outcome<byte[]> joined(String shared, String first, String second) {
        String columns = "TTYPE1='A' TFORM1='2J' TTYPE2='X' TFORM2='J' TTYPE3='Y' TFORM3='J' " + shared + " ";
        try (FitsFile one = row(4, 3, columns + first).open();
                FitsFile other = row(4, 3, columns + second).open()) {
            return Tables.written(
                    one.hdu(1).schema(), one.hdu(1).header(), Tables.first(one.hdu(1)), Tables.first(other.hdu(1)));
        }
    }

    @Test
    void rowsInAnotherFrameOfTheirColumnsAreWarnedOf() {
        joined("TCTYP2='RA---TAN' TCTYP3='DEC--TAN'", "RADE2='ICRS'", "RADE2='FK4' EQUI2=1950.")
                .warned("coordinates have changed");
    }

    @Test
    void spectraInAnotherStandardOfRestAreWarnedOf() {
        joined("1CTYP1='VRAD'", "SPEC1='LSRK' RFRQ1=1.4E9", "SPEC1='BARYCENT' RFRQ1=1.6E9")
                .warned("coordinates have changed");
    }

    @Test
    void spectraUnderAnotherSpecsysAreWarnedOf() {
        joined("1CTYP1='VRAD'", "SPECSYS='LSRK'", "SPECSYS='BARYCENT'").warned("coordinates have changed");
    }

    @Test
    void greenBankSpectraWithAnotherStepAreWarnedOf() {
        joined("TMATX1=T MAXIS=1 MAXIS1=2 CTYPE1='FREQ' CRPIX1=1.", "CRVAL1=100. CDELT1=1.", "CRVAL1=200. CDELT1=5.")
                .warned("coordinates have changed");
    }
}
