package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Spool;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.nio.file.Path;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The cells of a heap, kept in a spool until the rows in front of them are complete. */
public final class HeapWriter implements AutoCloseable {
    private final Spool spool;
    private final long base;
    private long[] longest = new long[0];
    private byte[] buffer = new byte[0];
    private int buffered;
    private long size;

    /** Takes the bytes that the heap has already, when it is being added to. */
    public HeapWriter(@Nullable Path folder, long base) {
        this.spool = new Spool(folder);
        this.base = base;
    }

    /** Adds a cell and writes its Q descriptor. Returns where in {@link #buffer()} its bytes must be put. */
    int add(Field field, long count, byte[] row, int at) {
        long length = BinaryForm.bytes(field.element().code(), count);
        if (length > Bytes.MAX_ARRAY) {
            throw new CellFault(
                    0,
                    "the cell would take " + length
                            + " bytes, and one cell can take 2 GiB. Spread it over several rows.");
        }
        if (length > buffer.length - buffered) {
            flush();
            if (buffer.length < Math.max(length, Bytes.CHUNK)) {
                buffer = new byte[(int) Math.max(length, Math.min(Bytes.CHUNK, 4L * buffer.length + 1024))];
            }
        }
        Bytes.putLong(row, at, count);
        Bytes.putLong(row, at + 8, count == 0 ? 0 : base + size);
        if (field.number() >= longest.length) {
            longest = Arrays.copyOf(longest, 2 * field.number() + 1);
        }
        longest[field.number()] = Math.max(longest[field.number()], count);
        size += length;
        buffered += (int) length;
        return buffered - (int) length;
    }

    byte[] buffer() {
        return buffer;
    }

    private void flush() {
        spool.write(buffer, 0, buffered);
        buffered = 0;
    }

    /** Returns the bytes of the whole heap. */
    public long size() {
        return base + size;
    }

    /** Returns the most elements that a cell of a field was given. */
    public long longest(Field field) {
        return field.number() < longest.length ? longest[field.number()] : 0;
    }

    /** Returns Q where it is declared or where P cannot reach the heap's end or count a cell, and else P. */
    public char descriptor(Field declared) {
        return declared.descriptor() == 'Q' || size() > Integer.MAX_VALUE ? 'Q' : 'P';
    }

    /** Returns the cells that were added. */
    public Spool cells() {
        flush();
        return spool;
    }

    @Override
    public void close() {
        spool.close();
    }
}
