package io.github.fitsmapper.internal.keyword;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.TableRow;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Part of what describes a column may stand in the keywords of the whole table, or in another column. */
class CardsThatColumnsShareTest {
    @FitsTable
    record Spectrum(short[] data, TableRow others) {}

    private static final String SKY =
            "TTYPE1='X' TTYPE2='Y' TCTYP1='RA---TAN' TCTYP2='DEC--TAN' TCRVL1=10. TCRVL2=20. ";
    private static final String VELOCITIES = "TTYPE1='V' TCTYP1='VRAD' RESTFRQ=1.42E9 SPECSYS='LSRK'";

    private static Raw bytes(int columns, String cards) {
        return Raw.byteRow("01".repeat(columns), Raw.split(cards));
    }

    /** Returns a table of four values in DATA, and one more column. */
    private static Raw spectrum(String column, String cards) {
        return Raw.primary()
                .table(
                        1,
                        "01020304 04",
                        "",
                        2,
                        Raw.split("TTYPE1='DATA' TFORM1='4B' TTYPE2='" + column + "' TFORM2='B' " + cards));
    }

    private static Outcome<byte[]> copiedWithoutHeader(Raw table) {
        try (FitsFile file = table.open()) {
            return Outcome.write(out -> out.add(file.hdu(1).schema(), List.of(Tables.first(file.hdu(1)))));
        }
    }

    /** Writes the columns of two tables side by side, under the header of the first. */
    private static Outcome<byte[]> joined(Raw host, Raw guest) {
        try (FitsFile one = host.open();
                FitsFile other = guest.open()) {
            TableSchema schema = one.hdu(1).schema();
            TableRow row = Tables.first(one.hdu(1));
            for (var column : other.hdu(1).schema().columns()) {
                schema = schema.with(column);
                row = row.with(column.name(), Tables.first(other.hdu(1)).get(column.name()));
            }
            return Tables.written(schema, one.hdu(1).header(), row);
        }
    }

    private static double[] sky(byte[] table) {
        return Outcome.read(
                        table,
                        file -> Wcs.from(file.hdu(1).header()).orElseThrow().toWorld(1, 1))
                .value();
    }

    @Test
    void celestialColumnsBringTheirPole() {
        Raw table = bytes(2, SKY + "LONPOLE=90.");
        assertThat(sky(copiedWithoutHeader(table).quietly())).isEqualTo(sky(table.toBytes()));
        assertThat(sky(joined(bytes(1, "TTYPE1='ID'"), table).quietly())).isEqualTo(sky(table.toBytes()));
    }

    @Test
    void aSpectralColumnBringsItsRestFrequencyAndFrame() {
        byte[] copy = copiedWithoutHeader(bytes(1, VELOCITIES)).quietly();
        assertThat(Raw.value(copy, 1, "RESTFRQ")).isEqualTo("1.42E9");
        assertThat(Raw.value(copy, 1, "SPECSYS")).isEqualTo("LSRK");
    }

    @Test
    void aGreenBankArrayBringsItsShapeAndCoordinates() {
        byte[] copy = copiedWithoutHeader(spectrum("ID", "TMATX1=T MAXIS=2 MAXIS1=2 MAXIS2=2 CTYPE1='FREQ' CRVAL1=7."))
                .quietly();
        assertThat(Raw.value(copy, 1, "MAXIS2")).isEqualTo("2");
        assertThat(Raw.value(copy, 1, "CRVAL1")).isEqualTo("7.");
    }

    @Test
    void aJoinedSpectralColumnKeepsItsRestFrequencyAndFrame() {
        byte[] both = joined(bytes(1, "TTYPE1='ID' RESTFRQ=1.15E11 SPECSYS='BARYCENT'"), bytes(1, VELOCITIES))
                .quietly();
        assertThat(Raw.value(both, 1, "RFRQ2")).isEqualTo("1.42E9");
        assertThat(Raw.value(both, 1, "SPEC2")).isEqualTo("LSRK");
    }

    @Test
    void joinedCelestialColumnsKeepTheirFrame() {
        byte[] both = joined(bytes(1, "TTYPE1='ID' RADESYS='ICRS'"), bytes(2, SKY + "RADESYS='FK4' EQUINOX=1950."))
                .quietly();
        assertThat(Raw.value(both, 1, "RADE2")).isEqualTo("FK4");
        assertThat(Raw.value(both, 1, "EQUI3")).isEqualTo("1950.");
    }

    @Test
    void joinedCelestialColumnsDoNotGiveTheirFrameToTheOthers() {
        byte[] both = joined(bytes(2, "TTYPE1='RA' TTYPE2='DEC'"), bytes(2, SKY + "RADESYS='FK4'"))
                .quietly();
        assertThat(Raw.value(both, 1, "RADESYS")).isNull();
        assertThat(Raw.value(both, 1, "RADE3")).isEqualTo("FK4");
    }

    @Test
    void joinedCelestialColumnsThatGainAFrameAreWarnedOf() {
        joined(bytes(1, "TTYPE1='ID' RADESYS='FK4'"), bytes(2, SKY)).warned("card RADESYS");
        joined(bytes(1, "TTYPE1='ID' RADESYS='ICRS'"), bytes(2, SKY)).quietly();
    }

    @ParameterizedTest
    @CsvSource({"TDIM1, OBJECT='M31'", "1CRPX1, OBJECT='M31'", "CRPIX1, TMATX1=T", "MAXIS1, TMATX1=T MAXIS=1"})
    void aColumnThatDescribesCellsOfAnotherLengthIsWarnedOf(String column, String cards) {
        Spectrum read = spectrum(column, cards).first(CodecOf.table(Spectrum.class));
        Outcome.write(out -> out.add(CodecOf.table(Spectrum.class), List.of(read)))
                .quietly();
        Outcome.write(out -> out.add(CodecOf.table(Spectrum.class), List.of(new Spectrum(new short[2], read.others()))))
                .warned("column " + column + ": its name makes it describe DATA");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1CUNI1", "1CTYP1"})
    void droppingTheColumnOfAUnitOrATypeIsWarnedOf(String column) {
        try (FitsFile file = spectrum(column, "1CRVL1=1400.").open()) {
            Hdu hdu = file.hdu(1);
            Tables.written(hdu.schema().without(column), hdu.header(), Tables.first(hdu))
                    .warned("the column " + column);
        }
    }

    @Test
    void joinedColumnsInFk4KeepTheEquinoxThatItImplies() {
        byte[] both = joined(bytes(1, "TTYPE1='ID' EQUINOX=2000."), bytes(2, SKY + "RADESYS='FK4'"))
                .quietly();
        assertThat(Raw.value(both, 1, "EQUI2")).isEqualTo("1950.0");
    }
}
