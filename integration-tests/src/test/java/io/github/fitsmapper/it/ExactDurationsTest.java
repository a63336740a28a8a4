package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.dynamic.Codecs;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Duration passes through no double but one that the file itself stores. */
class ExactDurationsTest {
    private static final long NANOS = 700_000_000_123_456_789L;
    private static final Duration LONG = Duration.ofNanos(NANOS);

    @TempDir
    Path folder;

    private Path path() {
        return folder.resolve("durations.fits");
    }

    @FitsTable(sortedBy = "PLAIN")
    record Counted(
            @Column(unit = "ns", form = "K") Duration plain,

            @Column(form = "K", scale = 1e-9, dataRange = true)
            Optional<Duration> scaled,

            @Column(unit = "ns", form = "PK") List<Duration> many) {}

    @FitsTable(format = TableFormat.ASCII)
    record Printed(@Column(unit = "ns", form = "I20") Duration plain) {}

    @Test
    void aColumnOfIntegersHoldsEveryNanosecond() throws IOException {
        BothCodecs<Counted> codecs = BothCodecs.of(folder, ExactDurationsTest_CountedCodec.INSTANCE, Counted.class);
        Counted first = new Counted(LONG, Optional.of(LONG), List.of(LONG.negated()));
        Counted second = new Counted(LONG.plusNanos(1), Optional.empty(), List.of());
        Map<String, List<Object>> columns = codecs.roundTrip(List.of(first, second));

        assertThat(columns.get("PLAIN")).containsExactly(NANOS, NANOS + 1);
        assertThat(columns.get("MANY").get(0)).isEqualTo(new long[] {-NANOS});
        assertThatThrownBy(() -> Fits.write(path(), codecs.generated(), List.of(second, first)))
                .hasMessageContaining("sorted by PLAIN");
        Counted third = new Counted(LONG.plusNanos(2), Optional.empty(), List.of());
        append(codecs.file(), Counted.class, third);
        assertThat(Fits.read(codecs.file(), codecs.generated())).containsExactly(first, second, third);
        assertThatThrownBy(() -> append(codecs.file(), Counted.class, second)).hasMessageContaining("sorted by PLAIN");
        codecs.refusesToWrite(
                new Counted(Duration.ofDays(200_000), Optional.empty(), List.of()), "Counted.plain", "range");
        assertThat(BothCodecs.of(folder, ExactDurationsTest_PrintedCodec.INSTANCE, Printed.class)
                        .roundTrip(List.of(new Printed(LONG)))
                        .get("PLAIN"))
                .containsExactly(NANOS);
    }

    private static <T> void append(Path path, Class<T> type, T row) {
        try (FitsEditor editor = FitsEditor.open(path)) {
            editor.append(1, Codecs.table(type), List.of(row));
            editor.commit();
        }
    }

    record Nanos(
            @Column(unit = "ns") @Unsigned long dwell,
            @Keyword(unit = "ns") long total) {}

    record Seconds(Duration dwell) {}

    record Total(Duration dwell, @Keyword Optional<Duration> total) {}

    record Minutes(@Column(unit = "min") int dwell) {}

    @Test
    void integersOfAnotherUnitAreReadAndAppendedExactly() {
        Fits.write(path(), Codecs.table(Nanos.class), List.of(new Nanos(NANOS, NANOS)));
        append(path(), Seconds.class, new Seconds(LONG.plusNanos(1)));

        assertThat(Fits.read(path(), Codecs.table(Total.class)).get(0)).isEqualTo(new Total(LONG, Optional.of(LONG)));
        assertThat(Fits.read(path(), Codecs.table(Nanos.class)).get(1).dwell()).isEqualTo(NANOS + 1);

        Fits.write(path(), Codecs.table(Minutes.class), List.of(new Minutes(1)));
        assertThatThrownBy(() -> append(path(), Seconds.class, new Seconds(Duration.ofSeconds(61))))
                .isInstanceOf(FitsException.class)
                .hasMessageContainingAll("Seconds.dwell", "would be stored as PT1M");
    }

    record Rounded(
            @Column(form = "J", scale = 0.5, nullValue = -1) Duration dwell) {}

    record Marked(
            @Column(unit = "s", form = "J", nullValue = -1) Optional<Integer> dwell) {}

    @Test
    void aDeclaredScaleRoundsAndAMarkerIsNoDuration() {
        Fits.write(path(), Codecs.table(Rounded.class), List.of(new Rounded(Duration.ofMillis(1400))));
        assertThat(Fits.read(path(), Codecs.table(Rounded.class)))
                .containsExactly(new Rounded(Duration.ofMillis(1500)));

        Fits.write(path(), Codecs.table(Marked.class), List.of(new Marked(Optional.empty())));
        assertThatThrownBy(() -> Fits.read(path(), Codecs.table(Rounded.class))).hasMessageContaining("undefined");
    }

    record Days(@Column(unit = "d") double dwell) {}

    @Test
    void aRealOfAnotherUnitIsReadWithinItsOwnPrecision() {
        Random random = new Random(1);
        List<Days> days = Stream.generate(() -> new Days(Math.scalb(random.nextDouble() - 0.5, random.nextInt(20))))
                .limit(2000)
                .toList();
        Fits.write(path(), Codecs.table(Days.class), days);
        List<Seconds> read = Fits.read(path(), Codecs.table(Seconds.class));

        for (int i = 0; i < days.size(); i++) {
            double stored = days.get(i).dwell();
            Duration found = read.get(i).dwell();
            BigDecimal error = BigDecimal.valueOf(found.toSeconds())
                    .add(BigDecimal.valueOf(found.toNanosPart(), 9))
                    .subtract(new BigDecimal(stored).multiply(BigDecimal.valueOf(86_400)));
            assertThat(error.abs().doubleValue()).isLessThanOrEqualTo(Math.max(1e-9, Math.ulp(stored) * 86_400) / 2);
        }
    }

    record Elapsed(@Keyword(unit = "ms") Duration telapse, String timeunit) {}

    @Test
    void aRoundValueComesBackFromARealOfAnotherUnit() {
        Fits.write(path(), Codecs.table(Days.class), List.of(new Days(1)));
        Random random = new Random(1);
        for (int i = 0; i < 20; i++) {
            Duration length = Duration.ofDays(8000).plusMillis(random.nextInt(86_400_000));
            append(path(), Seconds.class, new Seconds(length));
            assertThat(Fits.read(path(), Codecs.table(Seconds.class))).last().isEqualTo(new Seconds(length));

            Path header = folder.resolve("header.fits");
            Fits.write(header, Codecs.header(Elapsed.class), new Elapsed(length, "d"));
            try (FitsFile file = FitsFile.open(header)) {
                assertThat(file.hdu(0).header().card("TELAPSE").orElseThrow().comment())
                        .startsWith("[d]");
                assertThat(file.read(Codecs.header(Elapsed.class)).telapse()).isEqualTo(length);
            }
        }
    }
}
