package io.github.fitsmapper.processor;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.testing.compile.Compilation;
import com.google.testing.compile.Compiler;
import com.google.testing.compile.JavaFileObjects;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.tools.Diagnostic;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.FieldSource;

/** Each file under errors/ shows, in a comment below each faulty line, where the caret stands and what is said. */
class CompileErrorsTest {
    static final List<String> FILES =
            List.of("Columns", "Keywords", "Records", "Converters", "Products", "Classes", "Values", "Adaptations");
    private static final Pattern MARK = Pattern.compile("(?m)^// *\\^ (.*)\n");
    private static final Pattern TAG = Pattern.compile("\"\\[?(Fits[A-Z]\\w+)[\"\\]]");

    private static Source unmarked(String name) {
        Source source = Source.resource("errors/" + name + ".java");
        return new Source(source.path(), MARK.matcher(source.text()).replaceAll(""));
    }

    @ParameterizedTest
    @FieldSource("FILES")
    void javacPutsEveryErrorOnItsAttributeInOneCompile(String name) throws IOException {
        Source source = unmarked(name);
        Compilation compilation = Compiler.javac()
                .withProcessors(new FitsProcessor())
                .compile(JavaFileObjects.forSourceString("errors." + name, source.text()));
        checkMarks(source, compilation.errors());
    }

    @Test
    void aWarningStandsOnItsAttributeUnlessItsTagIsSuppressed() throws IOException {
        Source source = unmarked("Warnings");
        Compilation compilation = Compiler.javac()
                .withProcessors(new FitsProcessor())
                .compile(JavaFileObjects.forSourceString("errors.Warnings", source.text()));

        assertThat(compilation.errors()).isEmpty();
        checkMarks(source, compilation.warnings());
    }

    private static void checkMarks(Source source, List<? extends Diagnostic<?>> diagnostics) throws IOException {
        List<String> lines =
                new ArrayList<>(source.text().lines().map(line -> line + "\n").toList());
        for (Diagnostic<?> error : diagnostics) {
            assertThat(error.getLineNumber()).as(error.toString()).isPositive();
            int line = (int) error.getLineNumber() - 1;
            lines.set(
                    line,
                    lines.get(line) + "//" + " ".repeat((int) error.getColumnNumber() - 3) + "^ "
                            + error.getMessage(Locale.ROOT) + "\n");
        }

        Golden.check(source.path(), String.join("", lines));
    }

    @ParameterizedTest
    @FieldSource("FILES")
    void eclipseSaysTheSameAndNamesThePlace(String name, @TempDir Path folder) throws IOException {
        List<String> expected = MARK.matcher(
                        Source.resource("errors/" + name + ".java").text())
                .results()
                .map(mark -> mark.group(1))
                .toList();
        List<String> errors = new Build(Build.Tool.ECJ, folder)
                .compile(unmarked(name)).messages().stream()
                        .filter(message -> message.kind() == Diagnostic.Kind.ERROR)
                        .map(Build.Message::text)
                        .toList();
        String place = " \\(at errors\\." + name + "\\.[\\w.]+\\)$";

        assertThat(errors).isNotEmpty().allMatch(Pattern.compile(place).asPredicate());
        assertThat(errors).map(text -> text.replaceAll(place, "")).containsExactlyInAnyOrderElementsOf(expected);
    }

    @Test
    void everyTagIsTestedAndDocumented() throws IOException {
        Set<String> tags = new TreeSet<>();
        for (String root :
                List.of("../mapper-api/src/main/java/io/github/fitsmapper/internal/rules", "src/main/java")) {
            TAG.matcher(textBelow(root)).results().forEach(tag -> tags.add(tag.group(1)));
        }
        String page = Source.read(Path.of("../docs/compile-errors.md"));

        assertThat(Pattern.compile("(?m)^\\| `(Fits\\w+)`")
                        .matcher(page)
                        .results()
                        .map(tag -> tag.group(1))
                        .distinct())
                .isNotEmpty()
                .containsExactlyInAnyOrderElementsOf(tags);
        assertThat(textBelow("src/test"))
                .contains(tags.stream().map(tag -> "[" + tag + "]").toList());
    }

    private static String textBelow(String root) throws IOException {
        try (Stream<Path> files = Files.walk(Path.of(root))) {
            return files.filter(Files::isRegularFile).map(Source::read).collect(Collectors.joining());
        }
    }
}
