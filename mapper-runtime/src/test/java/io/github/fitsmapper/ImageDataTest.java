package io.github.fitsmapper;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ImageDataTest {
    private static final byte[] SCALED = Raw.image(
                    16,
                    List.of(3, 2),
                    "0001 0002 FFFF 0004 0005 0006",
                    "BSCALE=0.5",
                    "BZERO=10",
                    "BLANK=-1",
                    "OBJECT='M31'")
            .toBytes();

    private static ImageData floats(float... pixels) {
        return ImageData.of(PixelArray.of(pixels, pixels.length), Header.EMPTY);
    }

    private static ImageData read(byte[] bytes) {
        return Outcome.read(bytes, file -> file.read(ImageData.CODEC)).quietly();
    }

    @Test
    void planesGivenOneStorageStackThoughOnlyOneHasUndefinedPixels() {
        byte[] file = Outcome.write(out -> {
                    try (RowWriter<ImageData> cube = out.planes(ImageData.CODEC)) {
                        cube.add(floats(1, 2).storedAs(16, 0.5, 0, -1));
                        cube.add(floats(3, Float.NaN).storedAs(16, 0.5, 0, -1));
                    }
                })
                .quietly();
        assertThat(Outcome.read(file, open -> open.hdu(0).image().floats().data())
                        .value())
                .containsExactly(1, 2, 3, Float.NaN);
    }

    @Test
    void anImageFitsItsOwnStorageWhateverItsBlank() {
        try (FitsFile a = Raw.image(8, List.of(2), "00 FF", "BLANK=0").open()) {
            assertThat(a.hdu(0).image().storedAs(8, 1, 0).floats().data()).containsExactly(Float.NaN, 255);
        }
    }

    @Test
    void aCopyHasTheSameStorageAndBytes() {
        ImageData image = read(SCALED);
        assertThat(image.floats().data()).containsExactly(10.5f, 11, Float.NaN, 12, 12.5f, 13);
        assertThat(image.dims()).containsExactly(2, 3);
        byte[] copy = Outcome.write(out -> out.add(ImageData.CODEC, image)).quietly();
        assertThat(Stream.of("BITPIX", "BSCALE", "BZERO", "BLANK", "OBJECT")
                        .map(keyword -> Raw.value(copy, 0, keyword)))
                .containsExactly("16", "0.5", "10", "-1", "M31");
        assertThat(Raw.data(copy, 0, 12)).isEqualTo(Raw.data(SCALED, 0, 12));
        assertThat(read(Outcome.write(
                                WriteOptions.DEFAULT.withCompression(Compression.rice()),
                                out -> out.add(ImageData.CODEC, image))
                        .quietly()))
                .isEqualTo(image);
    }

    @Test
    void aStorageIsChosenAtRunTime() {
        ImageData image = ImageData.of(PixelArray.of(new float[] {1.26f, Float.NaN}, 2), Header.EMPTY);
        byte[] file = Outcome.write(out -> out.add(ImageData.CODEC, image.storedAs(16, 0.1, 1)))
                .quietly();
        assertThat(Raw.data(file, 0, 4)).isEqualTo(Raw.bytes("0003 8000"));
        assertThat(Raw.value(file, 0, "BLANK")).isEqualTo("-32768");
        assertThatThrownBy(() -> image.storedAs(8, 0.001, 0))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("pixel [0]");
        assertThatThrownBy(() -> image.storedAs(12, 1, 0))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("bitpix 12");
        assertThat(ImageData.of(PixelArray.of(new byte[] {-5}, 1), Header.EMPTY)
                        .doubles()
                        .data())
                .containsExactly(-5);
        assertThat(ImageData.of(PixelArray.of(new long[] {Long.MAX_VALUE}, 1), Header.EMPTY)
                        .storedAs(64, 1, 0x1p63)
                        .stored()
                        .data())
                .isEqualTo(new long[] {-1});
    }

    @Test
    void aSteppedSectionIsReadIntoAnArrayThatTheCallerKeeps() {
        try (FitsFile file = Raw.open(SCALED)) {
            assertThat(file.hdu(0).image(Section.ALL.step(2)).stored())
                    .isEqualTo(PixelArray.of(new short[] {1, -1}, 1, 2));
            double[] line = new double[3];
            assertThat(file.hdu(0).readInto(line, Section.plane(1)).data())
                    .isSameAs(line)
                    .containsExactly(12, 12.5, 13);
            assertThatThrownBy(() -> file.hdu(0).readInto(line, Section.ALL))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("6 pixels");
        }
    }

    @Test
    void aPlaneThatIsReadBackStacksWithOneThatIsGivenItsStorage() {
        ImageData made =
                ImageData.of(PixelArray.of(new float[] {280}, 1), Header.EMPTY).storedAs(16, 0.01, 273.15);
        byte[] file = Outcome.write(out -> out.add(ImageData.CODEC, made)).quietly();
        ImageData read = Outcome.read(file, in -> in.read(ImageData.CODEC)).quietly();
        Outcome.write(out -> {
                    try (RowWriter<ImageData> planes = out.planes(ImageData.CODEC)) {
                        planes.addAll(List.of(read, made));
                    }
                })
                .quietly();
        assertThat(read).isEqualTo(made);
    }
}
