package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A column is carried, compared and found by the value that it really takes. */
class WhatAColumnTakesTest {
    record Pointed(
            short id,
            @Keyword(name = "RA_OBJ", aliases = "RA") double target,
            TableRow others) {}

    private static final TableCodec<Pointed> POINTED = CodecOf.table(Pointed.class);

    private static Raw pointed() {
        return Raw.byteRow("0107", "TTYPE1='ID'", "TTYPE2='RA'", "RA_OBJ=83.5");
    }

    @Test
    void aColumnWithTheAliasOfAKeywordThatIsPresentIsCarried() {
        Pointed row = Outcome.first(pointed(), Pointed.class).quietly();
        byte[] copy = Outcome.write(out -> out.add(POINTED, List.of(row))).quietly();
        assertThat(Raw.value(copy, 1, "RA_OBJ")).isEqualTo("83.5");
        assertThat(Tables.first(copy).names()).containsExactly("ID", "RA");
        assertThat(Tables.first(copy).getLong("RA")).isEqualTo(7);
    }

    @Test
    void aColumnWithTheAliasOfAKeywordThatIsPresentIsAppended(@TempDir Path folder) {
        byte[] edited = Outcome.edit(
                        folder,
                        pointed(),
                        edit -> edit.append(POINTED, List.of(pointed().first(POINTED))))
                .quietly();
        assertThat(Raw.data(edited, 1, 4)).isEqualTo(Raw.bytes("0107 0107"));
    }

    /** Writes a row of the second table with a new V, under a schema of the first that keeps the old V beside it. */
    private static Outcome<byte[]> withBackup(Raw first, Raw second) {
        try (FitsFile a = first.open();
                FitsFile b = second.open()) {
            TableSchema schema = a.hdu(1).schema();
            return Tables.written(
                    schema.with(schema.column("V").withName("V_RAW")),
                    a.hdu(1).header(),
                    Tables.first(b.hdu(1)).with("V", 2));
        }
    }

    @Test
    void aBackupOfAColumnThatIsSetRefusesAnotherUnit() {
        Outcome.refused(
                "column V_RAW: the row's column is in eV",
                () -> withBackup(Raw.cell("I", "0001", "TUNIT1='keV'"), Raw.cell("I", "07D0", "TUNIT1='eV'")));
    }

    @Test
    void aBackupOfAColumnThatIsSetWarnsOfOtherCoordinates() {
        withBackup(Raw.cell("I", "0001", "TCRVL1=10.0"), Raw.cell("I", "0001", "TCRVL1=20.0"))
                .warned("column V_RAW: some rows come from a table with TCRVL1 = 20.0");
    }

    @Test
    void aBackupOfAColumnThatIsSetWarnsOfAnUndefinedValueThatBecomesZero() {
        withBackup(Raw.field("I3", "  1"), Raw.field("I3", "***", "TNULL1='***'"))
                .warned("column V_RAW: it has no TNULLn");
    }

    private static Raw corrected(String unit) {
        return Raw.primary()
                .ascii(
                        1,
                        "1.02.0",
                        2,
                        Raw.split("TTYPE1='PI' TFORM1='F3.1' TBCOL1=1 TTYPE2='CORR' TFORM2='F3.1' TBCOL2=4 TUNIT2='"
                                + unit + "'"));
    }

    /** Writes a row with a new PI, under a schema in which CORR has taken that name. */
    private static Outcome<byte[]> inPlaceOfPi(Raw rows, double value) {
        try (FitsFile a = corrected("keV").open();
                FitsFile b = rows.open()) {
            TableSchema schema = a.hdu(1).schema();
            return Tables.written(
                    schema.without("PI", "CORR").with(schema.column("CORR").withName("PI")),
                    a.hdu(1).header(),
                    Tables.first(b.hdu(1)).with("PI", value));
        }
    }

    @Test
    void aNaNThatIsSetUnderANameThatAColumnTookDoesNotBecomeZeroUnseen() {
        inPlaceOfPi(corrected("keV"), Double.NaN).warned("column PI: it has no TNULLn");
    }

    @Test
    void aValueThatIsSetUnderANameThatAColumnTookIsNotRefusedForItsOldUnit() {
        assertThat(Tables.first(inPlaceOfPi(corrected("eV"), 0.5).quietly()).getDouble("PI"))
                .isEqualTo(0.5);
    }

    private static Raw groups() {
        return new Raw()
                .header(List.of(Raw.split(
                        "SIMPLE=T BITPIX=8 NAXIS=2 NAXIS1=0 NAXIS2=2 GROUPS=T PCOUNT=1 GCOUNT=1 PTYPE1='UU'")))
                .data(Raw.bytes("010203"), 0);
    }

    @Test
    void aNewColumnOfASchemaDoesNotReadTheArrayOfRandomGroups() {
        try (FitsFile file = groups().open()) {
            Hdu hdu = file.hdu(0);
            TableSchema wider = hdu.schema().with(ColumnInfo.of("WEIGHT", float[].class));
            Outcome.refused("there is no parameter WEIGHT", () -> hdu.rows(wider));
            assertThat(hdu.rows(TableSchema.of("", ColumnInfo.of("DATA", float[].class)))
                            .get(0)
                            .get("DATA"))
                    .isEqualTo(new float[] {2, 3});
        }
    }

    @Test
    void aWrongNameInACursorDoesNotReadTheArrayOfRandomGroups() {
        try (FitsFile file = groups().open()) {
            Outcome.refused(
                    "there is no parameter WEIGHT",
                    () -> file.hdu(0).cursor(List.of(ColumnInfo.of("WEIGHT", float[].class))));
        }
    }
}
