package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Compression.Algorithm;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.tile.TileEncoder.Encoded;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/** Compresses one image, a tile at a time on each thread. */
final class Packer {
    /** CFITSIO reads no compressed image with more axes. */
    static final int MAX_RANK = 6;

    /** Leaves room in one array for a tile that compression makes longer. */
    private static final int MAX_TILE_BYTES = 1 << 30;

    /** How many bytes of pixels, and at most how many tiles, the threads share before their results are written. */
    private static final int ROUND_BYTES = 4 << 20;

    private static final int MAX_ROUND_TILES = 4096;

    /** Small shares let the threads end a round at nearly the same time. */
    private static final int SHARES_A_THREAD = 16;

    private final KeywordLookup image;
    private final char code;
    private final TileGrid grid;
    private final Algorithm algorithm;
    private final double level;

    /** The bytes of each value that is compressed. */
    private final int valueWidth;

    /** The bytes of a descriptor's count and of its offset: P while the heap is sure to stay under 2 GiB, else Q. */
    private final int half;

    private final byte[] row;

    /** The longest array of COMPRESSED_DATA, and of GZIP_COMPRESSED_DATA. */
    private final int[] longest = new int[2];

    private long heapSize;
    private int seed;

    Packer(KeywordLookup image, Compression compression) {
        this.image = image;
        for (Card card : image.header()) {
            if (UnpackedHeader.isImageTiling(card)) {
                throw image.place()
                        .at("card " + card.keyword())
                        .error(
                                "tile compression needs this keyword for itself. Rename it, or write the image uncompressed.");
            }
        }
        code = TiledImageFormat.code(image, "BITPIX");
        int width = BinaryForm.size(code);
        long[] axes = TileGrid.axes(image, "NAXIS");
        long[] lengths = new long[axes.length];
        List<Integer> tile = compression.tile();
        Arrays.setAll(lengths, axis -> axis < tile.size() ? tile.get(tile.size() - 1 - axis) : axis == 0 ? axes[0] : 1);
        grid = new TileGrid(axes, lengths);
        if (grid.tilePixels() * Math.max(width, Integer.BYTES) > MAX_TILE_BYTES) {
            throw image.place()
                    .error("a tile of " + grid.tilePixels()
                            + " pixels is too large. Choose smaller ones with Compression.withTile.");
        }
        level = BinaryForm.isInteger(code) ? 0 : compression.level();
        valueWidth = level > 0 ? Integer.BYTES : width;
        boolean riceApplies = level > 0 || (BinaryForm.isInteger(code) && width < Long.BYTES);
        algorithm = compression.algorithm() == Algorithm.RICE_1 && !riceApplies
                ? Algorithm.GZIP_2
                : compression.algorithm();
        half = 1.05 * width * (double) grid.pixels() + 64.0 * (double) grid.tiles() < Integer.MAX_VALUE
                ? Integer.BYTES
                : Long.BYTES;
        row = new byte[level > 0 ? 4 * half + 2 * Double.BYTES : 2 * half];
    }

    Header pack(Source pixels, boolean parallel, OutputStream rows, OutputStream heap) throws IOException {
        try (TileEncoder encoder = encoder(pixels)) {
            seed = level > 0 ? encoder.seed() : 0;
            for (long tile = 0, tiles = grid.tiles(); !parallel && tile < tiles; tile++) {
                describe(encoder.encode(tile, seed, heap), rows);
            }
        }
        if (parallel) {
            packInParallel(pixels, rows, heap);
        }
        return header();
    }

    private TileEncoder encoder(Source pixels) {
        return new TileEncoder(pixels, image.place(), grid, code, algorithm, level, valueWidth);
    }

    /** Shares a few tiles at a time among the threads, and meanwhile writes the few before them in order. */
    private void packInParallel(Source pixels, OutputStream rows, OutputStream heap) {
        long tileBytes = grid.tilePixels() * BinaryForm.size(code);
        int most = (int) Math.max(
                Runtime.getRuntime().availableProcessors(), Math.min(MAX_ROUND_TILES, ROUND_BYTES / tileBytes));
        Round[] rounds = {new Round(most), new Round(most)};
        CoderPool<TileEncoder> pool = new CoderPool<>(tileBytes, () -> encoder(pixels));
        try {
            int turn = 0;
            for (long first = 0; first < grid.tiles(); first += most, turn = 1 - turn) {
                Round now = rounds[turn];
                Round before = rounds[1 - turn];
                now.first = first;
                now.count = (int) Math.min(most, grid.tiles() - first);
                pool.share(now.count, SHARES_A_THREAD, now::encode, () -> before.write(rows, heap));
            }
            rounds[1 - turn].write(rows, heap);
        } finally {
            pool.close();
        }
    }

