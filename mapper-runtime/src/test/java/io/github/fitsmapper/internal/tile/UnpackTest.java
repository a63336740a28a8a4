package io.github.fitsmapper.internal.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class UnpackTest {
    private static final String FPACK = "io.github.fitsmapper.internal.tile.Sample#byFpack";

    @ParameterizedTest
    @MethodSource(FPACK)
    void readsWhatFunpackRestores(Sample sample) {
        assertThat(Tiles.isPacked(sample.keywords())).isTrue();
        assertThat(sample.read()).isEqualTo(sample.plain());
    }

    @ParameterizedTest
    @MethodSource(FPACK)
    void threadsShareTheDataAndReadAnyRange(Sample sample) {
        byte[] plain = sample.plain();
        try (Source data = sample.open(true)) {
            IntStream.range(0, 300).parallel().forEach(seed -> {
                SplittableRandom random = new SplittableRandom(seed);
                int from = random.nextInt(plain.length);
                int to = from + random.nextInt(Math.min(plain.length - from, 1 << random.nextInt(16)) + 1);
                assertThat(Sample.read(data, from, to)).isEqualTo(Arrays.copyOfRange(plain, from, to));
            });
            assertThat(data.read(plain.length - 1, new byte[9], 0, 9)).isEqualTo(1);
            assertThat(data.read(plain.length + 5L, new byte[9], 0, 9)).isZero();
        }
    }

    @Test
    void anImageGetsItsOwnHeaderBack() {
        Sample sample = Sample.named("rice-cube").with("CHECKSUM='x' ZHECKSUM='y' ZD=6.5");
        assertThat(Tiles.header(sample.keywords()))
                .isEqualTo(
                        Sample.cards(
                                "XTENSION='IMAGE' BITPIX=16 NAXIS=3 NAXIS1=7 NAXIS2=5 NAXIS3=3 PCOUNT=0 GCOUNT=1 BSCALE=1 BZERO=32768 ZD=6.5"));
    }

    @Test
    void aNameAfterThePlaceholderCounts() {
        Sample sample = Sample.named("rice-edges");
        List<Card> cards = new ArrayList<>(sample.header().cards());
        cards.add(Card.of("EXTNAME", "ccd00"));
        assertThat(Tiles.header(sample.with(Header.of(cards)).keywords()).getString("EXTNAME"))
                .contains("ccd00");
    }

    @Test
    void aTableGetsItsOwnHeaderBack() {
        Sample sample = Sample.named("table-heap");
        Header header = Tiles.header(sample.keywords());
        assertThat(header.filter(card -> card.keyword().matches("Z.*|NAXIS.|PCOUNT|TFORM.")))
                .isEqualTo(Sample.cards("NAXIS1=25 NAXIS2=24 PCOUNT=" + (sample.plain().length - 600)
                        + " TFORM1='B' TFORM2='PJ(300)' TFORM3='QI(300)'"));
    }

    @Test
    void theGapBeforeAHeapIsZeros() {
        Sample sample = Sample.named("table-heap");
        byte[] plain = sample.plain();
        Sample gapped = sample.with("ZTHEAP=700 ZPCOUNT=" + (plain.length - 500));
        assertThat(Tiles.header(gapped.keywords()).getLong("THEAP")).contains(700L);
        assertThat(gapped.read())
                .isEqualTo(ByteBuffer.allocate(plain.length + 100)
                        .put(plain, 0, 600)
                        .put(700, plain, 600, plain.length - 600)
                        .array());
    }

    @Test
    void zblankMarksNanAsKeywordOrAsColumn() {
        Sample sample = Sample.named("dither-1");
        assertThat(ByteBuffer.wrap(sample.read()).getFloat(0)).isNaN();
        assertThat(sample.without("ZBLANK")
                        .withColumn("ZBLANK", sample.integer("ZBLANK"))
                        .read())
                .isEqualTo(sample.plain());
    }

    @Test
    void zblankOfIntegersBecomesBlank() {
        Sample keyword = Sample.named("rice-blank").without("BLANK").with("ZBLANK=61");
        assertThat(Tiles.header(keyword.keywords()).getLong("BLANK")).contains(61L);
        assertThat(keyword.read()).isEqualTo(keyword.plain());

        Sample column = keyword.without("ZBLANK").withColumn("ZBLANK", 61);
        assertThat(Tiles.header(column.keywords()).getLong("BLANK")).contains(-32768L);
        byte[] read = column.read();
        assertThat(Bytes.getShort(read, 2 * 16)).isEqualTo(Short.MIN_VALUE);
        for (int at = 0; at < read.length; at += 2) {
            short plain = Bytes.getShort(column.plain(), at);
            assertThat(Bytes.getShort(read, at)).isEqualTo(plain == 61 ? Short.MIN_VALUE : plain);
        }
    }

    @Test
    void aPixelNeverBecomesUndefinedByChance() {
        assertThatThrownBy(Sample.named("rice-shorts").withColumn("ZBLANK", 3)::read)
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("tile 1")
                .hasMessageContaining("-32768 would pass for an undefined one");
    }

    @Test
    void wideIntegersAreNarrowedOnlyWhereTheyFit() {
        Sample sample = Sample.named("gzip-2");
        byte[] shorts = sample.with("ZBITPIX=16").read();
        for (int i = 0; i < 45; i++) {
            assertThat((int) Bytes.getShort(shorts, 2 * i)).isEqualTo(Bytes.getInt(sample.plain(), 4 * i));
        }
        assertThatThrownBy(Sample.named("rice-ints").with("ZBITPIX=16")::read)
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("-2147483648 does not fit ZBITPIX 16");
    }

    @Test
    void nocompressHoldsPlainPixels() {
        Sample sample = new Sample(
                "",
                Sample.cards(
                        "XTENSION='BINTABLE' BITPIX=8 NAXIS=2 NAXIS1=8 NAXIS2=1 PCOUNT=4 TFIELDS=1 TTYPE1='COMPRESSED_DATA' TFORM1='1PB'"
                                + " ZIMAGE=True ZBITPIX=16 ZNAXIS=1 ZNAXIS1=2 ZCMPTYPE='NOCOMPRESS'"),
                HexFormat.of().parseHex("00000004000000000102fffe"),
                new byte[0]);
        assertThat(sample.read()).containsExactly(1, 2, -1, -2);
    }

    @Test
    void ditherEndsOnTheStandardsCheckValue() {
        // The standard gives the ten thousandth seed, and a tile with ZDITHER0 = 1 starts at the first.
        Dither dither = new Dither();
        dither.start(0, 1);
        double last = 0;
        for (int i = 0; i < Dither.PERIOD; i++) {
            last = dither.next();
        }
        assertThat((float) last).isEqualTo((float) (1043618065.0 / Integer.MAX_VALUE));
    }

    @Test
    void aTableReadInBatchesTakesEachTileOnce() {
        Sample sample = Sample.named("table");
        Sample.Memory stored = new Sample.Memory(sample.stored());
        try (Source data = Tiles.data(sample.keywords(), stored, false, Sample.LIMIT)) {
            for (int at = 0; at < sample.plain().length; at += 220) {
                Sample.read(data, at, at + 220);
            }
        }
        assertThat(stored.taken().get()).isEqualTo(sample.stored().length);
    }
}
