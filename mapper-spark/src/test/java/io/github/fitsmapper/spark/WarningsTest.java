package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.codec.TableCodec;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.core.LogEvent;
import org.apache.logging.log4j.core.Logger;
import org.apache.logging.log4j.core.appender.AbstractAppender;
import org.apache.logging.log4j.core.config.Property;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.streaming.StreamingQueryException;
import org.apache.spark.sql.streaming.Trigger;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What Spark's log says, and the tables of one name that it warns of. */
public class WarningsTest extends SparkCase {
    @FitsTable
    public record Limited(int n, @Keyword(name = "TDMAX1") int most) {}

    @FitsTable
    public record Tick(@Column(unit = "s", convert = true) double time) {}

    @FitsTable
    public record Plain(float t) {}

    @FitsTable
    public record Seconds(@Column(unit = "s") float t) {}

    private final List<String> log = new CopyOnWriteArrayList<>();
    private final Logger logger = (Logger) LogManager.getLogger(FitsDataSource.class);
    private final AbstractAppender appender = new AbstractAppender("test", null, null, false, Property.EMPTY_ARRAY) {
        @Override
        public void append(LogEvent event) {
            log.add(event.getMessage().getFormattedMessage());
        }
    };

    @BeforeEach
    void listen() {
        appender.start();
        logger.addAppender(appender);
    }

    @AfterEach
    void stopListening() {
        logger.removeAppender(appender);
    }

    private void assertLogged(String... parts) {
        assertThat(log).anySatisfy(line -> assertThat(line).contains(parts));
        log.clear();
    }

    @Test
    void justTheArraysThatAreReadBackAsSingleValuesAreLogged() {
        Dataset<Row> rows = spark.sql("select array('q') one, cast(array() as array<string>) empty,"
                        + " array(array('q')) nested, array(date'2020-01-01') day, array(7) fixed, array(7) heap,"
                        + " array(array(7)) square, array('a', 'b') two, 'q' plain")
                .withMetadata("fixed", Metadata.fromJson("{\"dims\": [1]}"));
        rows.write().format("fits").save(at("out"));

        List<String> changed = Arrays.stream(fits().load(at("out")).schema().fields())
                .filter(field -> !(field.dataType() instanceof ArrayType))
                .map(StructField::name)
                .filter(name -> !name.equals("plain"))
                .toList();
        assertThat(changed).containsExactly("one", "empty", "nested", "day", "fixed");
        assertThat(log)
                .zipSatisfy(
                        changed, (line, name) -> assertThat(line).contains("column " + name + " ", "single values"));
        assertThat(lines(fits().schema(rows.schema()).load(at("out")))).isEqualTo(lines(rows));
    }

    @Test
    void textInAnotherTimeScaleThatIsReadAsUtcIsLogged() {
        Path file = RawFits.write(
                folder.resolve("tt.fits"),
                RawFits.ascii("TTYPE1='T'; TFORM1='A19'; TBCOL1=1; TIMESYS='TT'", "2020-01-01T12:00:00"));
        assertThat(lines(fits().schema("T timestamp").load(file.toString()))).hasSize(1);
        assertLogged("time scale is TT", "as UTC");
    }

    @Test
    void partitionFoldersThatACatalogDoesNotListAreLogged() throws IOException {
        events("t/night=1/a.fits", 0, 2);
        events("t/night=2/a.fits", 2, 3);
        spark.sql("create table nights using fits location '" + at("t") + "'");
        try {
            assertThat(ids(spark.table("nights"))).isEmpty();
            assertLogged("[night=1, night=2]", "MSCK REPAIR TABLE", "nights");
            spark.sql("msck repair table nights");
            assertThat(ids(spark.table("nights"))).containsExactlyInAnyOrder(0L, 1L, 2L);
            assertThat(log).isEmpty();
            events("t/night=3/a.fits", 3, 4);
            assertThat(spark.table("nights").where("night > 1").count()).isEqualTo(1);
            assertLogged("[night=3]");
        } finally {
            spark.sql("drop table nights");
        }
    }