    /** Tiles that follow one another, between their encoding and their writing. */
    private final class Round {
        private final ByteArrayOutputStream[] buffers;
        private final Encoded[] encoded;
        long first;
        int count;

        Round(int most) {
            buffers = new ByteArrayOutputStream[most];
            Arrays.setAll(buffers, i -> new ByteArrayOutputStream());
            encoded = new Encoded[most];
        }

        void encode(TileEncoder encoder, int from, int to) {
            try {
                for (int i = from; i < to; i++) {
                    encoded[i] = encoder.encode(first + i, seed, buffers[i]);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }

        void write(OutputStream rows, OutputStream heap) {
            try {
                for (int i = 0; i < count; i++) {
                    buffers[i].writeTo(heap);
                    buffers[i].reset();
                    describe(encoded[i], rows);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    /** Writes the row of the tile that has just gone to the heap. */
    private void describe(Encoded tile, OutputStream rows) throws IOException {
        int column = tile.exact() ? 1 : 0;
        Arrays.fill(row, (byte) 0);
        BigEndianWords.put(row, 2 * column * half, half, tile.bytes());
        BigEndianWords.put(row, (2 * column + 1) * half, half, heapSize);
        if (level > 0) {
            BigEndianWords.putReal(row, 4 * half, Double.BYTES, tile.scale());
            BigEndianWords.putReal(row, 4 * half + Double.BYTES, Double.BYTES, tile.zero());
        }
        rows.write(row);
        heapSize += tile.bytes();
        longest[column] = Math.max(longest[column], tile.bytes());
    }

    Header header() {
        List<Card> cards = new ArrayList<>();
        List<String> columns = level > 0
                ? List.of("COMPRESSED_DATA", "GZIP_COMPRESSED_DATA", "ZSCALE", "ZZERO")
                : List.of("COMPRESSED_DATA");
        Collections.addAll(
                cards,
                Card.of("XTENSION", "BINTABLE"),
                Card.of("BITPIX", 8),
                Card.of("NAXIS", 2),
                Card.of("NAXIS1", row.length),
                Card.of("NAXIS2", grid.tiles()),
                Card.of("PCOUNT", heapSize),
                Card.of("GCOUNT", 1),
                Card.of("TFIELDS", columns.size()));
        for (int i = 0; i < columns.size(); i++) {
            cards.add(Card.of("TTYPE" + (i + 1), columns.get(i)));
            cards.add(Card.of(
                    "TFORM" + (i + 1),
                    i < longest.length ? (half == Integer.BYTES ? "1PB(" : "1QB(") + longest[i] + ")" : "1D"));
        }
        cards.add(Card.of("ZIMAGE", true).withComment("this table stores a compressed image"));
        for (Card card : image.header()) {
            if (UnpackedHeader.isFrame(card) && !card.keyword().endsWith("SUM")) {
                cards.add(card.withKeyword(card.keyword().equals("XTENSION") ? "ZTENSION" : "Z" + card.keyword()));
            }
        }
        for (int axis = 0; axis < grid.rank(); axis++) {
            cards.add(Card.of("ZTILE" + (axis + 1), grid.tileLength(axis)));
        }
        cards.add(Card.of("ZCMPTYPE", algorithm.name()));
        if (algorithm == Algorithm.RICE_1) {
            Collections.addAll(
                    cards,
                    Card.of("ZNAME1", "BLOCKSIZE"),
                    Card.of("ZVAL1", Rice.USUAL_BLOCK),
                    Card.of("ZNAME2", "BYTEPIX"),
                    Card.of("ZVAL2", valueWidth));
        }
        if (level > 0) {
            Collections.addAll(
                    cards,
                    Card.of("ZQUANTIZ", "SUBTRACTIVE_DITHER_2").withComment("lossy: pixels were rounded"),
                    Card.of("ZDITHER0", seed),
                    Card.of("ZBLANK", Dither.NULL));
        } else if (!BinaryForm.isInteger(code)) {
            cards.add(Card.of("ZQUANTIZ", "NONE").withComment("lossless"));
        }
        cards.addAll(
                image.header().filter(card -> !UnpackedHeader.isFrame(card)).cards());
        return Header.of(cards);
    }
}
