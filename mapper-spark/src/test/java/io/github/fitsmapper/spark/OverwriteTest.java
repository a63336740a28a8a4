package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** No overwrite may delete what its own query reads. */
class OverwriteTest extends SparkCase {
    private static final String REFUSAL = "before it is read";

    private void view(String name, String format, String path) {
        spark.sql("create temporary view " + name + " using " + format + " options (path '" + at(path) + "')");
    }

    private void overwrite(Dataset<?> rows, String path) {
        rows.write().format("fits").mode("overwrite").save(at(path));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "fits"})
    void anInsertOverItsOwnTableIsRefusedAndAnyOtherWorks(String format) {
        spark.range(3).toDF("ID").write().format(format).save(at("t"));
        view("t", format, "t");
        failureOf(() -> spark.sql("insert overwrite t select ID + 1 from t")).contains("UNSUPPORTED_OVERWRITE");
        assertThat(ids(spark.table("t"))).containsExactlyInAnyOrder(0L, 1L, 2L);
        spark.sql("insert into t select ID + 3 from t");
        assertThat(ids(spark.table("t"))).containsExactlyInAnyOrderElementsOf(range(0, 6));
        spark.sql("insert overwrite t values (9)");
        assertThat(ids(spark.table("t"))).containsExactly(9L);
    }

    @Test
    void sqlIsRefusedHoweverItReadsTheTarget() throws IOException {
        events("t/a.fits", 0, 3);
        events("other/a.fits", 0, 3);
        view("t", "fits", "t");
        view("other", "fits", "other");
        view("part", "fits", "t/a.fits");
        view("glob", "fits", "t/*.fits");
        for (String query : List.of(
                "insert overwrite t select * from other where ID in (select ID from t)",
                "insert overwrite t select * from other where ID < (select max(ID) from other where exists (select * from t))",
                "with c as (select * from part) insert overwrite t select * from c",
                "insert overwrite t select * from glob",
                "from part insert overwrite other select * insert overwrite t select *",
                "insert overwrite directory '" + at("t") + "' using fits select * from part",
                "insert overwrite directory '" + folder + "' using fits select * from t")) {
            failureOf(() -> spark.sql(query)).as(query).containsAnyOf(REFUSAL, "UNSUPPORTED_OVERWRITE");
            assertThat(folder.resolve("t/a.fits")).as(query).exists();
            assertThat(folder.resolve("other/a.fits")).as(query).exists();
        }
    }

    @Test
    void aSaveIsRefusedHoweverItReadsTheTarget() throws IOException {
        Path file = events("t/a.fits", 0, 3);
        Files.createSymbolicLink(folder.resolve("alias"), folder.resolve("t"));
        Files.createSymbolicLink(folder.resolve("alias.fits"), file);
        view("t", "fits", "t");
        Dataset<Row> cached = fits().load(at("t")).cache();
        Dataset<Row> rows = fits().load(at("t"));
        for (Dataset<?> reader : List.of(
                cached,
                cached.where("ID > 0"),
                spark.sql("select (select max(ID) from t) as ID"),
                spark.sql("select * from range(3) where id in (select ID from t)"),
                spark.createDataFrame(rows.javaRDD(), rows.schema()),
                fits().load(at("alias")),
                fits().load(at("alias.fits")),
                spark.read().format("binaryFile").load(at("t")).select("length"),
                FitsDatasets.read(spark.read(), EventCodec.INSTANCE, at("t")))) {
            failureOf(() -> overwrite(reader, "t")).contains(REFUSAL);
            assertThat(file).exists();
        }
        failureOf(() -> overwrite(rows, "alias")).contains(REFUSAL);
        failureOf(() -> overwrite(rows, "t/../t/")).contains(REFUSAL);
        failureOf(() -> overwrite(rows, "t/a.fits")).contains(REFUSAL);
        failureOf(() -> overwrite(rows.repartition(2), "t")).contains(REFUSAL);
        failureOf(() -> rows.write()
                        .format(FitsDataSource.class.getName())
                        .mode("overwrite")
                        .save(at("t")))
                .contains(REFUSAL);
        failureOf(() -> rows.write()
                        .format("fits")
                        .mode("overwrite")
                        .option("path", at("t"))
                        .saveAsTable("made"))
                .contains(REFUSAL);
        assertThat(file).exists();
        cached.unpersist();
        overwrite(rows.where("ID > 0").localCheckpoint(), "t");
        assertThat(ids(fits().load(at("t")))).containsExactly(1L, 2L);
    }

    @Test
    void aFolderThatIsNotEmptiedMayBeRead() {
        spark.range(2)
                .selectExpr("id as ID", "int(id) as night")
                .write()
                .format("fits")
                .partitionBy("night")
                .save(at("t"));
        view("t", "fits", "t");
        view("first", "fits", "t/night=0");
        failureOf(() -> spark.sql("insert overwrite t partition (night = 0) select * from first"))
                .contains(REFUSAL);
        spark.sql("insert overwrite t partition (night = 1) select ID + 5 from first");
        fits().load(at("t"))
                .selectExpr("ID + 10 as ID", "night")
                .write()
                .format("fits")
                .partitionBy("night")
                .option("partitionOverwriteMode", "dynamic")
                .mode("overwrite")
                .save(at("t"));
        assertThat(lines(fits().load(at("t")))).containsExactlyInAnyOrder("10|0", "15|1");
    }

    @Test
    void anInsertThatCannotWorkDeletesNothing() throws IOException {
        Path file = events("t/a.fits", 0, 3);
        failureOf(() -> spark.sql("insert overwrite directory '" + at("t") + "' using fits select map(1, 2) as m"))
                .contains("FITS cannot hold");
        assertThat(file).exists();
    }
}
