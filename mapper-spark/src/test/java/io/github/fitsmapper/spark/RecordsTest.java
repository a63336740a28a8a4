package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.TableRow;
import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.apache.spark.api.java.function.FilterFunction;
import org.apache.spark.api.java.function.MapFunction;
import org.apache.spark.sql.Dataset;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

public class RecordsTest extends SparkCase {
    public enum Mode {
        FAINT,
        BRIGHT
    }

    public record Position(
            @Column(unit = "deg") double ra,
            @Column(unit = "deg") double dec) {}

    public static final class Seconds implements Converter<Duration, Long> {
        @Override
        public Long toFits(Duration value) {
            return value.toSeconds();
        }

        @Override
        public Duration fromFits(Long stored) {
            return Duration.ofSeconds(stored);
        }
    }

    @FitsTable(name = "SOURCES", sortedBy = "NAME")
    public record Source(
            @Column(form = "12A") String name,
            @Embedded(prefix = "SRC_") Position at,
            Mode mode,
            @Unsigned int counts,
            @Unsigned long key,
            @Unsigned byte[] raw,
            @Nullable Integer rank,
            Optional<Instant> seen,
            Optional<Double> flux,
            LocalDate day,
            @Column(dims = {2, 2}) short[][] island,
            @Column(dims = 2) Mode[] modes,
            float @Nullable [] trace,
            Complex gain,
            @Column(form = "9X") BitSet flags,
            PixelArray<float[]> stamp,
            @Column(form = "I", scale = 0.5) double level,
            @Convert(Seconds.class) Duration exposure,
            @Keyword(name = "TELESCOP") String telescope) {}

    @FitsTable(format = TableFormat.ASCII)
    public record Moment(Instant time) {}

    @FitsTable
    public record Photon(
            Instant time,
            @Column(unit = "keV", convert = true) double energy,
            String name) {}

    @FitsTable
    public record Tick(@Column(unit = "ns", form = "K") Duration met) {}

    @Test
    void aDurationThatNoDoubleHoldsIsRefusedWithACureThatFitsSpark() {
        List<Tick> round = List.of(new Tick(Duration.ofDays(400)));
        assertThat(spark.createDataset(round, FitsDatasets.encoder(RecordsTest_TickCodec.INSTANCE))
                        .collectAsList())
                .isEqualTo(round);
        assertThatThrownBy(() -> spark.createDataset(
                                List.of(new Tick(Duration.ofDays(400).plusNanos(1))),
                                FitsDatasets.encoder(RecordsTest_TickCodec.INSTANCE))
                        .collectAsList())
                .hasStackTraceContaining("Spark keeps a Duration as one");
    }

    @FitsTable
    public record WithCards(int n, Header others) {}

    @FitsTable
    public record WithColumns(int n, TableRow others) {}

    @FitsTable
    public static class Bean {
        public int count;
    }

    private static List<Source> sources() {
        return List.of(
                new Source(
                        "Crab",
                        new Position(83.6, 22),
                        Mode.BRIGHT,
                        -1,
                        -2,
                        new byte[] {-1, 1},
                        4,
                        Optional.of(Instant.parse("2020-01-02T03:04:05.000006Z")),
                        Optional.of(2.5),
                        LocalDate.of(2020, 1, 2),
                        new short[][] {{1, 2}, {3, 4}},
                        new Mode[] {Mode.FAINT, Mode.BRIGHT},
                        new float[] {1, 2},
                        new Complex(1, -1),
                        BitSet.valueOf(new long[] {0x101}),
                        PixelArray.of(new float[] {1, 2}, 2, 1),
                        1.5,
                        Duration.ofMinutes(2),
                        "XMM"),
                new Source(
                        "M31",
                        new Position(10.7, 41),
                        Mode.FAINT,
                        0,
                        0,
                        new byte[0],
                        null,
                        Optional.empty(),
                        Optional.empty(),
                        LocalDate.of(1999, 12, 31),
                        new short[2][2],
                        new Mode[] {Mode.FAINT, Mode.FAINT},
                        null,
                        new Complex(0, 0),
                        new BitSet(),
                        PixelArray.of(new float[2], 2, 1),
                        0,
                        Duration.ZERO,
                        "XMM"));
    }

