package io.github.fitsmapper.it;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/**
 * Turns blocks of documentation into source files, and compiles them all in one run. A block that starts with its package is
 * a file as it stands. Any other may mix imports, types, annotated methods and statements, each starting at the margin.
 */
final class Snippets {
    /** A page's own types hide those of the README, and of the pages on headers, images and products. */
    private static final String IMPORTS = """
            import docs.given.*;
            import docs.readme.*;
            import docs.headers.*;
            import docs.images.*;
            import docs.products.*;
            import io.github.fitsmapper.*;
            import io.github.fitsmapper.annotation.*;
            import io.github.fitsmapper.codec.*;
            import io.github.fitsmapper.dynamic.*;
            import io.github.fitsmapper.group.*;
            import io.github.fitsmapper.testkit.*;
            import io.github.fitsmapper.value.*;
            import io.github.fitsmapper.wcs.*;
            import java.nio.file.*;
            import java.time.*;
            import java.util.*;
            import org.jspecify.annotations.*;
            import org.junit.jupiter.params.ParameterizedTest;
            import static io.github.fitsmapper.testkit.FitsAssertions.*;
            """;

    /** What a snippet may use without declaring it. */
    private static final String VARIABLES = """
            Path path; FitsFile file; Hdu hdu; Header header; FitsWriter out; Wcs cube;
            Event event; List<Event> events; TableCodec<Event> codec; Event validRecord;
            double seconds; LocalDateTime localDateTime; docs.groups.Pointing pointing;
            """;

    private static final Pattern TYPE =
            Pattern.compile("(?m)^(?:public |final )*(?:record|class|enum|interface) (\\w+)");

    private final Path folder;
    private final List<String> files = new ArrayList<>();

    Snippets(Path folder) {
        this.folder = folder;
    }

    /** Adds a block to the package of its page. */
    void add(String page, String block) throws IOException {
        if (block.startsWith("package ")) {
            write(page, TYPE.matcher(block).results().findFirst().orElseThrow().group(1), block);
            return;
        }
        StringBuilder head = new StringBuilder("package docs." + page + ";\n" + IMPORTS);
        StringBuilder methods = new StringBuilder();
        StringBuilder statements = new StringBuilder();
        String declaration = "";
        for (String line : block.replace("{ ... }", "{}").lines().toList()) {
            if (line.startsWith("import ")) {
                head.append(line).append('\n');
            } else if (declaration.isEmpty()
                    && !line.startsWith("@")
                    && !TYPE.matcher(line).find()) {
                statements.append(line).append('\n');
            } else {
                declaration += line + "\n";
                if (isComplete(declaration)) {
                    Matcher type = TYPE.matcher(declaration);
                    if (type.find()) {
                        write(page, type.group(1), head + declaration);
                    } else {
                        methods.append(declaration);
                    }
                    declaration = "";
                }
            }
        }
        String name = "Snippet" + files.size();
        // A declaration that never ended goes in too, so that the compiler reports it.
        write(
                page,
                name,
                head + "class " + name + " {\n" + VARIABLES + methods + declaration + "void run() throws Exception {\n"
                        + statements + "}}");
    }

    private static boolean isComplete(String declaration) {
        String code = declaration.replaceAll("\"[^\"\n]*\"|//.*", "").strip();
        return code.endsWith("}")
                && code.replaceAll("[^({]", "").length()
                        == code.replaceAll("[^)}]", "").length();
    }

    private void write(String page, String type, String source) throws IOException {
        Path file =
                Files.createDirectories(folder.resolve("source").resolve(page)).resolve(type + ".java");
        Files.createFile(file);
        files.add(Files.writeString(file, source).toString());
    }

    /** Compiles into the folder, with the processor, and returns every error and warning. */
    String compile() {
        List<String> arguments = new ArrayList<>(List.of(
                "-processor",
                "io.github.fitsmapper.processor.FitsProcessor",
                "-encoding",
                "UTF-8",
                "-cp",
                System.getProperty("java.class.path"),
                "-d",
                folder.toString()));
        arguments.addAll(files);
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments.toArray(new String[0]));
        return messages.toString(StandardCharsets.UTF_8);
    }
}
