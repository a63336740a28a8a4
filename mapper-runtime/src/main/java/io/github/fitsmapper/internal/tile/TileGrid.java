package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.header.KeywordLookup;
import java.util.Arrays;

/** How an image is cut into tiles. Axes go NAXIS1 first; tiles, lines and pixels count from 0 in the order stored. */
final class TileGrid {
    private final long[] axes;
    private final long[] lengths;
    private final long[] across;

    /** Takes lengths of tiles of at least 1, and axes whose product fits a long. */
    TileGrid(long[] axes, long[] tileLengths) {
        this.axes = axes.clone();
        this.lengths = new long[axes.length];
        this.across = new long[axes.length];
        for (int axis = 0; axis < axes.length; axis++) {
            lengths[axis] = Math.max(1, Math.min(tileLengths[axis], axes[axis]));
            across[axis] = axes[axis] == 0 ? 0 : (axes[axis] - 1) / lengths[axis] + 1;
        }
    }

    /** Reads the lengths of the axes, from NAXIS and NAXISn or from ZNAXIS and ZNAXISn. */
    static long[] axes(KeywordLookup keywords, String keyword) {
        long[] axes = new long[(int) keywords.required(keyword, 0, 99)];
        long bytes = Long.BYTES;
        for (int axis = 0; axis < axes.length; axis++) {
            axes[axis] = keywords.required(keyword + (axis + 1), 0, Long.MAX_VALUE / bytes);
            bytes *= Math.max(1, axes[axis]);
        }
        return axes;
    }

    private static long product(long[] factors) {
        return factors.length == 0 ? 0 : Arrays.stream(factors).reduce(1, (a, b) -> a * b);
    }

    int rank() {
        return axes.length;
    }

    long tileLength(int axis) {
        return lengths[axis];
    }

    long pixels() {
        return product(axes);
    }

    long tiles() {
        return product(across);
    }

    /** Returns the pixels of a tile that no edge cuts. */
    long tilePixels() {
        return product(lengths);
    }

    /** Returns the pixels of the tiles that are under way at one time when the image is read in order. */
    long slabPixels() {
        long slab = tilePixels();
        long below = 1;
        for (int axis = 0; axis < axes.length; axis++) {
            if (lengths[axis] > 1) {
                slab = below * lengths[axis];
            }
            below *= axes[axis];
        }
        return slab;
    }

    /** Returns, in order, the tiles that hold any pixel from {@code first} to {@code last}. */
    long[] touched(long first, long last) {
        long width = axes[0];
        long[] tiles = new long[16];
        int count = 0;
        long done = -1;
        for (long line = first / width; line <= last / width; line++) {
            long band = firstTile(line);
            if (band != done) {
                long from = Math.max(0, first - line * width) / lengths[0];
                long to = Math.min(width - 1, last - line * width) / lengths[0];
                for (long column = from; column <= to; column++) {
                    if (count == tiles.length) {
                        tiles = Arrays.copyOf(tiles, 2 * count);
                    }
                    tiles[count++] = band + column;
                }
                done = from == 0 ? band : -1;
            }
        }
        Arrays.sort(tiles, 0, count);
        int distinct = 1;
        for (int i = 1; i < count; i++) {
            if (tiles[i] != tiles[distinct - 1]) {
                tiles[distinct++] = tiles[i];
            }
        }
        return Arrays.copyOf(tiles, distinct);
    }

    private long firstTile(long line) {
        long tile = 0;
        long step = across[0];
        for (int axis = 1; axis < axes.length; axis++) {
            tile += line % axes[axis] / lengths[axis] * step;
            line /= axes[axis];
            step *= across[axis];
        }
        return tile;
    }

    /** Where one tile after another lies in the image. Its pixels must fit an int. */
    final class Box {
        private final int[] extents = new int[axes.length];
        private long origin;
        private int pixels;

        void moveTo(long tile) {
            origin = 0;
            pixels = 1;
            long step = 1;
            for (int axis = 0; axis < axes.length; axis++) {
                long corner = tile % across[axis] * lengths[axis];
                tile /= across[axis];
                extents[axis] = (int) Math.min(lengths[axis], axes[axis] - corner);
                origin += corner * step;
                pixels *= extents[axis];
                step *= axes[axis];
            }
        }

        int pixels() {
            return pixels;
        }

        int width() {
            return extents[0];
        }

        int lines() {
            return pixels / extents[0];
        }

        /** Returns the pixel of the image at which the tile starts. */
        long start() {
            return origin;
        }

        /** Returns the pixel after its last. */
        long end() {
            return lineStart(lines() - 1) + width();
        }

        /** Returns the pixel of the image at which a line of the tile starts. */
        long lineStart(int line) {
            long start = origin;
            long step = axes[0];
            for (int axis = 1; line > 0; axis++) {
                start += line % extents[axis] * step;
                line /= extents[axis];
                step *= axes[axis];
            }
            return start;
        }

        /** Returns the first line of the tile that holds this pixel or a later one. */
        int lineFrom(long pixel) {
            int low = 0;
            int high = lines();
            while (low < high) {
                int middle = (low + high) >>> 1;
                if (lineStart(middle) + width() <= pixel) {
                    low = middle + 1;
                } else {
                    high = middle;
                }
            }
            return low;
        }
    }
}
