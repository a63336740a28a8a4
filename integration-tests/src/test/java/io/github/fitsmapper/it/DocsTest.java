package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The Java of the manual and the Javadoc compiles, the tutorial prints what it shows, and links lead somewhere. */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    private static final Path README = ROOT.resolve("README.md");

    /** The records that a page may use without showing them. */
    private static final String GIVEN = """
            @FitsImage(name = "EXPOSURE")
            public record ExposureMap(@Pixels float[][] pixels) {}
            @FitsImage(name = "FLAT")
            public record Calibration(@Pixels float[][] pixels) {}
            @FitsTable
            public record Weight(double weight) {}
            """;

    @TempDir
    static Path classes;

    private static String messages;

    @BeforeAll
    static void compileEverySnippet() throws IOException {
        Snippets snippets = new Snippets(classes);
        snippets.add("given", GIVEN);
        for (Path page : pages()) {
            for (String block : matches(page, "(?s)```java\n(.*?)```")) {
                // SparkDocsTest compiles the one page where Spark is at hand, and GeneratedCodeTest the codec.
                if (!page.endsWith("spark.md") && !block.contains("@Generated")) {
                    snippets.add(packageOf(page), block);
                }
            }
        }
        for (String module : List.of("api", "runtime", "dynamic", "testkit")) {
            for (Path source : below("mapper-" + module + "/src/main/java", ".java")) {
                if (!source.toString().contains("internal")) {
                    for (String block : matches(source, "(?s)<pre>(?:\\{@code|<code>)\n(.*?)(?:}|</code>)</pre>")) {
                        snippets.add("javadoc_" + packageOf(source), withoutMarkup(block));
                    }
                }
            }
        }
        messages = snippets.compile();
    }

    @Test
    void everySnippetCompilesWithNoWarning() {
        assertThat(messages).isEmpty();
        assertThat(classes.resolve("docs/readme/EventCodec.class")).exists();
        assertThat(classes.resolve("docs/javadoc_fitstable/EventCodec.class")).exists();
    }

    @Test
    void theTutorialsProgramsPrintWhatItShows(@TempDir Path folder) throws Exception {
        String tutorial = Files.readString(ROOT.resolve("docs/tutorial.md"));
        for (String main : List.of("demo.Write", "demo.Read")) {
            Path output = folder.resolve(main + ".txt");
            Process process = new ProcessBuilder(
                            Path.of(System.getProperty("java.home"), "bin", "java")
                                    .toString(),
                            "-cp",
                            classes + File.pathSeparator + System.getProperty("java.class.path"),
                            main)
                    .directory(folder.toFile())
                    .redirectErrorStream(true)
                    .redirectOutput(output.toFile())
                    .start();
            try {
                assertThat(process.waitFor(3, TimeUnit.MINUTES)).isTrue();
            } finally {
                process.destroyForcibly();
            }
            assertThat(tutorial).contains(main + "\n" + String.join("\n", Files.readAllLines(output)) + "\n```");
        }
    }

    @Test
    void everyLinkLeadsToAFileAndAHeading() throws IOException {
        List<String> broken = new ArrayList<>();
        for (Path page : pages()) {
            for (String link : matches(page, "\\]\\(([\\w./#-]+)\\)")) {
                String[] parts = link.split("#", -1);
                Path target = parts[0].isEmpty() ? page : page.resolveSibling(parts[0]);
                if (!Files.exists(target)
                        || (parts.length > 1 && !anchors(target).contains(parts[1]))) {
                    broken.add(page + ": " + link);
                }
            }
        }
        assertThat(broken).isEmpty();
    }

    @Test
    void theReadmeListsEveryPage() throws IOException {
        assertThat(matches(README, "\\]\\(([\\w./-]+\\.md)\\)").stream().map(ROOT::resolve))
                .containsAll(below("docs", ".md"));
    }

    private static List<Path> pages() throws IOException {
        List<Path> pages = new ArrayList<>(below("docs", ".md"));
        pages.addAll(List.of(README, ROOT.resolve("CONTRIBUTING.md"), ROOT.resolve("examples/README.md")));
        return pages;
    }

    private static List<Path> below(String folder, String suffix) throws IOException {
        try (Stream<Path> files = Files.walk(ROOT.resolve(folder))) {
            return files.filter(file -> file.toString().endsWith(suffix))
                    .sorted()
                    .toList();
        }
    }

    private static List<String> matches(Path file, String regex) throws IOException {
        return Pattern.compile(regex)
                .matcher(Files.readString(file))
                .results()
                .map(match -> match.group(1))
                .toList();
    }

    private static List<String> anchors(Path page) throws IOException {
        return matches(page, "(?m)^#+ (.*)").stream()
                .map(title -> title.toLowerCase(Locale.ROOT)
                        .replaceAll("[^\\w -]", "")
                        .replace(' ', '-'))
                .toList();
    }

    private static String packageOf(Path file) {
        return file.getFileName().toString().toLowerCase(Locale.ROOT).replaceAll("\\..*|-", "");
    }

    private static String withoutMarkup(String javadoc) {
        return javadoc.replaceAll("(?m)^ *\\* ?", "")
                .replace("&#64;", "@")
                .replace("&lt;", "<")
                .replace("&gt;", ">");
    }
}
