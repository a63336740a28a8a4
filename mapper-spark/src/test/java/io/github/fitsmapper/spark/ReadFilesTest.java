package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.internal.table.Cursor;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

class ReadFilesTest extends SparkCase {
    private static final String ID = "TTYPE1='ID'; TFORM1='K'";

    /** A file system under a scheme that only Hadoop knows, with statistics of its own. */
    public static final class Archive extends RawLocalFileSystem {
        @Override
        public URI getUri() {
            return URI.create("archive:///");
        }
    }

    private Path raw(String name, String cards, int width, String hex) {
        return RawFits.write(folder.resolve(name), RawFits.binary(cards, width, 1, hex));
    }

    private static int partitions(Dataset<Row> rows) {
        return rows.queryExecution().toRdd().getNumPartitions();
    }

    @Test
    void aLargeFileSplitsByRowsAndLosesNone() throws IOException {
        Path path = events("large.fits", 0, 3001);
        spark.conf().set("spark.sql.files.maxPartitionBytes", 10_007);
        Dataset<Row> rows = fits().load(path.toString());
        assertThat(partitions(rows)).isEqualTo((Files.size(path) + 10_006) / 10_007);
        assertThat(ids(rows)).isEqualTo(range(0, 3001));
        assertThat(rows.count()).isEqualTo(3001);
    }

    @Test
    void moreSplitsThanRowsGiveEachRowOnce() {
        spark.conf().set("spark.sql.files.maxPartitionBytes", 2000);
        assertThat(ids(fits().load(raw("one.fits", ID, 8, "0000000000000007").toString())))
                .containsExactly(7L);
    }

    @Test
    void smallFilesArePackedTogether() throws IOException {
        for (long i = 0; i < 12; i++) {
            events("many/" + i + ".fits", i * 10, i * 10 + 10);
        }
        Dataset<Row> rows = fits().load(at("many"));
        assertThat(partitions(rows)).isEqualTo(2);
        assertThat(ids(rows)).containsExactlyInAnyOrderElementsOf(range(0, 120));
    }

    @Test
    void aGzipFileIsOnePartitionAndReadsUnderAnyName() throws IOException {
        Path path = events("packed.fits.gz", 0, 3000);
        spark.conf().set("spark.sql.files.maxPartitionBytes", 10_000);
        assertThat(Files.size(path)).isGreaterThan(30_000);
        assertThat(partitions(fits().load(path.toString()))).isEqualTo(1);
        assertThat(ids(fits().load(path.toString()))).isEqualTo(range(0, 3000));
        assertThat(ids(fits().load(Files.move(path, folder.resolve("disguised.fits"))
                        .toString())))
                .isEqualTo(range(0, 3000));
    }

    @Test
    void aGzipFileWhoseCrcIsWrongFails() throws IOException {
        Path path = events("packed.fits.gz", 0, 3000);
        byte[] bytes = Files.readAllBytes(path);
        bytes[bytes.length - 6] ^= 1;
        Files.write(path, bytes);
        failureOf(() -> ids(fits().load(path.toString()))).contains("packed.fits.gz", "corrupt");
    }

    @Test
    void globsAndFoldersLeaveOutHiddenFiles() throws IOException {
        events("a/night=1/x y%20.fits", 0, 2);
        events("a/night=2/y.fits", 2, 3);
        events("b/z.fits", 3, 4);
        events("b/z.other", 9, 10);
        Files.writeString(folder.resolve("a/_SUCCESS"), "");
        Files.writeString(folder.resolve("a/night=1/.hidden"), "no FITS");
        assertThat(ids(fits().load(at("a/*/*.fits"), at("b/*.fits")))).containsExactlyInAnyOrderElementsOf(range(0, 4));
        assertThat(lines(fits().load(at("a")).select("night", "ID"))).containsExactlyInAnyOrder("1|0", "1|1", "2|2");
        Files.writeString(folder.resolve("a/night=2/y.fits"), "never opened");
        assertThat(ids(fits().load(at("a")).where("night = 1"))).isEqualTo(range(0, 2));
    }

    @Test
    @SuppressWarnings("deprecation") // Only these statistics are by file system class.
    void aCountReadsOnlyHeadersOnAnyHadoopFileSystem() throws IOException {
        Path path = events("large.fits", 0, 50_000);
        Dataset<Row> rows = fits().option("fs.archive.impl", Archive.class.getName())
                .load("archive://" + path.toUri().getPath());
        FileSystem.Statistics statistics = FileSystem.getStatistics("archive", Archive.class);
        statistics.reset();
        assertThat(rows.count()).isEqualTo(50_000);
        assertThat(statistics.getBytesRead()).isBetween(5760L, Files.size(path) / 20);
        assertThat(lines(rows.selectExpr("sum(ID)"))).containsExactly("1249975000");
        assertThat(statistics.getBytesRead()).isGreaterThan(Files.size(path) * 9 / 10);
    }

