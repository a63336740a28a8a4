package io.github.fitsmapper.internal.output;

/** An HDU that is written a row or a plane at a time. */
public interface Appender<T> extends AutoCloseable {
    void add(T value);

    default void addAll(Iterable<? extends T> values) {
        for (T value : values) {
            add(value);
        }
    }

    /** Completes the HDU. */
    void finish();

    /** Frees what is held, whether or not the HDU was completed. */
    @Override
    void close();
}
