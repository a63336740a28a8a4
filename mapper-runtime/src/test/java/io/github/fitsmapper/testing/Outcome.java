package io.github.fitsmapper.testing;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.WriteOptions;
import java.io.ByteArrayOutputStream;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;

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
        T value = read(bytes, file -> file.read(CodecOf.product(product))).value();
        return write(out -> out.add(CodecOf.product(product), value)).value();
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

    /** Holds a result to a check, unless it was refused or came with a warning. */
    public static <T> void rightOrSaid(Supplier<Outcome<T>> step, Consumer<T> check) {
        Outcome<T> outcome;
        try {
            outcome = step.get();
        } catch (FitsException refused) {
            return;
        }
        if (outcome.warnings().isEmpty()) {
            check.accept(outcome.value());
        }
    }
}
