package io.github.fitsmapper.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ImageTest {
    @TempDir
    Path folder;

    @FitsImage
    record Reals(@Pixels float[][] pixels, Header others) {}

    @FitsImage
    record Doubles(@Pixels double[] pixels) {}

    @FitsImage
    record Flat(@Pixels PixelArray<int[]> pixels) {}

    @FitsImage(name = "SCI")
    record Counts(
            @Keyword(name = "BUNIT") String unit,
            @Pixels(dataRange = true) @Unsigned short[][] pixels) {}

    @FitsImage
    record Packed(
            @Pixels(bitpix = 16, scale = 0.5, zero = 10, nullValue = -32768, dataRange = true)
            double[] pixels) {}

    @ParameterizedTest
    @CsvSource({
        "8, FF, 255",
        "16, FFFE, -2",
        "32, 00010000, 65536",
        "64, FFFFFFFFFFFFFFFD, -3",
        "-32, 3FC00000, 1.5",
        "-64, C004000000000000, -2.5"
    })
    void everyBitpixReads(int bitpix, String hex, double expected) {
        assertThat(Raw.image(bitpix, List.of(1), hex)
                        .read(CodecOf.image(Doubles.class))
                        .pixels())
                .containsExactly(expected);
        assertThat(Raw.image(bitpix, List.of(1), hex, "BSCALE=2", "BZERO=1")
                        .read(CodecOf.image(Doubles.class))
                        .pixels())
                .containsExactly(2 * expected + 1);
    }

    @Test
    void blankIsComparedBeforeScaling() {
        Raw raw = Raw.image(16, List.of(2), "0000 8000", "BZERO=32768", "BLANK=-32768");
        assertThat(raw.read(CodecOf.image(Doubles.class)).pixels()).containsExactly(32768, Double.NaN);
        assertThatThrownBy(() -> raw.read(CodecOf.image(Flat.class)))
                .hasMessageContaining("HDU 0, pixel [1]: the value is undefined");
    }

    @Test
    void naxis1IsTheLastJavaAxisAndAxesOfOneMayGo() {
        assertThat(Raw.image(8, List.of(3, 2, 1, 1), "010203 040506")
                        .read(CodecOf.image(Reals.class))
                        .pixels())
                .isDeepEqualTo(new float[][] {{1, 2, 3}, {4, 5, 6}});
        assertThatThrownBy(() -> Raw.image(8, List.of(3, 2), "010203 040506").read(CodecOf.image(Doubles.class)))
                .hasMessageContaining("{2, 3}")
                .hasMessageContaining("PixelArray");
    }

    @Test
    void anAxisIsNotRenumberedUnderItsCoordinates() {
        assertThatThrownBy(() -> Raw.image(8, List.of(2, 1, 2), "01020304", "CTYPE3='FREQ'")
                        .read(CodecOf.image(Reals.class)))
                .hasMessageContaining("renumber");
    }

    @Test
    void aNamedImageIsAnExtensionWithItsRange() throws IOException {
        Path path = folder.resolve("t.fits");
        Fits.write(path, CodecOf.image(Counts.class), new Counts("adu", new short[][] {{1, -1}}));
        byte[] file = Files.readAllBytes(path);
        assertThat(Stream.of("XTENSION", "NAXIS1", "BZERO", "DATAMIN", "DATAMAX", "BUNIT")
                        .map(keyword -> Raw.value(file, 1, keyword)))
                .containsExactly("IMAGE", "2", "32768", "1", "65535", "adu");
        assertThat(Raw.data(file, 1, 4)).isEqualTo(Raw.bytes("8001 7FFF"));
        Shared.verify(path);
    }

    @Test
    void theRangeIsOfThePixelsAsTheyReadBack() {
        byte[] file = Raw.written(out ->
                out.add(CodecOf.image(Packed.class), new Packed(new double[] {9.4, Double.NaN, 11.3})));
        assertThat(Raw.data(file, 0, 6)).isEqualTo(Raw.bytes("FFFF 8000 0003"));
        assertThat(Stream.of("DATAMIN", "DATAMAX", "BLANK").map(keyword -> Raw.value(file, 0, keyword)))
                .containsExactly("9.5", "11.5", "-32768");
        assertThat(Raw.value(
                        Raw.written(out -> out.add(CodecOf.image(Packed.class), new Packed(new double[] {Double.NaN}))),
                        0,
                        "DATAMIN"))
                .isNull();
    }

    @Test
    void aJaggedArrayOrAPixelThatDoesNotFitSaysWhere() {
        assertThatThrownBy(() -> Raw.written(out -> out.add(
                        CodecOf.image(Reals.class), new Reals(new float[][] {{1, 2}, {3, 4}, {5}}, Header.EMPTY))))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("Reals.pixels[2] has length 1");
        assertThatThrownBy(() ->
                        Raw.written(out -> out.add(CodecOf.image(Packed.class), new Packed(new double[] {0, 1e9}))))
                .hasMessageContaining("pixel [1]: 1.0E9");
    }

    @Test
    void anySectionEqualsThatPartOfTheWhole() {
        Random random = new Random(1);
        for (int[] dims : new int[][] {{4, 5, 6}, {3, 40, 1500}, {2, 1, 70_000}}) {
            PixelArray<int[]> cube = PixelArray.of(
                    IntStream.range(0, dims[0] * dims[1] * dims[2]).toArray(), dims);
            try (FitsFile file = Raw.open(Raw.written(out -> out.add(CodecOf.image(Flat.class), new Flat(cube))))) {
                for (int trial = 0; trial < 40; trial++) {
                    int[] from = Arrays.stream(dims)
                            .map(axis -> random.nextBoolean() ? 0 : random.nextInt(axis))
                            .toArray();
                    int[] to = IntStream.range(0, 3)
                            .map(a -> random.nextBoolean() ? dims[a] : random.nextInt(from[a], dims[a] + 1))
                            .toArray();
                    int[] expected = IntStream.range(from[0], to[0])
                            .flatMap(z -> IntStream.range(from[1], to[1])
                                    .flatMap(
                                            y -> IntStream.range(from[2], to[2]).map(x -> cube.index(z, y, x))))
                            .toArray();
                    Section section =
                            Section.of(from[0], to[0]).and(from[1], to[1]).and(from[2], to[2]);
                    assertThat(file.hdu(0)
                                    .read(CodecOf.image(Flat.class), section)
                                    .pixels()
                                    .data())
                            .as("%s", section)
                            .isEqualTo(expected);
                }
                assertThatThrownBy(() -> file.hdu(0).read(CodecOf.image(Flat.class), Section.plane(9)))
                        .hasMessageContaining("outside the image");
            }
        }
    }

    @Test
    void planesStackIntoACubeAndACutOutKeepsItsCoordinates() {
        byte[] bytes = Raw.written(out -> {
            try (RowWriter<Reals> planes = out.planes(CodecOf.image(Reals.class))) {
                for (int z = 0; z < 3; z++) {
                    planes.add(new Reals(
                            new float[][] {{z, 1, 2}, {3, 4, 10 * z}},
                            Header.of(Card.of("CRPIX1", 1.5), Card.of("CNPIX2", 100), Card.of("LTV1", 0))));
                }
            }
        });
        assertThat(Stream.of("NAXIS1", "NAXIS2", "NAXIS3").map(keyword -> Raw.value(bytes, 0, keyword)))
                .containsExactly("3", "2", "3");
        try (FitsFile file = Raw.open(bytes)) {
            Reals cut = file.hdu(0)
                    .read(CodecOf.image(Reals.class), Section.plane(2).and(1, 2).and(1, 3));
            assertThat(cut.pixels()).isDeepEqualTo(new float[][] {{4, 20}});
            assertThat(Stream.of("CRPIX1", "CNPIX2", "LTV1")
                            .map(keyword -> cut.others().getDouble(keyword).orElseThrow()))
                    .containsExactly(0.5, 101.0, -1.0);
        }
        assertThatThrownBy(() -> Raw.written(out -> out.planes(CodecOf.image(Doubles.class))
                        .addAll(List.of(new Doubles(new double[2]), new Doubles(new double[3])))))
                .hasMessageContaining("plane 1");
    }
}
