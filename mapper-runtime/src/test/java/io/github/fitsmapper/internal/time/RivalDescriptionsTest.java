package io.github.fitsmapper.internal.time;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Times and axes that two conventions describe at once. The instants are astropy's. */
class RivalDescriptionsTest {
    private static final String BJDREF = " BJDREFI=2457000 BJDREFF=0.0";
    private static final Instant OF_TDB = Instant.parse("2019-01-16T17:58:50.816Z");
    private static final Instant OF_UTC = Instant.parse("2019-01-16T18:00:00Z");
    private static final String SKY = "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRVAL1=150 CRVAL2=20 ";
    private static final String SPECTRUM = " CTYPE3='AWAV' CRPIX3=1 CRVAL3=4750 CD3_3=1.25";

    /** What astropy writes for a Time of MJD 59000.25 in a column that is named for its format. */
    private static final Raw OF_ASTROPY = column(
            "TTYPE1='mjd' TIMESYS='UTC' JDREF=0.0 TUNIT1='d' TDIM1='(2)' TCTYP1='UTC' TCUNI1='d'", 2459001, -0.25);

    @FitsTable
    record First(@Column(index = 1) Instant time) {}

    @FitsTable
    record Visit(Instant mjd) {}

    @FitsHeader
    record Reference(Instant dateref) {}

    private static Raw column(String cards, double... cell) {
        String hex = Arrays.stream(cell)
                .mapToObj(value -> HexFormat.of().toHexDigits(Double.doubleToLongBits(value)))
                .collect(Collectors.joining());
        return Raw.primary().table(1, hex, "", 1, Raw.split("TFORM1='" + cell.length + "D' " + cards));
    }

    private static Instant instant(String cards, double time) {
        return Outcome.first(column(cards, time), First.class).quietly().time();
    }

    private static Wcs wcs(String cards) {
        return Outcome.read(
                        Raw.primary(Raw.split(cards)).toBytes(),
                        file -> Wcs.from(file.hdu(0).header()).orElseThrow())
                .value();
    }

    @Test
    void theScaleInTheNameOfABarycentricDateCountsBesideBjdref() {
        assertThat(instant("TTYPE1='BJD_TDB' TUNIT1='d'" + BJDREF, 1500.25))
                .isCloseTo(OF_TDB, within(1, ChronoUnit.MILLIS));
    }

    @Test
    void aBarycentricDateBesideBjdrefCountsNoLeapSeconds() {
        assertThat(instant("TTYPE1='BJD' TUNIT1='d' TIMESYS='UTC'" + BJDREF, 1500.25))
                .isEqualTo(OF_UTC);
    }

    @Test
    void aBarycentricDateBesideBjdrefIsInDays() {
        assertThat(instant("TTYPE1='BJD' TIMESYS='TDB'" + BJDREF, 1500.25))
                .isCloseTo(OF_TDB, within(1, ChronoUnit.MILLIS));
    }

    @Test
    void aUnitOfBjdDoesNotCountFromMjdref() {
        assertThat(instant("TTYPE1='TIME' TUNIT1='BJD' TIMESYS='TDB' MJDREF=55197.0" + BJDREF, 1500.25))
                .isCloseTo(OF_TDB, within(1, ChronoUnit.MILLIS));
    }

    @Test
    void aTimeCoordinateUnderAJdrefOfZeroIsReadAsJulianDatesWhateverItsName() {
        assertThat(Outcome.first(OF_ASTROPY, Visit.class).quietly().mjd()).isEqualTo("2020-05-31T06:00:00Z");
    }

    @Test
    void aTimeCoordinateUnderAJdrefOfZeroIsAppendedAsJulianDatesWhateverItsName(@TempDir Path folder) {
        List<Visit> rows = List.of(new Visit(Instant.parse("2020-06-01T06:00:00Z")));
        byte[] file = Outcome.edit(folder, OF_ASTROPY, editor -> editor.append(1, CodecOf.table(Visit.class), rows))
                .quietly();
        ByteBuffer cells = ByteBuffer.wrap(Raw.data(file, 1, 32));
        assertThat(cells.getDouble(16) + cells.getDouble(24)).isEqualTo(2459001.75);
    }

    @Test
    void aReferenceDateThatSaysItIsUtcIsRefusedUnderAnotherScale() {
        Outcome.refused("DATEREF", () -> instant("TTYPE1='TIME' TIMESYS='TT' DATEREF='2020-01-01T00:00:00Z'", 0));
    }

    @Test
    void unsignedNanosecondsAreInstants(@TempDir Path folder) {
        String cell = HexFormat.of().toHexDigits(31_536_000_000_000_001L ^ Long.MIN_VALUE);
        Raw raw = Raw.cell("K", cell, "TZERO1=9223372036854775808", "TUNIT1='ns'", "DATEREF='2021-01-01'");
        First row = Outcome.first(raw, First.class).quietly();
        assertThat(row.time()).isEqualTo("2022-01-01T00:00:00.000000001Z");
        byte[] file = Outcome.edit(folder, raw, editor -> editor.append(1, CodecOf.table(First.class), List.of(row)))
                .quietly();
        assertThat(Raw.data(file, 1, 16)).isEqualTo(Raw.bytes(cell + cell));
    }

    @Test
    void timerefIsNoTimeOfDay() {
        byte[] file = Raw.primary("DATEREF='1998-01-01'", "TIMEREF='LOCAL'").toBytes();
        assertThat(Outcome.read(file, open -> open.read(CodecOf.header(Reference.class)))
                        .quietly()
                        .dateref())
                .isEqualTo("1998-01-01T00:00:00Z");
    }

    @Test
    void axesThatCdLeavesToCdeltKeepTheirRotation() {
        String sky = SKY + "CDELT1=-0.001 CDELT2=0.001 CROTA2=30";
        double[] alone = wcs(sky).toWorld(100, 50);
        assertThat(wcs(sky + SPECTRUM).toWorld(100, 50, 101)).containsExactly(alone[0], alone[1], 4875);
    }

    @Test
    void anAxisThatOnlyCdScalesIsRefusedBesidePc() {
        Wcs cube = wcs(SKY + "PC1_1=-0.001 PC2_2=0.001 CDELT1=1 CDELT2=1 CD1_1=-0.001 CD2_2=0.001" + SPECTRUM);
        assertThat(cube.toWorld(0, 0, 101)).containsExactly(new double[] {150, 20, Double.NaN}, within(1e-12));
        assertThat(cube.refusal(3).orElseThrow()).contains("CD3_3");
    }
}
