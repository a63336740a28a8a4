package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Spark deletes the files of a managed table with the table. */
class ManagedTableTest extends SparkCase {
    @BeforeEach
    void makeDatabase() {
        spark.sql("create database managed location '" + at("db") + "'");
    }

    @AfterEach
    void dropDatabase() {
        if (spark != null) {
            spark.sql("drop database managed cascade");
        }
    }

    @Test
    void bucketsAreChosenOnlyByValuesThatReadBackAsTheyWere() {
        Dataset<Row> rows = spark.sql("select * from values (1, double('NaN')), (null, null), (null, 1d) as t(ID, V)");
        failureOf(() -> rows.write().format("fits").bucketBy(8, "v").saveAsTable("managed.reals"))
                .contains("the column V cannot choose buckets");
        rows.write().format("fits").bucketBy(8, "ID").saveAsTable("managed.t");
        assertThat(lines(spark.table("managed.t").groupBy("ID").count())).containsExactlyInAnyOrder("1|1", "null|2");
    }

    @ParameterizedTest
    @CsvSource({
        "parquet, nothing",
        "parquet, refresh",
        "parquet, insert",
        "fits, nothing",
        "fits, refresh",
        "fits, insert"
    })
    void aTableIsNotReplacedByAQueryOfItself(String format, String meanwhile) throws IOException {
        spark.range(3).toDF("ID").write().format(format).saveAsTable("managed.t");
        Dataset<Row> rows = spark.table("managed.t").where("ID > 0");
        switch (meanwhile) {
            case "refresh" -> spark.catalog().refreshTable("managed.t");
            case "insert" -> spark.sql("insert into managed.t values (3)");
            default -> {}
        }
        List<Path> files = written(at("db/t"));
        failureOf(() -> rows.write().format(format).mode("overwrite").saveAsTable("managed.t"))
                .containsAnyOf("UNSUPPORTED_OVERWRITE", "before it is read");
        assertThat(files).isNotEmpty().allSatisfy(file -> assertThat(file).exists());
        assertThat(ids(spark.table("managed.t"))).contains(0L, 1L, 2L);
    }
}
