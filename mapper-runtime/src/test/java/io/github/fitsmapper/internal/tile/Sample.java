package io.github.fitsmapper.internal.tile;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicLong;

/** A compressed HDU, and the data bytes that it has uncompressed. */
record Sample(String name, Header header, byte[] stored, byte[] plain) {
    static final Place PLACE = new Place("a.fits, HDU 1", warning -> {});
    static final long LIMIT = 1 << 20;

    /** Bytes in memory, which count how many are read. */
    record Memory(byte[] bytes, AtomicLong taken) implements Source {
        Memory(byte[] bytes) {
            this(bytes, new AtomicLong());
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) {
            int count = (int) Math.max(0, Math.min(length, bytes.length - position));
            System.arraycopy(bytes, (int) Math.min(position, bytes.length), target, offset, count);
            taken.addAndGet(count);
            return count;
        }

        @Override
        public long reach(long end) {
            return Math.min(end, bytes.length);
        }

        @Override
        public void close() {
            throw new AssertionError("the stored data belong to the caller");
        }
    }

    /** Returns what CFITSIO's fpack stored and its funpack restored. */
    static List<Sample> byFpack() {
        try (InputStream in = Sample.class.getResourceAsStream("fpack.txt")) {
            Base64.Decoder base64 = Base64.getDecoder();
            return new String(in.readAllBytes(), StandardCharsets.US_ASCII)
                    .lines()
                    .skip(1)
                    .map(line -> line.split("\t", -1))
                    .map(parts ->
                            new Sample(parts[0], cards(parts[1]), base64.decode(parts[2]), base64.decode(parts[3])))
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Sample named(String name) {
        return byFpack().stream()
                .filter(sample -> sample.name.equals(name))
                .findFirst()
                .orElseThrow();
    }

    static Sample pack(String cards, byte[] pixels, Compression compression) throws IOException {
        ByteArrayOutputStream rows = new ByteArrayOutputStream();
        ByteArrayOutputStream heap = new ByteArrayOutputStream();
        Header header =
                Tiles.pack(new KeywordLookup(cards(cards), PLACE), new Memory(pixels), compression, false, rows, heap);
        heap.writeTo(rows);
        return new Sample(compression.toString(), header, rows.toByteArray(), pixels);
    }

    /** Parses cards such as {@code A=1 B='text' C=True}. */
    static Header cards(String text) {
        return Header.of(Arrays.stream(text.split(" "))
                .map(card -> card.split("=", 2))
                .map(card -> card(card[0], card[1]))
                .toList());
    }

    private static Card card(String keyword, String value) {
        if (value.startsWith("'")) {
            return Card.of(keyword, value.substring(1, value.length() - 1));
        }
        return value.equals("True") ? Card.of(keyword, true) : Card.number(keyword, value.toUpperCase(Locale.ROOT));
    }

    Sample with(String cards) {
        return with(header.with(cards(cards)));
    }

    Sample with(Header other) {
        return new Sample(name, other, stored, plain);
    }

    Sample with(byte[] other) {
        return new Sample(name, header, other, plain);
    }

    Sample without(String keyword) {
        return with(header.without(keyword));
    }

    /** Returns this sample with a last column of integers, the same in every row. */
    Sample withColumn(String column, int value) {
        int width = integer("NAXIS1");
        int rows = integer("NAXIS2");
        int n = integer("TFIELDS") + 1;
        ByteBuffer wider = ByteBuffer.allocate(stored.length + 4 * rows);
        for (int row = 0; row < rows; row++) {
            wider.put(stored, row * width, width).putInt(value);
        }
        wider.put(stored, rows * width, stored.length - rows * width);
        return with(wider.array())
                .with("NAXIS1=%d TFIELDS=%d TTYPE%d='%s' TFORM%d='J'".formatted(width + 4, n, n, column, n));
    }

    int integer(String keyword) {
        return (int) keywords().integer(keyword, 0);
    }

    KeywordLookup keywords() {
        return new KeywordLookup(header, PLACE);
    }

    Source open(boolean parallel) {
        return Tiles.data(keywords(), new Memory(stored), parallel, LIMIT);
    }

    byte[] read() {
        try (Source data = open(false)) {
            return read(data, 0, (int) data.reach(LIMIT));
        }
    }

    /** Reads into the middle of an array that is not blank, and checks that nothing around the read changes. */
    static byte[] read(Source data, int from, int to) {
        byte[] target = new byte[to - from + 2];
        Arrays.fill(target, (byte) 0x55);
        assertThat(data.read(from, target, 1, to - from)).isEqualTo(to - from);
        assertThat(new byte[] {target[0], target[target.length - 1]}).containsExactly(0x55, 0x55);
        return Arrays.copyOfRange(target, 1, target.length - 1);
    }

    @Override
    public String toString() {
        return name;
    }
}
