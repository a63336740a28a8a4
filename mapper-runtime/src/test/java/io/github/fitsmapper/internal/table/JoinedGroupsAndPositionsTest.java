package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Rows of two files in one, where cards of the whole HDU say what their numbers mean. */
class JoinedGroupsAndPositionsTest {
    private static final Raw L_BAND = groups("CTYPE2='FREQ'", "CRVAL2=1400.0");
    private static final Raw C_BAND = groups("CTYPE2='FREQ'", "CRVAL2=5000.0");
    private static final Raw IN_JY = groups("BUNIT='Jy'");
    private static final Raw IN_MJY = groups("BUNIT='mJy'");
    private static final Raw B1950 = Raw.byteRow("01", "TTYPE1='RA'", "RADESYS='FK4'", "EQUINOX=1950.0");
    private static final Raw J2000 = Raw.byteRow("01", "TTYPE1='RA'", "RADESYS='FK5'", "EQUINOX=2000.0");

    private static Raw groups(String... cards) {
        return new Raw()
                .header(
                        List.of(
                                Raw.split(
                                        "SIMPLE=T BITPIX=8 NAXIS=3 NAXIS1=0 NAXIS2=2 NAXIS3=1 GROUPS=T PCOUNT=1 GCOUNT=1 PTYPE1='UU'")),
                        cards)
                .data(new byte[] {1, 2, 3}, 0);
    }

    private static Outcome<byte[]> merged(int hdu, Raw first, Raw second) {
        try (FitsFile one = first.open();
                FitsFile other = second.open()) {
            Hdu table = one.hdu(hdu);
            return Tables.written(table.schema(), table.header(), Tables.first(table), Tables.first(other.hdu(hdu)));
        }
    }

    private static Outcome<byte[]> appended(Path folder, int hdu, Raw first, Raw second) {
        try (FitsFile file = second.open()) {
            Hdu more = file.hdu(hdu);
            return Outcome.edit(folder, first, edit -> edit.append(hdu, more.schema(), more.rows(more.schema())));
        }
    }

    @Test
    void groupsAtAnotherFrequencyAreWarnedOf(@TempDir Path folder) {
        merged(0, L_BAND, C_BAND).warned("= 5000.0, and this one has");
        appended(folder, 0, L_BAND, C_BAND).warned("= 5000.0, and this one has");
        merged(0, L_BAND, L_BAND).quietly();
        appended(folder, 0, L_BAND, L_BAND).quietly();
    }

    @Test
    void groupsThatAreReadWithAnotherFilesSchemaRememberTheirOwn() {
        try (FitsFile one = L_BAND.open();
                FitsFile other = C_BAND.open()) {
            TableSchema schema = one.hdu(0).schema();
            Tables.written(
                            schema,
                            one.hdu(0).header(),
                            other.hdu(0).rows(schema).get(0))
                    .warned("= 5000.0, and this one has");
        }
    }

    @Test
    void groupsInAnotherUnitAreRefused(@TempDir Path folder) {
        Outcome.refused("is in mJy, and the table's is in Jy", () -> merged(0, IN_JY, IN_MJY));
        Outcome.refused("mJy", () -> appended(folder, 0, IN_JY, IN_MJY));
        try (FitsFile one = IN_JY.open();
                FitsFile other = IN_MJY.open()) {
            Outcome.refused(
                    "its unit is mJy, but the schema's is Jy",
                    () -> other.hdu(0).rows(one.hdu(0).schema()));
        }
    }

    @Test
    void theArrayOfGroupsIsNamedInItsSchemaAndCanBeReplaced() {
        try (FitsFile file = IN_JY.open()) {
            TableSchema schema = file.hdu(0).schema();
            TableSchema wider = schema.with(schema.column("DATA").withForm("2D"));
            assertThat(schema.columns()).map(ColumnInfo::name).containsExactly("UU", "DATA");
            byte[] copy = Tables.written(wider, file.hdu(0).header(), Tables.first(file.hdu(0)))
                    .quietly();
            assertThat(Raw.value(copy, 1, "TFORM2")).isEqualTo("2D");
            assertThat(Raw.value(copy, 1, "TUNIT2")).isEqualTo("Jy");
        }
    }

    @Test
    void plainPositionsInAnotherFrameAreWarnedOf(@TempDir Path folder) {
        merged(1, J2000, B1950).warned("from a table with RADESYS = 'FK4'");
        appended(folder, 1, J2000, B1950).warned("from a table with RADESYS = 'FK4'");
        merged(1, B1950, B1950).quietly();
        merged(1, J2000, Raw.byteRow("01", "TTYPE1='RA'")).quietly();
    }

    @Test
    void positionsOf1950ThatAreWrittenWithoutTheirHeaderAreWarnedOf() {
        try (FitsFile file = B1950.open()) {
            Tables.written(file.hdu(1).schema(), Header.EMPTY, Tables.first(file.hdu(1)))
                    .warned("from a table with RADESYS = 'FK4'");
        }
    }

    @Test
    void timesOfTheStartOfABinDoNotJoinThoseOfItsMiddleUnseen() {
        Raw middle = Raw.byteRow("01", "TTYPE1='TIME'", "TIMEDEL=16.0");
        merged(1, middle, Raw.byteRow("01", "TTYPE1='TIME'", "TIMEDEL=16.0", "TIMEPIXR=0.0"))
                .warned("from a table with TIMEPIXR = 0.0");
        merged(1, middle, Raw.byteRow("01", "TTYPE1='TIME'", "TIMEDEL=16.0", "TIMEPIXR=0.5"))
                .quietly();
    }

    @Test
    void aUnitMatrixOfACellIsNoOtherThanAnAbsentOne() {
        String axes = "TDIM1='(2,2)' 1CTYP1='X' 2CTYP1='Y'";
        merged(
                        1,
                        Raw.cell("4B", "01020304", Raw.split(axes)),
                        Raw.cell("4B", "01020304", Raw.split(axes + " 11PC1=1.0 12PC1=0.0 21PC1=0.0 22PC1=1.0")))
                .quietly();
    }

    @Test
    void fk4WithNoEquinoxIsThatOf1950() {
        Raw implied = Raw.byteRow("01", "TTYPE1='RA'", "RADESYS='FK4'");
        merged(1, B1950, implied).quietly();
        merged(1, Raw.byteRow("01", "TTYPE1='RA'", "RADESYS='FK4'", "EQUINOX=2000.0"), implied)
                .warned("EQUINOX = 1950.0");
    }
}
