package io.github.fitsmapper.spark;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.FitsValue;
import io.github.fitsmapper.annotation.Keyword;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.spark.sql.Dataset;
import org.junit.jupiter.api.Test;

/** Spark gives and stores the values that the plain library does. */
public class LibraryValuesTest extends SparkCase {
    public enum Quality {
        @FitsValue(code = 0)
        GOOD,
        @FitsValue(code = 5)
        BAD
    }

    @FitsTable
    @SuppressWarnings("FitsNarrow") // The write is to be refused too.
    public record Flagged(@Column(form = "I", scale = 2) Quality v) {}

    @FitsTable
    public record Spans(
            Duration a,
            Optional<Duration> b,
            List<Duration> c,
            @Keyword Duration telapse,
            @Column(defaultValue = "7") Duration absent) {}

    @FitsTable
    public record Ticks(
            @Column(form = "K", scale = 1e-9) Duration a,
            @Column(form = "K", scale = 1e-9) Optional<Duration> b,
            @Column(form = "PK", scale = 1e-9) List<Duration> c) {}

    private Path table(String cards, String hex) {
        return RawFits.write(folder.resolve("t.fits"), RawFits.binary(cards, hex.length() / 2, 1, hex));
    }

    @Test
    void durationsFindTheirUnitWhereTheLibraryDoes() {
        Path path = table(
                "TTYPE1='A'; TFORM1='B'; TCUNI1='ms'; TTYPE2='B'; TFORM2='B'; TCUNI2='d';"
                        + " TTYPE3='C'; TFORM3='2B'; TCUNI3='h'; TELAPSE=2; TIMEUNIT='min'",
                "02030405");
        assertThat(FitsDatasets.read(spark.read(), LibraryValuesTest_SpansCodec.INSTANCE, path.toString())
                        .collectAsList())
                .isEqualTo(Fits.read(path, LibraryValuesTest_SpansCodec.INSTANCE))
                .containsExactly(new Spans(
                        Duration.ofMillis(2),
                        Optional.of(Duration.ofDays(3)),
                        List.of(Duration.ofHours(4), Duration.ofHours(5)),
                        Duration.ofMinutes(2),
                        Duration.ofSeconds(7)));
    }

    @Test
    void durationsAreScaledExactly() throws IOException {
        List<Ticks> rows = IntStream.range(0, 50)
                .mapToObj(i -> Duration.ofDays(90).plusNanos(i))
                .map(span ->
                        new Ticks(span, span.toNanosPart() == 0 ? Optional.empty() : Optional.of(span), List.of(span)))
                .toList();
        Dataset<Ticks> records = spark.createDataset(rows, FitsDatasets.encoder(LibraryValuesTest_TicksCodec.INSTANCE));
        FitsDatasets.write(records.coalesce(1), LibraryValuesTest_TicksCodec.INSTANCE)
                .save(at("out"));
        assertThat(Fits.read(written(at("out")).get(0), LibraryValuesTest_TicksCodec.INSTANCE))
                .isEqualTo(rows);
    }

    @Test
    void codesAreNeverRounded() {
        Dataset<Flagged> records = spark.createDataset(
                List.of(new Flagged(Quality.BAD)), FitsDatasets.encoder(LibraryValuesTest_FlaggedCodec.INSTANCE));
        failureOf(() -> FitsDatasets.write(records, LibraryValuesTest_FlaggedCodec.INSTANCE)
                        .save(at("out")))
                .contains("It is the code of a constant");
    }
}
