package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatRecord;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.testkit.UserTypes.Gain;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Ref;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordAssertTest {
    record Frame(float[][] pixels, Optional<double[]> flux, List<Gain> gains, Header cards, PixelArray<int[]> mask) {}

    private static Frame frame(float pixel, double flux, int stage, int ccd, int mask) {
        return new Frame(
                new float[][] {{Float.NaN, pixel}},
                Optional.of(new double[] {flux}),
                List.of(new Gain(stage, Double.NaN)),
                Header.of(Card.of("CCD", ccd)),
                PixelArray.of(new int[] {mask}, 1));
    }

    @Test
    void arraysAndNanCompareByContent() {
        assertThat(frame(1, 0, 1, 1, 1)).isNotEqualTo(frame(1, 0, 1, 1, 1));
        assertThatRecord(frame(1, 0, 1, 1, 1)).hasSameContentAs(frame(1, 0, 1, 1, 1));
    }

    @Test
    void everyDifferenceHasItsPath() {
        assertThatThrownBy(() -> assertThatRecord(frame(2, -0.0, 2, 2, 2)).hasSameContentAs(frame(1, 0, 1, 1, 1)))
                .hasMessage("""
                        The Frame differs from the one that was expected:
                          Frame.pixels[0][1]: expected 1.0, found 2.0
                          Frame.flux[0]: expected 0.0, found -0.0
                          Frame.gains[0].stage: expected 1, found 2
                          Frame.cards, card 1: expected CCD = 1, found CCD = 2
                          Frame.mask.data()[0]: expected 1, found 2\
                        """);
    }

    @Test
    void listsCompareRowByRow() {
        List<Records.Everything> rows =
                Samples.of(Records_EverythingCodec.INSTANCE).list(20);
        assertThatRecord(rows)
                .hasSameContentAs(Samples.of(Records_EverythingCodec.INSTANCE).list(20));
        assertThatThrownBy(() -> assertThatRecord(rows).hasSameContentAs(rows.subList(0, 19)))
                .hasMessageEndingWith("list: expected 19 values, found 20 values");
    }

    @Test
    void aLazyMemberComparesWithTheValueThatWasWritten(@TempDir Path folder) {
        Path path = folder.resolve("night.fits");
        Fits.write(path, LazyMemberTest_NightCodec.INSTANCE, night("clear"));
        LazyMemberTest.Night read = Fits.read(path, LazyMemberTest_NightCodec.INSTANCE);
        assertThatRecord(read).hasSameContentAs(night("clear"));
        assertThatThrownBy(() -> assertThatRecord(read).hasSameContentAs(night("fog")))
                .hasMessageContaining("Night.log.get()[0].text: expected \"fog\", found \"clear\"");
    }

    private static LazyMemberTest.Night night(String weather) {
        return new LazyMemberTest.Night(Ref.of(List.of(new LazyMemberTest.Line(weather))));
    }

    record Trace(int[] samples) {}

    private static Trace trace(int sample) {
        return new Trace(new int[] {sample});
    }

    private static Set<Trace> traces(int... samples) {
        return Arrays.stream(samples).mapToObj(RecordAssertTest::trace).collect(Collectors.toSet());
    }

    @Test
    void setsCompareByContentInAnyOrder() {
        RecordAssert<Set<Trace>> traces = assertThatRecord(traces(1, 1, 2));
        traces.hasSameContentAs(traces(2, 1, 1));
        for (Set<Trace> other : List.of(traces(2, 2, 1), traces(1, 2), traces(1, 1, 2, 3))) {
            assertThatThrownBy(() -> traces.hasSameContentAs(other)).hasMessageContaining("differs");
        }
    }

    @Test
    void theKeysOfAMapCompareByContent() {
        RecordAssert<Map<Trace, Trace>> map = assertThatRecord(Map.of(trace(1), trace(2)));
        map.hasSameContentAs(Map.of(trace(1), trace(2)));
        assertThatThrownBy(() -> map.hasSameContentAs(Map.of(trace(1), trace(3))))
                .hasMessageContaining("differs");
    }

    static class Entity {
        int id;
        double flux;

        @Override
        public boolean equals(Object other) {
            return other instanceof Entity entity && entity.id == id;
        }

        @Override
        public int hashCode() {
            return id;
        }
    }

    static class Star extends Entity {
        @Column
        double ra;
    }

    static class Standard extends Star {}

    static class Variable extends Star {
        double period;
    }

    @Test
    void anEqualsOfKeysHidesNoFieldOfASubclass() {
        Standard standard = new Standard();
        assertThatRecord(new Star()).hasSameContentAs(standard);
        standard.ra = 3;
        assertThatThrownBy(() -> assertThatRecord(new Star()).hasSameContentAs(standard))
                .hasMessageContaining("ra: expected 3.0, found 0.0");
        standard.flux = 2;
        assertThatThrownBy(() -> assertThatRecord(new Entity()).hasSameContentAs(standard))
                .hasMessageContaining("flux: expected 2.0, found 0.0");
    }

    @Test
    void fieldsThatOnlyASubclassHasGiveAWarning() {
        assertThat(Logged.during(() -> assertThatRecord(new Star()).hasSameContentAs(new Variable())))
                .contains("leaves out the fields that Star does not have");
    }

    record Empty() {}

    record Vacant() {}

    @Test
    void recordsOfDifferentTypesDiffer() {
        assertThatThrownBy(() -> assertThatRecord((Object) new Empty()).hasSameContentAs(new Vacant()))
                .hasMessageContaining("expected Vacant[], found Empty[]");
    }
}
