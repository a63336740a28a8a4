package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The kit takes every Duration that a column of integers holds. */
class LongDurationsTest {
    private static final Duration LONG = Duration.ofNanos(700_000_000_123_456_789L);

    @FitsTable(sortedBy = "MET")
    record Tick(
            @Column(unit = "ns", form = "K") Duration met,
            @Column(form = "K", scale = 1e-6) Optional<Duration> rounded,
            @Column(unit = "ns", form = "PK") List<Duration> gaps) {}

    @FitsTable
    record Unsorted(@Column(unit = "ns", form = "K") Duration met) {}

    @FitsTable(sortedBy = "MET")
    record Sorted(@Column(unit = "ns", form = "K") Duration met) {}

    @Test
    void moreDigitsThanADoubleHasPassEveryAssertion(@TempDir Path folder) {
        Path path = folder.resolve("ticks.fits");
        List<Tick> ticks = List.of(
                new Tick(LONG, Optional.of(LONG), List.of(LONG)),
                new Tick(LONG.plusNanos(1), Optional.empty(), List.of()));
        Fits.write(path, LongDurationsTest_TickCodec.INSTANCE, ticks);

        assertThatCodec(LongDurationsTest_TickCodec.INSTANCE).roundTrips(ticks).roundTripsSamples();
        assertThatFits(path)
                .conformsTo(LongDurationsTest_TickCodec.INSTANCE)
                .hasLayoutOf(LongDurationsTest_TickCodec.INSTANCE);
    }

    @Test
    void oneNanosecondOutOfOrderIsFound(@TempDir Path folder) {
        Path path = folder.resolve("ticks.fits");
        Fits.write(
                path,
                LongDurationsTest_UnsortedCodec.INSTANCE,
                List.of(new Unsorted(LONG.plusNanos(1)), new Unsorted(LONG)));

        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(LongDurationsTest_SortedCodec.INSTANCE))
                .hasMessageContaining("row 1, Sorted.met: expected rows sorted by MET");
    }
}
