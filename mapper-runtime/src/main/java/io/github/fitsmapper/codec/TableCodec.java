package io.github.fitsmapper.codec;

import io.github.fitsmapper.schema.RecordSchema;
import java.util.Iterator;
import java.util.function.Consumer;

/**
 * The codec of a row record, many of which make an HDU.
 *
 * @param <T> the record
 */
public abstract non-sealed class TableCodec<T> extends Codec<T> {
    /** Takes a schema of the kind TABLE. */
    protected TableCodec(RecordSchema schema) {
        super(schema, RecordSchema.Kind.TABLE);
    }

    TableCodec(RecordSchema schema, RecordSchema.Kind kind) {
        super(schema, kind);
    }

    /** Passes on the records of a range of rows. A generated codec repeats this loop, so that the JIT sees one type in it. */
    public void read(Batch batch, int from, int to, Consumer<? super T> action) {
        for (int row = from; row < to; row++) {
            action.accept(read(batch, row));
        }
    }

    /** Returns the records of a feed, each made when it is asked for. A generated codec repeats this too. */
    public Iterator<T> iterator(RowFeed feed) {
        Batch batch = feed.batch();
        return new BatchIterator<T>(feed) {
            @Override
            protected T make(int row) {
                return read(batch, row);
            }
        };
    }

    /**
     * Puts records into a range of rows, until either runs out. A generated codec repeats this loop too.
     *
     * @return the row after the last that was written, or its complement if the next record was null
     */
    public int write(Iterator<? extends T> values, Batch batch, int from, int to) {
        int row = from;
        for (; row < to && values.hasNext(); row++) {
            T value = values.next();
            if (value == null) {
                return ~row;
            }
            write(value, batch, row);
        }
        return row;
    }
}
