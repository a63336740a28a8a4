package io.github.fitsmapper.internal.tile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

class CorruptTileTest {
    private static final String FPACK = "io.github.fitsmapper.internal.tile.Sample#byFpack";
    private static final long[] HOSTILE = {
        0,
        -1,
        1,
        2,
        3,
        8,
        64,
        -32,
        -64,
        255,
        65536,
        Integer.MAX_VALUE,
        1L << 32,
        1L << 40,
        Long.MAX_VALUE,
        Long.MIN_VALUE
    };
    private static final List<String> WORDS = List.of(
            "RICE_1",
            "GZIP_1",
            "GZIP_2",
            "HCOMPRESS_1",
            "PLIO_1",
            "NOCOMPRESS",
            "NONE",
            "",
            "1PI",
            "1QB",
            "1PE",
            "0PB",
            "PX",
            "1D",
            "1J",
            "4A",
            "2147483647M",
            "COMPRESSED_DATA",
            "UNCOMPRESSED_DATA",
            "GZIP_COMPRESSED_DATA",
            "ZSCALE",
            "ZBLANK");

    /** Returns whether the sample is refused. Any failure but a FitsException that names the place fails the test. */
    private static boolean isRefused(Sample sample) {
        try {
            Tiles.header(sample.keywords());
            sample.read();
            return false;
        } catch (FitsException e) {
            assertThat(e.getMessage()).startsWith("a.fits, HDU 1");
            return true;
        }
    }

    @ParameterizedTest
    @MethodSource(FPACK)
    @Timeout(120)
    void damagedDataAreReadOrRefused(Sample sample) {
        Random random = new Random(8);
        int refused = 0;
        for (int round = 0; round < Integer.getInteger("fits.mutations", 1500); round++) {
            byte[] bytes = sample.stored().clone();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                int at = random.nextInt(bytes.length);
                switch (random.nextInt(3)) {
                    case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
                    case 1 -> bytes[at] = (byte) random.nextInt();
                    default ->
                        Arrays.fill(
                                bytes, at, Math.min(bytes.length, at + random.nextInt(12)), (byte) -random.nextInt(2));
                }
            }
            refused += isRefused(sample.with(bytes)) ? 1 : 0;
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @MethodSource(FPACK)
    @Timeout(120)
    void damagedHeadersAreReadOrRefused(Sample sample) {
        Random random = new Random(10);
        List<Card> cards = sample.header().cards();
        int refused = 0;
        for (int round = 0; round < Integer.getInteger("fits.mutations", 1500); round++) {
            Header header = sample.header();
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                Card card = cards.get(random.nextInt(cards.size()));
                if (random.nextInt(6) == 0) {
                    header = header.without(card.keyword());
                } else if (card.kind() == Card.Kind.STRING) {
                    header = header.with(Card.of(card.keyword(), WORDS.get(random.nextInt(WORDS.size()))));
                } else {
                    header = header.with(Card.of(card.keyword(), HOSTILE[random.nextInt(HOSTILE.length)]));
                }
            }
            refused += isRefused(sample.with(header)) ? 1 : 0;
        }
        assertThat(refused).isPositive();
    }

    @ParameterizedTest
    @MethodSource(FPACK)
    void dataCutShortAreAlwaysRefused(Sample sample) {
        for (int size = sample.stored().length - 1; size >= 0; size -= 1 + sample.stored().length / 200) {
            assertThat(isRefused(sample.with(Arrays.copyOf(sample.stored(), size))))
                    .as("cut to %d", size)
                    .isTrue();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"rice-shorts", "gzip-1", "plio", "hcompress", "uncompressed"})
    void aTileWithHalfItsBytesIsRefusedByNumber(String name) {
        Sample sample = Sample.named(name);
        byte[] bytes = sample.stored().clone();
        int count = sample.integer("NAXIS1") - 8;
        Bytes.putInt(bytes, count, Bytes.getInt(bytes, count) / 2);
        assertThatThrownBy(sample.with(bytes)::read)
                .isInstanceOf(FitsException.class)
                .hasMessageStartingWith("a.fits, HDU 1, tile 1: cannot be uncompressed: it");
    }

    @ParameterizedTest
    @ValueSource(strings = {"rice-shorts", "gzip-2", "uncompressed", "plio", "hcompress"})
    void aFalseSizeIsRefusedBeforeAnyoneMakesRoomForIt(String name) {
        Sample sample = Sample.named(name).with("ZNAXIS1=9000000 ZTILE1=9000000");
        assertThatThrownBy(
                        () -> Tiles.data(sample.keywords(), new Sample.Memory(sample.stored()), false, Long.MAX_VALUE))
                .isInstanceOf(FitsException.class)
                .hasMessageMatching(".*(claims|too short for|not of) \\d{7,}.*");
    }

    @Test
    void aCorruptTileSpoilsOnlyTheReadsThatTouchIt() {
        Sample sample = Sample.named("gzip-2");
        byte[] bytes = sample.stored().clone();
        bytes[bytes.length - 6] ^= 1;
        try (Source data = sample.with(bytes).open(false)) {
            assertThatThrownBy(() -> Sample.read(data, 140, 150))
                    .isInstanceOf(FitsException.class)
                    .hasMessage("a.fits, HDU 1, tile 5: cannot be uncompressed: its gzip data fail their checksum.");
            assertThat(Sample.read(data, 0, 144)).isEqualTo(Arrays.copyOf(sample.plain(), 144));
        }
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            rice-shorts | ZCMPTYPE='BZIP2_1'                 | card ZCMPTYPE: | is not one of [RICE_1
            dither-1    | ZQUANTIZ='SUBTRACTIVE_DITHER_3'    | card ZQUANTIZ: | is not one of
            rice-shorts | ZVAL2=8                            | BYTEPIX of 8   | 1, 2 and 4 can
            rice-shorts | ZNAXIS2=5                          | 5 tiles        | has 4 rows
            rice-shorts | ZNAXIS1=200000 ZTILE1=200000       | 800000 values  | more than its compressed data can hold
            plio        | ZNAXIS1=900000000 ZTILE1=900000000 | tile 1:        | the limit is 1048576
            hcompress   | ZNAXIS1=9000 ZTILE1=9000           | tile 1:        | 11 by 13 pixels
            rice-shorts | ZNAXIS1=20 ZTILE1=20               | tile 1:        | go on past the last value
            rice-shorts | ZSCALE=0.5                         | tile 1:        | in an image of integers
            table       | ZFORM2='J'                         | add up to 22   | ZNAXIS1 is 20
            table       | ZCTYP4='RICE_1'                    | column C4, tile 1: | values of type E
            table-heap  | ZPCOUNT=10                         | column C2, tile 1: | outside the heap of 10 bytes
            """)
    void aFalseHeaderIsRefusedByItsCause(String name, String cards, String where, String why) {
        assertThatThrownBy(Sample.named(name).with(cards)::read)
                .isInstanceOf(FitsException.class)
                .hasMessageContainingAll(where, why);
    }
}
