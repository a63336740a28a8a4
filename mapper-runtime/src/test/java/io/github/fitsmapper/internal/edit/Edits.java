package io.github.fitsmapper.internal.edit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.testing.Shared;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** What the tests of the editor share. */
final class Edits {
    private Edits() {}

    /** Commits changes, and returns the warnings. */
    static List<String> edit(Path path, Consumer<FitsEditor> changes) {
        try (FitsEditor edit = FitsEditor.open(path)) {
            changes.accept(edit);
            edit.commit();
            return edit.warnings();
        }
    }

    /** Asserts that changes are refused with this text, and leave the file as it was. */
    static void refused(Path path, String text, Consumer<FitsEditor> changes) {
        byte[] before = bytes(path);
        assertThatThrownBy(() -> edit(path, changes))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining(text);
        assertThat(path).hasBinaryContent(before);
    }

    static byte[] bytes(Path path) {
        try {
            return Files.readAllBytes(path);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    static Path write(Path path, byte[] bytes) {
        try {
            Files.createDirectories(path.getParent());
            return Files.write(path, bytes);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the kinds of fault that fitsverify finds, without the numbers that an edit moves. */
    static Set<String> complaints(Path path) {
        String report = Shared.run("fitsverify", path.toString());
        assertThat(report).contains("Verification");
        return report.lines()
                .filter(line -> line.startsWith("*** "))
                .map(line -> line.replaceAll("[\\d\\s]+", " "))
                .map(line -> line.substring(0, Math.min(45, line.length())))
                .collect(Collectors.toSet());
    }
}