    @Test
    void eachFileIsConvertedFromItsOwnUnitAndTimeFrame() {
        String columns = "TTYPE1='TIME'; TFORM1='J'; TTYPE2='ENERGY'; TFORM2='J'; TTYPE3='NAME'; TFORM3='2A';";
        RawFits.write(
                folder.resolve("t/a.fits"),
                RawFits.binary(columns + "TUNIT2='eV'; MJDREF=50814", 10, 1, "00000005 00001900 CEB7"));
        RawFits.write(
                folder.resolve("t/b.fits"),
                RawFits.binary(columns + "TUNIT2='MeV'; MJDREF=50815", 10, 1, "00000005 00000002 6162"));
        assertThat(FitsDatasets.read(spark.read(), RecordsTest_PhotonCodec.INSTANCE, at("t"))
                        .collectAsList())
                .containsExactlyInAnyOrder(
                        new Photon(Instant.parse("1998-01-01T00:00:05Z"), 6.4, "η"),
                        new Photon(Instant.parse("1998-01-02T00:00:05Z"), 2000, "ab"));
    }

    @Test
    void recordsOfEveryTypeReadAsTheLibraryReadsThem() {
        Fits.write(folder.resolve("in.fits"), RecordsTest_SourceCodec.INSTANCE, sources());
        Dataset<Source> read = FitsDatasets.read(spark.read(), RecordsTest_SourceCodec.INSTANCE, at("in.fits"));
        assertThat(read.collectAsList()).usingRecursiveComparison().isEqualTo(sources());
        assertThat(lines(read.where("at.ra > 50").select("mode", "counts", "key", "raw", "exposure", "telescope")))
                .containsExactly("BRIGHT|4294967295|18446744073709551614|[255, 1]|120|XMM");
        Dataset<Source> copied = read.map(
                (MapFunction<Source, Source>) source -> source, FitsDatasets.encoder(RecordsTest_SourceCodec.INSTANCE));
        assertThat(copied.repartition(2).sort("name").collectAsList())
                .usingRecursiveComparison()
                .isEqualTo(sources());
    }

    @Test
    void recordsAreWrittenAsTheSameBytesThatTheLibraryWrites() throws IOException {
        Fits.write(folder.resolve("plain.fits"), RecordsTest_SourceCodec.INSTANCE, sources());
        Dataset<Source> records =
                spark.createDataset(sources(), FitsDatasets.encoder(RecordsTest_SourceCodec.INSTANCE));
        FitsDatasets.write(records.coalesce(1), RecordsTest_SourceCodec.INSTANCE)
                .save(at("out"));
        assertThat(written(at("out")).get(0)).hasSameBinaryContentAs(folder.resolve("plain.fits"));
        verify(at("out"));
    }

    @Test
    void noRecordsMakeAnEmptyTableThatReadsBack() throws IOException {
        Dataset<Source> none = spark.emptyDataset(FitsDatasets.encoder(RecordsTest_SourceCodec.INSTANCE));
        FitsDatasets.write(none, RecordsTest_SourceCodec.INSTANCE).save(at("out"));
        assertThat(FitsDatasets.read(spark.read(), RecordsTest_SourceCodec.INSTANCE, at("out"))
                        .collectAsList())
                .isEmpty();
        verify(at("out"));
    }

