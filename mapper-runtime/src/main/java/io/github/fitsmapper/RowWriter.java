package io.github.fitsmapper;

import io.github.fitsmapper.internal.output.Appender;

/**
 * Takes the rows of a table, or the planes of an image, one at a time and in bounded memory. Closing it completes the
 * HDU. A record's arrays may be reused once {@link #add} returns.
 *
 * <pre>{@code
 * try (RowWriter<Event> rows = out.table(EventCodec.INSTANCE)) {
 *     for (Event event : events) {
 *         rows.add(event);
 *     }
 * }
 * out.commit();
 * }</pre>
 *
 * <p>Rows are encoded in batches, so the error for a value that does not fit may come from a later call. It names the
 * row at fault, and the file can then only be abandoned.
 *
 * @param <T> the record
 */
public final class RowWriter<T> implements AutoCloseable {
    private final FitsWriter file;
    private final Appender<T> appender;
    private boolean closed;

    RowWriter(FitsWriter file, Appender<T> appender) {
        this.file = file;
        this.appender = appender;
    }

    /**
     * Adds one row or plane.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a row is out of order
     * @throws java.io.UncheckedIOException if the file cannot be written
     * @throws IllegalStateException if the HDU is complete, or its file has been abandoned
     */
    public void add(T value) {
        checkOpen();
        try {
            appender.add(value);
        } catch (Throwable e) {
            file.fail(e);
            throw e;
        }
    }

    /**
     * Adds several rows or planes, in order. If their source throws, the file is abandoned.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a row is out of order
     * @throws java.io.UncheckedIOException if the file cannot be written
     * @throws IllegalStateException if the HDU is complete, or its file has been abandoned
     */
    public void addAll(Iterable<? extends T> values) {
        checkOpen();
        try {
            for (T value : values) {
                checkOpen();
                appender.add(value);
            }
        } catch (Throwable e) {
            file.fail(e);
            throw e;
        }
    }

    /**
     * Completes the HDU.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a row is out of order
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    @Override
    public void close() {
        if (!closed) {
            file.finish(appender);
        }
    }

    private void checkOpen() {
        if (closed) {
            throw new IllegalStateException(file + ": this HDU is complete, or its file has been abandoned");
        }
    }

    void release() {
        closed = true;
        appender.close();
    }
}
