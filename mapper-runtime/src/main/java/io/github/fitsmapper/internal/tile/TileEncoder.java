package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.Compression.Algorithm;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Objects;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/** Compresses tiles of one image in any order, for one thread. */
final class TileEncoder implements CoderPool.Coder, AutoCloseable {
    /**
     * What a tile became.
     *
     * @param exact whether it could not be quantised, and so belongs in GZIP_COMPRESSED_DATA
     */
    record Encoded(int bytes, boolean exact, double scale, double zero) {}

    private final Source source;
    private final Place place;
    private final TileGrid.Box box;
    private final char code;
    private final int width;
    private final Algorithm algorithm;
    private final double level;
    private final int valueWidth;
    private final byte[] pixels;
    private final RiceWriter riceWriter = new RiceWriter();
    private final GzipWriter gzip = new GzipWriter();
    private @Nullable Quantiser quantiser;
    private int[] values = new int[0];
    private byte[] planes = new byte[0];

    /** Takes a level of 0 for no quantising, and the bytes of each value that is compressed. */
    TileEncoder(
            Source source, Place place, TileGrid grid, char code, Algorithm algorithm, double level, int valueWidth) {
        this.source = source;
        this.place = place;
        this.box = grid.new Box();
        this.code = code;
        this.width = BinaryForm.size(code);
        this.algorithm = algorithm;
        this.level = level;
        this.valueWidth = valueWidth;
        this.pixels = new byte[(int) grid.tilePixels() * width];
    }

    /** Returns a ZDITHER0 from the first tile. It differs between images, as dithering needs, yet is the same for the same one. */
    int seed() {
        CRC32 crc = new CRC32();
        crc.update(pixels, 0, gather(0) * width);
        return (int) (crc.getValue() % Dither.PERIOD) + 1;
    }

    Encoded encode(long tile, int seed, OutputStream heap) throws IOException {
        int count = gather(tile);
        if (level > 0 || algorithm == Algorithm.RICE_1) {
            values = BigEndianWords.room(values, count);
        }
        if (level == 0) {
            return new Encoded(compress(count, heap), false, 0, 0);
        }
        if (quantiser == null) {
            quantiser = new Quantiser(code, level, seed, pixels.length / width);
        }
        return quantiser.quantise(tile, pixels, count, values)
                ? new Encoded(compress(count, heap), false, quantiser.scale, quantiser.zero)
                : new Encoded(gzip.write(pixels, count * width, heap), true, 0, 0);
    }

    private int gather(long tile) {
        box.moveTo(tile);
        int runs = box.end() - box.start() == box.pixels() ? 1 : box.lines();
        int bytes = box.pixels() / runs * width;
        for (int run = 0; run < runs; run++) {
            if (source.read(box.lineStart(run) * width, pixels, run * bytes, bytes) < bytes) {
                throw place.at("tile " + (tile + 1)).error("the image has fewer pixels than its header says.");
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

    @Override
    public void close() {
        gzip.close();
    }
}
