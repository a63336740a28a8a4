package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class MergeTest extends SparkCase {
    private void raw(String name, String cards, String hex) {
        RawFits.write(
                folder.resolve(name), RawFits.binary(cards, hex.replace(" ", "").length() / 2, 1, hex));
    }

    private Dataset<Row> merged() {
        return fits().option("mergeSchema", true).load(folder.toString());
    }

    @Test
    void eachColumnGetsATypeThatHoldsEveryFilesValues() {
        String cards =
                "TTYPE1='N'; TFORM1='%s'; TTYPE2='X'; TFORM2='%s'; TTYPE3='Y'; TFORM3='%s'; TTYPE4='V'; TFORM4='%s'";
        raw("a.fits", cards.formatted("I", "E", "I", "2I") + "; TNULL1=7", "0007 3FC00000 0002 00010002");
        raw("b.fits", cards.formatted("J", "J", "E", "1J"), "00011170 01000001 3FC00000 00011170");
        Dataset<Row> rows = merged();
        assertThat(rows.schema().simpleString()).isEqualTo("struct<N:int,X:double,Y:float,V:array<int>>");
        List<String> expected = List.of("null|1.5|2.0|[1, 2]", "70000|1.6777217E7|1.5|[70000]");
        assertThat(lines(rows)).containsExactlyInAnyOrderElementsOf(expected);
        // No shape of one file is forced on the rows of another.
        rows.coalesce(1).write().format("fits").save(at("_copy"));
        assertThat(lines(fits().load(at("_copy/*.fits")))).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void manyFilesAreMergedByTheExecutors() {
        for (int i = 10; i < 50; i++) {
            raw(i + ".fits", "TTYPE1='N'; TFORM1='B'", "01");
        }
        raw("last.fits", "TTYPE1='n'; TFORM1='K'", "0000000100000000");
        assertThat(lines(merged().selectExpr("sum(N)"))).containsExactly("4294967336");
    }

    @Test
    void whatCannotBeOneColumnIsRefused() {
        raw("a.fits", "TTYPE1='r'; TFORM1='B'; TUNIT1='m'", "01");
        raw("b.fits", "TTYPE1='r'; TFORM1='B'; TUNIT1='km'", "01");
        failureOf(() -> merged().count()).contains("b.fits", "has the unit km");
        raw("b.fits", "TTYPE1='R'; TFORM1='B'; TTYPE2='r'; TFORM2='B'", "01 02");
        failureOf(this::merged).contains("a.fits", "b.fits", "cannot be merged");
    }

    @Test
    void aColumnIsNeverTakenForTheTwinThatItsFileLacks() {
        raw("a.fits", "TTYPE1='R'; TFORM1='B'; TTYPE2='r'; TFORM2='B'", "01 02");
        raw("b.fits", "TTYPE1='r'; TFORM1='B'", "20");
        DataFrameReader tolerant = fits().option("ignoreCorruptFiles", true);
        failureOf(() -> tolerant.load(folder.toString()).collect()).contains("b.fits", "R or r_2");
        raw("b.fits", "TTYPE1='R'; TFORM1='B'", "10");
        assertThat(lines(tolerant.load(folder.toString()))).containsExactlyInAnyOrder("1|2", "16|null");
    }

    @Test
    void aSoundFileThatTheSchemaCannotHoldFailsAndIsNeverSkipped() {
        raw("a.fits", "TTYPE1='N'; TFORM1='J'; TUNIT1='m'", "00011170");
        DataFrameReader tolerant = fits().option("ignoreCorruptFiles", true);
        raw("b.fits", "TTYPE1='N'; TFORM1='J'; TUNIT1='km'", "00000001");
        failureOf(() -> tolerant.load(folder.toString()).count()).contains("b.fits", "not corrupt", "unit km");
        failureOf(() -> tolerant.schema("N smallint").load(at("a.fits")).collect())
                .contains("a.fits", "not corrupt", "70000");
        failureOf(() -> FitsDatasets.read(
                                spark.read().option("ignoreCorruptFiles", true).option("hdu", 1),
                                EventCodec.INSTANCE,
                                at("a.fits"))
                        .count())
                .contains("a.fits", "not corrupt");
    }
}
