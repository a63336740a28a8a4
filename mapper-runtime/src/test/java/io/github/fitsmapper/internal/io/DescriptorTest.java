package io.github.fitsmapper.internal.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.github.fitsmapper.FitsWriter;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A path such as /dev/stdout stands for a file that is already open. */
class DescriptorTest {
    private static final Path DESCRIPTORS = Path.of("/proc/self/fd");

    @Test
    void theOpenFileGetsTheBytesAndKeepsWhatItHad(@TempDir Path folder) throws IOException {
        assumeTrue(Files.isDirectory(DESCRIPTORS), "descriptors are not listed here");
        Path file = Files.writeString(folder.resolve("captured"), "old").toRealPath();
        try (FileChannel held = FileChannel.open(file, StandardOpenOption.APPEND)) {
            try (FitsWriter out = FitsWriter.create(descriptorOf(file))) {
                out.commit();
            }
            assertThat(held.size()).isEqualTo(3 + 2880);
        }
        assertThat(Files.readString(file)).startsWith("oldSIMPLE  =");
    }

    private static Path descriptorOf(Path file) throws IOException {
        try (DirectoryStream<Path> links = Files.newDirectoryStream(DESCRIPTORS)) {
            for (Path link : links) {
                try {
                    if (Files.readSymbolicLink(link).equals(file)) {
                        return Path.of("/dev/fd").resolve(link.getFileName());
                    }
                } catch (NoSuchFileException ignored) {
                    // Another thread has closed it.
                }
            }
        }
        throw new AssertionError(file + " is not open");
    }
}
