package io.github.fitsmapper;

import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.io.Warnings;
import java.nio.file.Path;
import java.util.List;

/**
 * Reads or writes a whole file in one call. {@link FitsFile}, {@link FitsWriter} and {@link FitsEditor} do more.
 *
 * <p>Failures are unchecked: {@link FitsException} for content, and {@link java.io.UncheckedIOException} for I/O. A write
 * that fails leaves the old file as it was. These calls have no way to return their warnings, so they go to the {@link
 * System.Logger} named io.github.fitsmapper.
 */
public final class Fits {
    private Fits() {}

    /** Reads every row of the table that a row record names, as an unmodifiable list. */
    public static <T> List<T> read(Path path, TableCodec<T> codec) {
        return read(path, codec, ReadOptions.DEFAULT);
    }

    /** Reads every row of the table that a row record names, with options. */
    public static <T> List<T> read(Path path, TableCodec<T> codec, ReadOptions options) {
        try (FitsFile file = FitsFile.open(path, options)) {
            return logged(file.rows(codec).toList(), file);
        }
    }

    /** Reads a header, an image, a group or a product. */
    public static <T> T read(Path path, SingleCodec<T> codec) {
        return read(path, codec, ReadOptions.DEFAULT);
    }

    /** Reads a header, an image, a group or a product, with options. */
    public static <T> T read(Path path, SingleCodec<T> codec, ReadOptions options) {
        try (FitsFile file = FitsFile.open(path, options)) {
            return logged(file.read(codec), file);
        }
    }

    private static <T> T logged(T value, FitsFile file) {
        file.warnings().forEach(Warnings::log);
        return value;
    }

    /** Writes a file of one table, or of random groups. The rows are iterated once. */
    public static <T> void write(Path path, TableCodec<T> codec, Iterable<? extends T> rows) {
        write(path, codec, rows, WriteOptions.DEFAULT);
    }

    /** Writes a file of one table, or of random groups, with options. */
    public static <T> void write(Path path, TableCodec<T> codec, Iterable<? extends T> rows, WriteOptions options) {
        try (FitsWriter out = FitsWriter.create(path, options)) {
            out.add(codec, rows);
            out.commit();
        }
    }

    /** Writes a file of a header, an image, a group or a product. */
    public static <T> void write(Path path, SingleCodec<T> codec, T value) {
        write(path, codec, value, WriteOptions.DEFAULT);
    }

    /** Writes a file of a header, an image, a group or a product, with options. */
    public static <T> void write(Path path, SingleCodec<T> codec, T value, WriteOptions options) {
        try (FitsWriter out = FitsWriter.create(path, options)) {
            out.add(codec, value);
            out.commit();
        }
    }
}
