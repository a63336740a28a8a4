package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.TableCodec;
import java.util.List;
import org.junit.jupiter.api.Test;

/** The table form of random groups is held to its converters as the groups are. */
class PlantedTableFormTest {
    record Baseline(double u, double v) {}

    record Stored(double uu, double vv) {}

    static class Right implements Converter<Baseline, Stored> {
        @Override
        public Stored toFits(Baseline value) {
            return new Stored(value.u(), value.v());
        }

        @Override
        public Baseline fromFits(Stored stored) {
            return new Baseline(stored.uu(), stored.vv());
        }
    }

    static final class Repeating extends Right {
        @Override
        public Stored toFits(Baseline value) {
            return new Stored(value.u(), value.u());
        }
    }

    @FitsRandomGroups
    record Sound(
            @Convert(Right.class) Baseline baseline, @Pixels double[] data) {}

    @FitsRandomGroups
    record Broken(
            @Convert(Repeating.class) Baseline baseline,
            @Pixels double[] data) {}

    @Test
    void aConverterToARecordThatLosesAPartIsCaught() {
        TableCodec<Broken> table = PlantedTableFormTest_BrokenCodec.INSTANCE.asTable();
        List<Broken> rows = List.of(new Broken(new Baseline(1, 2), new double[] {1}));
        assertThatThrownBy(() -> assertThatCodec(table).roundTrips(rows)).hasMessageContaining("Broken.baseline.v");
        assertThatThrownBy(() -> assertThatCodec(table).roundTripsSamples()).hasMessageContaining("Broken.baseline.v");
    }

    @Test
    void aRightOnePasses() {
        assertThatCodec(PlantedTableFormTest_SoundCodec.INSTANCE.asTable()).roundTripsSamples();
    }
}
