package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.internal.io.Sink;
import java.nio.file.Path;

/** Files that are not FITS, written with the care that a FITS file gets. */
public final class WholeFiles {
    private WholeFiles() {}

    /**
     * Puts a file in place only once it is complete. A link stays a link, and a pipe or a device is written to.
     *
     * @throws java.io.UncheckedIOException if that fails, which leaves a regular file as it was
     */
    public static void write(Path path, byte[] content) {
        try (Sink sink = Sink.open(path, null, false, null)) {
            sink.write(content, 0, content.length);
            sink.commit();
        }
    }
}
