package io.github.fitsmapper.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackedWritingTest {
    @TempDir
    Path folder;

    @FitsImage
    record Flat(@Pixels PixelArray<int[]> pixels) {}

    @FitsImage
    record Narrowed(@Pixels(bitpix = 16) int[][] pixels) {}

    @FitsImage(name = "SCI")
    record Science(@Pixels int[][] pixels, Header others) {}

    private static WriteOptions tiles(boolean parallel, int... tile) {
        return WriteOptions.DEFAULT
                .withCompression(Compression.rice().withTile(tile))
                .withParallelTiles(parallel);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void manySmallTilesHaveTheirPixelsAndTheirChecksum(boolean parallel) {
        int[] pixels = new Random(1).ints(401 * 503).toArray();
        Path path = folder.resolve("small.fits");
        Fits.write(path, CodecOf.image(Flat.class), new Flat(PixelArray.of(pixels, 401, 503)), tiles(parallel, 2, 2));

        assertThat(Fits.read(path, CodecOf.image(Flat.class)).pixels().data()).isEqualTo(pixels);
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(1).checksum()).isEqualTo(ChecksumStatus.VALID);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aPixelThatDoesNotFitIsNamed(boolean parallel) {
        int[][] pixels = new int[20][30];
        pixels[13][17] = 70_000;
        Path path = folder.resolve("misfit.fits");

        assertThatThrownBy(() ->
                        Fits.write(path, CodecOf.image(Narrowed.class), new Narrowed(pixels), tiles(parallel, 4, 5)))
                .isInstanceOf(FitsException.class)
                .hasMessageContainingAll("pixel [13][17]", "70000");
        assertThat(path).doesNotExist();
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aHeaderOfAnyLengthHasRoomToOverruleAnInheritedRange(boolean packed) {
        Path path = folder.resolve("inherits.fits");
        Header cards = Header.of(Card.of("INHERIT", true));
        for (int n = 0; n < 36; n++) {
            cards = cards.with(Card.of("KEY" + n, n));
            try (FitsWriter out = FitsWriter.create(path, packed ? tiles(false, 1, 2) : WriteOptions.DEFAULT)) {
                out.add(Header.of(Card.of("DATAMIN", 2), Card.of("DATAMAX", 3)));
                out.add(CodecOf.image(Science.class), new Science(new int[][] {{1, 9}}, cards));
                out.commit();
            }
            try (FitsFile file = FitsFile.open(path)) {
                assertThat(file.hdu(1).header().getDouble("DATAMAX")).contains(9.0);
            }
        }
    }
}
