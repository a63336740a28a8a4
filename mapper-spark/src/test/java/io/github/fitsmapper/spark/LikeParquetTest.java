package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeoutException;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each test makes the same assertions of Parquet and of FITS. */
class LikeParquetTest extends SparkCase {
    /** Writes a query's rows as the one file of that name in the folder t. */
    private Path file(String format, String name, String query) throws IOException {
        spark.sql(query).coalesce(1).write().format(format).save(at(name));
        return Files.move(
                written(at(name)).get(0),
                Files.createDirectories(folder.resolve("t")).resolve(name));
    }

    private Dataset<Row> load(String format, String option) {
        return spark.read().format(format).option(option, true).load(at("t"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "fits"})
    void mergeSchemaGivesEveryColumnAndNullWhereAFileLacksOne(String format) throws IOException {
        file(format, "a", "select 1L as ID, 'x' as name, named_struct('re', 1D, 'im', 2D) as z");
        file(format, "b", "select array(1.5F) as flux, 2L as ID");
        file(format, "c", "select 3L as ID, true as unseen where false");
        Dataset<Row> rows = load(format, "mergeSchema");
        assertThat(rows.columns()).containsExactly("ID", "name", "z", "flux", "unseen");
        List<String> expected = List.of("1|x|{1.0, 2.0}|null|null", "2|null|null|[1.5]|null");
        assertThat(lines(rows)).containsExactlyInAnyOrderElementsOf(expected);
        assertThat(rows.where("flux is null").count()).isEqualTo(1);
        // Spark then asks for rows, as it does of a table with very many columns.
        spark.conf().set("spark.sql.codegen.wholeStage", false);
        assertThat(lines(rows)).containsExactlyInAnyOrderElementsOf(expected);
        file(format, "d", "select 'four' as ID");
        failureOf(() -> load(format, "mergeSchema")).containsIgnoringCase("merge");
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "fits"})
    void ignoreCorruptFilesSkipsOnlyWhatIsCorrupt(String format) throws IOException {
        file(format, "a", "select smallint(id) as n, 1 as more from range(10)");
        file(format, "b", "select int(id) as n from range(100000)");
        Path cut = file(format, "c", "select smallint(id) as n, 1 as more from range(9000)");
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) / 2));
        Files.writeString(folder.resolve("t/d"), "<html>Not found</html>");
        Dataset<Row> rows = load(format, "ignoreCorruptFiles");
        assertThat(rows.columns()).containsExactly("n", "more");
        assertThat(rows.count()).isEqualTo(100_010);
        assertThat(rows.collectAsList()).hasSize(100_010);
        assertThat(rows.where("more is null").count()).isEqualTo(100_000);
        if (format.equals("fits")) {
            // Parquet keeps the first file's smallint, which cannot hold this.
            assertThat(lines(rows.selectExpr("max(n)"))).containsExactly("99999");
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "fits"})
    void metadataNamesTheFileAndTheRow(String format) throws IOException {
        Path path = file(format, "a", "select id + 7 as ID from range(0, 5000, 1, 1)");
        spark.conf().set("spark.sql.files.maxPartitionBytes", 15_000);
        Dataset<Row> rows = spark.read().format(format).load(at("t"));
        assertThat(rows.columns()).containsExactly("ID");
        assertThat(rows.select("_metadata.*").columns())
                .containsExactly(
                        "file_path",
                        "file_name",
                        "file_size",
                        "file_block_start",
                        "file_block_length",
                        "file_modification_time",
                        "row_index");
        assertThat(lines(rows.selectExpr(
                                "_metadata.file_path as path",
                                "_metadata.file_name as name",
                                "_metadata.file_size as size",
                                "unix_millis(_metadata.file_modification_time) as time",
                                "ID - _metadata.row_index as first")
                        .distinct()))
                .containsExactly("file:" + path + "|a|" + Files.size(path) + "|"
                        + Files.getLastModifiedTime(path).toMillis() + "|7");
        assertThat(lines(rows.selectExpr("sum(_metadata.row_index) as sum"))).containsExactly("12497500");
        assertThat(rows.where("_metadata.file_name = 'b'").count()).isZero();
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "fits"})
    void foldersOfEveryTypeAndNestedNullsSurviveBatchesRowsAndACache(String format) {
        Dataset<Row> rows = spark.sql("""
                select * from values
                  (1L, array(1, null), array(named_struct('re', 1D, 'im', 2D), null), array('a', null),
                   true, 1Y, 2S, 3, 1.5F, 2.5D, 1.25BD, 'x y', date'2020-02-29', timestamp'2020-02-29 01:02:03'),
                  (2L, array(null, 4), array(), array(null, 'b'), null, null, null, null, null, null, null, null, null, null)
                as t(ID, ints, zs, words, l, b, i, j, e, d, n, a, day, t)""");
        rows.write()
                .format(format)
                .partitionBy("l", "b", "i", "j", "e", "d", "n", "a", "day", "t")
                .save(at("t"));
        for (boolean batches : new boolean[] {true, false}) {
            spark.conf().set("spark.sql.codegen.wholeStage", batches);
            Dataset<Row> read =
                    spark.read().format(format).schema(rows.schema()).load(at("t"));
            assertThat(read.collectAsList()).containsExactlyInAnyOrderElementsOf(rows.collectAsList());
            assertThat(lines(read.cache())).containsExactlyInAnyOrderElementsOf(lines(rows));
            read.unpersist();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "fits"})
    void aStreamReadsAndWritesFolders(String format) throws IOException, TimeoutException, StreamingQueryException {
        for (long id = 0; id < 2; id++) {
            file(format, "file" + id, "select " + id + "L as ID");
            spark.readStream()
                    .format(format)
                    .schema("ID bigint")
                    .load(at("t"))
                    .writeStream()
                    .format(format)
                    .option("checkpointLocation", at("progress"))
                    .trigger(Trigger.AvailableNow())
                    .start(at("out"))
                    .awaitTermination();
        }
        assertThat(ids(spark.read().format(format).load(at("out")))).containsExactlyInAnyOrder(0L, 1L);
    }

    @ParameterizedTest
    @ValueSource(strings = {"parquet", "fits"})
    void aCatalogHoldsTablesAndSqlNamesPaths(String format) {
        spark.range(4)
                .selectExpr("id as ID", "int(id % 2) as odd")
                .write()
                .format(format)
                .partitionBy("odd")
                .option("path", at("t"))
                .saveAsTable("kept");
        try {
            failureOf(() -> spark.sql("insert overwrite kept select * from kept"))
                    .contains("UNSUPPORTED_OVERWRITE");
            assertThat(ids(spark.sql("select * from kept where odd = 1"))).containsExactlyInAnyOrder(1L, 3L);
            assertThat(ids(spark.sql("select * from " + format + ".`" + at("t") + "`")))
                    .containsExactlyInAnyOrderElementsOf(range(0, 4));
        } finally {
            spark.sql("drop table kept");
        }
    }
}
