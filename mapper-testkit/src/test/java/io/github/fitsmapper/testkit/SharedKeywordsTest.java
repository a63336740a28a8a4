package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Samples of records that hold a Wcs or a TimeFrame, and also some of its keywords. */
class SharedKeywordsTest {
    enum Scale {
        TT,
        TAI,
        TDB
    }

    @FitsImage
    record Plate(@Pixels float[][] pixels, Wcs wcs, double cdelt1) {}

    @FitsImage
    record Defaulted(
            @Pixels float[][] pixels,
            Wcs wcs,
            @Keyword(defaultValue = "1") double cdelt1,
            @Keyword(defaultValue = "0") double crota2,
            @Keyword(defaultValue = "UTC") String timesys,
            Optional<TimeFrame> frame) {}

    @FitsImage
    record Described(
            @Pixels float[][] pixels,
            Optional<Wcs> wcs,
            float crval1,
            OptionalDouble crval2,
            List<String> ctype,
            double equinox,
            String radesys,
            String object) {}

    @FitsImage
    record Converted(
            @Pixels float[][] pixels,
            Wcs wcs,
            String cunit2,
            @Keyword(unit = "arcsec", convert = true) double cdelt2) {}

    @FitsHeader
    record Scaled(TimeFrame frame, Optional<Scale> timesys, double mjdref, String timeunit) {}

    @FitsTable
    record Event(
            @Column(form = "D") Instant time,
            TimeFrame frame,
            @Keyword String timesys,
            @Keyword double timezero) {}

    @FitsTable
    record Split(
            @Column(form = "D") Instant time,
            TimeFrame frame,
            @Keyword int mjdrefi,
            @Keyword double mjdreff) {}

    static Stream<Codec<?>> rightCodecs() {
        return Stream.of(
                SharedKeywordsTest_PlateCodec.INSTANCE,
                SharedKeywordsTest_DefaultedCodec.INSTANCE,
                SharedKeywordsTest_DescribedCodec.INSTANCE,
                SharedKeywordsTest_ConvertedCodec.INSTANCE,
                SharedKeywordsTest_ScaledCodec.INSTANCE,
                SharedKeywordsTest_EventCodec.INSTANCE,
                SharedKeywordsTest_SplitCodec.INSTANCE);
    }

    @ParameterizedTest
    @MethodSource("rightCodecs")
    <T> void samplesSurvive(Codec<T> codec) {
        assertThatCodec(codec).roundTripsSamples();
    }

    @FitsImage
    record Swapped(@Pixels float[][] pixels, Wcs wcs, double crval1, double crval2) {
        Swapped {
            crval2 = crval1;
        }
    }

    @Test
    void aConstructorThatMixesUpSharedKeywordsFails() {
        assertThatThrownBy(() -> assertThatCodec(SharedKeywordsTest_SwappedCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("Swapped.crval2");
    }

    @FitsImage
    record Unsigned(@Pixels float[][] pixels, Wcs wcs, double cdelt2) {
        @Override
        public double cdelt2() {
            return Math.abs(cdelt2);
        }
    }

    @Test
    void aSharedKeywordAlsoHasValuesThatNoSampledFrameHas() {
        assertThatThrownBy(() -> assertThatCodec(SharedKeywordsTest_UnsignedCodec.INSTANCE)
                        .roundTripsSamples())
                .hasMessageContaining("Unsigned.cdelt2");
    }

    @Test
    void everyConstantIsStillTried() {
        assertThat(Samples.of(SharedKeywordsTest_ScaledCodec.INSTANCE).list(30))
                .extracting(sample -> sample.frame().scale())
                .contains("TT", "TAI", "TDB");
    }

    @Test
    void aGivenKeywordGoesIntoTheFrame() {
        assertThat(Samples.of(SharedKeywordsTest_PlateCodec.INSTANCE)
                        .with("Plate.cdelt1", random -> 0.25)
                        .list(5))
                .extracting(plate ->
                        plate.wcs().header().card("CDELT1").orElseThrow().text())
                .containsOnly("0.25");
    }

    @Test
    void aKeywordFollowsAGivenFrame() {
        assertThat(platesOfOneWcs().list(5)).extracting(Plate::cdelt1).containsOnly(0.5);
    }

    @Test
    void givenValuesThatDisagreeFail() {
        Samples<Plate> samples = platesOfOneWcs().with("Plate.cdelt1", random -> 0.25);
        assertThatThrownBy(() ->
                        assertThatCodec(SharedKeywordsTest_PlateCodec.INSTANCE).roundTripsSamples(samples))
                .hasMessageContaining("Plate.cdelt1 gives 0.25");
    }

    private static Samples<Plate> platesOfOneWcs() {
        Wcs wcs = Wcs.builder().axis("X", 1, 0, 0.5).axis("Y", 1, 0, 2).build();
        return Samples.of(SharedKeywordsTest_PlateCodec.INSTANCE).with("Plate.wcs", random -> wcs);
    }
}
