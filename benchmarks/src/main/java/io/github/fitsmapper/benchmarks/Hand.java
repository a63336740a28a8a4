package io.github.fitsmapper.benchmarks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.EOFException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import java.nio.ShortBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import nom.tam.fits.utilities.FitsCheckSum;

/** The jobs as loops over a ByteBuffer that know one file's layout, and check nothing. */
final class Hand {
    private static final int BLOCK = 2880;
    private static final int CARD = 80;

    private Hand() {}

    /** The rows of an HDU, a buffer at a time. Any HDU before it has no data. */
    private static final class Chunks implements AutoCloseable {
        final FileChannel channel;
        final ByteBuffer buffer;
        final int width;
        final int rows;
        final long end;
        long headerStart;
        long position;

        Chunks(Path path, int hdu, boolean direct) throws IOException {
            channel = FileChannel.open(path);
            Map<String, String> cards = Map.of();
            for (int i = 0; i <= hdu; i++) {
                headerStart = position;
                cards = header();
            }
            width = number(cards, "NAXIS1") * Math.abs(number(cards, "BITPIX")) / 8;
            rows = number(cards, "NAXIS2");
            end = position + (long) width * rows;
            int capacity = Bare.CHUNK / width * width;
            buffer = direct ? ByteBuffer.allocateDirect(capacity) : ByteBuffer.allocate(capacity);
        }

        private Map<String, String> header() throws IOException {
            Map<String, String> cards = new HashMap<>();
            ByteBuffer block = ByteBuffer.allocate(BLOCK);
            while (!cards.containsKey("END")) {
                position += fill(channel, block.clear(), position);
                for (int at = 0; at < BLOCK; at += CARD) {
                    cards.put(text(block, at, 8), text(block, at + 10, 20));
                }
            }
            return cards;
        }

        private static int number(Map<String, String> cards, String name) {
            return Integer.parseInt(
                    Objects.requireNonNull(cards.get(name), name).trim());
        }

        /** Fills the buffer with whole rows, and returns their bytes: 0 at the end. */
        int next() throws IOException {
            int bytes =
                    fill(channel, buffer.clear().limit((int) Math.min(buffer.capacity(), end - position)), position);
            position += bytes;
            return bytes;
        }

        @Override
        public void close() throws IOException {
            channel.close();
        }
    }

    private static int fill(FileChannel channel, ByteBuffer buffer, long position) throws IOException {
        while (buffer.hasRemaining()) {
            if (channel.read(buffer, position + buffer.position()) < 0) {
                throw new EOFException();
            }
        }
        return buffer.flip().limit();
    }

    private static String text(ByteBuffer buffer, int at, int width) {
        byte[] bytes = buffer.array();
        int start = buffer.arrayOffset() + at;
        int length = width;
        while (length > 0 && bytes[start + length - 1] <= ' ') {
            length--;
        }
        return new String(bytes, start, length, ISO_8859_1);
    }

