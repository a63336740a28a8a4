package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The rounding of a form does not excuse a constant that comes back as another. */
class RoundedConstantsTest {
    enum Gain {
        LOW,
        HIGH
    }

    static final class Factors implements Converter<Gain, Double> {
        @Override
        public Double toFits(Gain value) {
            return value == Gain.LOW ? 1.0 : 1.2;
        }

        @Override
        public Gain fromFits(Double stored) {
            return stored < 1.1 ? Gain.LOW : Gain.HIGH;
        }
    }

    @FitsTable
    record Coarse(
            @Convert(Factors.class) @Column(form = "I", scale = 0.5)
            Gain gain) {}

    @FitsTable
    record CoarseList(
            @Convert(Factors.class) @Column(form = "PI", scale = 0.5)
            List<Gain> gains) {}

    @FitsTable
    record Fine(
            @Convert(Factors.class) @Column(form = "I", scale = 0.125)
            Gain gain) {}

    @Test
    void aStepThatMergesTwoConstantsFails() {
        assertThatThrownBy(() -> assertThatCodec(RoundedConstantsTest_CoarseCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("HIGH in Coarse.gain would read back as LOW");
        assertThatThrownBy(() -> assertThatCodec(RoundedConstantsTest_CoarseListCodec.INSTANCE)
                        .roundTrips(new CoarseList(List.of(Gain.LOW, Gain.HIGH))))
                .hasMessageContaining("[LOW, HIGH] in CoarseList.gains would read back as [LOW, LOW]");
    }

    @Test
    void aStepThatKeepsThemApartPasses() {
        assertThatCodec(RoundedConstantsTest_FineCodec.INSTANCE).roundTripsSamples();
    }

    static final class Mask implements Converter<Set<Gain>, Integer> {
        @Override
        public Integer toFits(Set<Gain> gains) {
            return (gains.contains(Gain.LOW) ? 1 : 0) + (gains.contains(Gain.HIGH) ? 2 : 0);
        }

        @Override
        public Set<Gain> fromFits(Integer stored) {
            return List.of(Set.<Gain>of(), Set.of(Gain.LOW), Set.of(Gain.HIGH), Set.of(Gain.LOW, Gain.HIGH))
                    .get(stored & 3);
        }
    }

    @FitsTable
    record CoarseSet(
            @Convert(Mask.class) @Column(form = "I", scale = 2)
            Set<Gain> gains) {}

    @Test
    void aStepThatChangesASetOfConstantsFails() {
        assertThatThrownBy(() -> assertThatCodec(RoundedConstantsTest_CoarseSetCodec.INSTANCE)
                        .roundTrips(new CoarseSet(Set.of(Gain.LOW))))
                .hasMessageContaining("[LOW] in CoarseSet.gains would read back as [HIGH]");
    }

    static final class EachFlag implements Converter<boolean[], double[]> {
        @Override
        public double[] toFits(boolean[] flags) {
            return IntStream.range(0, flags.length)
                    .mapToDouble(i -> flags[i] ? 1.2 : 1)
                    .toArray();
        }

        @Override
        public boolean[] fromFits(double[] stored) {
            boolean[] flags = new boolean[stored.length];
            IntStream.range(0, flags.length).forEach(i -> flags[i] = stored[i] > 1.1);
            return flags;
        }
    }

    @FitsTable
    @SuppressWarnings("ArrayRecordComponent")
    record CoarseFlags(
            @Convert(EachFlag.class) @Column(form = "PI", scale = 0.5)
            boolean[] flags) {}

    @Test
    void theWriterRefusesAStepThatChangesAnArrayOfBooleans() {
        assertThatThrownBy(() -> assertThatCodec(RoundedConstantsTest_CoarseFlagsCodec.INSTANCE)
                        .roundTrips(new CoarseFlags(new boolean[] {true})))
                .hasMessageContaining("[true] in CoarseFlags.flags would read back as [false]");
    }

    record Setting(Gain gain, boolean cooled) {}

    record Levels(
            @Column(form = "I", scale = 0.5) double gain,
            @Column(form = "I", scale = 0.5) double cooled) {}

    static final class AsLevels implements Converter<Setting, Levels> {
        @Override
        public Levels toFits(Setting value) {
            return new Levels(value.gain() == Gain.LOW ? 1 : 1.2, value.cooled() ? 1.2 : 1);
        }

        @Override
        public Setting fromFits(Levels stored) {
            return new Setting(stored.gain() < 1.1 ? Gain.LOW : Gain.HIGH, stored.cooled() > 1.1);
        }
    }

    @FitsTable
    @SuppressWarnings("FitsConvert")
    record CoarseSetting(@Convert(AsLevels.class) Setting setting) {}

    @Test
    void aStepThatChangesAConstantWithinARecordFails() {
        assertThatThrownBy(() -> assertThatCodec(RoundedConstantsTest_CoarseSettingCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContainingAll(
                        "CoarseSetting.setting.gain: wrote HIGH, read LOW",
                        "CoarseSetting.setting.cooled: wrote true, read false");
    }
}