    @Test
    void lambdasAndSqlWorkOnTheSameDataset() throws IOException {
        events("night=7/a.fits", 0, 100);
        Dataset<Event> events = FitsDatasets.read(spark.read(), EventCodec.INSTANCE, folder.toString());
        assertThat(events.where("id < 5 and night = 7")
                        .filter((FilterFunction<Event>) event -> event.id() > 2)
                        .collectAsList())
                .containsExactly(Event.numbered(3), Event.numbered(4));
        assertThat(events.select("channel").queryExecution().executedPlan().toString())
                .contains("ReadSchema: struct<channel:int>");
        assertThat(events.schema().apply("time").metadata().getString("unit")).isEqualTo("s");
        assertThat(events.select("id", "y", "x", "energy", "channel", "time")
                        .as(FitsDatasets.encoder(EventCodec.INSTANCE))
                        .first())
                .isEqualTo(Event.numbered(0));
        failureOf(() -> FitsDatasets.write(events, EventCodec.INSTANCE).save(at("out")))
                .contains("column night is not a component of Event");
        FitsDatasets.write(events, EventCodec.INSTANCE).partitionBy("night").save(at("out"));
        assertThat(Fits.read(written(at("out/night=7")).get(0), EventCodec.INSTANCE))
                .containsExactlyElementsOf(Event.range(0, 100));
    }

    private String foreign(String name, String more) {
        return RawFits.write(
                        folder.resolve(name),
                        RawFits.binary("TTYPE1='ID'; TFORM1='B'", 1, 1, "09"),
                        RawFits.binary("""
                EXTNAME='EVENTS'; TTYPE1='id'; TFORM1='B'; TTYPE2='PHA'; TFORM2='B'; TTYPE3='Y'; TFORM3='B'; TTYPE4='X'; TFORM4='B';
                TTYPE5='TIME'; TFORM5='E'; TFORM6='B';""" + more, 9, 1, "01 02 03 04 7FC00000 06"))
                .toString();
    }

    @Test
    void theRecordChoosesTheHduTheColumnsAndTheUnits() {
        assertThat(FitsDatasets.read(spark.read(), EventCodec.INSTANCE, foreign("a.fits", "TTYPE6='ENERGY'"))
                        .collectAsList())
                .containsExactly(new Event(Double.NaN, 2, (short) 4, (short) 3, 6, 1));
        failureOf(() -> FitsDatasets.read(spark.read(), EventCodec.INSTANCE, foreign("b.fits", "TTYPE6='ENERGI'"))
                        .count())
                .contains("b.fits", "Event.energy", "ENERGI");
        failureOf(() -> FitsDatasets.read(
                                spark.read(), EventCodec.INSTANCE, foreign("c.fits", "TTYPE6='ENERGY'; TUNIT5='d'"))
                        .count())
                .contains("c.fits", "has the unit d, and the schema has s");
    }

    @Test
    void aRecordWithNoNameTakesTheFirstTableThatFitsAndKeepsEveryDigitOrFails() {
        String path = RawFits.write(
                        folder.resolve("t.fits"),
                        RawFits.binary("TTYPE1='ID'; TFORM1='B'", 1, 1, "09"),
                        RawFits.ascii("TTYPE1='TIME'; TFORM1='A27'; TBCOL1=1", "2020-01-02T03:04:05.0000001"))
                .toString();
        failureOf(() -> FitsDatasets.read(spark.read(), RecordsTest_MomentCodec.INSTANCE, path)
                        .collect())
                .contains("t.fits, HDU 2", "row 0", "microseconds");
    }

    @Test
    void aClassDeclaresTheColumnsOfADataFrameButHasNoEncoder() {
        String codec = RecordsTest_BeanCodec.class.getName();
        spark.sql("select 7 as count")
                .write()
                .format("fits")
                .option("codec", codec)
                .save(at("out"));
        assertThat(lines(fits().option("codec", codec).load(at("out")))).containsExactly("7");
        failureOf(() -> FitsDatasets.encoder(RecordsTest_BeanCodec.INSTANCE))
                .contains("an encoder takes only plain records");
    }

    @Test
    void whatSparkCannotHoldIsRefusedAtOnce() {
        failureOf(() -> FitsDatasets.encoder(RecordsTest_WithCardsCodec.INSTANCE))
                .contains("WithCards.others");
        failureOf(() -> FitsDatasets.encoder(RecordsTest_WithColumnsCodec.INSTANCE))
                .contains("Use a record without", "WithColumns.others");
        failureOf(() -> fits().option("codec", "java.lang.String").load(folder.toString()))
                .contains("java.lang.String is not the generated codec");
    }
}
