package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.Codec;
import java.util.UUID;
import org.junit.jupiter.api.Test;

/** Flags, subtypes and constants that a converted component can never store. */
class PlantedChoicesTest {
    static final class YesNo implements Converter<Boolean, String> {
        @Override
        public String toFits(Boolean value) {
            return value ? "YES" : "NO";
        }

        @Override
        public Boolean fromFits(String stored) {
            return stored.equals("YES");
        }
    }

    record Status(boolean cooled, boolean saturated) {}

    static final class Bits implements Converter<Status, Integer> {
        @Override
        public Integer toFits(Status value) {
            return (value.cooled() ? 1 : 0) | (value.saturated() ? 256 : 0);
        }

        @Override
        public Status fromFits(Integer stored) {
            return new Status((stored & 1) != 0, (stored & 256) != 0);
        }
    }

    sealed interface Target {}

    record Numbered(short number) implements Target {}

    record Registered(UUID id) implements Target {}

    static class Targets implements Converter<Target, String> {
        @Override
        public String toFits(Target value) {
            return value instanceof Numbered known
                    ? Short.toString(known.number())
                    : ((Registered) value).id().toString();
        }

        @Override
        public Target fromFits(String stored) {
            return stored.length() < 10
                    ? new Numbered(Short.parseShort(stored))
                    : new Registered(UUID.fromString(stored));
        }
    }

    static final class OnlyNumbers extends Targets {
        @Override
        public String toFits(Target value) {
            if (value instanceof Numbered) {
                return super.toFits(value);
            }
            throw new IllegalArgumentException("unknown target " + value);
        }
    }

    enum Mode {
        IDLE,
        SLEW,
        SCIENCE
    }

    record Setup(Mode mode, int gain) {}

    record Codes(boolean slewing, int gain) {}

    static final class TwoModes implements Converter<Setup, Codes> {
        @Override
        public Codes toFits(Setup value) {
            return switch (value.mode()) {
                case IDLE -> new Codes(false, value.gain());
                case SLEW -> new Codes(true, value.gain());
                default -> throw new IllegalArgumentException("unknown mode " + value.mode());
            };
        }

        @Override
        public Setup fromFits(Codes stored) {
            return new Setup(stored.slewing() ? Mode.SLEW : Mode.IDLE, stored.gain());
        }
    }

    @FitsTable
    record NarrowAnswer(
            int id,
            @Convert(YesNo.class) @Column(form = "2A") boolean good) {}

    @FitsTable
    record NarrowStatus(
            @Convert(Bits.class) @Column(form = "B") Status status) {}

    @FitsTable
    record NarrowTarget(
            @Convert(Targets.class) @Column(form = "32A") Target target) {}

    @FitsTable
    record ForgottenTarget(@Convert(OnlyNumbers.class) Target target) {}

    @FitsTable
    record ForgottenMode(@Convert(TwoModes.class) Setup setup) {}

    @FitsTable
    record Right(
            @Convert(YesNo.class) @Column(form = "3A") boolean good,
            @Convert(Bits.class) @Column(form = "I") Status status,
            @Convert(Targets.class) @Column(form = "36A") Target target) {}

    @Test
    void aBooleanWithNoRoomForOneStateFails() {
        assertThatThrownBy(() -> assertThatCodec(PlantedChoicesTest_NarrowAnswerCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining(
                        "NarrowAnswer.good have room for no sample with true, which is stored as \"YES\"");
    }

    @Test
    void aFlagWithNoRoomBesideOthersIsAWarning() {
        assertThat(warnings(PlantedChoicesTest_NarrowStatusCodec.INSTANCE))
                .contains("NarrowStatus.status have room for no sample with Status.saturated = true")
                .doesNotContain("Status.cooled");
    }

    @Test
    void aSubtypeWithNoRoomIsAWarning() {
        assertThat(warnings(PlantedChoicesTest_NarrowTargetCodec.INSTANCE))
                .contains("NarrowTarget.target have room for no sample with Registered");
    }

    @Test
    void aSubtypeThatIsAlwaysRefusedIsAWarning() {
        assertThat(warnings(PlantedChoicesTest_ForgottenTargetCodec.INSTANCE))
                .contains("ForgottenTarget.target refuses every sample with Registered.");
    }

    @Test
    void anInnerConstantThatIsAlwaysRefusedIsAWarning() {
        assertThat(warnings(PlantedChoicesTest_ForgottenModeCodec.INSTANCE))
                .contains("ForgottenMode.setup refuses every sample with SCIENCE.");
    }

    @Test
    void formsWithRoomForEveryChoicePassQuietly() {
        assertThat(warnings(PlantedChoicesTest_RightCodec.INSTANCE)).isEmpty();
    }

    private static String warnings(Codec<?> codec) {
        return Logged.during(() -> assertThatCodec(codec).roundTripsSamples());
    }
}
