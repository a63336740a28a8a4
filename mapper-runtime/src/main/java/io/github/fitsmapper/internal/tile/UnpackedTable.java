package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.tile.TiledTableFormat.Part;
import java.util.Arrays;

/** The rows and heap of a compressed table. Tiles are cached by column, and each read gathers its own rows. */
final class UnpackedTable extends Unpacked {
    private final TiledTableFormat format;
    private final boolean parallel;
    private final CoderPool<TableDecoder> pool;
    private final TileCache<Long, byte[][]> cache;
    private final UnpackedHeap heap;

    UnpackedTable(TiledTableFormat format, boolean parallel) {
        this.format = format;
        long tileBytes = format.tileRows * format.width;
        this.parallel = parallel && tileBytes >= PARALLEL_BYTES;
        pool = new CoderPool<>(tileBytes, () -> new TableDecoder(format));
        cache = new TileCache<>(tileBytes, 1);
        heap = new UnpackedHeap(format);
    }

    @Override
    long size() {
        return format.size;
    }

    @Override
    void fill(long from, long to, byte[] target, int offset) {
        int width = format.width;
        long rowsEnd = Math.min(to, format.rows * width);
        long at = from;
        while (at < rowsEnd) {
            long row = at / width;
            long tile = row / format.tileRows;
            int first = (int) (row % format.tileRows);
            int whole = at % width != 0 ? 0 : (int) Math.min(format.rowsOf(tile) - first, (rowsEnd - at) / width);
            if (whole > 0) {
                gather(columns(tile), first, whole, target, offset + (int) (at - from));
            } else {
                gatherPart(columns(tile), first, row * width, from, to, target, offset);
            }
            at = Math.min(rowsEnd, (row + Math.max(1, whole)) * width);
        }
        Arrays.fill(target, offset + (int) (at - from), offset + (int) (to - from), (byte) 0);
        long heapFrom = Math.max(from, format.heapStart);
        if (heapFrom < to) {
            pool.run(
                    1,
                    false,
                    (decoder, first, end) -> heap.fill(
                            decoder,
                            heapFrom - format.heapStart,
                            to - format.heapStart,
                            target,
                            offset + (int) (heapFrom - from)));
        }
    }

    private void gather(byte[][] columns, int first, int rows, byte[] target, int offset) {
        int stride = format.width;
        for (int n = 0; n < columns.length; n++) {
            Part part = format.parts.get(n);
            byte[] column = columns[n];
            int width = part.width();
            boolean word = Integer.bitCount(width) == 1 && width <= Long.BYTES;
            for (int i = 0, in = first * width, out = offset + part.offset();
                    i < rows;
                    i++, in += width, out += stride) {
                if (word) {
                    BigEndianWords.put(target, out, width, BigEndianWords.get(column, in, width));
                } else {
                    System.arraycopy(column, in, target, out, width);
                }
            }
        }
    }

    /** Gathers what a read wants of a row that it does not take whole. */
    private void gatherPart(byte[][] columns, int row, long rowStart, long from, long to, byte[] target, int offset) {
        for (int n = 0; n < columns.length; n++) {
            Part part = format.parts.get(n);
            long start = rowStart + part.offset();
            if (start < to && start + part.width() > from) {
                copyOverlap(columns[n], row * part.width(), start, part.width(), from, to, target, offset);
            }
        }
    }

    private byte[][] columns(long tile) {
        try {
            return cache.get(tile, (long) format.rowsOf(tile) * format.width, () -> decode(tile));
        } catch (CorruptTile e) {
            throw e.at(format.table.place, tile);
        }
    }

    private byte[][] decode(long tile) {
        byte[][] columns = new byte[format.parts.size()][];
        pool.run(columns.length, parallel, (decoder, first, end) -> {
            for (int n = first; n < end; n++) {
                try {
                    columns[n] = decoder.fields(tile, format.parts.get(n));
                } catch (CorruptTile e) {
                    throw format.error(e, tile, format.parts.get(n));
                }
            }
        });
        return columns;
    }

    @Override
    public void close() {
        pool.close();
        cache.clear();
        heap.clear();
    }
}
