package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.tile.TiledImageFormat.Algorithm;

/** The pixels of a compressed image. A tile that a read takes whole goes straight to it; any other is cached. */
final class UnpackedImage extends Unpacked {
    /** An image up to this size does no harm if its header lies. */
    private static final int TRUSTED_BYTES = 1 << 20;

    private final TiledImageFormat format;
    private final boolean parallel;
    private final long size;
    private final long tileBytes;
    private final CoderPool<ImageDecoder> pool;
    private final TileCache<Long, byte[]> cache;

    UnpackedImage(TiledImageFormat format, boolean parallel, long maxTileBytes) {
        this.format = format;
        this.parallel = parallel;
        TileGrid grid = format.grid;
        size = grid.pixels() * format.width;
        tileBytes = grid.tilePixels() * format.width;
        requireTileFits(format.table.place, size == 0 ? 0 : format.workingBytes(), maxTileBytes);
        if (format.algorithm != Algorithm.PLIO_1 && format.algorithm != Algorithm.HCOMPRESS_1) {
            format.table.requireRoomFor(grid.pixels());
        } else if (size > TRUSTED_BYTES) {
            checkFirstTile(format);
        }
        pool = new CoderPool<>(tileBytes, () -> new ImageDecoder(format));
        cache = new TileCache<>(grid.slabPixels() * format.width, grid.slabPixels() / Math.max(1, grid.tilePixels()));
    }

    /**
     * Empty tiles of PLIO and HCOMPRESS take only a few bytes, which they may share, so the size of the heap proves
     * nothing. The rows confirm how many tiles there are, and the first tile how large they are.
     */
    private static void checkFirstTile(TiledImageFormat format) {
        ImageDecoder decoder = new ImageDecoder(format);
        try {
            decoder.moveTo(0, 0);
            decoder.load();
        } catch (CorruptTile e) {
            throw e.at(format.table.place, 0);
        }
    }

    @Override
    long size() {
        return size;
    }

    @Override
    void fill(long from, long to, byte[] target, int offset) {
        long[] tiles = format.grid.touched(from / format.width, (to - 1) / format.width);
        boolean shared = parallel && Math.max(to - from, tiles.length * tileBytes) >= PARALLEL_BYTES;
        pool.run(tiles.length, shared, (decoder, first, end) -> {
            for (int i = first; i < end; i++) {
                int rest = end - 1 - i;
                decoder.moveTo(tiles[i], tiles[end - 1] - tiles[i] == rest ? rest : 0);
                try {
                    copy(decoder, tiles[i], from, to, target, offset);
                } catch (CorruptTile e) {
                    throw e.at(format.table.place, tiles[i]);
                }
            }
        });
    }

    private void copy(ImageDecoder decoder, long tile, long from, long to, byte[] target, int offset)
            throws CorruptTile {
        TileGrid.Box box = decoder.box;
        int width = format.width;
        long start = box.start() * width;
        long end = box.end() * width;
        int bytes = box.pixels() * width;
        boolean whole = start >= from && end <= to;
        if (whole && end - start == bytes) {
            decoder.decode(target, offset + (int) (start - from));
            return;
        }
        byte[] pixels = whole ? decoder.decode(false) : cache.get(tile, bytes, () -> decoder.decode(true));
        int lineBytes = box.width() * width;
        for (int line = box.lineFrom(from / width), lines = box.lines(); line < lines; line++) {
            long lineStart = box.lineStart(line) * width;
            if (lineStart >= to) {
                break;
            }
            copyOverlap(pixels, line * lineBytes, lineStart, lineBytes, from, to, target, offset);
        }
    }

    @Override
    public void close() {
        pool.close();
        cache.clear();
    }
}
