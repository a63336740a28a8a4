package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.TableLayout;

/** A window on a table's heap, for one thread. Cells that lie close together are fetched with one read. */
public final class Heap {
    private static final int MAX_WINDOW = 4 << 20;

    private final Source data;
    private final long start;
    private final long size;
    private final int maxCellBytes;
    private byte[] bytes = new byte[0];
    private long from;
    private long to;

    Heap(Source data, TableLayout layout, int maxCellBytes) {
        this.data = data;
        this.start = layout.heapStart();
        this.size = layout.heapSize();
        this.maxCellBytes = maxCellBytes;
    }

    /** Returns the number of elements in a descriptor. */
    public static long count(Field field, byte[] row, int at) {
        return field.descriptor() == 'P' ? Integer.toUnsignedLong(Bytes.getInt(row, at)) : Bytes.getLong(row, at);
    }

    /** Returns the offset in a descriptor. Like CFITSIO it takes those of P as unsigned. */
    public static long offset(Field field, byte[] row, int at) {
        return field.descriptor() == 'P'
                ? Integer.toUnsignedLong(Bytes.getInt(row, at + 4))
                : Bytes.getLong(row, at + 8);
    }

    private static long bytesOf(Field field, long count) {
        Element element = field.element();
        return count < 0 || count > Long.MAX_VALUE / 32
                ? Long.MAX_VALUE
                : element.code() == 'X' ? (count + 7) / 8 : element.isText() ? count : count * element.size();
    }

    /** Returns whether a cell lies within a heap of some bytes. */
    public static boolean holds(long size, Field field, long count, long offset) {
        return count == 0 || (offset >= 0 && bytesOf(field, count) <= size - offset);
    }

    /** Returns the bytes of a cell, or throws a CellFault if it cannot be read. */
    int length(Field field, long count, long offset) {
        long length = bytesOf(field, count);
        if (!holds(size, field, count, offset)) {
            throw new CellFault(
                    0,
                    "the descriptor of " + count + " elements at offset " + offset + " points outside the heap of "
                            + size + " bytes.");
        }
        if (length > maxCellBytes || count > Bytes.MAX_ARRAY) {
            throw new CellFault(0, "the cell has " + length + " bytes. ReadOptions.withMaxCellBytes raises the limit.");
        }
        return (int) length;
    }

    /** Fetches a range if the {@code wanted} bytes in it make that worth while. */
    void prefetch(long least, long most, long wanted) {
        if (most > least && most - least <= Math.min(MAX_WINDOW, 8 * wanted + (16 << 10))) {
            locate(least, (int) (most - least));
        }
    }

    /** Returns where a checked range starts in {@link #bytes()}. */
    int locate(long offset, int length) {
        if (length == 0) {
            return 0;
        }
        if (offset < from || offset + length > to) {
            if (bytes.length < length) {
                bytes = new byte[length < MAX_WINDOW ? length + length / 4 : length];
            }
            to = from;
            data.read(start + offset, bytes, 0, length);
            from = offset;
            to = offset + length;
        }
        return (int) (offset - from);
    }

    byte[] bytes() {
        return bytes;
    }
}
