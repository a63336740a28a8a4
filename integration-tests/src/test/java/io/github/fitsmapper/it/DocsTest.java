package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The snippets of the README and the manual compile together, and their links lead somewhere. */
class DocsTest {
    private static final Path ROOT = Path.of("..");
    /** The pages whose snippets share one set of records. */
    private static final List<String> PAGES = List.of(
            "README.md",
            "docs/annotations.md",
            "docs/reading.md",
            "docs/urls.md",
            "docs/writing.md",
            "docs/headers.md",
            "docs/images.md",
            "docs/no-record.md",
            "docs/products.md",
            "docs/random-groups.md",
            "docs/editing.md");

    private static final String IMPORTS = """
            package docs;
            import io.github.fitsmapper.*;
            import io.github.fitsmapper.annotation.*;
            import io.github.fitsmapper.value.*;
            import java.nio.file.Path;
            import java.time.*;
            import java.util.*;
            """;

    @Test
    void theSnippetsCompile(@TempDir Path folder) throws IOException {
        List<String> arguments = new ArrayList<>(List.of(
                "-processor",
                "io.github.fitsmapper.processor.FitsProcessor",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
        for (String page : PAGES) {
            List<String> blocks = Pattern.compile("(?s)```java\n(.*?)```")
                    .matcher(Files.readString(ROOT.resolve(page)))
                    .results()
                    .map(block -> block.group(1))
                    .toList();
            assertThat(blocks).as(page).isNotEmpty();
            for (String block : blocks) {
                String body = "public class Snippet" + arguments.size()
                        + " { Path path; List<Event> events; void run() {\n" + block + "}}";
                for (String type : block.startsWith("@") ? block.split("\n\n(?=\\S)", -1) : new String[] {body}) {
                    String name = Pattern.compile("(?:record|class) (\\w+)")
                            .matcher(type)
                            .results()
                            .findFirst()
                            .orElseThrow()
                            .group(1);
                    arguments.add(Files.writeString(folder.resolve(name + ".java"), IMPORTS + type)
                            .toString());
                }
            }
        }
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        int status =
                ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(new String[0]));
        assertThat(status).as(messages.toString(StandardCharsets.UTF_8)).isZero();
    }

    @Test
    void everyLinkLeadsToAFileAndTheReadmeListsEveryPage() throws IOException {
        String readme = Files.readString(ROOT.resolve("README.md"));
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            for (Path page : Stream.concat(
                            Stream.of(ROOT.resolve("README.md")),
                            docs.filter(path -> path.toString().endsWith(".md")))
                    .toList()) {
                Pattern.compile("\\]\\(([\\w./-]+)(#[\\w-]+)?\\)")
                        .matcher(Files.readString(page))
                        .results()
                        .forEach(link -> assertThat(page.resolveSibling(link.group(1)))
                                .as("a link in %s", page)
                                .exists());
                assertThat(page.endsWith("README.md") || readme.contains("(docs/" + page.getFileName() + ")"))
                        .as("the README lists %s", page)
                        .isTrue();
            }
        }
    }
}
