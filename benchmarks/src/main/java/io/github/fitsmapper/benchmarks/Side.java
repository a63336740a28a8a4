package io.github.fitsmapper.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * One way to do a job.
 *
 * @param form what tells it from its library's other sides, or nothing
 * @param action null for a {@link Program}, which times itself
 */
record Side(Library library, String form, @Nullable Action action) {
    /** Does whatever must not be timed, and returns the rest. */
    interface Action {
        Task prepare(Input input) throws IOException;
    }

    interface Task {
        void run(Tally tally) throws IOException;
    }

    interface Reader {
        void read(Path file, Tally tally) throws IOException;
    }

    interface Writer<T> {
        void write(Path file, T values) throws IOException;
    }

    static Side reading(Library library, Reader reader) {
        return new Side(library, "", input -> tally -> reader.read(input.file(), tally));
    }

    static <T> Side writing(Library library, IntFunction<T> samples, Writer<T> writer) {
        return new Side(library, "", input -> {
            T values = samples.apply(input.count());
            return tally -> writer.write(input.output(), values);
        });
    }

    static Side program(Library library) {
        return new Side(library, "", null);
    }

    /** Returns the same code, to be run on the jars of the {@link Release}. */
    Side released() {
        return new Side(Library.RELEASE, form, action);
    }

    boolean isProgram() {
        return action == null;
    }

    Side as(String form) {
        return new Side(library, form, action);
    }

    String id() {
        return form.isEmpty() ? library.id : library.id + "-" + form;
    }

    String title() {
        return form.isEmpty() ? library.title : library.title + ", " + form;
    }

    Task prepare(Input input) throws IOException {
        return Objects.requireNonNull(action, "a program does not run in a JVM").prepare(input);
    }
}