    @Test
    void filesThatCameAfterATableWasListedAreLogged() throws IOException {
        events("t/a.fits", 0, 2);
        events("t/_hidden.fits", 7, 8);
        events("t/other/a.fits", 8, 9);
        spark.sql("create table growing using fits location '" + at("t") + "'");
        try {
            assertThat(ids(spark.table("growing"))).isEqualTo(range(0, 2));
            assertThat(log).isEmpty();
            events("t/b.fits", 2, 3);
            assertThat(ids(spark.table("growing"))).isEqualTo(range(0, 2));
            assertLogged("[b.fits]", "REFRESH TABLE", "growing");
            spark.sql("refresh table growing");
            assertThat(ids(spark.table("growing"))).containsExactlyInAnyOrder(0L, 1L, 2L);
            assertThat(log).isEmpty();
        } finally {
            spark.sql("drop table growing");
        }
    }

    @Test
    void aTableThatOnlyTheOrderOfItsFileLeavesOutIsLogged() {
        String column = "TTYPE1='T'; TFORM1='E'; ";
        byte[] events = RawFits.binary(column + "EXTNAME='EVENTS'", 4, 1, "3F800000");
        byte[] rejected = RawFits.binary(column + "EXTNAME='REJECTED'", 4, 1, "40000000");
        RawFits.write(folder.resolve("a.fits"), events, rejected);
        RawFits.write(folder.resolve("own.fits"), RawFits.binary(column + "EXTNAME='M31'", 4, 1, "40400000"));
        assertThat(lines(fits().load(folder.toString()))).containsExactlyInAnyOrder("1.0", "3.0");
        assertThat(log).isEmpty();

        RawFits.write(
                folder.resolve("b.fits"), RawFits.binary("TTYPE1='X'; TFORM1='J'; EXTNAME='BAD'", 4, 0, ""), events);
        assertThat(fits().load(at("a.fits"), at("b.fits")).count()).isEqualTo(1);
        assertLogged("b.fits, HDU 1 (BAD)", "not the file's EVENTS", "a.fits", "option hdu");

        RawFits.write(folder.resolve("b.fits"), rejected, events);
        assertThat(FitsDatasets.read(spark.read(), WarningsTest_PlainCodec.INSTANCE, at("a.fits"), at("b.fits"))
                        .collectAsList())
                .containsExactlyInAnyOrder(new Plain(1), new Plain(2));
        assertLogged("b.fits, HDU 1 (REJECTED)", "not the file's EVENTS");

        assertThat(lines(fits().option("hdu", "EVENTS").load(at("a.fits"), at("b.fits"))))
                .containsExactly("1.0", "1.0");
        assertThat(log).isEmpty();
    }

    @Test
    void aToleratedFaultIsLoggedEvenWhereTheQueryStopsEarly() {
        RawFits.write(folder.resolve("a.fits"), RawFits.binary("TTYPE1='S'; TFORM1='1A'", 1, 9000, "E9".repeat(9000)));
        assertThat(fits().load(at("a.fits")).head().getString(0)).isEqualTo("é");
        assertLogged("a.fits", "column S", "not printable ASCII");
    }

    @Test
    void aColumnThatIsNullUnaskedIsLogged() {
        RawFits.write(folder.resolve("a.fits"), RawFits.binary("TTYPE1='N'; TFORM1='B'", 1, 1, "01"));
        assertThat(lines(fits().option("ignoreCorruptFiles", true)
                        .schema("M int")
                        .load(at("a.fits"))))
                .containsExactly("null");
        assertLogged("a.fits", "no column M");
    }

    private Dataset<Row> times(String name, String form, String unit) {
        String cards = "TTYPE1='T'; TFORM1='" + form + "'; TUNIT1='" + unit + "'";
        RawFits.write(folder.resolve(name + "/a.fits"), RawFits.binary(cards, 4, 1, "00000001"));
        return fits().load(at(name));
    }

    @Test
    void valuesThatAreWrittenUnderAnotherUnitAreLogged() {
        Dataset<Row> seconds = times("s", "E", "s");
        Dataset<Row> millis = times("ms", "E", "ms");
        seconds.union(millis).write().format("fits").save(at("union"));
        assertLogged("union", "column T", "the unit s,", "values in ms");

        spark.sql("create temporary view t using fits options (path '" + at("s") + "')");
        millis.write().insertInto("t");
        assertLogged("column T", "the unit s,", "values in ms");
        times("days", "J", "d").createOrReplaceTempView("days");
        spark.sql("insert into t select T from days");
        assertLogged("column T", "the unit s,", "values in d");

        spark.sql("insert into t select T * 86400 from days");
        times("more", "E", "s").write().insertInto("t");
        millis.union(millis).write().format("fits").save(at("alike"));
        millis.union(times("hours", "E", "h"))
                .write()
                .format("fits")
                .option("checkUnits", false)
                .save(at("unchecked"));
        assertThat(log).isEmpty();
    }