    static void events(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 1, true)) {
            ByteBuffer b = chunks.buffer;
            for (int bytes = chunks.next(); bytes > 0; bytes = chunks.next()) {
                for (int at = 0; at < bytes; at += Event.BYTES) {
                    tally.add(new Event(
                            b.getDouble(at),
                            b.getInt(at + 8),
                            b.getShort(at + 12),
                            b.getShort(at + 14),
                            b.getShort(at + 16),
                            b.getShort(at + 18),
                            b.getShort(at + 20),
                            b.getShort(at + 22),
                            b.getShort(at + 24),
                            b.getShort(at + 26),
                            b.getShort(at + 28)));
                }
            }
        }
    }

    static void columns(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 1, true)) {
            ByteBuffer b = chunks.buffer;
            EventColumns columns = EventColumns.ofLength(chunks.rows);
            int first = 0;
            for (int bytes = chunks.next(); bytes > 0; bytes = chunks.next()) {
                int rows = bytes / Event.BYTES;
                for (int i = 0; i < rows; i++) {
                    columns.time()[first + i] = b.getDouble(i * Event.BYTES);
                    columns.pi()[first + i] = b.getInt(i * Event.BYTES + 8);
                }
                for (int k = 0; k < EventColumns.SHORTS; k++) {
                    short[] column = columns.rest()[k];
                    for (int i = 0; i < rows; i++) {
                        column[first + i] = b.getShort(i * Event.BYTES + 12 + 2 * k);
                    }
                }
                first += rows;
            }
            tally.keep(columns);
        }
    }

    static void entries(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 1, true)) {
            ByteBuffer b = chunks.buffer;
            for (int row : Entry.scattered(chunks.rows)) {
                fill(chunks.channel, b.clear().limit(chunks.width), chunks.position + (long) row * chunks.width);
                tally.add(Entry.of(column -> b.getFloat(4 * column)));
            }
        }
    }

    static void stars(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 1, false)) {
            ByteBuffer b = chunks.buffer;
            int gap = (chunks.width - 56) / 4;
            for (int bytes = chunks.next(); bytes > 0; bytes = chunks.next()) {
                for (int at = 0; at < bytes; at += chunks.width) {
                    tally.add(new Star(
                            text(b, at, 12),
                            Double.parseDouble(text(b, at + 12 + gap, 12)),
                            Double.parseDouble(text(b, at + 24 + 2 * gap, 12)),
                            Float.parseFloat(text(b, at + 36 + 3 * gap, 14)),
                            Integer.parseInt(text(b, at + 50 + 4 * gap, 6).trim())));
                }
            }
        }
    }

    static void spectra(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 1, true)) {
            ByteBuffer b = chunks.buffer;
            ByteBuffer window = ByteBuffer.allocateDirect(Bare.CHUNK).limit(0);
            FloatBuffer floats = window.asFloatBuffer();
            long heapBytes = chunks.channel.size() - chunks.end;
            int start = 0;
            for (int bytes = chunks.next(); bytes > 0; bytes = chunks.next()) {
                for (int at = 0; at < bytes; at += chunks.width) {
                    float[] flux = new float[b.getInt(at + 4)];
                    int offset = b.getInt(at + 8);
                    if (offset + 4 * flux.length > start + window.limit()) {
                        start = offset;
                        fill(
                                chunks.channel,
                                window.clear().limit((int) Math.min(Bare.CHUNK, heapBytes - start)),
                                chunks.end + start);
                        floats = window.asFloatBuffer();
                    }
                    floats.get((offset - start) / 4, flux);
                    tally.add(new Spectrum(b.getInt(at), flux));
                }
            }
        }
    }

    static void colours(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 1, true)) {
            ByteBuffer b = chunks.buffer;
            for (int bytes = chunks.next(); bytes > 0; bytes = chunks.next()) {
                for (int at = 0; at < bytes; at += chunks.width) {
                    tally.add(new Colours(
                            b.getFloat(at + 4 * Colours.BLUE),
                            b.getFloat(at + 4 * Colours.GREEN),
                            b.getFloat(at + 4 * Colours.RED)));
                }
            }
        }
    }

    static void galaxies(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 1, false)) {
            ByteBuffer b = chunks.buffer;
            for (int bytes = chunks.next(); bytes > 0; bytes = chunks.next()) {
                for (int at = 0; at < bytes; at += chunks.width) {
                    float redshift = b.getFloat(at + 52);
                    int group = b.getInt(at + 56);
                    tally.add(new Galaxy(
                            b.getLong(at),
                            text(b, at + 8, 20),
                            text(b, at + 28, 8),
                            b.getDouble(at + 36),
                            b.getDouble(at + 44),
                            Float.isNaN(redshift) ? null : redshift,
                            group == Galaxy.NO_GROUP ? null : group,
                            b.get(at + 60) == 'T'));
                }
            }
        }
    }

    static void mosaic(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 0, true)) {
            float[][] pixels = new float[chunks.rows][];
            int y = 0;
            while (chunks.next() > 0) {
                for (FloatBuffer floats = chunks.buffer.asFloatBuffer(); floats.hasRemaining(); y++) {
                    pixels[y] = new float[chunks.width / 4];
                    floats.get(pixels[y]);
                }
            }
            tally.keep(new Mosaic(pixels));
        }
    }

    static Side.Task reusing(Input input) {
        float[] pixels = new float[input.count() * input.count()];
        return tally -> {
            try (Chunks chunks = new Chunks(input.file(), 0, true)) {
                for (int at = 0, bytes = chunks.next(); bytes > 0; at += bytes / 4, bytes = chunks.next()) {
                    chunks.buffer.asFloatBuffer().get(pixels, at, bytes / 4);
                }
            }
            tally.keep(new Mosaic(new float[][] {pixels}));
        };
    }

    static void unsigned(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 0, true)) {
            float[][] pixels = new float[chunks.rows][];
            short[] stored = new short[chunks.width / 2];
            int y = 0;
            while (chunks.next() > 0) {
                for (ShortBuffer shorts = chunks.buffer.asShortBuffer(); shorts.hasRemaining(); y++) {
                    shorts.get(stored);
                    float[] line = new float[stored.length];
                    for (int x = 0; x < line.length; x++) {
                        line[x] = stored[x] + 32768;
                    }
                    pixels[y] = line;
                }
            }
            tally.keep(new Mosaic(pixels));
        }
    }

    static Side.Task positions(Input input) {
        double[][] pixels = Positions.pixels(input.count());
        return tally -> tally.keep(Positions.byHand(pixels));
    }

    static void verify(Path path, Tally tally) throws IOException {
        try (Chunks chunks = new Chunks(path, 1, false)) {
            ByteBuffer buffer = ByteBuffer.allocateDirect(Bare.CHUNK);
            long size = chunks.channel.size();
            long sum = 0;
            for (long at = chunks.headerStart; at < size; ) {
                at += fill(chunks.channel, buffer.clear().limit((int) Math.min(Bare.CHUNK, size - at)), at);
                sum = sum(sum, buffer);
            }
            tally.add(sum == 0xFFFFFFFFL ? 1 : 0);
        }
    }

    /** Adds a multiple of eight bytes to a ones' complement sum. */
    private static long sum(long before, ByteBuffer buffer) {
        long sum = before;
        for (int i = 0, pairs = buffer.limit() / 8; i < pairs; i++) {
            long pair = buffer.getLong(8 * i);
            sum += (pair >>> 32) + (pair & 0xFFFFFFFFL);
        }
        while (sum >>> 32 != 0) {
            sum = (sum >>> 32) + (sum & 0xFFFFFFFFL);
        }
        return sum;
    }

    static void writeEvents(Path path, List<Event> events) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
            channel.position(2 * BLOCK);
            ByteBuffer b = ByteBuffer.allocateDirect(Bare.CHUNK / BLOCK * BLOCK);
            long sum = 0;
            int at = 0;
            for (Event e : events) {
                b.putDouble(at, e.time())
                        .putInt(at + 8, e.pi())
                        .putShort(at + 12, e.x())
                        .putShort(at + 14, e.y())
                        .putShort(at + 16, e.rawx())
                        .putShort(at + 18, e.rawy())
                        .putShort(at + 20, e.detx())
                        .putShort(at + 22, e.dety())
                        .putShort(at + 24, e.pha())
                        .putShort(at + 26, e.grade())
                        .putShort(at + 28, e.status());
                at += Event.BYTES;
                if (at == b.capacity()) {
                    sum = sum(sum, b);
                    drain(channel, b);
                    at = 0;
                }
            }
            int fill = Math.floorMod(-at, BLOCK);
            sum = sum(sum, b.put(at, new byte[fill]).limit(at + fill));
            drain(channel, b);
            channel.position(0);
            drain(channel, block(card("SIMPLE", "T") + card("BITPIX", 8) + card("NAXIS", 0) + card("EXTEND", "T")));
            long total = sum(sum, eventHeader(events.size(), sum, "0".repeat(16)));
            drain(channel, eventHeader(events.size(), sum, FitsCheckSum.encode(total)));
        }
    }

    private static void drain(FileChannel channel, ByteBuffer buffer) throws IOException {
        while (buffer.hasRemaining()) {
            channel.write(buffer);
        }
        buffer.clear();
    }

    private static ByteBuffer eventHeader(int rows, long dataSum, String checksum) {
        StringBuilder cards = new StringBuilder(card("XTENSION", "'BINTABLE'")
                + card("BITPIX", 8)
                + card("NAXIS", 2)
                + card("NAXIS1", Event.BYTES)
                + card("NAXIS2", rows)
                + card("PCOUNT", 0)
                + card("GCOUNT", 1)
                + card("TFIELDS", Event.COLUMNS.size()));
        for (int n = 1; n <= Event.COLUMNS.size(); n++) {
            cards.append(card("TTYPE" + n, "'" + Event.COLUMNS.get(n - 1) + "'"));
            cards.append(card("TFORM" + n, "'1" + "DJI".charAt(Math.min(n - 1, 2)) + "'"));
        }
        return block(cards + card("DATASUM", "'" + dataSum + "'") + card("CHECKSUM", "'" + checksum + "'"));
    }

    private static String card(String name, Object value) {
        return value.toString().startsWith("'")
                ? "%-8s= %-70s".formatted(name, value)
                : "%-8s= %20s%50s".formatted(name, value, "");
    }

    private static ByteBuffer block(String cards) {
        return ByteBuffer.wrap("%-2880s".formatted(cards + "END").getBytes(ISO_8859_1));
    }
}
