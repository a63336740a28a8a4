package io.github.fitsmapper.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** The public files and outside tools. A test that lacks one is skipped, or fails when {@code fits.required} is true. */
public final class Shared {
    private static final Path FOLDER = Path.of(System.getProperty("fits.shared", "../../shared"));

    private Shared() {}

    private static void require(boolean present, String what) {
        if (Boolean.getBoolean("fits.required")) {
            assertThat(present).as(what + " is required").isTrue();
        }
        assumeTrue(present, what + " is absent");
    }

    /** Returns the corpus file whose path ends so. */
    public static Path corpus(String ending) {
        return corpus().stream()
                .filter(path -> path.endsWith(ending))
                .findFirst()
                .orElseThrow();
    }

    public static List<Path> corpus() {
        require(Files.isDirectory(FOLDER.resolve("corpus")), "the corpus");
        try (Stream<Path> paths = Files.walk(FOLDER.resolve("corpus"))) {
            return paths.filter(path -> Files.isRegularFile(path) && !path.endsWith("MANIFEST.tsv"))
                    .sorted()
                    .toList();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Returns the path of one of the shared tools. */
    public static String tool(String name) {
        Path tool = FOLDER.resolve("tools").resolve(name);
        require(Files.isExecutable(tool), name);
        return tool.toString();
    }

    /** Runs a tool from the PATH, and returns what it printed. */
    public static String run(String... command) {
        try {
            Process process =
                    new ProcessBuilder(command).redirectErrorStream(true).start();
            String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.ISO_8859_1);
            process.waitFor();
            return output;
        } catch (IOException e) {
            require(false, command[0]);
            throw new UncheckedIOException(e);
        } catch (InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Asserts that fitsverify finds no error and no warning. Call it last, since it skips the test where it is absent. */
    public static void verify(Path path) {
        assertThat(run("fitsverify", path.toString())).contains("found 0 warning(s) and 0 error(s)");
    }

    /** Returns the bytes of a small file that shows one fault. */
    public static byte[] sample(String name) {
        require(Files.isDirectory(FOLDER.resolve("cases")), "the folder of cases");
        try {
            return Files.readAllBytes(FOLDER.resolve("cases").resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** As {@link #verify(Path)}, for the bytes of a file. */
    public static void verify(byte[] file, Path folder) {
        try {
            verify(Files.write(folder.resolve("verified.fits"), file));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
