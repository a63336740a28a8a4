package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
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

    @FitsTable
    record Scaled(@Column(form = "K", scale = 1e-9) Duration met) {}

    @FitsTable(sortedBy = "MET")
    record SortedScaled(
            @Column(form = "K", scale = 1e-9, dataRange = true)
            Duration met) {}

    @Test
    void oneStepOfAScaledColumnOutOfOrderIsFound(@TempDir Path folder) {
        Path path = folder.resolve("ticks.fits");
        Fits.write(
                path, LongDurationsTest_ScaledCodec.INSTANCE, List.of(new Scaled(LONG.plusNanos(1)), new Scaled(LONG)));
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(LongDurationsTest_SortedScaledCodec.INSTANCE))
                .hasMessageContaining("row 1, SortedScaled.met: expected rows sorted by MET");
    }

    @Test
    void oneStepOfAScaledColumnDiffersFromAGoldenFile(@TempDir Path folder) {
        Path golden = folder.resolve("golden.fits");
        Path path = folder.resolve("ticks.fits");
        Fits.write(golden, LongDurationsTest_ScaledCodec.INSTANCE, List.of(new Scaled(LONG)));
        Fits.write(path, LongDurationsTest_ScaledCodec.INSTANCE, List.of(new Scaled(LONG.plusNanos(1))));
        assertThatFits(golden).hasSameContentAs(golden);
        assertThatThrownBy(() -> assertThatFits(path).hasSameContentAs(golden))
                .hasMessageContaining("row 0, column MET");
    }

    @Test
    void samplesAreSortedToTheNanosecond(@TempDir Path folder) {
        Samples<SortedScaled> samples = Samples.of(LongDurationsTest_SortedScaledCodec.INSTANCE)
                .with("SortedScaled.met", random -> LONG.plusNanos(random.nextInt(1000)));
        assertThatCodec(LongDurationsTest_SortedScaledCodec.INSTANCE).roundTripsSamples(samples);
        Path path = folder.resolve("ticks.fits");
        Fits.write(path, LongDurationsTest_SortedScaledCodec.INSTANCE, samples.list(50));
        assertThatFits(path).isWellFormed().hasLayoutOf(LongDurationsTest_SortedScaledCodec.INSTANCE);
    }

    @FitsTable
    record Beside(
            @Column(unit = "ns", form = "K", fixed = true) List<Duration> many,
            @Keyword Duration total,
            @Keyword(name = "GAPn") List<Duration> gaps) {}

    @Test
    void keywordsAndFixedListsMayBeLong() {
        assertThatCodec(LongDurationsTest_BesideCodec.INSTANCE)
                .roundTrips(new Beside(List.of(LONG), LONG, List.of(LONG)))
                .roundTripsSamples()
                .roundTripsSamples(Samples.of(LongDurationsTest_BesideCodec.INSTANCE)
                        .with("Beside.many", random -> List.of(LONG))
                        .with("Beside.total", random -> LONG));
    }

    @FitsTable(sortedBy = "MANY")
    record ScaledList(
            @Column(form = "PK", scale = 1e-9) List<Duration> many,
            @Column(form = "K", scale = 1e-9) Optional<Duration> one) {}

    @Test
    void scaledListsAndUndefinedCellsAreComparedAsTheyAreStored(@TempDir Path folder) {
        Path golden = folder.resolve("golden.fits");
        Path path = folder.resolve("ticks.fits");
        ScaledList empty = new ScaledList(List.of(), Optional.empty());
        Fits.write(
                golden,
                LongDurationsTest_ScaledListCodec.INSTANCE,
                List.of(empty, new ScaledList(List.of(LONG), Optional.of(LONG))));
        Fits.write(
                path,
                LongDurationsTest_ScaledListCodec.INSTANCE,
                List.of(empty, new ScaledList(List.of(LONG.plusNanos(1)), Optional.of(LONG))));
        assertThatFits(golden)
                .isWellFormed()
                .hasLayoutOf(LongDurationsTest_ScaledListCodec.INSTANCE)
                .hasSameContentAs(golden);
        assertThatThrownBy(() -> assertThatFits(path).hasSameContentAs(golden))
                .hasMessageContaining("row 1, column MANY");
    }

    @FitsTable
    record Millis(
            @Column(unit = "ms", form = "J") Duration whole,
            @Column(unit = "ms", form = "K") Optional<Duration> wide) {}

    @Test
    void aCountOfMillisecondsLosesDigitsUnlessThatIsMeant() {
        assertThatThrownBy(() ->
                        assertThatCodec(LongDurationsTest_MillisCodec.INSTANCE).roundTripsSamples())
                .hasMessageContaining("Millis.");
        assertThatCodec(LongDurationsTest_MillisCodec.INSTANCE)
                .roundTripsSamples(
                        Samples.of(LongDurationsTest_MillisCodec.INSTANCE).onlyStorable());
    }
}
