package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.tile.TableDecoder.HeapArray;
import io.github.fitsmapper.internal.tile.TiledTableFormat.Part;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The heap of a compressed table, with each array where it first was and zeros between. Only descriptors tell where
 * that is, so the first read decodes those of every tile, and keeps the range that each column of each tile covers.
 */
final class UnpackedHeap {
    private record Run(long tile, Part part, long start, long end) {}

    private record Key(Part part, HeapArray array) {}

    /** The memory of one array's entry in an index. */
    private static final int ENTRY_BYTES = 56;

    private final TiledTableFormat format;
    private final List<Part> parts;
    private final TileCache<Run, Spans<HeapArray>> indexes;
    private final TileCache<Key, byte[]> arrays = new TileCache<>(0, 0);
    private @Nullable Spans<Run> runs;

    UnpackedHeap(TiledTableFormat format) {
        this.format = format;
        parts = format.parts.stream().filter(part -> part.form().inHeap()).toList();
        indexes = new TileCache<>(format.tileRows * parts.size() * ENTRY_BYTES, parts.size());
    }

    /** Writes the arrays between two positions of the heap over a target that holds zeros. */
    void fill(TableDecoder decoder, long from, long to, byte[] target, int offset) {
        for (Run run : runs(decoder).covering(from, to)) {
            try {
                long weight = (long) format.rowsOf(run.tile) * ENTRY_BYTES;
                List<HeapArray> wanted = indexes.get(run, weight, () -> index(decoder, run.tile, run.part))
                        .covering(from, to);
                int following = wanted.size();
                for (HeapArray array : wanted) {
                    following--;
                    if (array.start() >= from && array.start() + array.bytes() <= to) {
                        decoder.load(array, following);
                        decoder.decode(run.part, array, target, offset + (int) (array.start() - from));
                    } else {
                        byte[] bytes = arrays.get(
                                new Key(run.part, array), array.bytes(), () -> whole(decoder, run.part, array));
                        Unpacked.copyOverlap(bytes, 0, array.start(), bytes.length, from, to, target, offset);
                    }
                }
            } catch (CorruptTile e) {
                throw format.error(e, run.tile, run.part);
            }
        }
    }

    private static byte[] whole(TableDecoder decoder, Part part, HeapArray array) throws CorruptTile {
        decoder.load(array, 0);
        byte[] bytes = new byte[array.bytes()];
        decoder.decode(part, array, bytes, 0);
        return bytes;
    }

    private synchronized Spans<Run> runs(TableDecoder decoder) {
        if (runs == null) {
            List<Run> found = new ArrayList<>();
            for (Part part : parts) {
                for (long tile = 0; tile < format.tiles; tile++) {
                    try {
                        Spans<HeapArray> index = index(decoder, tile, part);
                        if (!index.isEmpty()) {
                            found.add(new Run(tile, part, index.start(), index.end()));
                        }
                    } catch (CorruptTile e) {
                        throw format.error(e, tile, part);
                    }
                }
            }
            runs = new Spans<>(found, Run::start, Run::end);
        }
        return runs;
    }

    private Spans<HeapArray> index(TableDecoder decoder, long tile, Part part) throws CorruptTile {
        byte[] fields = decoder.fields(tile, part);
        List<HeapArray> found = new ArrayList<>();
        for (int row = 0, rows = format.rowsOf(tile); row < rows; row++) {
            HeapArray array = decoder.array(part, fields, rows, row);
            if (array.bytes() > 0) {
                found.add(array);
            }
        }
        return new Spans<>(found, HeapArray::start, array -> array.start() + array.bytes());
    }

    void clear() {
        indexes.clear();
        arrays.clear();
    }
}
