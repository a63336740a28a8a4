package io.github.fitsmapper.wcs;

import static io.github.fitsmapper.wcs.Headers.FIELD;
import static io.github.fitsmapper.wcs.Headers.SCALE;
import static io.github.fitsmapper.wcs.Headers.header;
import static io.github.fitsmapper.wcs.Headers.wcs;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.value.Header;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RefusalTest {
    @ParameterizedTest
    @CsvSource({
        "CTYPE1=RA---TPV CTYPE2=DEC--TPV PV1_1=1 PV1_40=0.1, PVi_39",
        "CTYPE1=RA---ZPX CTYPE2=DEC--ZPX WAT1_001=wtype, ZPX",
        "CTYPE1=RA---XYZ CTYPE2=DEC--XYZ, XYZ",
        "CTYPE1=RA---TAB CTYPE2=DEC--TAB PS1_0=WCS, TAB",
        "CTYPE1=RA---TAN-TPD CTYPE2=DEC--TAN-TPD, TPD",
        "PV2_1=45, TPV",
        "CPDIS1=Lookup DP1=EXTVER:1 DP1=NAXES:2, CPDIS1",
        "CQDIS2=Polynomial, CQDIS2",
        "D2IMDIS1=Lookup D2IM1=EXTVER:1, D2IMDIS1",
        "CTYPE3=CUBEFACE, CUBEFACE",
        "CTYPE1=MULTISPE CTYPE2=MULTISPE, MULTISPE",
        "CTYPE1=RA--TAN CTYPE2=DEC-TAN, RA--TAN",
        "CTYPE2=DEC--SIN, DEC--SIN",
        "CTYPE2=GLAT-TAN, GLAT-TAN",
        "CUNIT1=furlong, furlong",
        "CRVAL1=12:30:00, CRVAL1",
        "CRPIX2=, CRPIX2",
        "CDELT1=1E999, CDELT1",
        "CRVAL2=95, latitude",
        "CROTA1=30, CROTA1",
        "WCSAXES=2000000000, 99 axes",
        "CTYPE1=RA---COE CTYPE2=DEC--COE, PVi_1",
        "CTYPE1=RA---NCP CTYPE2=DEC--NCP CRVAL2=0, equator",
        "CTYPE1=RA---CAR CTYPE2=DEC--CAR LONPOLE=90, LONPOLE",
        "CTYPE1=RA---ZPN CTYPE2=DEC--ZPN PV2_1=1 PROJP999=1E308 PV2_0=x, PV2_0"
    })
    void whatCannotBeTransformedIsKeptAndRefusedByName(String cards, String cause) {
        Header header = header(cards + " " + FIELD);
        Wcs wcs = Wcs.from(header).orElseThrow();
        assertThat(wcs.header()).isEqualTo(header);
        double[] point = new double[cards.contains("CTYPE3") ? 3 : 2];
        assertThatThrownBy(() -> wcs.toWorld(point))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining(cause);
        assertThatThrownBy(() -> wcs.toPixel(point))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "CTYPE3=WAVE-TAB, TAB",
        "CTYPE3=WAVE-F2V CRVAL3=1, F2V",
        "CTYPE3=WAVE-V2W CRVAL3=1, RESTFRQ",
        "CTYPE3=WAVE-F2W CRVAL3=-1, CRVAL",
        "CTYPE3=WAVE-F2W CRVAL3=1 CUNIT3=Hz, Hz",
        "CTYPE3=WAVE-GRI CRVAL3=1, no grism",
        "CTYPE3=FREQ-LOG, CRVAL",
        "CTYPE3=MULTISPE, MULTISPE",
        "CRVAL3=x, CRVAL3",
        "CRPIX3=x, CRPIX3",
        "CDELT3=x, CDELT3",
        "PC3_3=x, PC3_3",
        "CROTA3=x, CROTA3",
        "CTYPE3=WAVE CPDIS3=Lookup, CPDIS3",
        "CTYPE3=WAVE DC-FLAG=2, DC-FLAG",
        "CTYPE3=WAVE CRVAL3=4000 DC-FLAG=1, DC-FLAG",
        "CTYPE3=LINEAR DC-FLAG=1, DISPAXIS"
    })
    void anAxisThatCannotBeComputedLeavesTheSky(String cards, String cause) {
        Wcs wcs = wcs(FIELD + SCALE + cards);
        double[] sky = wcs(FIELD + SCALE).toWorld(10, 20);
        assertThat(wcs.toWorld(10, 20, 3)).containsExactly(sky[0], sky[1], Double.NaN);
        assertThat(wcs.toPixel(sky[0], sky[1], 3))
                .startsWith(wcs(FIELD + SCALE).toPixel(sky))
                .endsWith(Double.NaN);
        assertThat(wcs.refusal(1)).isEmpty();
        assertThat(wcs.refusal(3).orElseThrow()).contains(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "CTYPE1=RA---ZPX CTYPE2=DEC--ZPX, ZPX",
        "CPDIS1=Lookup, CPDIS1",
        "CRPIX2=x, CRPIX2",
        "CUNIT1=m, 'm'",
        "CTYPE2=DEC--SIN, one latitude"
    })
    void aSkyThatCannotBeComputedLeavesTheSpectrum(String cards, String cause) {
        Wcs wcs = wcs(cards + " " + FIELD + "CTYPE3=FREQ CDELT3=5");
        assertThat(wcs.toWorld(1, 1, 3)).containsExactly(Double.NaN, Double.NaN, 15);
        assertThat(wcs.toPixel(1, 1, 15)).containsExactly(Double.NaN, Double.NaN, 3);
        assertThat(wcs.refusal(2).orElseThrow()).contains(cause);
    }

    @Test
    void aPixelThatDependsOnARefusedAxisIsUnknown() {
        assertThat(wcs("CTYPE2=WAVE-TAB PC1_2=0.5 CDELT3=2").toPixel(1, 1, 4))
                .containsExactly(Double.NaN, Double.NaN, 2);
    }

    @Test
    void aFaultInOneDescriptionLeavesTheOthersUsable() {
        Wcs wcs = Wcs.from(header("CTYPE1=WAVE-TAB CDELT1A=2")).orElseThrow();
        assertThat(wcs.type(1)).isEqualTo("WAVE-TAB");
        assertThat(wcs.alternate('A').toWorld(4)).containsExactly(8);
    }

    @Test
    void readingNeverFailsAndUseFailsOnlyWithAFitsException() {
        String[] codes = "AZP SZP SIN NCP ZPN AIR CYP CEA GLS MOL COP COE COD COO BON PCO QSC HPX XPH TAN-SIP TPV"
                .split(" ", -1);
        String[] keywords =
                ("WCSAXES CRPIX# CRVAL# CDELT# CROTA# CUNIT# CTYPE# PC#_# CD#_# PC00#00# PV#_# PV2_# PROJP# LONPOLE"
                                + " LATPOLE EQUINOX A_#_# B_ORDER A_999_99 PV2_9999 CRVAL#A TCTYP# TCRVL# TCROT# TP#_# TTYPE# LONP#")
                        .split(" ", -1);
        String[] values = {
            "0", "1", "-1", "90", "-90", "0.5", "1E308", "1E-320", "99999999999999999999", "", "x", "(1,2)", "RA---TAN"
        };
        Random random = new Random(8);
        int transformed = 0;
        for (int round = 0; round < 5000; round++) {
            String code = codes[random.nextInt(codes.length)];
            StringBuilder cards = new StringBuilder();
            for (int count = random.nextInt(6); count > 0; count--) {
                String keyword = keywords[random.nextInt(keywords.length)]
                        .replaceFirst("#", "" + random.nextInt(4))
                        .replaceFirst("#", "" + random.nextInt(4));
                cards.append(keyword)
                        .append('=')
                        .append(values[random.nextInt(values.length)])
                        .append(' ');
            }
            Wcs wcs = Wcs.from(header(cards + "CTYPE1=RA---" + code + " CTYPE2=DEC--" + code))
                    .orElseThrow();
            assertThat(Wcs.from(wcs.header())).contains(wcs);
            try {
                assertThat(wcs.toPixel(wcs.toWorld(new double[wcs.axes()]))).hasSize(wcs.axes());
                transformed++;
            } catch (FitsException refused) {
                assertThat(refused).hasMessageStartingWith("These world coordinates cannot be");
            }
        }
        assertThat(transformed).isBetween(500, 4500);
    }
}
