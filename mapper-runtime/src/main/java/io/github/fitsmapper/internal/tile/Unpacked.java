package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import java.util.Objects;

/** Uncompressed data of a known size, which are decoded as they are read. */
abstract class Unpacked implements Source {
    /** Less work than this is not worth another thread. */
    static final int PARALLEL_BYTES = 64 << 10;

    abstract long size();

    /** Decodes at least one byte, from {@code from} up to {@code to}, all within the data. */
    abstract void fill(long from, long to, byte[] target, int offset);

    @Override
    public final int read(long position, byte[] target, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, target.length);
        int count = (int) Math.max(0, Math.min(length, size() - position));
        if (count > 0) {
            fill(position, position + count, target, offset);
        }
        return count;
    }

    @Override
    public final long reach(long end) {
        return Math.min(end, size());
    }

    /** Refuses tiles whose decoding takes more memory than the reader allows, or than one array has. */
    static void requireTileFits(Place place, long bytes, long maxTileBytes) {
        long most = Math.min(maxTileBytes, Bytes.MAX_ARRAY);
        if (bytes > most) {
            throw place.at("tile 1")
                    .error("it takes " + bytes + " bytes to uncompress, and the limit is " + most
                            + ". ReadOptions.withMaxCellBytes and the size of the JVM's heap set it.");
        }
    }

    /** Copies to a read of {@code from} up to {@code to} what it wants of a piece of the data at {@code start}. */
    static void copyOverlap(
            byte[] piece, int at, long start, int length, long from, long to, byte[] target, int offset) {
        long first = Math.max(start, from);
        int count = (int) (Math.min(start + length, to) - first);
        System.arraycopy(piece, at + (int) (first - start), target, offset + (int) (first - from), count);
    }
}
