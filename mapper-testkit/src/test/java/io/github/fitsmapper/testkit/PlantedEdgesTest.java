package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.codec.Codec;
import org.junit.jupiter.api.Test;

/** Converters that lose only a few whole numbers, at the edge of a field of bits. */
class PlantedEdgesTest {
    record Pixel(int x, int y) {
        Pixel {
            if (x < 1 || x > 1024 || y < 1 || y > 1024) {
                throw new IllegalArgumentException("off the chip");
            }
        }
    }

    static class TenBits implements Converter<Pixel, Integer> {
        @Override
        public Integer toFits(Pixel value) {
            return value.x() << 10 | value.y();
        }

        @Override
        public Pixel fromFits(Integer stored) {
            return new Pixel(stored >> 10, stored & 0x3ff);
        }
    }

    static final class ElevenBits implements Converter<Pixel, Integer> {
        @Override
        public Integer toFits(Pixel value) {
            return value.x() << 11 | value.y();
        }

        @Override
        public Pixel fromFits(Integer stored) {
            return new Pixel(stored >> 11, stored & 0x7ff);
        }
    }

    record Packed(int word) {}

    static final class TenBitsInRecord implements Converter<Pixel, Packed> {
        @Override
        public Packed toFits(Pixel value) {
            return new Packed(new TenBits().toFits(value));
        }

        @Override
        public Pixel fromFits(Packed stored) {
            return new TenBits().fromFits(stored.word());
        }
    }

    static final class ExtendsSign implements Converter<Long, Integer> {
        @Override
        public Integer toFits(Long value) {
            if (value >>> 32 != 0) {
                throw new IllegalArgumentException("not a counter of 32 bits");
            }
            return value.intValue();
        }

        @Override
        public Long fromFits(Integer stored) {
            return stored.longValue();
        }
    }

    @FitsTable
    record LastLine(@Convert(TenBits.class) Pixel value) {}

    @FitsTable
    record LastLineInRecord(@Convert(TenBitsInRecord.class) Pixel value) {}

    @FitsTable
    record Counter(@Convert(ExtendsSign.class) long value) {}

    @FitsHeader
    record CounterCard(@Convert(ExtendsSign.class) long value) {}

    @FitsHeader
    record Right(@Convert(ElevenBits.class) Pixel value) {}

    private static void fails(Codec<?> codec, String... words) {
        assertThatThrownBy(() -> assertThatCodec(codec).roundTripsSamples())
                .isInstanceOf(AssertionError.class)
                .hasMessageContainingAll(words);
    }

    @Test
    void aFieldOfBitsThatIsOneTooNarrowFails() {
        fails(PlantedEdgesTest_LastLineCodec.INSTANCE, "LastLine.value", "1024");
        fails(PlantedEdgesTest_LastLineInRecordCodec.INSTANCE, "LastLineInRecord.value", "1024");
    }

    @Test
    void anExtendedSignFailsInAColumnAndInAKeyword() {
        fails(PlantedEdgesTest_CounterCodec.INSTANCE, "Counter.value", "wrote 2147483648");
        fails(PlantedEdgesTest_CounterCardCodec.INSTANCE, "CounterCard.value", "wrote 2147483648");
    }

    @Test
    void aFieldOfBitsThatIsWideEnoughPasses() {
        assertThatCodec(PlantedEdgesTest_RightCodec.INSTANCE).roundTripsSamples();
    }
}