    @Test
    void valuesThatAreWrittenUnderAnotherUnitOfARecordAreLogged() {
        TableCodec<Seconds> codec = WarningsTest_SecondsCodec.INSTANCE;
        Dataset<Row> millis = times("ms", "E", "ms");
        FitsDatasets.write(millis.as(FitsDatasets.encoder(codec)), codec).save(at("typed"));
        assertLogged("typed", "column t", "the unit s,", "values in ms");
        millis.toDF("t")
                .write()
                .format("fits")
                .option("codec", codec.getClass().getName())
                .save(at("untyped"));
        assertLogged("untyped", "column t", "the unit s,", "values in ms");

        Dataset<Row> converted = millis.selectExpr("cast(T / 1000 as float) t").union(times("s", "E", "s"));
        FitsDatasets.write(converted.as(FitsDatasets.encoder(codec)), codec).save(at("converted"));
        assertThat(log).isEmpty();
    }

    @Test
    void unitsThatAWriteMixesOrLosesAreLogged() {
        Dataset<Row> seconds = times("s", "E", "s");
        seconds.union(times("ms", "J", "ms")).write().format("fits").save(at("widened"));
        assertLogged("widened", "column T", "no unit", "mixes values in s and in ms");
        seconds.union(times("whole", "J", "s")).write().format("fits").save(at("lost"));
        assertLogged("lost", "column T", "no unit", "takes values in s.");

        TableCodec<Plain> codec = WarningsTest_PlainCodec.INSTANCE;
        Dataset<Row> mixed = seconds.union(times("days", "E", "d"));
        FitsDatasets.write(mixed.as(FitsDatasets.encoder(codec)), codec).save(at("mixed"));
        assertLogged("mixed", "column t", "mixes values in s and in d");

        FitsDatasets.write(seconds.as(FitsDatasets.encoder(codec)), codec).save(at("declared"));
        seconds.selectExpr("cast(T as string) text", "transform(array(T), x -> x * 2) twice")
                .write()
                .format("fits")
                .save(at("computed"));
        assertThat(log).isEmpty();
    }

    @Test
    void anInsertThatNarrowsOrCastsAnArrayIsHeldToItsUnit() {
        times("s", "J", "s");
        spark.sql("create temporary view t using fits options (path '" + at("s") + "')");
        times("ms", "E", "ms").write().insertInto("t");
        assertLogged("column T", "the unit s,", "values in ms");

        Metadata seconds = Metadata.fromJson("{\"unit\": \"s\"}");
        spark.sql("select array(1D) T")
                .withMetadata("T", seconds)
                .write()
                .format("fits")
                .save(at("arrays"));
        spark.sql("create temporary view arrays using fits options (path '" + at("arrays") + "')");
        spark.sql("select array(1F) T")
                .withMetadata("T", Metadata.fromJson("{\"unit\": \"ms\"}"))
                .write()
                .insertInto("arrays");
        assertLogged("column T", "values in ms");
    }

    @Test
    void aStreamThatIsWrittenUnderAnotherUnitIsLogged() throws TimeoutException, StreamingQueryException {
        spark.readStream()
                .format("fits")
                .schema(times("ms", "E", "ms").schema())
                .load(at("ms"))
                .toDF("t")
                .writeStream()
                .format("fits")
                .option("codec", WarningsTest_SecondsCodec.class.getName())
                .option("checkpointLocation", at("state"))
                .trigger(Trigger.AvailableNow())
                .start(at("streamed"))
                .awaitTermination();
        assertLogged("streamed", "column t", "the unit s,", "values in ms");
    }

    @Test
    void unitsThatDifferAreWarnedOfWhereTheSchemaHasNone() {
        times("all/n=1", "E", "");
        times("all/n=2", "E", "km/s");
        times("all/n=3", "E", "km s-1");
        times("all/n=4", "E", "m/s");
        Dataset<Row> given = fits().schema("T double").load(at("all"));
        assertThat(given.where("n < 4").collectAsList()).hasSize(3);
        assertThat(lines(fits().option("checkUnits", false).schema("T double").load(at("all"))))
                .hasSize(4);
        assertThat(log).isEmpty();

        assertThat(given.collectAsList()).hasSize(4);
        assertThat(log).hasSize(1);
        assertLogged("column T", "n=4", "the unit m/s", "the unit km");
        assertThat(FitsDatasets.read(spark.read(), WarningsTest_PlainCodec.INSTANCE, at("all"))
                        .collectAsList())
                .hasSize(4);
        assertLogged("column t", "the unit m/s");
        spark.sql("create table speeds (T double) using fits options (recursiveFileLookup true) location '" + at("all")
                + "'");
        try {
            assertThat(lines(spark.table("speeds"))).hasSize(4);
            assertLogged("column T", "the unit m/s");
        } finally {
            spark.sql("drop table speeds");
        }
    }

