package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** The cards of a dataRange are held against the data. */
class DataRangeTest {
    @TempDir
    Path folder;

    @FitsTable
    record Hit(
            @Column(dataRange = true) double energy,
            @Column(dataRange = true) @Unsigned long id,
            @Column(dataRange = true) @Nullable Integer pha) {}

    @FitsTable
    record Binary(
            @Column(dataRange = true) byte signed,
            @Column(dataRange = true) @Unsigned byte small,
            @Column(dataRange = true) @Unsigned short medium,
            @Column(dataRange = true) @Unsigned int large,
            @Column(dataRange = true) @Unsigned long huge,
            @Column(dataRange = true) OptionalInt optional,
            @Column(dataRange = true) Duration span,
            @Column(dataRange = true) List<Float> list,
            @Column(dataRange = true, nullValue = -1) int[] marked,

            @Column(
                    dataRange = true,
                    dims = {2, 2})
            short[][] island,

            @Column(dataRange = true, form = "I", scale = -0.1, zero = 100.3)
            float reversed,

            @Column(dataRange = true, form = "E", scale = 0.3, zero = 7)
            double scaled) {}

    @FitsTable(format = TableFormat.ASCII)
    record Text(
            @Column(dataRange = true) float single,
            @Column(dataRange = true, form = "F8.2") float fixed,
            @Column(dataRange = true, form = "E12.4") double rounded,
            @Column(dataRange = true) @Unsigned long huge,
            @Column(dataRange = true) @Nullable Integer optional) {}

    @FitsImage
    record Sky(@Pixels(dataRange = true) float[][] pixels) {}

    @FitsImage
    record Scaled(
            @Pixels(dataRange = true, bitpix = 16, scale = 0.1, zero = 3.3)
            float[][] pixels) {}

    @FitsImage
    record Counts(@Pixels(dataRange = true, nullValue = 7) short[][] pixels) {}

    static Stream<Codec<?>> codecs() {
        return Stream.of(
                DataRangeTest_BinaryCodec.INSTANCE,
                DataRangeTest_TextCodec.INSTANCE,
                DataRangeTest_SkyCodec.INSTANCE,
                DataRangeTest_ScaledCodec.INSTANCE,
                DataRangeTest_CountsCodec.INSTANCE);
    }

    @ParameterizedTest
    @MethodSource("codecs")
    <T> void theRangeThatIsWrittenPasses(Codec<T> codec) {
        Path path = folder.resolve("sample.fits");
        for (int seed = 1; seed <= 20; seed++) {
            Samples<T> samples = Samples.of(codec).withSeed(seed).onlyStorable();
            if (codec instanceof TableCodec<T> table) {
                Fits.write(path, table, samples.list(seed));
            } else {
                Fits.write(path, (SingleCodec<T>) codec, samples.list(1).get(0));
            }
            assertThatFits(path).as("seed %d", seed).hasLayoutOf(codec);
        }
    }

    @Test
    void anUndefinedPixelIsNoExtreme() {
        Path path = folder.resolve("counts.fits");
        Fits.write(path, DataRangeTest_CountsCodec.INSTANCE, new Counts(new short[][] {{7, 20, 30}}));
        assertThatFits(path).hasLayoutOf(DataRangeTest_CountsCodec.INSTANCE);
    }

    @ParameterizedTest
    @CsvSource({
        "TDMAX1, 9.0, Hit.energy: expected TDMAX1 3.14159265 as in the data",
        "TDMAX1, 3.14, Hit.energy: expected TDMAX1 3.14159265 as in the data",
        "TDMIN1, 0.0, Hit.energy: expected TDMIN1 -2.5 as in the data",
        "TDMIN1, '', Hit.energy: expected TDMIN1 -2.5 as in the data",
        "TDMAX2, 18446744073709551614, Hit.id: expected TDMAX2 18446744073709551615 as in the data",
        "TDMIN3, -2147483648, Hit.pha: expected TDMIN3 4 as in the data"
    })
    void aFalseExtremeOfAColumnFails(String keyword, String value, String difference) throws IOException {
        Path path = with(hits(), keyword, keyword, value);
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(DataRangeTest_HitCodec.INSTANCE))
                .hasMessageContaining(difference);
    }

    @Test
    void aRealMayBeRounded() throws IOException {
        assertThatFits(with(hits(), "TDMAX1", "TDMAX1", "3.14159E0")).hasLayoutOf(DataRangeTest_HitCodec.INSTANCE);
    }

    @Test
    void aColumnWithNoValueHasNoRange() throws IOException {
        Path path = folder.resolve("nulls.fits");
        Fits.write(path, DataRangeTest_HitCodec.INSTANCE, List.of(new Hit(1, 1, null)));
        with(path, "TDMAX1", "TDMAX3", "5");
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(DataRangeTest_HitCodec.INSTANCE))
                .hasMessageContaining("Hit.pha: expected no TDMAX3 for data with no defined value, found 5");
    }

    @Test
    void aFalseExtremeOfAnImageFailsCompressedOrNot() throws IOException {
        Path path = folder.resolve("sky.fits");
        Sky sky = new Sky(new float[][] {{0.1f, Float.NaN}, {Float.POSITIVE_INFINITY, 2.5f}});
        for (WriteOptions options :
                List.of(WriteOptions.DEFAULT, WriteOptions.DEFAULT.withCompression(Compression.gzip()))) {
            Fits.write(path, DataRangeTest_SkyCodec.INSTANCE, sky, options);
            assertThatFits(path).hasLayoutOf(DataRangeTest_SkyCodec.INSTANCE);
            with(path, "DATAMAX", "DATAMAX", "65535.0");
            assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(DataRangeTest_SkyCodec.INSTANCE))
                    .hasMessageContaining("Sky.pixels: expected DATAMAX 2.5 as in the data, found 65535.0");
        }
    }

    private Path hits() {
        Path path = folder.resolve("hits.fits");
        Fits.write(path, DataRangeTest_HitCodec.INSTANCE, List.of(new Hit(3.14159265, -1, null), new Hit(-2.5, 3, 4)));
        return path;
    }

    private static Path with(Path path, String replaced, String keyword, String value) throws IOException {
        String text = Files.readString(path, StandardCharsets.ISO_8859_1);
        return Files.writeString(
                path,
                text.replaceFirst(replaced + " *=.{71}", "%-8s= %-70s".formatted(keyword, value)),
                StandardCharsets.ISO_8859_1);
    }
}
