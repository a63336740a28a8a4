package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.Codec;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Converters that lose only the end of a long value, and right ones beside them. */
class PlantedLengthsTest {
    record Series(List<Integer> items) {}

    record Stored(int[] items) {}

    abstract static class Cut implements Converter<Series, int[]> {
        abstract int most();

        @Override
        public int[] toFits(Series value) {
            return value.items().stream().limit(most()).mapToInt(item -> item).toArray();
        }

        @Override
        public Series fromFits(int[] stored) {
            return new Series(Arrays.stream(stored).boxed().toList());
        }
    }

    static final class Eight extends Cut {
        @Override
        int most() {
            return 8;
        }
    }

    static final class OneByte extends Cut {
        @Override
        int most() {
            return 255;
        }
    }

    static final class Whole extends Cut {
        @Override
        int most() {
            return Integer.MAX_VALUE;
        }
    }

    static final class InRecord implements Converter<Series, Stored> {
        @Override
        public Stored toFits(Series value) {
            return new Stored(new Eight().toFits(value));
        }

        @Override
        public Series fromFits(Stored stored) {
            return new Eight().fromFits(stored.items());
        }
    }

    static class Listed implements Converter<Series, List<Integer>> {
        @Override
        public List<Integer> toFits(Series value) {
            return value.items();
        }

        @Override
        public Series fromFits(List<Integer> stored) {
            return new Series(stored);
        }
    }

    static final class ReadsEight extends Listed {
        @Override
        public Series fromFits(List<Integer> stored) {
            return new Series(stored.stream().limit(8).toList());
        }
    }

    record Note(String text) {}

    static final class CutNote implements Converter<Note, String> {
        @Override
        public String toFits(Note value) {
            return value.text().substring(0, Math.min(255, value.text().length()));
        }

        @Override
        public Note fromFits(String stored) {
            return new Note(stored);
        }
    }

    @FitsTable
    record InHeap(@Convert(Eight.class) Series value) {}

    @FitsTable
    record Longer(@Convert(OneByte.class) Series value) {}

    @FitsTable
    record Narrow(@Convert(Eight.class) @Column(form = "PB") Series value) {}

    @FitsTable
    record Fixed(@Convert(Eight.class) @Column(fixed = true) Series value) {}

    @FitsImage
    record Image(@Convert(Eight.class) @Pixels Series value) {}

    @FitsTable
    record Columns(@Convert(InRecord.class) Series value) {}

    @FitsHeader
    record Cards(
            @Convert(ReadsEight.class) @Keyword(name = "COEFFICn")
            Series value) {}

    @FitsHeader
    record Text(@Convert(CutNote.class) Note value) {}

    static Stream<Arguments> bugs() {
        return Stream.of(
                arguments(PlantedLengthsTest_InHeapCodec.INSTANCE, "InHeap.value"),
                arguments(PlantedLengthsTest_LongerCodec.INSTANCE, "Longer.value"),
                arguments(PlantedLengthsTest_NarrowCodec.INSTANCE, "Narrow.value"),
                arguments(PlantedLengthsTest_FixedCodec.INSTANCE, "Fixed.value"),
                arguments(PlantedLengthsTest_ImageCodec.INSTANCE, "Image.value"),
                arguments(PlantedLengthsTest_ColumnsCodec.INSTANCE, "Columns.value"),
                arguments(PlantedLengthsTest_CardsCodec.INSTANCE, "Cards.value"),
                arguments(PlantedLengthsTest_TextCodec.INSTANCE, "Text.value"));
    }

    @ParameterizedTest
    @MethodSource("bugs")
    void samplesFindIt(Codec<?> codec, String evidence) {
        Planted.isFoundBySamples(codec, evidence);
    }

    @FitsTable
    record Right(
            @Convert(Whole.class) Series any,
            @Convert(Whole.class) @Column(form = "PB") Series narrow,
            @Convert(Whole.class) @Column(fixed = true) Series fixed,
            @Convert(Eight.class) @Column(dims = 8) Series eight,

            @Convert(Listed.class) @Keyword(name = "COEFFICn")
            Series nine,

            @Convert(Listed.class) @Keyword(name = "FILTERn")
            Series many) {}

    static final class FirstWord implements Converter<Note, String> {
        @Override
        public String toFits(Note value) {
            return value.text();
        }

        @Override
        public Note fromFits(String stored) {
            return new Note(stored.replaceFirst(" .*", ""));
        }
    }

    @FitsTable
    record Doubtful(
            @Convert(FirstWord.class) Note note,
            @Convert(Eight.class) @Column(dims = 8) Series series) {}

    @Test
    void aLossOfAValueThatMayNeverOccurIsAWarning() {
        assertThat(Logged.during(() -> assertThatCodec(PlantedLengthsTest_DoubtfulCodec.INSTANCE)
                        .roundTripsSamples()))
                .contains("Doubtful.note.text: wrote", "Doubtful.series.items: wrote 9 values, read 8");
    }

    @Test
    void longSamplesKeepToWhatTheDeclarationAllows() {
        assertThatCodec(PlantedLengthsTest_RightCodec.INSTANCE).roundTripsSamples();
    }
}
