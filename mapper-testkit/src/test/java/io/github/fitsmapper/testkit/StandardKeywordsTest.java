package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The kit on keywords to which the standard gives a unit or legal values. */
class StandardKeywordsTest {
    @TempDir
    Path folder;

    @FitsHeader
    record Elapsed(@Keyword(unit = "ms", convert = true) double telapse) {}

    @FitsHeader
    record Unconverted(@Keyword(unit = "ms") double telapse) {}

    @FitsHeader
    record Seconds(@Keyword(unit = "s") double telapse) {}

    @FitsHeader
    record Span(
            @Keyword(unit = "s", convert = true) double tstart,
            @Keyword(unit = "h", defaultValue = "1") Duration telapse,
            TimeFrame frame) {}

    @FitsHeader
    record Line(
            @Keyword(unit = "GHz", convert = true) float restfrq,
            @Keyword(unit = "km/s", convert = true) OptionalDouble velosys,
            @Keyword(unit = "nm", convert = true) Optional<Double> restwav,
            String radesys,
            String specsys) {}

    @FitsImage
    record Plate(
            @Pixels float[][] pixels,
            String cunit1,
            @Keyword(unit = "arcsec", convert = true) double cdelt1) {}

    @FitsHeader
    record Steps(List<Double> cdelt) {}

    @FitsHeader
    record Counted(int wcsaxes, double crpix1, double crpix2) {}

    static Stream<SingleCodec<?>> rightCodecs() {
        return Stream.of(
                StandardKeywordsTest_ElapsedCodec.INSTANCE,
                StandardKeywordsTest_SpanCodec.INSTANCE,
                StandardKeywordsTest_LineCodec.INSTANCE,
                StandardKeywordsTest_PlateCodec.INSTANCE,
                StandardKeywordsTest_StepsCodec.INSTANCE,
                StandardKeywordsTest_CountedCodec.INSTANCE);
    }

    @ParameterizedTest
    @MethodSource("rightCodecs")
    <T> void samplesSurviveAndHaveTheirLayout(SingleCodec<T> codec) {
        assertThatCodec(codec).roundTripsSamples();
        for (T sample : Samples.of(codec).list(10)) {
            assertThatFits(write("sample.fits", codec, sample)).hasLayoutOf(codec);
        }
    }

    @Test
    void anAxisIsInTheUnitThatItsHeaderNames() {
        SingleCodec<Plate> codec = StandardKeywordsTest_PlateCodec.INSTANCE;
        assertThatFits(write("plate.fits", codec, new Plate(new float[1][1], "deg", 1800)))
                .hasLayoutOf(codec)
                .hdu(0)
                .hasKeyword("CDELT1", 0.5);
    }

    @Test
    void sampledFramesAreThoseOfTheStandard() {
        assertThat(Samples.of(StandardKeywordsTest_LineCodec.INSTANCE).list(30))
                .extracting(Line::radesys)
                .isSubsetOf("ICRS", "FK5", "FK4", "FK4-NO-E", "GAPPT");
    }

    @Test
    void aKeywordLeftInTheProgramsUnitIsNotTheLayout() {
        Path path = write("ms.fits", StandardKeywordsTest_UnconvertedCodec.INSTANCE, new Unconverted(5));
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(StandardKeywordsTest_ElapsedCodec.INSTANCE))
                .hasMessageContaining("Elapsed.telapse: expected the unit [s]");
    }

    @Test
    void theSameNumberInAnotherUnitDiffersFromAGoldenFile() {
        Path golden = write("s.fits", StandardKeywordsTest_SecondsCodec.INSTANCE, new Seconds(5));
        Path path = write("ms.fits", StandardKeywordsTest_UnconvertedCodec.INSTANCE, new Unconverted(5));
        assertThatThrownBy(() -> assertThatFits(path).hasSameContentAs(golden))
                .hasMessageContaining("keyword TELAPSE: expected the unit s, found ms");
        assertThatFits(write("right.fits", StandardKeywordsTest_ElapsedCodec.INSTANCE, new Elapsed(5000)))
                .hasSameContentAs(golden);
    }

    @ParameterizedTest
    @CsvSource({"DN, e-", "ADU/s, counts/s", "adu, photon", "mJy, MJy", "s, ticks"})
    void anyOtherUnitDiffersFromAGoldenFile(String expected, String found) {
        Path golden = level("golden.fits", expected);
        Path path = level("new.fits", found);
        assertThatThrownBy(() -> assertThatFits(path).hasSameContentAs(golden))
                .hasMessageContaining("keyword LEVEL: expected the unit " + expected + ", found " + found);
    }

    @ParameterizedTest
    @CsvSource({"e-, e-", "km/s, km s-1", "DEG, deg", "ct, count"})
    void anotherSpellingOfAUnitAgreesWithAGoldenFile(String expected, String found) {
        assertThatFits(level("new.fits", found)).hasSameContentAs(level("golden.fits", expected));
    }

    @FitsHeader
    record AnyCards(Header cards) {}

    private Path level(String name, String unit) {
        return write(
                name,
                StandardKeywordsTest_AnyCardsCodec.INSTANCE,
                new AnyCards(Header.of(Card.of("LEVEL", 5).withComment("[" + unit + "] the level"))));
    }

    @Test
    void theDictionaryGivesTheUnitOfTheFile() {
        assertThat(DataDictionary.of(StandardKeywordsTest_LineCodec.INSTANCE))
                .contains("| RESTFRQ | float32 | Hz; the program has it in GHz |");
        assertThat(DataDictionary.of(StandardKeywordsTest_SpanCodec.INSTANCE))
                .contains("| that of TIMEUNIT, or else s; the program has it in h |", "| 1 h |", "is 26.03430555556 h");
    }

    private <T> Path write(String name, SingleCodec<T> codec, T value) {
        Path path = folder.resolve(name);
        Fits.write(path, codec, value);
        return path;
    }
}
