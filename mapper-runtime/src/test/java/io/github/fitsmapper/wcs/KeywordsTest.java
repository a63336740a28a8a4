package io.github.fitsmapper.wcs;

import static io.github.fitsmapper.wcs.Headers.CD;
import static io.github.fitsmapper.wcs.Headers.FIELD;
import static io.github.fitsmapper.wcs.Headers.SCALE;
import static io.github.fitsmapper.wcs.Headers.SIP;
import static io.github.fitsmapper.wcs.Headers.assertMaps;
import static io.github.fitsmapper.wcs.Headers.at;
import static io.github.fitsmapper.wcs.Headers.header;
import static io.github.fitsmapper.wcs.Headers.wcs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The expected celestial positions are those of WCSLIB 7.12. */
class KeywordsTest {
    private static final String SWAPPED = "CTYPE1=DEC--TAN CTYPE2=RA---TAN CRVAL1=62.1 CRVAL2=359.9 ";

    @ParameterizedTest
    @CsvSource({
        SCALE + ", 0.16621591861820662, 62.299744645306795",
        SCALE + "PV2_1=0 PV2_2=0, 0.16621591861820662, 62.299744645306795",
        CD + SCALE + "CROTA2=50, 0.273162382693, 62.249998919640",
        SCALE + "PC1_1=0.9 PC1_2=0.3 PC2_1=-0.2, 0.042945797343, 62.332925384669",
        SCALE + CD + "PC1_2=0.3, 0.069410855450, 62.299896108071",
        SCALE + "PC001002=0.3 PC002001=-0.2, 0.069596565272, 62.332895492029",
        SCALE + "PC001002=9 PC1_2=0.3 PC02_01=-0.2, 0.069596565272, 62.332895492029",
        "CD001001=-3E-4 CD001002=1E-4 CD002002=4E-4, 0.273775293330, 62.299497404557",
        SCALE + "CROTA1=5 CROTA2=-130, 0.056274178906, 61.876557011920",
        SWAPPED + CD + ", 62.273373405697, 0.223478710379",
        SWAPPED + SCALE + "CROTA1=25, 62.296402070011, 0.177398620102",
        CD + "CUNIT1=arcmin CUNIT2=rad CRVAL2=-1.1, 6.003260542526, -54.466576315304",
        "CUNIT1=mas CUNIT2=mas CDELT1=-50 CDELT2=50, 0.005829138870, 0.006961694376",
        CD + SIP + "CTYPE1=RA---TAN-SIP CTYPE2=DEC--TAN-SIP, 0.270726136210, 62.248809213779",
        CD + SIP + ", 0.273162382693, 62.249998919640"
    })
    void aFieldAgreesWithWcslib(String cards, double first, double second) {
        assertMaps(wcs(cards + " " + FIELD), at(100, 900), first, second);
    }

    @Test
    void celestialAxesMayStandAmongOthers() {
        Wcs cube = wcs("CTYPE1=LINEAR CRVAL1=3 CDELT1=0.5 CTYPE2=ELAT-ARC CRVAL2=-80 CDELT2=0.01 CRPIX2=9 CTYPE3=STOKES"
                + " CRVAL3=1 CRPIX3=1 CTYPE4=ELON-ARC CRVAL4=5 CDELT4=-0.01 PC1_4=0.2 PC2_4=0.1 PC4_1=-0.3");
        assertMaps(cube, at(100, 900, 3, 7), 53.7, -71.081616191036, 3, 5.706548524607);
    }

    @Test
    void aLinearAxisKeepsItsUnitAndOutlivesAPointOffTheSky() {
        Wcs cube = wcs(FIELD + SCALE + "CTYPE3=VELO-LSR CUNIT3=km/s CRVAL3=-20 CDELT3=2.5 CRPIX3=1");
        assertThat(cube.toWorld(1, 1, 5)[2]).isEqualTo(-10);
        assertThat(cube.toPixel(180, -62, -10)).containsExactly(Double.NaN, Double.NaN, 5);
        assertThat(List.of(cube.type(3), cube.unit(3), cube.unit(1))).containsExactly("VELO-LSR", "km/s", "deg");
    }

    @Test
    void crota2TurnsLinearAxesToo() {
        assertMaps(wcs("CTYPE1=SOLAR-X CTYPE2=SOLAR-Y CDELT1=2 CDELT2=3 CROTA2=90"), at(1, 10), -30, 2);
    }

    @Test
    void anAxisThatCdLeavesWithNoScaleTakesItsCdelt() {
        assertMaps(wcs("CD1_1=2 CDELT1=9 CRVAL2=7 CDELT2=5"), at(3, 4), 6, 27);
        assertMaps(wcs("CD1_1=2 CRVAL2=7"), at(3, 4), 6, 11);
        assertMaps(wcs("CD1_1=2 CD2_2=0 CDELT2=5"), at(3, 4), 6, 20);
    }

    @Test
    void anAxisWithAScaleOfZeroHasNoPixel() {
        assertThat(wcs("CD1_1=2 CD2_2=0 CRVAL2=7").toPixel(6, 7)).containsExactly(3, Double.NaN);
    }

