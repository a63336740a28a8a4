package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.testkit.Records.Event;
import io.github.fitsmapper.testkit.Records.Everything;
import io.github.fitsmapper.testkit.Records.Product;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;

class SamplesTest {
    @Test
    void holdTheEdgesOfEachTypeAndForm() {
        List<Event> events = Samples.of(Records_EventCodec.INSTANCE).list(100);
        assertThat(events)
                .extracting(Event::time)
                .contains(Double.NaN, -0.0, Double.MAX_VALUE, Double.MIN_VALUE, Double.NEGATIVE_INFINITY);
        assertThat(events)
                .extracting(Event::channel)
                .contains(0, 4095)
                .allMatch(channel -> channel >= 0 && channel <= 4095);
        assertThat(events).extracting(event -> event.source().length()).contains(0, 8);
        assertThat(events).extracting(event -> event.waveform().length).contains(0, 1, 40);

        List<Everything> rows = Samples.of(Records_EverythingCodec.INSTANCE).list(100);
        assertThat(rows)
                .extracting(Everything::count)
                .contains(null, Integer.MAX_VALUE, Integer.MIN_VALUE + 1)
                .doesNotContain(Integer.MIN_VALUE);
        assertThat(rows).extracting(Everything::huge).contains(0L, -1L);
        assertThat(rows).extracting(Everything::narrow).contains(0, 255);
        assertThat(rows).extracting(Everything::scaled).contains(3281.7, -3271.7, Double.NaN);
        assertThat(rows).extracting(Everything::note).contains(null, "");
        assertThat(rows).extracting(row -> row.spectrum().isPresent()).contains(true, false);
        assertThat(rows.stream().map(Everything::stokes).distinct()).hasSizeGreaterThan(3);
    }

    @Test
    void productsHaveAndLackWhatIsOptional() {
        List<Product> products = Samples.of(Records_ProductCodec.INSTANCE).list(30);
        assertThat(products).extracting(product -> product.maps().size()).contains(0, 1, 3);
        assertThat(products).extracting(product -> product.text().isPresent()).contains(true, false);
        assertThat(products)
                .extracting(product -> product.events().rows().isEmpty())
                .contains(true, false);
    }

    @Test
    void theSeedDecidesThem() {
        Samples<Records.Text> samples = Samples.of(Records_TextCodec.INSTANCE);
        assertThat(samples.withSeed(5).list(20))
                .isEqualTo(samples.withSeed(5).list(20))
                .isNotEqualTo(samples.withSeed(6).list(20));
    }

    @FitsTable
    record Interval(double start, double stop, double fraction, int count, String name, int[] flags, long free) {
        Interval {
            if (!(0 <= start && start < stop && fraction >= 0 && fraction <= 1)
                    || count < 1
                    || count > 9
                    || name.isBlank()
                    || flags.length == 0) {
                throw new IllegalArgumentException("not an interval");
            }
        }
    }

    @Test
    void aStrictConstructorStillGetsEdgesAndVariety() {
        List<Interval> intervals =
                Samples.of(SamplesTest_IntervalCodec.INSTANCE).list(200);
        assertThat(intervals).extracting(Interval::free).contains(Long.MIN_VALUE, Long.MAX_VALUE);
        assertThat(intervals).extracting(Interval::fraction).contains(0.0, 1.0);
        assertThat(intervals.stream().map(Interval::name).distinct()).hasSizeGreaterThan(100);
        assertThatCodec(SamplesTest_IntervalCodec.INSTANCE).roundTrips(intervals);
    }

    @FitsHeader
    record Tagged(String id, int free) {
        Tagged {
            if (!id.matches("OBS-\\d{6}")) {
                throw new IllegalArgumentException("not an id");
            }
        }
    }

    @Test
    void aConstructorThatChanceCannotPleaseTakesAnExampleOrAGenerator() {
        Samples<Tagged> samples = Samples.of(SamplesTest_TaggedCodec.INSTANCE);
        assertThatThrownBy(() -> samples.list(1))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContainingAll("seed 1", "constructor of Tagged", "not an id", "Samples.startingFrom");
        assertThat(samples.startingFrom(new Tagged("OBS-000001", 0)).list(50))
                .extracting(Tagged::free)
                .contains(Integer.MIN_VALUE);
        assertThat(samples.with("Tagged.id", random -> "OBS-" + random.nextInt(100_000, 999_999))
                        .list(20))
                .extracting(Tagged::id)
                .doesNotHaveDuplicates();
    }

    @Test
    void aGeneratorIsCheckedForItsNameAndType() {
        Samples<Event> samples = Samples.of(Records_EventCodec.INSTANCE);
        assertThatThrownBy(() -> samples.with("Event.chanel", random -> 1))
                .hasMessageContainingAll("no component Event.chanel", "Event.channel");
        assertThatThrownBy(() -> samples.with("Event.time", random -> 1).list(1))
                .hasMessageContainingAll("Event.time", "double", "Integer");
        assertThatThrownBy(() -> samples.with("Event.time", random -> null).list(1))
                .hasMessageContainingAll("Event.time", "null");
    }

    public static final class Ids implements Converter<UUID, String> {
        @Override
        public String toFits(UUID value) {
            return value.toString();
        }

        @Override
        public UUID fromFits(String stored) {
            return UUID.fromString(stored);
        }
    }

    @FitsTable(name = "IDS")
    record Identified(@Convert(Ids.class) UUID id) {}

    @FitsProduct
    record Holder(List<Identified> rows) {}

    @Test
    void aGeneratorReachesAConverterInsideAProduct() {
        Samples<Holder> samples = Samples.of(SamplesTest_HolderCodec.INSTANCE);
        List<Holder> holders = samples.with("Identified.id", random -> new UUID(random.nextLong(), 1))
                .list(5);
        assertThat(holders.stream().flatMap(holder -> holder.rows().stream()))
                .isNotEmpty()
                .allMatch(row -> row.id().getLeastSignificantBits() == 1);
        assertThatCodec(SamplesTest_HolderCodec.INSTANCE).roundTrips(holders);
    }
}
