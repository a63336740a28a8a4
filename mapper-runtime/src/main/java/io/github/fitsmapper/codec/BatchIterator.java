package io.github.fitsmapper.codec;

import java.util.Iterator;

/**
 * Makes a record of each row of a feed. A generated codec has a subclass of its own, so that the JIT sees one record type
 * in a for-each loop, however many the program reads.
 *
 * @param <T> the record
 */
public abstract class BatchIterator<T> implements Iterator<T> {
    private final RowFeed feed;

    /** Takes the rows to go through. */
    protected BatchIterator(RowFeed feed) {
        this.feed = feed;
    }

    /** Makes the record of a row of the feed's batch. */
    protected abstract T make(int row);

    @Override
    public final boolean hasNext() {
        return feed.hasNext();
    }

    @Override
    public final T next() {
        int row = feed.nextRow();
        try {
            return make(row);
        } catch (RuntimeException e) {
            throw feed.refused(row, e);
        }
    }
}