    @Test
    void onlyChosenColumnsAreDecodedAndInBatches() {
        Dataset<Row> rows = fits().load(
                        raw("heap.fits", ID + "; TTYPE2='BAD'; TFORM2='1PJ'", 16, "0000000000000007 0000000900FFFFFF")
                                .toString());
        assertThat(ids(rows)).containsExactly(7L);
        assertThat(rows.select("ID").queryExecution().executedPlan().toString())
                .contains("ColumnarToRow", "ReadSchema: struct<ID:bigint>");
        failureOf(rows::collect).contains("heap.fits", "row 0", "column BAD");
    }

    @Test
    void theOptionHduTakesAPositionANameOrAVersion() {
        String path = RawFits.write(
                        folder.resolve("two.fits"),
                        RawFits.binary(ID + "; EXTNAME='SCI'", 8, 1, "0000000000000001"),
                        RawFits.binary(ID + "; EXTNAME='SCI'; EXTVER=2", 8, 1, "0000000000000002"))
                .toString();
        assertThat(ids(fits().option("hdu", "sci").load(path))).containsExactly(1L);
        assertThat(ids(fits().option("hdu", "SCI, 2").load(path))).containsExactly(2L);
        // Spark reuses the exchange of a scan that it takes for equal.
        assertThat(ids(fits().load(path)
                        .repartition(2)
                        .union(fits().option("hdu", 2).load(path).repartition(2))))
                .containsExactlyInAnyOrder(1L, 2L);
        failureOf(() -> fits().option("hdu", "GTI").load(path)).contains("two.fits", "GTI", "SCI");
        failureOf(() -> fits().option("hdu", 0).load(path)).contains("two.fits", "no rows and no columns");
    }

    @Test
    void aNameWithColonsIsRead() throws IOException {
        Path path = events("night/HARPS.2005-01-01T01:02:03.456.fits", 0, 3);
        assertThat(ids(fits().load(path.toString()))).isEqualTo(range(0, 3));
        assertThat(ids(fits().load(at("night")))).isEqualTo(range(0, 3));
        assertThat(ids(fits().option("pathGlobFilter", "HARPS*").load(at("night"))))
                .isEqualTo(range(0, 3));
    }

    @Test
    void aPartFileIsReadAfterAnEdit() throws IOException {
        FitsDatasets.write(
                        FitsDatasets.read(
                                spark.read(),
                                EventCodec.INSTANCE,
                                events("a.fits", 0, 3).toString()),
                        EventCodec.INSTANCE)
                .save(at("out"));
        try (FitsEditor editor = FitsEditor.open(written(at("out")).get(0))) {
            editor.append(EventCodec.INSTANCE, Event.range(3, 500));
            editor.commit();
        }
        assertThat(ids(fits().option("verifyChecksums", true).load(at("out")))).isEqualTo(range(0, 500));
    }

    @Test
    void theClassNameServesAsTheFormat() throws IOException {
        String format = FitsDataSource.class.getName();
        spark.read()
                .format(format)
                .load(events("a.fits", 0, 2).toString(), events("b.fits", 2, 3).toString())
                .write()
                .format(format)
                .partitionBy("PI")
                .save(at("out"));
        assertThat(written(at("out"))).allMatch(path -> path.toString().contains("PI="));
        assertThat(ids(spark.read().format(format).load(at("out")))).containsExactlyInAnyOrder(0L, 1L, 2L);
    }

    @Test
    void sqlReadsThroughAView() throws IOException {
        spark.sql("create temporary view events using fits options (path '" + events("e.fits", 0, 3)
                + "', hdu 'EVENTS')");
        assertThat(ids(spark.sql("select * from events"))).isEqualTo(range(0, 3));
    }

    @Test
    void columnsMatchByNameInAnyOrder() {
        raw("a.fits", "TTYPE1='ID'; TFORM1='J'; TTYPE2='R'; TFORM2='B'; TTYPE3='r'; TFORM3='B'", 6, "00000001 0A 0B");
        raw(
                "b.fits",
                "TTYPE1='r'; TFORM1='B'; TTYPE2='MORE'; TFORM2='B'; TTYPE3='R'; TFORM3='B'; TTYPE4='id'; TFORM4='B'; TNULL4=2",
                4,
                "15 00 14 02");
        assertThat(lines(fits().load(folder.toString()))).containsExactlyInAnyOrder("1|10|11", "null|20|21");
    }

    @Test
    void aMismatchNamesTheFileWhicheverColumnsAreRead() {
        raw("a.fits", ID, 8, "0000000000000001");
        raw("b.fits", "TTYPE1='IDS'; TFORM1='K'", 8, "0000000000000002");
        raw("c.fits", "TTYPE1='ID'; TFORM1='8A'", 8, "6161616161616161");
        failureOf(() -> fits().load(at("[ab].fits")).count())
                .contains("b.fits", "there is no column ID (nearest: IDS)");
        failureOf(() -> fits().load(at("[ac].fits")).count()).contains("c.fits", "column ID has the form");
        DataFrameReader tolerant = fits().option("ignoreCorruptFiles", true);
        assertThat(lines(tolerant.load(at("[ab].fits")))).containsExactlyInAnyOrder("1", "null");
        failureOf(() -> tolerant.load(at("[ac].fits")).count()).contains("c.fits", "not corrupt");
    }

