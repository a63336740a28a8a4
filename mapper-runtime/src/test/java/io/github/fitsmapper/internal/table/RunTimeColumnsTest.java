package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Columns that are asked for under a name or in a shape that the file lacks. */
class RunTimeColumnsTest {
    @FitsTable
    record Words(@Column(fixed = true) String[][] v) {}

    private static Raw groups() {
        return new Raw()
                .header(List.of(
                        "SIMPLE=T",
                        "BITPIX=8",
                        "NAXIS=2",
                        "NAXIS1=0",
                        "NAXIS2=2",
                        "GROUPS=T",
                        "PCOUNT=1",
                        "GCOUNT=1",
                        "PTYPE1='UU'",
                        "BUNIT='Jy'",
                        "CTYPE2='FREQ'",
                        "CRVAL2=1.4E9"))
                .data(Raw.bytes("010203"), 0);
    }

    @Test
    void theArrayOfRandomGroupsBringsItsUnit() {
        try (FitsFile a = groups().open()) {
            byte[] file = Tables.written(a.hdu(0).schema(), Header.EMPTY, Tables.first(a.hdu(0)))
                    .quietly();
            assertThat(Raw.value(file, 1, "TUNIT2")).isEqualTo("Jy");
        }
    }

    @Test
    void aWrongNameDoesNotGiveTheArrayOfRandomGroups() {
        try (FitsFile a = groups().open()) {
            assertThatThrownBy(() -> a.hdu(0).values("WEIGHT", float[][].class))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("WEIGHT");
        }
    }

    @Test
    void aWholeColumnNamedDateThatTheTableLacksIsAnError() {
        try (FitsFile a =
                Raw.byteRow("01", "TTYPE1='DATE_OBS'", "DATE='2020-01-01'").open()) {
            assertThatThrownBy(() -> a.hdu(1).values("DATE", String[].class))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("no column DATE");
        }
    }

    @Test
    void delimitedStringsIntoTwoAxesAreRefused() {
        assertThatThrownBy(() -> Raw.cell("8A:SSTR3/044", Raw.hex("ab,cd,ef")).first(CodecOf.table(Words.class)))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("the cell holds 3 values, but Words.v (String[][]) has 2 axes");
    }
}
