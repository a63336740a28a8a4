package io.github.fitsmapper;

import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.RecordIterator;
import io.github.fitsmapper.internal.table.RowLookup;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Spliterator;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

/**
 * The rows of a table as records, read when they are asked for and valid until the file is closed. Rows count from 0.
 * Many threads may share it.
 *
 * <pre>{@code
 * Rows<Event> rows = file.rows(EventCodec.INSTANCE);
 * List<Event> firstTen = rows.slice(0, 10).toList();
 * long hard = rows.stream().parallel().filter(event -> event.channel() > 500).count();
 * }</pre>
 *
 * <p>An iterator or a stream throws {@link FitsException} when it reads a value that does not fit the record.
 *
 * @param <T> the row record
 */
public final class Rows<T> implements Iterable<T> {
    private final Binding binding;
    private final TableCodec<T> codec;
    private final RowLookup<T> lookup;
    private final long from;
    private final long to;

    Rows(Binding binding, TableCodec<T> codec, long from, long to) {
        this.binding = binding;
        this.codec = codec;
        this.lookup = new RowLookup<>(binding, codec);
        this.from = from;
        this.to = to;
    }

    /** Returns the number of rows. */
    public long size() {
        return to - from;
    }

    /**
     * Reads one row, counted from 0.
     *
     * @throws IndexOutOfBoundsException if there is no such row
     * @throws FitsException if a value does not fit the record
     */
    public T get(long index) {
        return lookup.get(from + Objects.checkIndex(index, size()));
    }

    /**
     * Returns the rows from {@code start}, inclusive, to {@code end}, exclusive.
     *
     * @throws IndexOutOfBoundsException if the range is not within these rows
     */
    public Rows<T> slice(long start, long end) {
        Objects.checkFromToIndex(start, end, size());
        return new Rows<>(binding, codec, from + start, from + end);
    }

    /** Returns the rows as a stream. A parallel one splits them into ranges that are read independently. */
    public Stream<T> stream() {
        return StreamSupport.stream(spliterator(), false);
    }

    /**
     * Reads every row into an unmodifiable list.
     *
     * @throws FitsException if a value does not fit the record, or the rows are too many for memory
     */
    public List<T> toList() {
        return RecordIterator.toList(binding, codec, from, to);
    }

    @Override
    public Iterator<T> iterator() {
        return codec.iterator(new RecordIterator<>(binding, codec, from, to));
    }

    @Override
    public Spliterator<T> spliterator() {
        return new RecordIterator<>(binding, codec, from, to);
    }

    @Override
    public void forEach(Consumer<? super T> action) {
        spliterator().forEachRemaining(action);
    }

    @Override
    public String toString() {
        return size() + " rows of " + codec.schema() + " in "
                + binding.hdu().place().text();
    }
}
