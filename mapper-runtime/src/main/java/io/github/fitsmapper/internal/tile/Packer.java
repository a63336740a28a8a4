package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Compression.Algorithm;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.zip.CRC32;

/** Compresses one image, a tile at a time. */
final class Packer implements AutoCloseable {
    /** CFITSIO reads no compressed image with more axes. */
    static final int MAX_RANK = 6;

    /** Leaves room in one array for a tile that compression makes longer. */
    private static final int MAX_TILE_BYTES = 1 << 30;

    private final KeywordLookup image;
    private final Source source;
    private final char code;
    private final int width;
    private final TileGrid grid;
    private final TileGrid.Box box;
    private final Algorithm algorithm;
    private final double level;

    /** The bytes of each value that is compressed. */
    private final int valueWidth;

    /** The bytes of a descriptor's count and of its offset: P while the heap is sure to stay under 2 GiB, else Q. */
    private final int half;

    private final byte[] pixels;
    private final RiceWriter riceWriter = new RiceWriter();
    private final GzipWriter gzip;
    private int[] values = new int[0];
    private byte[] planes = new byte[0];

    /** The longest array of COMPRESSED_DATA, and of GZIP_COMPRESSED_DATA. */
    private final int[] longest = new int[2];

    private long heapSize;
    private int seed;

    Packer(KeywordLookup image, Source source, Compression compression) {
        this.image = image;
        this.source = source;
        for (Card card : image.header()) {
            if (UnpackedHeader.isImageTiling(card)) {
                throw image.place()
                        .at("card " + card.keyword())
                        .error(
                                "tile compression needs this keyword for itself. Rename it, or write the image uncompressed.");
            }
        }
        code = TiledImageFormat.code(image, "BITPIX");
        width = BinaryForm.size(code);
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
        box = grid.new Box();
        level = BinaryForm.isInteger(code) ? 0 : compression.level();
        valueWidth = level > 0 ? Integer.BYTES : width;
        boolean riceApplies = level > 0 || (BinaryForm.isInteger(code) && width < Long.BYTES);
        algorithm = compression.algorithm() == Algorithm.RICE_1 && !riceApplies
                ? Algorithm.GZIP_2
                : compression.algorithm();
        half = 1.05 * width * (double) grid.pixels() + 64.0 * (double) grid.tiles() < Integer.MAX_VALUE
                ? Integer.BYTES
                : Long.BYTES;
        pixels = new byte[(int) grid.tilePixels() * width];
        gzip = new GzipWriter();
    }

    Header pack(OutputStream rows, OutputStream heap) throws IOException {
        byte[] row = new byte[level > 0 ? 4 * half + 2 * Double.BYTES : 2 * half];
        Quantiser quantiser = null;
        for (long tile = 0, tiles = grid.tiles(); tile < tiles; tile++) {
            int count = gather(tile);
            if (tile == 0 && level > 0) {
                // A seed from the pixels differs between images, as dithering needs, yet is the same for the same one.
                CRC32 crc = new CRC32();
                crc.update(pixels);
                seed = (int) (crc.getValue() % Dither.PERIOD) + 1;
                quantiser = new Quantiser(code, level, seed, count);
            }
            Arrays.fill(row, (byte) 0);
            if (quantiser != null || algorithm == Algorithm.RICE_1) {
                values = BigEndianWords.room(values, count);
            }
            if (quantiser == null) {
                describe(row, 0, compress(count, heap));
            } else if (quantiser.quantise(tile, pixels, count, values)) {
                describe(row, 0, compress(count, heap));
                BigEndianWords.putReal(row, 4 * half, Double.BYTES, quantiser.scale);
                BigEndianWords.putReal(row, 4 * half + Double.BYTES, Double.BYTES, quantiser.zero);
            } else {
                describe(row, 1, gzip.write(pixels, count * width, heap));
            }
            rows.write(row);
        }
        return header(row.length);
    }

    private int gather(long tile) {
        box.moveTo(tile);
        int runs = box.end() - box.start() == box.pixels() ? 1 : box.lines();
        int bytes = box.pixels() / runs * width;
        for (int run = 0; run < runs; run++) {
            if (source.read(box.lineStart(run) * width, pixels, run * bytes, bytes) < bytes) {
                throw image.place().at("tile " + (tile + 1)).error("the image has fewer pixels than its header says.");
            }
        }
        return box.pixels();
    }

    /** Compresses the tile's quantised values if it has them, and else its pixels. */
    private int compress(int count, OutputStream heap) throws IOException {
        if (algorithm == Algorithm.RICE_1) {
            if (level == 0) {
                BigEndianWords.getAll(pixels, 0, width, values, count);
            }
            return riceWriter.write(Objects.requireNonNull(Rice.ofWidth(valueWidth)), values, count, heap);
        }
        if (level > 0) {
            BigEndianWords.putAll(values, count, valueWidth, pixels, 0);
        }
        if (algorithm == Algorithm.GZIP_1) {
            return gzip.write(pixels, count * valueWidth, heap);
        }
        planes = BigEndianWords.room(planes, count * valueWidth);
        BigEndianWords.shuffle(pixels, count, valueWidth, planes);
        return gzip.write(planes, count * valueWidth, heap);
    }

    private void describe(byte[] row, int column, int bytes) {
        BigEndianWords.put(row, 2 * column * half, half, bytes);
        BigEndianWords.put(row, (2 * column + 1) * half, half, heapSize);
        heapSize += bytes;
        longest[column] = Math.max(longest[column], bytes);
    }

    private Header header(int rowWidth) {
        List<Card> cards = new ArrayList<>();
        List<String> columns = level > 0
                ? List.of("COMPRESSED_DATA", "GZIP_COMPRESSED_DATA", "ZSCALE", "ZZERO")
                : List.of("COMPRESSED_DATA");
        Collections.addAll(
                cards,
                Card.of("XTENSION", "BINTABLE"),
                Card.of("BITPIX", 8),
                Card.of("NAXIS", 2),
                Card.of("NAXIS1", rowWidth),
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

    @Override
    public void close() {
        gzip.close();
    }
}
