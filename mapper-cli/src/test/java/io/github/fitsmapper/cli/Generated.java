package io.github.fitsmapper.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.codec.SingleCodec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import javax.tools.ToolProvider;

/** The records that the command generates for some files, compiled with every warning as an error. */
final class Generated implements AutoCloseable {
    final String warnings;

    private final Path folder;
    private final String product;
    private final URLClassLoader loader;

    private Generated(Path folder, String product, String warnings) throws IOException {
        this.folder = folder;
        this.product = product;
        this.warnings = warnings;
        this.loader = new URLClassLoader(new URL[] {folder.toUri().toURL()});
    }

    /** Generates into the package p. */
    static Generated of(Path folder, String product, List<String> files, String... options) throws IOException {
        List<String> generate =
                new ArrayList<>(List.of("generate", "--package", "p", "--name", product, "--out", folder.toString()));
        generate.addAll(files);
        generate.addAll(List.of(options));
        List<String> javac = new ArrayList<>(List.of(
                "-Xlint:all,-processing,-path",
                "-Xdoclint:all,-missing",
                "-Werror",
                "-d",
                folder.toString(),
                "-processor",
                "io.github.fitsmapper.processor.FitsProcessor"));
        Run run = Run.of(generate.toArray(String[]::new));
        javac.addAll(run.ok().lines().toList());
        ByteArrayOutputStream said = new ByteArrayOutputStream();
        int status = ToolProvider.getSystemJavaCompiler().run(null, said, said, javac.toArray(String[]::new));
        assertThat(status).as(said.toString(StandardCharsets.UTF_8)).isZero();
        return new Generated(folder, product, run.err());
    }

    /** Returns a source with each run of white space as one blank. */
    String source(String type) throws IOException {
        return Files.readString(folder.resolve("p/" + type + ".java")).replaceAll("\\s+", " ");
    }

    SingleCodec<?> codec(String type) throws ReflectiveOperationException {
        return (SingleCodec<?>)
                loader.loadClass("p." + type + "Codec").getField("INSTANCE").get(null);
    }

    /** Reads a file through the product and writes it again, and returns the path of the copy. */
    String copy(String file) throws ReflectiveOperationException {
        return copy(Path.of(file), codec(product));
    }

    private <T> String copy(Path file, SingleCodec<T> codec) {
        Path copy = folder.resolve("copy.fits");
        Fits.write(copy, codec, Fits.read(file, codec));
        return copy.toString();
    }

    @Override
    public void close() throws IOException {
        loader.close();
    }

    static void assertSameContent(String file, String copy) {
        JsonArray wanted = Run.of("dump", file, "--format", "json").json();
        JsonArray found = Run.of("dump", copy, "--format", "json").json();
        assertThat(found.size()).isEqualTo(wanted.size());
        for (int n = 0; n < wanted.size(); n++) {
            JsonObject before = wanted.get(n).getAsJsonObject();
            JsonObject after = found.get(n).getAsJsonObject();
            assertThat(values(after)).as("HDU %d", n).isEqualTo(values(before));
            Map<String, Object> keywords =
                    new HashMap<>(before.getAsJsonObject("keywords").asMap());
            // A date in the old form is written in the new one.
            keywords.remove("DATE-END");
            // The forms of the last columns of a wide table may be respelt, as any form may.
            keywords.keySet().removeIf(keyword -> keyword.startsWith("XT TFORM"));
            assertThat(new HashMap<String, Object>(
                            after.getAsJsonObject("keywords").asMap()))
                    .as("HDU %d", n)
                    .containsAllEntriesOf(keywords);
        }
    }

    /** An integer is the same value when it is stored as a real. */
    private static String values(JsonObject hdu) {
        return hdu.get("data").toString().replaceAll("\\.0(?=[,\\]])", "");
    }

    static void oracle(String verb, String file, String other) throws Exception {
        Path oracle = Path.of(System.getProperty("fits.shared", "../../shared"), "tools", "fits-oracle");
        assumeTrue(
                Boolean.getBoolean("fits.required")
                        || (Files.isExecutable(oracle) && Files.exists(Path.of("/usr/bin/funpack"))),
                "the shared folder or CFITSIO is absent");
        Process process = new ProcessBuilder(oracle.toString(), verb, file, other)
                .redirectErrorStream(true)
                .start();
        String said = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertThat(process.waitFor()).as("%s: %s", verb, said).isZero();
    }
}
