package io.github.fitsmapper.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** What a read or a write gave, with its warnings. */
public record Outcome<T>(T value, List<String> warnings) {
    public static <T> Outcome<T> read(byte[] bytes, Function<FitsFile, T> reading) {
        try (FitsFile file = Raw.open(bytes)) {
            T value = reading.apply(file);
            return new Outcome<>(value, file.warnings());
        }
    }

    public static <T> Outcome<T> first(Raw raw, Class<T> row) {
        return read(raw.toBytes(), file -> file.rows(CodecOf.table(row)).get(0));
    }

    public static Outcome<byte[]> write(Consumer<FitsWriter> content) {
        return write(WriteOptions.DEFAULT, content);
    }

    public static Outcome<byte[]> write(WriteOptions options, Consumer<FitsWriter> content) {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (FitsWriter writer = FitsWriter.create(bytes, options)) {
            content.accept(writer);
            writer.commit();
            return new Outcome<>(bytes.toByteArray(), writer.warnings());
        }
    }

    /** Returns a product as it is written again once it has been read. */
    public static <T> byte[] copy(byte[] bytes, Class<T> product) {
        return copied(bytes, product).value();
    }

    public static <T> T product(byte[] bytes, Class<T> product) {
        return read(bytes, file -> file.read(CodecOf.product(product))).value();
    }

    /** Returns a changed copy of a product, with the warnings of both the read and the write. */
    public static <T> Outcome<byte[]> copied(byte[] bytes, Class<T> product, UnaryOperator<T> change) {
        Outcome<T> read = read(bytes, file -> file.read(CodecOf.product(product)));
        return write(out -> out.add(CodecOf.product(product), change.apply(read.value())))
                .after(read);
    }

    public static <T> Outcome<byte[]> copied(byte[] bytes, Class<T> product) {
        return copied(bytes, product, same -> same);
    }

    public static <T> Outcome<byte[]> copied(Raw raw, Class<T> product, UnaryOperator<T> change) {
        return copied(raw.toBytes(), product, change);
    }

    public static <T> Outcome<byte[]> copied(Raw raw, Class<T> product) {
        return copied(raw.toBytes(), product);
    }

    /** Saves a file in a folder, and returns its bytes once the changes are committed. */
    public static Outcome<byte[]> edit(Path folder, Raw raw, Consumer<FitsEditor> changes) {
        try {
            Path path = Files.write(folder.resolve("t.fits"), raw.toBytes());
            try (FitsEditor editor = FitsEditor.open(path)) {
                changes.accept(editor);
                editor.commit();
                return new Outcome<>(Files.readAllBytes(path), editor.warnings());
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Asserts that a step is refused with this text. */
    public static void refused(String text, Runnable step) {
        assertThatThrownBy(step::run).isInstanceOf(FitsException.class).hasMessageContaining(text);
    }

    /** Returns this outcome with the warnings of an earlier step before its own. */
    public Outcome<T> after(Outcome<?> earlier) {
        return new Outcome<>(
                value,
                Stream.concat(earlier.warnings.stream(), warnings.stream()).toList());
    }

    /** Returns the value, after asserting that nothing was said. */
    public T quietly() {
        assertThat(warnings).isEmpty();
        return value;
    }

    /** Returns the value, after asserting that a warning has this text. */
    public T warned(String text) {
        assertThat(warnings).anyMatch(warning -> warning.contains(text));
        return value;
    }
}
