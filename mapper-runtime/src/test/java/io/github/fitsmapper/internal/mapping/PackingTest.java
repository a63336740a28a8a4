package io.github.fitsmapper.internal.mapping;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Packing never changes what a record reads. */
class PackingTest {
    @FitsImage
    record Picture(@Pixels PixelArray<float[]> pixels, Optional<String> object) {}

    @FitsImage(name = "PRIMARY")
    record Named(@Pixels short[] pixels) {}

    @FitsImage
    record Shorts(@Pixels PixelArray<short[]> pixels) {}

    @FitsHeader
    record Target(Optional<String> object) {}

    @FitsProduct
    record First(Picture first) {}

    @FitsProduct
    record All(List<Picture> pictures) {}

    @FitsProduct
    record ForPacked(Header primary, Picture picture) {}

    @FitsProduct
    record Three(Shorts a, Shorts b, Shorts c) {}

    @FitsProduct
    record Several(Target primary, List<Shorts> all) {}

    private static final WriteOptions RICE = WriteOptions.DEFAULT.withCompression(Compression.rice());

    @TempDir
    Path folder;

    @Test
    void aPackedPrimaryIsFoundUnderItsNames() {
        byte[] named = Outcome.write(RICE, out -> out.add(CodecOf.image(Named.class), new Named(new short[] {1, 2})))
                .value();
        assertThat(Outcome.read(named, file -> file.read(CodecOf.image(Named.class)))
                        .quietly()
                        .pixels())
                .containsExactly(1, 2);
        assertThat(Outcome.read(named, file -> file.read(CodecOf.product(First.class)))
                        .quietly()
                        .first()
                        .pixels()
                        .data())
                .containsExactly(1, 2);
        assertThat(Outcome.read(named, file -> file.read(CodecOf.product(ForPacked.class)))
                        .quietly()
                        .picture()
                        .pixels()
                        .data())
                .containsExactly(1, 2);
    }

    @Test
    void imagesWithNoPixelsReadBackInTheirPlaces() {
        Shorts none = new Shorts(PixelArray.of(new short[0]));
        for (int pattern = 0; pattern < 8; pattern++) {
            int bits = pattern;
            List<Shorts> images = IntStream.range(0, 3)
                    .mapToObj(i -> (bits >> i & 1) == 0 ? none : new Shorts(PixelArray.of(new short[] {(short) i}, 1)))
                    .toList();
            for (WriteOptions options : List.of(WriteOptions.DEFAULT, RICE)) {
                assertReadsBack(Three.class, new Three(images.get(0), images.get(1), images.get(2)), options);
                assertReadsBack(Several.class, new Several(new Target(Optional.empty()), images), options);
            }
        }
    }

    private static <T> void assertReadsBack(Class<T> type, T value, WriteOptions options) {
        assertThat(Outcome.read(
                                Outcome.write(options, out -> out.add(CodecOf.product(type), value))
                                        .value(),
                                file -> file.read(CodecOf.product(type)))
                        .quietly())
                .isEqualTo(value);
    }

    private static List<Object> readings(Path path) {
        try (FitsFile file = FitsFile.open(path)) {
            return List.of(
                    file.read(CodecOf.image(Picture.class)),
                    file.read(CodecOf.product(First.class)),
                    file.read(CodecOf.product(All.class)),
                    file.read(CodecOf.header(Target.class)));
        }
    }

    @Test
    void everyPublicImageReadsTheSamePlainGzippedAndPacked() throws IOException {
        int gzipped = 0;
        int riced = 0;
        for (Path path : Shared.corpus()) {
            List<Object> plain;
            boolean integers;
            try (FitsFile file = FitsFile.open(path)) {
                if (file.hdus().stream().noneMatch(hdu -> hdu.dims().length > 0 && hdu.rowCount() > 0)) {
                    continue;
                }
                plain = readings(path);
                integers = file.hdus().stream()
                        .allMatch(hdu -> hdu.header().getLong("BITPIX").orElseThrow() > 0);
                boolean packable = file.hdus().stream().noneMatch(Hdu::isCompressed)
                        && Raw.text(Files.readAllBytes(path), 0, 6).equals("SIMPLE");
                Path ours = folder.resolve("ours.fits");
                Fits.write(ours, CodecOf.product(All.class), (All) plain.get(2), RICE);
                assertThat(readings(ours).get(2)).as("%s packed by us", path).isEqualTo(plain.get(2));
                if (!packable) {
                    continue;
                }
            }
            Path gzip = folder.resolve("a.fits.gz");
            try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(gzip))) {
                Files.copy(path, out);
            }
            assertThat(readings(gzip)).as("%s gzipped", path).isEqualTo(plain);
            gzipped += isLosslessUnderFpack(path, plain, "-g") ? 1 : 0;
            // Rice loses nothing only of integers.
            riced += integers && isLosslessUnderFpack(path, plain, "-r") ? 1 : 0;
        }
        assertThat(gzipped).isGreaterThan(15);
        assertThat(riced).isGreaterThan(5);
    }

    private boolean isLosslessUnderFpack(Path path, List<Object> plain, String algorithm) throws IOException {
        Path packed = folder.resolve("a.fz");
        Files.deleteIfExists(packed);
        String[] lossless = algorithm.equals("-g")
                ? new String[] {"fpack", algorithm, "-q", "0", "-O", packed.toString(), path.toString()}
                : new String[] {"fpack", algorithm, "-O", packed.toString(), path.toString()};
        if (!Shared.run(lossless).isBlank()) {
            return false;
        }
        List<Object> found = readings(packed);
        if (found.equals(plain)) {
            return true;
        }
        // fpack itself changes infinities and denormals, so where it has, the reference is what funpack gives back.
        Path restored = folder.resolve("restored.fits");
        Files.deleteIfExists(restored);
        Shared.run("funpack", "-O", restored.toString(), packed.toString());
        assertThat(found).as("%s packed by fpack %s", path, algorithm).isEqualTo(readings(restored));
        return false;
    }
}