    @Test
    void aNullMarkerThatARecordOverridesIsLogged() {
        spark.sql("select 5 n, 5 most")
                .write()
                .format("fits")
                .option("codec", WarningsTest_LimitedCodec.class.getName())
                .option("nullValue.n", "-99")
                .save(at("out"));
        assertLogged("nullValue.n", "is not used");
    }

    @Test
    void aTableWithNoOriginDoesNotHideThatTwoOthersDiffer() {
        night(1, "TIMESYS='TT'");
        night(2, "TIMESYS='TT'; MJDREF=50814.0");
        night(3, "TIMESYS='TT'; MJDREF=51910.0");
        assertThat(fits().load(at("all")).coalesce(1).collectAsList()).hasSize(3);
        assertLogged("column TIME", "50814", "51910");

        RawFits.write(
                folder.resolve("three.fits"),
                events("TIMESYS='TT'"),
                events("TIMESYS='TT'; MJDREF=50814.0"),
                events("TIMESYS='TT'; MJDREF=51910.0"));
        assertThat(fits().option("allHdus", true).load(at("three.fits")).collectAsList())
                .hasSize(3);
        assertLogged("column TIME", "50814", "51910");
    }

    private static byte[] events(String cards) {
        return RawFits.binary(
                "TTYPE1='TIME'; TFORM1='J'; TTYPE2='X'; TFORM2='B'; TCTYP2='RA---TAN'; EXTNAME='EVENTS'; " + cards,
                5,
                1,
                "00000001 02");
    }

    private void night(int night, String cards) {
        RawFits.write(folder.resolve("all/night=" + night + "/e.fits"), events(cards));
    }

    @Test
    void numbersThatCountFromDifferentOriginsAreWarnedOfWhereAQueryMixesThem() {
        night(1, "MJDREF=50814.0; TUNIT1='s'; TCRVL2=10.0");
        night(2, "MJDREFI=50814; MJDREFF=0.0; TUNIT1='s'; TCRVL2=1.0D1");
        night(3, "MJDREF=51910.0; TUNIT1='s'; TCRVL2=20.0");
        Dataset<Row> all = fits().load(at("all"));
        assertThat(all.where("night < 3").collectAsList()).hasSize(2);
        assertThat(all.count()).isEqualTo(3);
        assertThat(fits().schema("TIME timestamp")
                        .load(at("all"))
                        .select("TIME")
                        .distinct()
                        .count())
                .isEqualTo(2);
        assertThat(log).isEmpty();

        assertThat(lines(all.select("TIME"))).containsExactly("1", "1", "1");
        assertThat(log).hasSize(1);
        assertLogged("column TIME", "night=3", "MJDREF = 51910.0", "50814");
        assertThat(lines(all.select("X"))).containsExactly("2", "2", "2");
        assertLogged("column X", "TCRVL2 = 20.0");
        assertThat(fits().schema("TIME double").load(at("all")).rdd().count()).isEqualTo(3);
        assertLogged("column TIME", "51910");

        RawFits.write(folder.resolve("two.fits"), events("MJDREF=50814.0"), events("MJDREF=50814.0; TIMEZERO=5.0"));
        assertThat(fits().option("allHdus", true).load(at("two.fits")).collectAsList())
                .hasSize(2);
        assertLogged("column TIME", "HDU 2", "TIMEZERO = 5.0");
    }

    @Test
    void timesThatARecordConvertsAreWarnedOfOnlyForTheirOrigin() {
        night(1, "MJDREF=50814.0; TUNIT1='s'");
        night(2, "MJDREF=50814.0; TUNIT1='d'");
        assertThat(FitsDatasets.read(spark.read(), WarningsTest_TickCodec.INSTANCE, at("all"))
                        .collectAsList())
                .containsExactlyInAnyOrder(new Tick(1), new Tick(86400));
        assertThat(log).isEmpty();
        night(3, "MJDREF=51910.0; TUNIT1='s'");
        assertThat(FitsDatasets.read(spark.read(), WarningsTest_TickCodec.INSTANCE, at("all"))
                        .collectAsList())
                .hasSize(3);
        assertLogged("column time", "51910");
    }

