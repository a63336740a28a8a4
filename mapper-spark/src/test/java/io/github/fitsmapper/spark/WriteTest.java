package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import nom.tam.fits.BinaryTableHDU;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.DataFrameWriter;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WriteTest extends SparkCase {
    private static DataFrameWriter<?> writer(Dataset<?> rows) {
        return rows.write().format("fits");
    }

    private Dataset<Row> values(String name, String... values) {
        return spark.sql("select * from values (" + String.join("), (", values) + ") as t(" + name + ")")
                .coalesce(1);
    }

    @Test
    void eachTaskWritesOneFileThatAnotherLibraryReads() throws IOException {
        writer(spark.range(0, 6, 1, 2)
                        .selectExpr("id", "id / 2 as half", "concat('n', id) as name", "sequence(0L, id) as steps"))
                .option("hdu", "STEPS,3")
                .save(at("out"));
        List<Path> files = written(at("out"));
        assertThat(files).hasSize(2).allMatch(path -> path.toString().endsWith(".fits"));
        assertThat(folder.resolve("out/_SUCCESS")).exists();
        try (nom.tam.fits.Fits other = new nom.tam.fits.Fits(files.get(1).toFile())) {
            BinaryTableHDU table = (BinaryTableHDU) other.getHDU("STEPS", 3);
            assertThat(table.verifyIntegrity()).isTrue();
            assertThat((long[]) table.getColumn("id")).containsExactly(3, 4, 5);
            assertThat((double[]) table.getColumn("half")).containsExactly(1.5, 2, 2.5);
            assertThat((String[]) table.getColumn("name")).containsExactly("n3", "n4", "n5");
            assertThat((long[]) table.getElement(0, 3)).containsExactly(0, 1, 2, 3);
            assertThat(table.getHeader().containsKey("TNULL1")).isFalse();
        }
        verify(at("out"));
    }

    @Test
    void everyTypeAndItsNullComeBack() throws IOException {
        Dataset<Row> rows = values(
                "l, b, i, j, k, u, e, d, a, z, day, t, ntz, heap, grid, words, zs",
                "true, -127Y, 2S, 3, 4L, 18446744073709551614BD, 1.5F, -0.0D, ' it''s', named_struct('re', 1D, 'im', -2D), date'2020-02-29',"
                        + " timestamp'2020-02-29 01:02:03.000004', timestamp_ntz'1582-10-10 00:00:01', array(1, null), array(array(1F, null), array(3F, 4F)),"
                        + " array('ab', ''), array(null, named_struct('re', 3D, 'im', 4D))",
                "null, ".repeat(13) + "array(), array(array(5F, 6F), array(7F, 8F)), array(null, 'cde'), array()");
        writer(rows).save(at("out"));
        assertThat(lines(fits().schema(rows.schema()).load(at("out")))).isEqualTo(lines(rows));
        assertThat(lines(fits().load(at("out")).select("day", "t", "u")))
                .startsWith("2020-02-29|2020-02-29T01:02:03.000004|18446744073709551614");
        verify(at("out"));
    }

    @Test
    void emptyAndNullStringsStayApart() {
        writer(values("s", "''", "null")).save(at("out"));
        assertThat(fits().load(at("out")).as(Encoders.STRING()).collectAsList()).containsExactly("", null);
    }

    @Test
    void unitsShapesAndMarkersSurviveACopy() throws IOException {
        Path source = RawFits.write(
                folder.resolve("in.fits"),
                RawFits.binary(
                        "TTYPE1='N'; TFORM1='I'; TNULL1=-1; TUNIT1='count'; TTYPE2='V'; TFORM2='2E'",
                        10,
                        2,
                        "FFFF 3F80000040000000 8000 0000000000000000"));
        writer(fits().load(source.toString())).save(at("out"));
        try (nom.tam.fits.Fits other =
                new nom.tam.fits.Fits(written(at("out")).get(0).toFile())) {
            BinaryTableHDU table = (BinaryTableHDU) other.getHDU(1);
            assertThat((short[]) table.getColumn("N")).containsExactly((short) -1, Short.MIN_VALUE);
            assertThat(table.getHeader().getLongValue("TNULL1")).isEqualTo(-1);
            assertThat(table.getHeader().getStringValue("TUNIT1")).isEqualTo("count");
            assertThat(table.getColumnFormat(1)).isEqualTo("2E");
        }
    }

    @Test
    void eachFileGetsNullMarkersThatNoValueHas() throws IOException {
        Metadata suggestion = new MetadataBuilder().putLong("nullValue", 5).build();
        Dataset<Row> rows = spark.range(0, 257, 1, 1)
                .selectExpr(
                        "try_cast(id - 32768 as short) as never",
                        "cast(nullif(id, 2) - 32768 as short) as gap",
                        "try_cast(id - 128 as byte) as crowded",
                        "array(cast(nullif(id, 3) - 2147483648 as int)) as heap",
                        "cast(18446744073709551615BD - nullif(id, 1) as decimal(20,0)) as big",
                        "nullif(id, 9) as hinted")
                .withMetadata("hinted", suggestion);
        writer(rows).save(at("out"));
        assertThat(lines(fits().load(at("out")))).isEqualTo(lines(rows));
        try (nom.tam.fits.Fits other =
                new nom.tam.fits.Fits(written(at("out")).get(0).toFile())) {
            nom.tam.fits.Header header = other.getHDU(1).getHeader();
            assertThat(header.containsKey("TNULL1")).isFalse();
            assertThat(IntStream.rangeClosed(2, 6).mapToObj(n -> header.getLongValue("TNULL" + n)))
                    .containsExactly(-32766L, -32768L, -2147483645L, Long.MAX_VALUE - 1, Long.MIN_VALUE);
            assertThat(header.getStringValue("TFORM3")).endsWith("I");
        }
        verify(at("out"));
    }

    @Test
    void aNullMarkerThatIsAskedForIsUsedOrFails() {
        Dataset<Row> rows = values("n", "-32768S", "null");
        failureOf(() -> writer(rows).option("nullValue.n", -32768).save(at("a")))
                .contains("part-", "column n", "-32768", "nullValue.<column>");
        failureOf(() -> writer(rows).option("nullValue.n", "none").save(at("b")))
                .contains("row 1", "column n", "no null marker");
        failureOf(() -> writer(rows).option("nullValue.m", 9).save(at("c"))).contains("not written: [M]");
        writer(rows).option("nullValue.N", 9).save(at("d"));
        assertThat(lines(fits().load(at("d")))).containsExactly("-32768", "null");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            'a'                       | 'Ångström'               | Replace it
            'a'                       | 'b '                     | rtrim
            array(1)                  | null                     | array is null
            array(array(1, 2))        | array(array(1), array(2)) | shape
            array('a')                | array('a', 'b')          | shape
            cast(1 as decimal(20,0))  | -1                       | not an unsigned integer
            """)
    void aValueThatFitsCannotHoldFailsAndLeavesNoFile(String good, String bad, String reason) throws IOException {
        failureOf(() -> writer(values("v", good, bad)).save(at("out"))).contains("part-", "row 1", "column v", reason);
        assertThat(written(at("out"))).isEmpty();
    }

    @Test
    void anOverwriteThatCannotWorkDeletesNothing() throws IOException {
        events("out/old.fits", 0, 3);
        failureOf(() -> writer(spark.range(1).drop("id")).mode("overwrite").save(at("out")))
                .contains("empty");
        failureOf(() -> writer(spark.sql("select map(1, 2) as m"))
                        .mode("overwrite")
                        .save(at("out")))
                .contains("column m", "FITS cannot hold");
        failureOf(() -> writer(spark.sql("select 1 as `é`")).mode("overwrite").save(at("out")))
                .contains("cannot name a column");
        failureOf(() -> writer(spark.sql("select 1 as a, 2 as A"))
                        .mode("overwrite")
                        .save(at("out")))
                .containsIgnoringCase("column");
        failureOf(() -> writer(spark.range(1))
                        .option("compression", "zstd")
                        .mode("overwrite")
                        .save(at("out")))
                .contains("none or gzip");
        failureOf(() -> writer(fits().load(at("out")).where("ID > 0"))
                        .mode("overwrite")
                        .save(at("out")))
                .contains("old.fits before it is read");
        assertThat(ids(fits().load(at("out")))).isEqualTo(range(0, 3));
    }

    @Test
    void everySaveModeMeansWhatItDoesForParquet() {
        writer(spark.range(0, 1)).save(at("out"));
        failureOf(() -> writer(spark.range(1, 2)).save(at("out"))).contains("already exists");
        writer(spark.range(2, 3)).mode("ignore").save(at("out"));
        writer(spark.range(3, 4)).mode("append").save(at("out"));
        assertThat(ids(fits().load(at("out")))).containsExactlyInAnyOrder(0L, 3L);
        writer(spark.range(4, 5)).mode("overwrite").save(at("out"));
        assertThat(ids(fits().load(at("out")))).containsExactly(4L);
    }

    @Test
    void emptyPartitionsKeepTheSchemaAndSpoilNoOtherFile() throws IOException {
        Dataset<Row> rows = spark.range(0, 4, 1, 4)
                .selectExpr("id", "array(array(id, id)) as grid", "array('a', 'b') as words", "'x' as s");
        writer(rows.where("id > 9")).save(at("none"));
        assertThat(fits().load(at("none")).columns()).containsExactly("id", "grid", "words", "s");
        assertThat(fits().load(at("none")).count()).isZero();
        writer(rows.where("id = 2")).save(at("one"));
        assertThat(written(at("one"))).hasSize(2);
        assertThat(lines(fits().load(at("one")))).containsExactly("2|[[2, 2]]|[a, b]|x");
        verify(at("one"));
    }

    @Test
    void partitionFoldersAndGzipAreWritten() throws IOException {
        writer(spark.range(0, 4, 1, 1).selectExpr("id", "cast(id % 2 as int) as odd"))
                .partitionBy("odd")
                .option("compression", "gzip")
                .save(at("out"));
        assertThat(written(at("out/odd=1")))
                .singleElement()
                .matches(path -> path.toString().endsWith(".fits.gz"));
        assertThat(lines(fits().load(at("out")))).containsExactlyInAnyOrder("0|0", "1|1", "2|0", "3|1");
        verify(at("out"));
    }

    @Test
    void aRetriedTaskLeavesNoDuplicate() throws IOException {
        String failed = at("failed");
        Dataset<Long> flaky = spark.range(0, 4000, 1, 2)
                .map(
                        (MapFunction<Long, Long>) id -> {
                            if (id == 3500 && TaskContext.get().attemptNumber() == 0) {
                                Files.createFile(Path.of(failed));
                                throw new IOException("the first attempt fails with its file half written");
                            }
                            return id;
                        },
                        Encoders.LONG());
        writer(flaky.toDF("ID")).save(at("out"));
        assertThat(Path.of(failed)).exists();
        assertThat(written(at("out"))).hasSize(2);
        assertThat(ids(fits().option("verifyChecksums", true).load(at("out")).sort("ID")))
                .isEqualTo(range(0, 4000));
    }
}
