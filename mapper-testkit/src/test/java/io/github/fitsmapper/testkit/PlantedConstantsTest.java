package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import java.lang.Character.UnicodeScript;
import java.time.Month;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;

/** Enums that lie within the type that a converter takes. */
class PlantedConstantsTest {
    static final class Mask implements Converter<Set<Month>, Integer> {
        @Override
        public Integer toFits(Set<Month> value) {
            return value.stream().mapToInt(month -> 1 << month.getValue()).sum();
        }

        @Override
        public Set<Month> fromFits(Integer stored) {
            return Arrays.stream(Month.values())
                    .filter(month -> (stored & (1 << month.getValue())) != 0)
                    .collect(Collectors.toSet());
        }
    }

    record Label(UnicodeScript script, int size) {}

    static class Labels implements Converter<Label, String> {
        @Override
        public String toFits(Label value) {
            return value.script() + "/" + value.size();
        }

        @Override
        public Label fromFits(String stored) {
            int slash = stored.indexOf('/');
            return new Label(
                    UnicodeScript.valueOf(stored.substring(0, slash)), Integer.parseInt(stored.substring(slash + 1)));
        }
    }

    static final class Merges extends Labels {
        @Override
        public String toFits(Label value) {
            return super.toFits(value).replace("OGHAM", "RUNIC");
        }
    }

    @FitsTable
    record Narrow(@Convert(Mask.class) @Column(form = "B") Set<Month> months) {}

    @FitsHeader
    record Merged(@Convert(Merges.class) Label label) {}

    @FitsTable
    record Doubtful(
            @Convert(Labels.class) @Column(form = "20A") Label label) {}

    @FitsTable
    record Right(
            @Convert(Mask.class) @Column(form = "I") Set<Month> months,
            @Convert(Labels.class) Label label) {}

    @Test
    void aFlagWithNoRoomInItsFormFails() {
        assertThatThrownBy(() -> assertThatCodec(PlantedConstantsTest_NarrowCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("Narrow.months have room for no sample with AUGUST");
    }

    @Test
    void oneWrongConstantAmongManyFails() {
        assertThatThrownBy(() -> assertThatCodec(PlantedConstantsTest_MergedCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("Merged.label.script: wrote OGHAM, read RUNIC");
    }

    @Test
    void aConstantWithNoRoomBesideOtherPartsIsAWarning() {
        assertThat(Logged.during(() -> assertThatCodec(PlantedConstantsTest_DoubtfulCodec.INSTANCE)
                        .roundTripsSamples()))
                .contains("Doubtful.label have room for no sample with EGYPTIAN_HIEROGLYPHS");
    }

    @Test
    void formsWithRoomPassQuietly() {
        assertThat(Logged.during(() -> assertThatCodec(PlantedConstantsTest_RightCodec.INSTANCE)
                        .roundTripsSamples()))
                .isEmpty();
    }
}
