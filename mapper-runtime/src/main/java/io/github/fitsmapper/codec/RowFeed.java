package io.github.fitsmapper.codec;

/** The rows behind a {@link BatchIterator}, which pass through one batch. The library implements it, for one thread. */
public interface RowFeed {
    /** Returns the batch, which is always the same one, over the same arrays. */
    Batch batch();

    /** Returns whether there is another row, and refills the batch if that is needed. */
    boolean hasNext();

    /**
     * Moves on by one row, and returns where the batch holds it.
     *
     * @throws java.util.NoSuchElementException if there is none
     */
    int nextRow();

    /** Returns the error for a row of the batch whose record could not be made. */
    RuntimeException refused(int row, RuntimeException cause);
}
