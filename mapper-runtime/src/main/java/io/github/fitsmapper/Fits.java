package io.github.fitsmapper;

import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.io.Warnings;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads or writes a whole file in one call. {@link FitsFile}, {@link FitsWriter} and {@link FitsEditor} do more.
 *
 * <pre>{@code
 * Fits.write(path, EventCodec.INSTANCE, events);
 * List<Event> again = Fits.read(path, EventCodec.INSTANCE);
 * }</pre>
 *
 * <p>The annotation processor generates {@code EventCodec} from a record {@code Event} that is marked {@link
 * io.github.fitsmapper.annotation.FitsTable}.
 *
 * <p>Failures are unchecked: {@link FitsException} for content, and {@link java.io.UncheckedIOException} for I/O. A write
 * that fails leaves the old file as it was. These calls have no way to return their warnings, so they go to the {@link
 * System.Logger} named io.github.fitsmapper.
 */
public final class Fits {
    private Fits() {}

    /**
     * Reads every row of the table that a row record names, as an unmodifiable list.
     *
     * @throws FitsException if no table matches the record, a value does not fit it, or the rows are too many for
     *     memory
     * @throws java.io.UncheckedIOException if the file cannot be read
     */
    public static <T> List<T> read(Path path, TableCodec<T> codec) {
        return read(path, codec, ReadOptions.DEFAULT);
    }

    /**
     * Reads every row of the table that a row record names, with options.
     *
     * @throws FitsException if no table matches the record, a value does not fit it, or the rows are too many for
     *     memory
     * @throws java.io.UncheckedIOException if the file cannot be read
     */
    public static <T> List<T> read(Path path, TableCodec<T> codec, ReadOptions options) {
        try (FitsFile file = FitsFile.open(path, options)) {
            return logged(file.rows(codec).toList(), file);
        }
    }

    /**
     * Reads a header, an image, a group or a product.
     *
     * @throws FitsException if the file lacks what the record needs, or a value does not fit it
     * @throws java.io.UncheckedIOException if the file cannot be read
     */
    public static <T> T read(Path path, SingleCodec<T> codec) {
        return read(path, codec, ReadOptions.DEFAULT);
    }

    /**
     * Reads a header, an image, a group or a product, with options.
     *
     * @throws FitsException if the file lacks what the record needs, or a value does not fit it
     * @throws java.io.UncheckedIOException if the file cannot be read
     */
    public static <T> T read(Path path, SingleCodec<T> codec, ReadOptions options) {
        try (FitsFile file = FitsFile.open(path, options)) {
            return logged(file.read(codec), file);
        }
    }

    private static <T> T logged(T value, FitsFile file) {
        file.warnings().forEach(Warnings::log);
        return value;
    }

    /**
     * Writes a file of one table, or of random groups. The rows are iterated once.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a card would be false
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static <T> void write(Path path, TableCodec<T> codec, Iterable<? extends T> rows) {
        write(path, codec, rows, WriteOptions.DEFAULT);
    }

    /**
     * Writes a file of one table, or of random groups, with options.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a card would be false
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static <T> void write(Path path, TableCodec<T> codec, Iterable<? extends T> rows, WriteOptions options) {
        try (FitsWriter out = FitsWriter.create(path, options)) {
            out.add(codec, rows);
            out.commit();
        }
    }

    /**
     * Writes a file of a header, an image, a group or a product.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a card would be false
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static <T> void write(Path path, SingleCodec<T> codec, T value) {
        write(path, codec, value, WriteOptions.DEFAULT);
    }

    /**
     * Writes a file of a header, an image, a group or a product, with options.
     *
     * @throws FitsException if a value cannot be stored as it is declared, or a card would be false
     * @throws java.io.UncheckedIOException if the file cannot be written
     */
    public static <T> void write(Path path, SingleCodec<T> codec, T value, WriteOptions options) {
        try (FitsWriter out = FitsWriter.create(path, options)) {
            out.add(codec, value);
            out.commit();
        }
    }
}
