package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** One mutable object that a program changes and adds again, as a row or a plane. */
class ReusedObjectsTest {
    static final class Clock {
        long ticks;
    }

    public static final class Ticks implements Converter<Clock, Long> {
        @Override
        public Long toFits(Clock clock) {
            return clock.ticks;
        }

        @Override
        public Clock fromFits(Long stored) {
            Clock clock = new Clock();
            clock.ticks = stored;
            return clock;
        }
    }

    static final class Frame {
        @Pixels
        float[] pixels = new float[1];

        @Convert(Ticks.class)
        Clock start = new Clock();
    }

    static final class Sample {
        int id;

        @Keyword(name = "FILTERn")
        List<String> filters = new ArrayList<>(List.of("V"));
    }

    @Test
    void aKeywordThatChangesInAReusedPlaneIsRefused() {
        Frame frame = new Frame();
        assertThatThrownBy(() -> Outcome.write(out -> {
                    try (RowWriter<Frame> planes = out.planes(CodecOf.image(Frame.class))) {
                        planes.add(frame);
                        frame.start.ticks = 7;
                        planes.add(frame);
                    }
                }))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("Frame.start");
    }

    @Test
    void planesWhoseKeywordsAreStoredAlikeStackThoughTheirClassHasNoEquals() {
        byte[] file = Outcome.write(out -> {
                    try (RowWriter<Frame> planes = out.planes(CodecOf.image(Frame.class))) {
                        planes.addAll(List.of(new Frame(), new Frame()));
                    }
                })
                .quietly();
        assertThat(Raw.value(file, 0, "NAXIS2")).isEqualTo("2");
    }

    @Test
    void aKeywordThatChangesInAReusedRowIsRefused() {
        Sample sample = new Sample();
        assertThatThrownBy(() -> Outcome.write(out -> {
                    try (RowWriter<Sample> rows = out.table(CodecOf.table(Sample.class))) {
                        rows.add(sample);
                        sample.filters.set(0, "R");
                        rows.add(sample);
                    }
                }))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("Sample.filters");
    }
}
