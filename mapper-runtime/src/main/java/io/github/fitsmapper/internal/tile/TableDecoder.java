package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.tile.TiledImageFormat.Algorithm;
import io.github.fitsmapper.internal.tile.TiledTableFormat.Part;

/** Decodes the columns of a table's tiles, and the arrays of its heap, each of which is compressed by itself. */
final class TableDecoder implements CoderPool.Coder {
    /** One array: its place in the uncompressed heap, and that of its compressed bytes in the stored one. */
    record HeapArray(long start, int bytes, long storedStart, int storedBytes) {}

    private final TiledTableFormat format;
    private final StoredTable.Cursor row;
    private final ReadAhead in;
    private final Gzip gzip = new Gzip();
    private byte[] planes = new byte[0];
    private int[] values = new int[0];

    TableDecoder(TiledTableFormat format) {
        this.format = format;
        row = format.table.new Cursor();
        in = row.array;
    }

    /**
     * Returns a column's fields in one tile. For a column of descriptors, those are followed by as many Q descriptors of
     * the compressed arrays, and all of them have been checked.
     */
    byte[] fields(long tile, Part part) throws CorruptTile {
        row.moveTo(tile, 0);
        row.load(part.stored());
        int rows = format.rowsOf(tile);
        int size = rows * (part.width() + (part.form().inHeap() ? BinaryForm.size('Q') : 0));
        in.requireRoomFor(size);
        byte[] fields = new byte[size];
        if (part.form().inHeap()) {
            gzip.inflateAll(in, fields, 0, size);
            for (int i = 0; i < rows; i++) {
                array(part, fields, rows, i);
            }
        } else {
            decode(part, fields, 0, size);
        }
        return fields;
    }

    /** Returns the array that a row has in the {@link #fields} of a column of descriptors. */
    HeapArray array(Part part, byte[] fields, int rows, int index) throws CorruptTile {
        char kind = part.form().descriptor();
        long count = StoredTable.descriptor(fields, index * part.width(), kind, 0);
        long start = StoredTable.descriptor(fields, index * part.width(), kind, 1);
        int bytes = StoredTable.extent(part.form().code(), count, start, format.size - format.heapStart);
        if (bytes == 0) {
            return new HeapArray(0, 0, 0, 0);
        }
        int second = rows * part.width() + index * BinaryForm.size('Q');
        long storedStart = StoredTable.descriptor(fields, second, 'Q', 1);
        int storedBytes = format.table.storedExtent(StoredTable.descriptor(fields, second, 'Q', 0), storedStart);
        if (bytes > Math.min(format.maxTileBytes, (long) storedBytes * ReadAhead.MAX_RATIO)) {
            throw new CorruptTile("an array claims " + bytes + " bytes, which is past the limit or more than its "
                    + storedBytes + " stored bytes can hold");
        }
        return new HeapArray(start, bytes, storedStart, storedBytes);
    }

    /** Loads an array's stored bytes, knowing that about so many more arrays will be wanted next. */
    void load(HeapArray array, int following) throws CorruptTile {
        row.load(array.storedStart, array.storedBytes, following);
    }

    /** Decodes the array that was loaded. One that compression did not make shorter is stored as it is. */
    void decode(Part part, HeapArray array, byte[] target, int at) throws CorruptTile {
        if (array.storedBytes == array.bytes) {
            System.arraycopy(in.bytes, in.start, target, at, array.bytes);
        } else {
            decode(part, target, at, array.bytes);
        }
    }

    private void decode(Part part, byte[] target, int at, int size) throws CorruptTile {
        char code = part.form().code();
        // CFITSIO shuffles no complex numbers but those of 8 bytes in the heap, and takes each of those as one value.
        int width = code == 'M' || (code == 'C' && !part.form().inHeap()) ? 1 : BinaryForm.size(code);
        if (part.algorithm() == Algorithm.RICE_1) {
            Rice rice = BinaryForm.isInteger(code) ? Rice.ofWidth(width) : null;
            if (rice == null) {
                throw new CorruptTile("RICE_1 does not apply to values of type " + code);
            }
            values = BigEndianWords.room(values, size / width);
            rice.decode(in, Rice.USUAL_BLOCK, values, size / width);
            BigEndianWords.putAll(values, size / width, width, target, at);
        } else if (part.algorithm() == Algorithm.NOCOMPRESS) {
            if (in.length != size) {
                throw new CorruptTile("it holds " + in.length + " bytes, not " + size);
            }
            System.arraycopy(in.bytes, in.start, target, at, size);
        } else if (part.algorithm() == Algorithm.GZIP_2 && width > 1) {
            planes = BigEndianWords.room(planes, size);
            gzip.inflateAll(in, planes, 0, size);
            BigEndianWords.unshuffle(planes, size / width, width, target, at);
        } else {
            gzip.inflateAll(in, target, at, size);
        }
    }

    @Override
    public void close() {
        gzip.close();
    }
}