    @Test
    void aWiderValueInALaterFileIsNeverCut() {
        raw("a.fits", "TTYPE1='N'; TFORM1='I'", 2, "0001");
        raw("b.fits", "TTYPE1='N'; TFORM1='J'", 4, "00011170");
        failureOf(() -> fits().load(folder.toString()).collect()).contains("b.fits", "70000");
        assertThat(lines(fits().schema("N int").load(folder.toString()))).containsExactlyInAnyOrder("1", "70000");
    }

    @Test
    void twoSpellingsOfOneUnitAgree() {
        raw("a.fits", ID + "; TUNIT1='km/s'", 8, "0000000000000001");
        raw("b.fits", ID + "; TUNIT1='km s-1'", 8, "0000000000000002");
        assertThat(ids(fits().load(folder.toString()))).containsExactlyInAnyOrder(1L, 2L);
    }

    @Test
    void unitsThatDifferFailUnlessAllowed() {
        raw("a.fits", ID + "; TUNIT1='m'", 8, "0000000000000001");
        raw("b.fits", ID + "; TUNIT1='km'", 8, "0000000000000002");
        failureOf(() -> ids(fits().load(folder.toString())))
                .contains("b.fits", "has the unit km, and the schema has m");
        assertThat(ids(fits().option("checkUnits", false).load(folder.toString())))
                .containsExactlyInAnyOrder(1L, 2L);
    }

    @Test
    void aCorruptFileFailsByNameOrIsSkipped() throws IOException {
        Files.writeString(folder.resolve("a.fits"), "<html>Not found</html>");
        events("b.fits", 0, 5);
        Path cut = events("c.fits", 100, 2000);
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), 30_000));
        Files.createFile(folder.resolve("d.fits"));
        spark.conf().set("spark.sql.files.maxPartitionBytes", 10_000);
        failureOf(() -> fits().load(at("[ab].fits"))).contains("a.fits", "HTML");
        failureOf(() -> fits().load(at("[bc].fits")).count()).contains("c.fits", "cut short");
        failureOf(() -> fits().load(at("[bd].fits")).count()).contains("d.fits", "empty");
        failureOf(() -> fits().schema("ID bigint").load(at("[bd].fits")).count())
                .contains("d.fits", "empty");
        spark.conf().set("spark.sql.files.ignoreCorruptFiles", true);
        assertThat(ids(fits().load(folder.toString()))).containsExactlyInAnyOrderElementsOf(range(0, 5));
    }

    @Test
    void aFaultHalfWayThroughNamesItsRowOrEndsThatRange() {
        // The fault must lie past the first batch, for there to be rows that were already read.
        int half = Cursor.BATCH_ROWS + 88;
        String good = "0000000000000001 0000000000000000";
        RawFits.write(
                folder.resolve("a.fits"),
                RawFits.binary(
                        ID + "; TTYPE2='V'; TFORM2='1PJ'",
                        16,
                        2 * half + 1,
                        good.repeat(half) + "0000000000000002 0000000900FFFFFF" + good.repeat(half)));
        raw("b.fits", ID + "; TTYPE2='V'; TFORM2='1PJ'", 16, "0000000000000003 0000000000000000");
        failureOf(() -> fits().load(folder.toString()).collect()).contains("a.fits", "row " + half);
        List<String> kept = lines(fits().option("ignoreCorruptFiles", true).load(folder.toString()));
        assertThat(kept).containsOnly("1|[]", "3|[]").hasSizeBetween(2, half + 1);
    }

    @Test
    void checksumsAreVerifiedOnRequest() throws IOException {
        Path path = events("sums.fits", 0, 10);
        assertThat(fits().option("verifyChecksums", true).load(path.toString()).count())
                .isEqualTo(10);
        byte[] bytes = Files.readAllBytes(path);
        bytes[bytes.length - 2880 + 9] ^= 1;
        Files.write(path, bytes);
        failureOf(() -> fits().option("verifyChecksums", true)
                        .load(path.toString())
                        .count())
                .contains("sums.fits", "checksum is invalid");
    }

    @Test
    void aFileThatChangesOrGoesAfterListingIsNoticed() throws IOException {
        events("a.fits", 0, 2);
        events("b.fits", 2, 4);
        Dataset<Row> rows = fits().load(folder.toString());
        Dataset<Row> tolerant = fits().option("ignoreMissingFiles", true).load(folder.toString());
        Path path = events("b.fits", 2, 400);
        failureOf(() -> ids(rows)).contains("b.fits", "changed since it was listed");
        Files.delete(path);
        failureOf(() -> ids(rows)).contains("b.fits", "does not exist");
        assertThat(ids(tolerant)).isEqualTo(range(0, 2));
    }
}
