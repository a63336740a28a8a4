package io.github.fitsmapper.cli;

import io.github.fitsmapper.internal.tool.WholeFiles;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;

/** Writes the files that a verb makes, and never over other content unless it is told to. */
final class OutputFiles {
    private OutputFiles() {}

    /** Writes none of the files if one of them is refused. One that cannot be written keeps its old content. */
    static void write(Map<Path, byte[]> files, boolean force, Terminal terminal) {
        if (!force) {
            files.forEach(OutputFiles::refuseOther);
        }
        files.forEach((path, content) -> {
            try {
                Path folder = path.getParent();
                if (folder != null && !Files.isDirectory(folder)) {
                    Files.createDirectories(folder);
                }
                WholeFiles.write(path, content);
            } catch (IOException e) {
                throw Failure.of(path, e);
            } catch (UncheckedIOException e) {
                throw Failure.of(path, Objects.requireNonNull(e.getCause()));
            }
            terminal.line(path.toString());
        });
    }

    private static void refuseOther(Path path, byte[] content) {
        try {
            if (Files.isRegularFile(path)
                    && (Files.size(path) != content.length || !Arrays.equals(Files.readAllBytes(path), content))) {
                throw Failure.at(path, "it exists with other content, so nothing was written. --force replaces it.");
            }
        } catch (IOException e) {
            throw Failure.of(path, e);
        }
    }
}