    @Test
    void aWritersWarningIsLogged() {
        FitsDatasets.write(
                        spark.createDataset(
                                List.of(new Limited(9, 5)), FitsDatasets.encoder(WarningsTest_LimitedCodec.INSTANCE)),
                        WarningsTest_LimitedCodec.INSTANCE)
                .save(at("out"));
        assertLogged("part-", "TDMAX1", "the data have 9");
    }

    @Test
    void tablesOfOneNameAreWarnedOfOrAllRead() {
        String id = "TTYPE1='ID'; TFORM1='%s'; EXTNAME='%s'";
        String path = RawFits.write(
                        folder.resolve("a.fits"),
                        RawFits.binary(id.formatted("B", "VIS"), 1, 3, "000102"),
                        RawFits.binary(id.formatted("B", "OTHER"), 1, 1, "FF"),
                        RawFits.binary(id.formatted("B", "VIS"), 1, 0, ""),
                        RawFits.binary(
                                id.formatted("K", "vis") + "; EXTVER=2", 8, 2, "0000000000000003 0000000000000004"))
                .toString();
        spark.conf().set("spark.sql.files.maxPartitionBytes", 4000);
        Dataset<Row> first = fits().option("hdu", "VIS").load(path);
        assertLogged("a.fits, HDU 1", "[3, 4]", "allHdus");
        assertThat(first.count()).isEqualTo(3);
        assertLogged("a.fits, HDU 1", "[3, 4]", "allHdus");
        Dataset<Row> all = fits().option("hdu", "VIS").option("allHdus", true).load(path);
        assertThat(ids(all)).isEqualTo(range(0, 5));
        assertThat(all.where("ID = _metadata.row_index").count()).isEqualTo(5);
        assertThat(fits().option("hdu", "VIS,1")
                        .option("allHdus", true)
                        .load(path)
                        .count())
                .isEqualTo(3);
        assertThat(fits().option("hdu", "VIS,2").load(path).count()).isEqualTo(2);
        assertThat(fits().option("hdu", 1).load(path).count()).isEqualTo(3);
        assertThat(log).isEmpty();
    }

    @FitsTable(name = "MATRIX", aliases = "SPECRESP MATRIX")
    public record Matrix(int n) {}

    @Test
    void tablesUnderAnAliasOfARecordAreWarnedOfOrAllRead() {
        String cards = "TTYPE1='N'; TFORM1='B'; EXTNAME='%s'";
        String path = RawFits.write(
                        folder.resolve("mixed.fits"),
                        RawFits.binary(cards.formatted("SPECRESP MATRIX"), 1, 1, "01"),
                        RawFits.binary(cards.formatted("MATRIX") + "; EXTVER=2", 1, 1, "02"),
                        RawFits.binary(cards.formatted("OTHER"), 1, 1, "FF"),
                        RawFits.binary(cards.formatted("SPECRESP MATRIX") + "; EXTVER=3", 1, 1, "03"))
                .toString();
        TableCodec<Matrix> codec = WarningsTest_MatrixCodec.INSTANCE;
        assertThat(FitsDatasets.read(spark.read().option("allHdus", true), codec, path)
                        .collectAsList())
                .containsExactly(new Matrix(1), new Matrix(2), new Matrix(3));
        assertThat(FitsDatasets.read(spark.read(), codec, path).collectAsList()).containsExactly(new Matrix(2));
        assertLogged("mixed.fits, HDU 2", "[1, 4]", "allHdus");
    }

    @Test
    void everyVisibilityOfAnOifitsFileIsRead() {
        Path path = Path.of(
                System.getProperty("fits.shared", "../../shared"), "corpus/JMMC-OpenDev__oitools/AMBER_070409.fits");
        require(Files.exists(path), "the corpus");
        assertThat(fits().option("hdu", "OI_VIS2").load(path.toString()).count())
                .isEqualTo(6);
        assertLogged("OI_VIS2", "allHdus");
        assertThat(fits().option("hdu", "OI_VIS2")
                        .option("allHdus", true)
                        .load(path.toString())
                        .collectAsList())
                .hasSize(9);
    }
}
