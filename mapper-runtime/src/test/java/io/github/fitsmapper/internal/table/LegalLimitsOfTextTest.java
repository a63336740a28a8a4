package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;

/** TLMINn hints that wide ASCII integers are unsigned. That hint displaces no true limit, and refuses no value below it. */
class LegalLimitsOfTextTest {
    private static final Raw BELOW_ITS_LIMIT = Raw.field("I20", " ".repeat(17) + "-99", "TLMIN1=0");

    @FitsTable(format = TableFormat.ASCII)
    record Id(@Unsigned long v) {}

    @FitsTable(format = TableFormat.ASCII)
    record Count(@Column(min = 0) long v) {}

    record Rest(TableRow others) {}

    private static byte[] ids(Header cards) {
        return Outcome.write(out -> {
                    try (var table = out.table(CodecOf.table(Id.class), cards)) {
                        table.add(new Id(-1));
                    }
                })
                .quietly();
    }

    @Test
    void anUnsignedColumnKeepsItsLimitInAnAsciiTable() {
        Raw binary = Raw.cell("K", "7FFFFFFFFFFFFFFF", "TZERO1=9223372036854775808", "TLMIN1=5");
        byte[] copy = Outcome.read(binary.toBytes(), file -> {
                    Hdu hdu = file.hdu(1);
                    return Tables.written(hdu.schema().withFormat(TableFormat.ASCII), hdu.header(), Tables.first(hdu))
                            .quietly();
                })
                .quietly();

        assertThat(Raw.value(copy, 1, "TLMIN1")).isEqualTo("5");
        assertThat(Tables.first(copy).get("V")).isEqualTo(new BigInteger("18446744073709551615"));
    }

    @Test
    void aLimitInTheHeaderIsWrittenForAnUnsignedComponent() {
        assertThat(Raw.value(ids(Header.of(Card.of("TLMIN1", 5))), 1, "TLMIN1")).isEqualTo("5");
        assertThat(Raw.value(ids(Header.EMPTY), 1, "TLMIN1")).isEqualTo("0");
    }

    @Test
    void aNegativeValueBelowItsLimitIsReadWithNoRecord() {
        assertThat(Outcome.read(BELOW_ITS_LIMIT.toBytes(), file -> Tables.first(file.hdu(1)))
                        .quietly()
                        .getLong("V"))
                .isEqualTo(-99);
        assertThat(Outcome.first(BELOW_ITS_LIMIT, Rest.class).quietly().others().getLong("V"))
                .isEqualTo(-99);
    }

    @Test
    void aColumnThatWasFoundToBeSignedStaysSoOnceItsFileIsClosed() {
        ColumnInfo column = Outcome.read(
                        BELOW_ITS_LIMIT.toBytes(), file -> file.hdu(1).schema().column("V"))
                .quietly();

        assertThat(column.component().unsigned()).isFalse();
    }

    @Test
    void aValueBelowADeclaredLimitReadsBackWithNoRecord() {
        byte[] file = Raw.written(out -> out.add(CodecOf.table(Count.class), List.of(new Count(-1))));

        assertThat(Tables.first(file).getLong("V")).isEqualTo(-1);
    }
}