    @Test
    void otherCdTermsThatAreNotGivenAreZero() {
        Wcs wcs = wcs("CD1_1=2 CD1_2=1 CRVAL2=7 CDELT2=5");
        assertThat(wcs.toWorld(3, 4)).containsExactly(10, 7);
        assertThatThrownBy(() -> wcs.toPixel(6, 7))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("singular");
    }

    @Test
    void aPointHasACoordinateForEachAxisOfTheDescriptionOrOfTheImage() {
        Wcs wcs = wcs("NAXIS=3 CDELT1=2 CDELT2=3");
        assertThat(wcs.toWorld(1, 1)).containsExactly(2, 3);
        assertThat(wcs.toWorld(1, 1, 9)).containsExactly(2, 3, 9);
        assertThatThrownBy(() -> wcs.toWorld(1))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageContaining("2 coordinates");
        assertThatThrownBy(() -> wcs.toPixel(1, 1, 1, 1)).isInstanceOf(IllegalArgumentException.class);
    }

    @Test
    void arraysOfPointsAreTransformedAndLeftAlone() {
        double[][] pixels = {{1}, {2}};
        Wcs wcs = wcs("CDELT1=10");
        assertThat(wcs.toWorld(pixels)).isDeepEqualTo(new double[][] {{10}, {20}});
        assertThat(wcs.toPixel(new double[][] {{10}, {20}})).isDeepEqualTo(pixels);
    }

    @Test
    void anAlternateDescriptionIsChosenByItsLetter() {
        Wcs both = wcs("CDELT1=2 CDELT1B=3 WCSNAMEB=fine CRVAL1A=7");
        assertThat(both.alternates()).containsExactly('A', 'B');
        assertThat(both.toWorld(1)).containsExactly(2);
        assertThat(both.alternate('B').toWorld(1)).containsExactly(3);
        assertThat(both.alternate('B')).isEqualTo(wcs("CDELT1B=3 WCSNAMEB=fine"));
        assertThatThrownBy(() -> both.alternate('C'))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("[A, B]");
    }

    @Test
    void anAlternateDescriptionKeepsTheSipTermsThatItNames() {
        String alternate = ("CTYPE1=RA---TAN-SIP CTYPE2=DEC--TAN-SIP " + FIELD + CD).replace("=", "O=");
        assertMaps(wcs("CDELT1=2 " + SIP + alternate).alternate('O'), at(100, 900), 0.270726136210, 62.248809213779);
    }

    @ParameterizedTest
    @CsvSource({
        "'', ICRS,",
        "EPOCH=1950, FK4, 1950",
        "EPOCH=1976.2 EQUINOX=2000, FK5, 2000",
        "RADECSYS=FK5, FK5, 2000",
        "RADECSYS=FK5 RADESYS=FK4, FK4, 1950",
        "EQUINOX=J2000, FK5, 2000"
    })
    void theFrameHasTheStandardsDefaults(String cards, String frame, Double equinox) {
        Wcs wcs = wcs(FIELD + cards);
        assertThat(wcs.frame()).contains(frame);
        assertThat(wcs.equinox()).isEqualTo(equinox == null ? OptionalDouble.empty() : OptionalDouble.of(equinox));
    }

    @Test
    void galacticAxesHaveNoFrame() {
        assertThat(wcs("CTYPE1=GLON-CAR CTYPE2=GLAT-CAR EQUINOX=2000").frame()).isEmpty();
    }

    @Test
    void itHoldsExactlyItsOwnCards() {
        Header own = header(
                        FIELD + SIP + "PC001002=0.30 LONGPOLE=180 EPOCH=1950. RADECSYS=FK4 CTYPE1Z=WAVE-TAB PS1_0Z=T")
                .with(Card.of("CDELT1", 2).withComment("[deg] scale"));
        Header others =
                header("NAXIS=2 NAXIS1=5 BSCALE=2 OBJECT=M1 DATE-OBS=2001-01-01 PCOUNT=0 CD=1 PC1=2 DP1=3 CROTA=4"
                        + " CRPIX0=1 EPOCHS=3 CRVAL1_=2 TTYPE1=X SPEC1=x 1CTYP8=FREQ");
        assertThat(new Wcs.Cards().toFits(Wcs.from(others.with(own)).orElseThrow()))
                .isEqualTo(own);
        assertThat(new Wcs.Cards().fromFits(others.with(header("EQUINOX=2000 RADESYS=FK5"))))
                .isNull();
    }

    @Test
    void equalityIsOfKeywordsAndValues() {
        Wcs wcs = wcs("CRPIX1=1 CDELT1=0.5");
        Header respelt = header("CDELT1=5D-1").with(Card.of("CRPIX1", 1.0).withComment("first"));
        assertThat(Wcs.from(respelt).orElseThrow()).isEqualTo(wcs).hasSameHashCodeAs(wcs);
        assertThat(wcs).isNotEqualTo(wcs("CRPIX1=1 CDELT1=0.6")).isNotEqualTo(wcs("CRPIX1=1 CDELT1=0.5 CDELT1A=1"));
    }
}
