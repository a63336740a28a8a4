package io.github.fitsmapper.internal.time;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.time.Instant;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TimeAxisTest {
    private static TimeAxis axis(String scale, double reference) {
        return TimeAxis.of(Header.of(Card.of("TIMESYS", scale), Card.of("MJDREF", reference)));
    }

    @ParameterizedTest
    @CsvSource({"TT, 50814", "TT, 51910.00074287037", "UTC, 55197", "GPS, 44244.99999", "TAI, 0", "TT, 70000.5"})
    void aRunGivesWhatEachTimeGivesAlone(String scale, double reference) {
        TimeAxis axis = axis(scale, reference);
        SplittableRandom random = new SplittableRandom(1);
        double[] times = IntStream.range(0, 30_000)
                .mapToDouble(i -> axis.toTime(Instant.ofEpochSecond(
                        i % 10 == 0 ? 1_483_228_800 + random.nextInt(-40, 40) : random.nextInt(i + 1) * 70_000L,
                        i % 3 == 0 ? 1000 * random.nextInt(1_000_000) : random.nextInt(-i - 1, i + 1))))
                .toArray();
        Instant[] instants = new Instant[times.length];

        for (int i = 0; i < times.length; i++) {
            i = axis.toInstants(times, i, times.length, Long.MAX_VALUE, instants, 0);
        }

        assertThat(IntStream.range(0, times.length).filter(i -> instants[i] != null))
                .hasSizeGreaterThan(5000)
                .allMatch(i -> instants[i].equals(axis.toInstant(times[i])));
    }

    @ParameterizedTest
    @CsvSource({"NaN", "Infinity", "-1e300", "-0.5", "4e9"})
    void aRunEndsAtATimeThatIsUndefinedOrInALeapSecondOrLate(double odd) {
        TimeAxis axis = axis("UTC", 57754);
        double[] times = {1e6, 2e6, odd, 3e6};

        assertThat(axis.toInstants(times, 0, 4, 5_000_000_000L, new Instant[4], 0))
                .isEqualTo(2);
        assertThat(axis.toInstants(times, 2, 4, 5_000_000_000L, new Instant[4], 0))
                .isEqualTo(2);
    }

    @Test
    void aScaleWithARateOfItsOwnHasNoRuns() {
        assertThat(axis("TDB", 57754).toInstants(new double[] {1e6}, 0, 1, Long.MAX_VALUE, new Instant[1], 0))
                .isZero();
    }
}
