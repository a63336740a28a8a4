package io.github.fitsmapper.internal.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Predicate;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PackTest {
    private static String image(int bitpix, int width, int height) {
        return "SIMPLE=True BITPIX=%d NAXIS=2 NAXIS1=%d NAXIS2=%d".formatted(bitpix, width, height);
    }

    private static byte[] noise(int count, double sigma) {
        Random random = new Random(1);
        ByteBuffer pixels = ByteBuffer.allocate(4 * count);
        while (pixels.hasRemaining()) {
            pixels.putFloat((float) (1000 + sigma * random.nextGaussian()));
        }
        return pixels.array();
    }

    @Test
    void riceTilesAreThoseOfFpack() throws IOException {
        Sample theirs = Sample.named("rice-edges");
        assertThat(Sample.pack(
                                image(16, 3, 5),
                                theirs.plain(),
                                Compression.rice().withTile(2, 2))
                        .stored())
                .isEqualTo(theirs.stored());
    }

    @Test
    void gzipTilesAreOrdinaryGzip() throws IOException {
        byte[] stored = Sample.pack(image(16, 3, 1), new byte[] {1, 2, 3, 4, 5, 6}, Compression.gzip())
                .stored();
        try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(stored, 8, stored.length - 8))) {
            assertThat(in.readAllBytes()).containsExactly(1, 3, 5, 2, 4, 6);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 16, 32, 64, -32, -64})
    void anyBitsComeBackUnlessQuantisingIsAskedFor(int bitpix) throws IOException {
        Random random = new Random(bitpix);
        int width = Math.abs(bitpix) / 8;
        for (int round = 0; round < 300; round++) {
            int across = 1 + random.nextInt(90);
            int down = 1 + random.nextInt(9);
            byte[] pixels = new byte[across * down * width];
            int noise = random.nextInt(Long.SIZE);
            for (int at = 0; at < pixels.length; at += width) {
                BigEndianWords.put(
                        pixels,
                        at,
                        width,
                        random.nextLong() >> (random.nextInt(40) == 0 ? random.nextInt(Long.SIZE) : noise));
            }
            Compression compression = Compression.of(
                            List.of(Compression.Algorithm.values()).get(round % 3))
                    .withTile(1 + random.nextInt(4), 1 + random.nextInt(99));
            assertThat(Sample.pack(image(bitpix, across, down), pixels, compression)
                            .read())
                    .as("round %d", round)
                    .isEqualTo(pixels);
        }
    }

    @Test
    void quantisingMovesAPixelByHalfAStepAtMostAndKeepsTheSpecialOnes() throws IOException {
        byte[] pixels = noise(4000, 8);
        ByteBuffer before =
                ByteBuffer.wrap(pixels).putFloat(0, Float.NaN).putFloat(4, 0).putFloat(4000, Float.POSITIVE_INFINITY);
        Sample packed =
                Sample.pack(image(-32, 1000, 4), pixels, Compression.rice().quantised(4));
        ByteBuffer after = ByteBuffer.wrap(packed.read());
        assertThat(after.getFloat(0)).isNaN();
        assertThat(after.getFloat(4)).isZero();
        assertThat(after.slice(4000, 4000)).as("the line with an infinity").isEqualTo(before.slice(4000, 4000));
        double step = ByteBuffer.wrap(packed.stored()).getDouble(16);
        assertThat(step).isCloseTo(8.0 / 4, within(0.3));
        for (int at = 8; at < 4000; at += 4) {
            assertThat(after.getFloat(at)).isCloseTo(before.getFloat(at), within((float) (step / 2 + 1e-4)));
        }
        assertThat(packed.stored().length).isLessThan(pixels.length / 2);
        assertThat(Sample.pack(image(-32, 1000, 4), pixels, Compression.rice().quantised(4))
                        .stored())
                .isEqualTo(packed.stored());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e-300, 1e12, 1e300})
    void stepsThatIntegersCannotHoldLeaveTheTileExact(double level) throws IOException {
        byte[] pixels = noise(100, 8);
        assertThat(Sample.pack(image(-32, 100, 1), pixels, Compression.rice().quantised(level))
                        .read())
                .isEqualTo(pixels);
    }

    @Test
    void threadsWriteTheSameBytesAsOne() {
        float[] pixels = new float[5000 * 31];
        ByteBuffer.wrap(noise(pixels.length, 30)).asFloatBuffer().get(pixels);
        Arrays.fill(pixels, 310, 620, 7);
        ImageData image = ImageData.of(PixelArray.of(pixels, 5000, 31), Header.EMPTY);
        for (Compression compression :
                List.of(Compression.rice().quantised(4), Compression.gzip().withTile(70, 9))) {
            WriteOptions options = WriteOptions.DEFAULT.withCompression(compression);
            assertThat(Outcome.write(options.withParallelTiles(true), out -> out.add(ImageData.CODEC, image))
                            .quietly())
                    .isEqualTo(Outcome.write(options, out -> out.add(ImageData.CODEC, image))
                            .quietly());
        }
    }

    @Test
    void theMedianIsThatOfTheSortedValues() {
        Random random = new Random(3);
        for (int count = 1; count < 500; count++) {
            long[] values = random.ints(count, 0, 1 + random.nextInt(2 * count))
                    .asLongStream()
                    .toArray();
            long expected = Arrays.stream(values).sorted().toArray()[(count - 1) / 2];
            assertThat(Quantiser.median(values, count)).isEqualTo(expected);
        }
    }

    @Test
    void theTableKeepsTheImagesCards() throws IOException {
        Sample packed = Sample.pack(
                image(16, 2, 1) + " EXTEND=True BZERO=32768 EXTNAME='SCI'", new byte[4], Compression.rice());
        assertThat(packed.header())
                .isEqualTo(Sample.cards(
                                "XTENSION='BINTABLE' BITPIX=8 NAXIS=2 NAXIS1=8 NAXIS2=1 PCOUNT=3 GCOUNT=1 TFIELDS=1"
                                        + " TTYPE1='COMPRESSED_DATA' TFORM1='1PB(3)' ZIMAGE=True ZSIMPLE=True ZBITPIX=16 ZNAXIS=2 ZNAXIS1=2 ZNAXIS2=1 ZEXTEND=True"
                                        + " ZTILE1=2 ZTILE2=1 ZCMPTYPE='RICE_1' ZNAME1='BLOCKSIZE' ZVAL1=32 ZNAME2='BYTEPIX' ZVAL2=2 BZERO=32768 EXTNAME='SCI'")
                        .with(packed.header().card("ZIMAGE").orElseThrow()));
    }

    @Test
    void aCardThatWouldChangeHowTilesAreReadIsRefused() {
        assertThatThrownBy(() -> Sample.pack(image(16, 2, 1) + " ZSCALE=2", new byte[4], Compression.rice()))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("card ZSCALE: tile compression needs this keyword");
    }

    @Test
    void onlyImagesThatFunpackRestoresArePacked() {
        Predicate<String> canPack = cards -> Tiles.canPack(new KeywordLookup(Sample.cards(cards), Sample.PLACE));
        assertThat(canPack)
                .accepts(image(-64, 1, 1))
                .rejects(image(64, 1, 1), image(8, 0, 1), "BITPIX=8 NAXIS=0", "BITPIX=8 NAXIS=7");
    }

    @Test
    void anImageThatMayPassTwoGibibytesGetsQDescriptors() throws IOException {
        Source zeros = new Source() {
            @Override
            public int read(long position, byte[] target, int offset, int length) {
                return length;
            }

            @Override
            public long reach(long end) {
                return end;
            }

            @Override
            public void close() {}
        };
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        ByteArrayOutputStream heap = new ByteArrayOutputStream();
        Header header = Tiles.pack(
                new KeywordLookup(Sample.cards(image(32, 1 << 15, 1 << 14 | 1)), Sample.PLACE),
                zeros,
                Compression.rice(),
                false,
                rows,
                heap);
        heap.writeTo(rows);
        assertThat(header.getString("TFORM1")).contains("1QB(644)");
        try (Source data = new Sample("", header, rows.toByteArray(), new byte[0]).open(false)) {
            byte[] last = {1, 1, 1, 1, 1};
            assertThat(data.read((1L << 31) + (1 << 17) - 4, last, 0, 5)).isEqualTo(4);
            assertThat(last).containsExactly(0, 0, 0, 0, 1);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void linesAndLargeReadsTakeEachTileOnce(boolean parallel) throws IOException {
        byte[] pixels = noise(500 * 300, 8);
        Sample packed =
                Sample.pack(image(32, 500, 300), pixels, Compression.rice().withTile(64, 128));
        for (int piece : new int[] {2000, 150_000, pixels.length}) {
            Sample.Memory stored = new Sample.Memory(packed.stored());
            try (Source data = Tiles.data(packed.keywords(), stored, parallel, Sample.LIMIT)) {
                for (int at = 0; at < pixels.length; at += piece) {
                    assertThat(Sample.read(data, at, at + piece)).isEqualTo(Arrays.copyOfRange(pixels, at, at + piece));
                }
            }
            // Reading ahead may take a little more.
            assertThat(stored.taken().get()).isLessThan(packed.stored().length * 3L / 2);
        }
    }

    @Test
    void aCutOutReadsOnlyItsTile() throws IOException {
        Sample packed = Sample.pack(
                image(32, 500, 300), noise(500 * 300, 8), Compression.rice().withTile(100, 100));
        Sample.Memory stored = new Sample.Memory(packed.stored());
        try (Source data = Tiles.data(packed.keywords(), stored, false, Sample.LIMIT)) {
            for (int line = 110; line < 190; line++) {
                Sample.read(data, 4 * (line * 500 + 220), 4 * (line * 500 + 280));
            }
        }
        assertThat(stored.taken().get()).isEqualTo(8 + Bytes.getInt(packed.stored(), 8 * 7));
    }

    @Test
    void compressionIsAValueThatRefusesNonsense() {
        assertThat(Compression.rice().withTile(8, 9).quantised(4))
                .isEqualTo(Compression.rice().quantised(4).withTile(8, 9))
                .isNotEqualTo(Compression.rice().withTile(8, 9))
                .hasToString("RICE_1 in tiles of [8, 9] quantised at 4.0");
        assertThatThrownBy(() -> Compression.rice().withTile(8, 0)).isInstanceOf(IllegalArgumentException.class);
        assertThatThrownBy(() -> Compression.rice().quantised(Double.NaN)).isInstanceOf(IllegalArgumentException.class);
    }
}
