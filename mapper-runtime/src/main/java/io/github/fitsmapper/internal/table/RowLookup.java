package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/** Reads single rows, for any number of threads. It keeps the arrays of one look-up for the next, if they are small. */
public final class RowLookup<T> {
    private static final int MAX_KEPT_BYTES = 64 << 10;

    private record Reader(Cursor cursor, Batch batch) {}

    private final Binding binding;
    private final TableCodec<T> codec;
    private final AtomicReference<@Nullable Reader> idle = new AtomicReference<>();

    public RowLookup(Binding binding, TableCodec<T> codec) {
        this.binding = binding;
        this.codec = codec;
    }

    /** Reads a row of the HDU. */
    public T get(long row) {
        Reader reader = idle.getAndSet(null);
        if (reader == null) {
            Cursor cursor = new Cursor(binding, row, row + 1);
            reader = new Reader(cursor, new Batch(cursor.columns()));
        }
        reader.cursor.moveTo(row, row + 1);
        reader.cursor.next();
        T value = RecordIterator.record(binding, codec, reader.batch, 0, row);
        if (!reader.cursor.readsHeap() && binding.spanEnd - binding.spanStart <= MAX_KEPT_BYTES) {
            idle.lazySet(reader);
        }
        return value;
    }
}
