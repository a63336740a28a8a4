package io.github.fitsmapper.wcs;

import static io.github.fitsmapper.wcs.Headers.assertMaps;
import static io.github.fitsmapper.wcs.Headers.at;
import static io.github.fitsmapper.wcs.Headers.wcs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Distortions and spectral axes. The expected values are WCSLIB's, or follow from a definition. */
class AlgorithmsTest {
    private static final String POINTING = "CRPIX1=1 CRPIX2=1 CRVAL1=150 CRVAL2=20 CD1_1=-0.001 CD2_2=0.001 ";

    private static Wcs sample(String name) {
        try (FitsFile file = Raw.open(Shared.sample(name))) {
            return Wcs.from(file.hdu(0).header()).orElseThrow();
        }
    }

    @Test
    void filesOfOtherWritersHaveWcslibsCoordinates() {
        assertMaps(sample("wcs-tpv.fits"), at(101, 51), 149.787097802, 20.049872594);
        assertThat(sample("wcs-sip-with-pv.fits").toWorld(101, 51))
                .containsExactly(at(149.892483851, 20.050217498), within(1e-9));
        assertThat(sample("wcs-felo.fits").toWorld(101, 51, 2)[2]).isCloseTo(1000100.00003, within(1e-5));
        assertThat(sample("wcs-cd-with-cdelt3.fits").toWorld(101, 51, 2)[2]).isEqualTo(3600.5);
    }

    @ParameterizedTest
    @CsvSource({"TPV, PV1_0=0.1", "TAN, PV1_0=0.1 PV1_1=1 PV2_1=1", "TAN-SIP, PV1_5=20", "TPV, PV1_4=10", "TPV, PV1_2=2"
    })
    void tpvMovesThePlaneOfProjection(String code, String terms) {
        // Each set of terms takes x from -0.1 to 0, except that of x y, which takes it to -0.2.
        double[] plain = wcs(POINTING + "CTYPE1=RA---TAN CTYPE2=DEC--TAN").toWorld(code.endsWith("SIP") ? 201 : 1, 51);
        assertThat(wcs(POINTING + "CTYPE1=RA---" + code + " CTYPE2=DEC--" + code + " " + terms)
                        .toWorld(101, 51))
                .containsExactly(plain, within(1e-12));
    }

    @Test
    void tpvTermsBelongToTheirAxisWhereverItStands() {
        double[] sky = wcs(POINTING + "CTYPE1=RA---TPV CTYPE2=DEC--TPV PV1_4=0.1 PV2_8=0.2 PV2_3=0.01")
                .toWorld(101, 51);
        assertMaps(
                wcs("CRPIX1=1 CRPIX2=1 CRVAL2=150 CRVAL1=20 CD2_2=-0.001 CD1_1=0.001 CTYPE2=RA---TPV CTYPE1=DEC--TPV"
                        + " PV2_4=0.1 PV1_8=0.2 PV1_3=0.01"),
                at(51, 101),
                sky[1],
                sky[0]);
    }

    @ParameterizedTest
    @CsvSource({
        "CTYPE1=FELO-HEL CRVAL1=1E6 CDELT1=1E4 RESTFREQ=1.42E9, 6074178.137559652",
        "CTYPE1=FELO CRVAL1=1E3 CDELT1=10 CUNIT1=KM/S, 6074.178137559652",
        "CTYPE1=VELO-LSR CRVAL1=1E6 CDELT1=1E4 VELREF=257, 5990000",
        "CTYPE1=AWAV-W2A CRVAL1=3000 CDELT1=1 CUNIT1=Angstrom, 3498.997872151709",
        "CTYPE1=WAVE-A2W CRVAL1=5E-7 CDELT1=1E-10, 5.499000339047736E-7",
        "CTYPE1=TIME-LOG CRVAL1=499 CDELT1=1, 1356.4226324010635",
        "CTYPE1=LINEAR CRVAL1=3.501 CD1_1=0.001 DC-FLAG=1 LTV1=-20, 10000",
        "CTYPE1=LINEAR CRVAL1=3.501 CD1_1=0.001 DC-FLAG=0, 4"
    })
    void aSpectralAxisStaysInItsOwnUnit(String cards, double atPixel500) {
        Wcs wcs = wcs("CRPIX1=1 " + cards);
        assertThat(wcs.toWorld(500)[0]).isCloseTo(atPixel500, withinPercentage(1e-10));
        assertThat(wcs.toPixel(atPixel500)[0]).isCloseTo(500, within(1e-8));
    }

    @Test
    void dcFlagConcernsTheAxisOfTheSpectrum() {
        String cards = "DC-FLAG=1 CRVAL1=1 CRVAL2=2 ";
        assertMaps(wcs(cards), at(1, 1), 100, 3);
        assertMaps(wcs(cards + "DISPAXIS=2"), at(1, 1), 2, 1000);
        assertMaps(wcs(cards + "CTYPE2=WAVE"), at(1, 1), 2, 1000);
    }

    @Test
    void aValueThatNoLightHasIsNaN() {
        assertThat(wcs("CTYPE1=WAVE-F2W CRVAL1=1").toWorld(2)).containsExactly(Double.NaN);
        assertThat(wcs("CTYPE1=VELO-F2V").toPixel(4e8)).containsExactly(Double.NaN);
        assertThat(wcs("CTYPE1=FREQ-LOG CRVAL1=1").toPixel(0)).containsExactly(Double.NaN);
    }

    @Test
    void aColumnTakesTheRestFrequencyOfItsTable() {
        Wcs column = wcs("TTYPE1=PI TCTYP1=FREQ-V2F TCRVL1=1E9 TCDLT1=1E6 RESTFRQ=1.1E9")
                .columns("PI");
        assertThat(column.toWorld(50))
                .isEqualTo(wcs("CTYPE1=FREQ-V2F CRVAL1=1E9 CDELT1=1E6 RESTFRQ=1.1E9")
                        .toWorld(50));
    }

    @Test
    void aQuotedFlagOfZeroLeavesTheAxisLinear() {
        Header cards = Header.of(
                Card.of("CRVAL1", 3580.0), Card.of("CD1_1", 1.0), Card.of("CRPIX1", 1.0), Card.of("DC-FLAG", "0"));
        assertThat(Wcs.from(cards).orElseThrow().toWorld(11)).containsExactly(3590.0);
    }
}
