package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import java.io.IOException;
import nom.tam.fits.BinaryTableHDU;
import org.junit.jupiter.api.Test;

/** The cards that Spark writes are held against its columns, as any writer's are. */
public class HeaderGateTest extends SparkCase {
    @FitsTable
    public record Sky(
            @Column(unit = "deg") double x,
            int n,
            @Keyword(name = "TCRVL1") double centre,
            @Keyword(name = "DATE-OBS") String day) {}

    @FitsTable(name = "EVENTS", version = 2)
    public record Second(int n) {}

    private void save(String columns) {
        spark.sql("select " + columns)
                .write()
                .format("fits")
                .option("codec", HeaderGateTest_SkyCodec.class.getName())
                .save(at("out"));
    }

    @Test
    void aNumberedCardStaysWithItsColumnInAnyOrderOfSparksColumns() throws IOException {
        save("'2020-02-29' as day, 7 as n, 83.6D as centre, 1.5D as x");
        try (nom.tam.fits.Fits other =
                new nom.tam.fits.Fits(written(at("out")).get(0).toFile())) {
            BinaryTableHDU table = (BinaryTableHDU) other.getHDU(1);
            assertThat(table.getHeader().getDoubleValue("TCRVL1")).isEqualTo(83.6);
            assertThat(table.getColumnName(0)).isEqualTo("X");
            assertThat((double[]) table.getColumn(0)).containsExactly(1.5);
            assertThat((int[]) table.getColumn(1)).containsExactly(7);
        }
    }

    @Test
    void aRecordKeepsItsVersionWhereTheOptionRepeatsItsName() throws IOException {
        spark.sql("select 7 as n")
                .write()
                .format("fits")
                .option("codec", HeaderGateTest_SecondCodec.class.getName())
                .option("hdu", "EVENTS")
                .save(at("out"));
        try (nom.tam.fits.Fits other =
                new nom.tam.fits.Fits(written(at("out")).get(0).toFile())) {
            assertThat(other.getHDU(1).getHeader().getIntValue("EXTVER")).isEqualTo(2);
        }
    }

    @Test
    void anIllegalCardIsRefusedAndLeavesNoFile() throws IOException {
        failureOf(() -> save("1.5D as x, 7 as n, 83.6D as centre, 'yesterday' as day"))
                .contains("part-", "card DATE-OBS", "yesterday");
        assertThat(written(at("out"))).isEmpty();
    }
}
