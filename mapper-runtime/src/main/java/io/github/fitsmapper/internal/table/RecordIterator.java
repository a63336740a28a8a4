package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.RowFeed;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Memory;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Spliterator;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The records of a range of rows, as the feed of a codec's iterator and as a spliterator that splits in halves. */
public final class RecordIterator<T> implements RowFeed, Spliterator<T> {
    private final Binding binding;
    private final TableCodec<T> codec;
    private long from;
    private final long to;
    private @Nullable Cursor cursor;
    private Batch batch = new Batch(new Object[0]);
    private int row;
    private int rows;

    public RecordIterator(Binding binding, TableCodec<T> codec, long from, long to) {
        this.binding = binding;
        this.codec = codec;
        this.from = from;
        this.to = to;
    }

    /** Returns a range of rows as an unmodifiable list. */
    public static <T> List<T> toList(Binding binding, TableCodec<T> codec, long from, long to) {
        long count = to - from;
        // A reference and the smallest record take 20 bytes. Rows with no bytes could otherwise claim any number.
        if (count > Bytes.MAX_ARRAY
                || (double) count * (20 + binding.rowMemory()) > (double) Memory.usable()
                || (binding.layout.rowWidth() == 0 && count > 1 << 20)) {
            throw binding.hdu
                    .place()
                    .error("its " + count
                            + " rows are too many for a list in this JVM. Iterate over FitsFile.rows instead.");
        }
        List<T> list = new ArrayList<>((int) Math.min(count, 1 << 24));
        RecordIterator<T> records = new RecordIterator<>(binding, codec, from, to);
        records.cursor().keepAll();
        records.forEachRemaining(list::add);
        return Collections.unmodifiableList(list);
    }

    private Cursor cursor() {
        if (cursor == null) {
            cursor = new Cursor(binding, from, to);
            batch = new Batch(cursor.columns());
        }
        return cursor;
    }

    private boolean advance() {
        Cursor open = cursor();
        from += rows;
        row = 0;
        rows = 0;
        rows = open.next();
        return rows > 0;
    }

    @Override
    public Batch batch() {
        cursor();
        return batch;
    }

    @Override
    public boolean hasNext() {
        return row < rows || advance();
    }

    @Override
    public int nextRow() {
        if (!hasNext()) {
            throw new NoSuchElementException();
        }
        return row++;
    }

    @Override
    public FitsException refused(int index, RuntimeException cause) {
        return refused(binding, codec, from + index, cause);
    }

    private static FitsException refused(Binding binding, TableCodec<?> codec, long row, RuntimeException cause) {
        return SingleRecords.refused(codec, binding.hdu.place().at("row " + row), cause);
    }

    private T record(int index) {
        return record(binding, codec, batch, index, from);
    }

    /** Makes a record from a batch that starts at the row {@code from}. */
    static <T> T record(Binding binding, TableCodec<T> codec, Batch batch, int index, long from) {
        try {
            return codec.read(batch, index);
        } catch (RuntimeException e) {
            throw refused(binding, codec, from + index, e);
        }
    }

    @Override
    public boolean tryAdvance(Consumer<? super T> action) {
        if (!hasNext()) {
            return false;
        }
        action.accept(record(row++));
        return true;
    }

    @Override
    public void forEachRemaining(Consumer<? super T> action) {
        while (hasNext()) {
            int start = row;
            row = rows;
            try {
                codec.read(batch, start, rows, action);
            } catch (RuntimeException e) {
                throw blame(start, e);
            }
        }
    }

    /** The generated loop does not say who threw. If a constructor did, it does so again here, and its row is named. */
    private RuntimeException blame(int start, RuntimeException thrown) {
        for (int index = start; index < rows; index++) {
            try {
                record(index);
            } catch (FitsException refused) {
                return thrown.toString().equals(String.valueOf(refused.getCause())) ? refused : thrown;
            }
        }
        return thrown;
    }

    @Override
    public @Nullable Spliterator<T> trySplit() {
        if (cursor != null || to - from < 2) {
            return null;
        }
        long middle = from + (to - from) / 2;
        RecordIterator<T> prefix = new RecordIterator<>(binding, codec, from, middle);
        from = middle;
        return prefix;
    }

    @Override
    public long estimateSize() {
        return to - from - row;
    }

    @Override
    public int characteristics() {
        return ORDERED | SIZED | SUBSIZED | NONNULL | IMMUTABLE;
    }
}
