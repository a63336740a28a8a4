package io.github.fitsmapper.processor;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.schema.Described;
import io.github.fitsmapper.schema.RecordSchema;
import java.io.File;
import java.io.IOException;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.Diagnostic;
import javax.tools.DiagnosticCollector;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.ToolProvider;
import org.eclipse.jdt.internal.compiler.tool.EclipseCompiler;

/** One run of a compiler over files on disk, which Eclipse's needs. */
final class Build {
    enum Tool {
        JAVAC,
        ECJ
    }

    /** An error or a warning. Its line and column count from 1. */
    record Message(Diagnostic.Kind kind, String file, long line, long column, String text) {}

    private final Tool tool;
    private final Path folder;
    private final List<String> options = new ArrayList<>();
    private final List<Processor> processors = new ArrayList<>(List.of(new FitsProcessor()));
    private String classPath = System.getProperty("java.class.path");
    private List<Message> messages = List.of();

    Build(Tool tool, Path folder) {
        this.tool = tool;
        this.folder = folder;
    }

    Build with(Processor other) {
        processors.add(0, other);
        return this;
    }

    Build only(Processor processor) {
        processors.clear();
        return with(processor);
    }

    Build withOptions(String... more) {
        options.addAll(List.of(more));
        return this;
    }

    Build after(Build library) {
        classPath += File.pathSeparator + library.classes();
        return this;
    }

    Path classes() {
        return folder.resolve("classes");
    }

    Build compile(Source... sources) throws IOException {
        List<File> files = new ArrayList<>();
        for (Source source : sources) {
            Path file = folder.resolve("src").resolve(source.path());
            Files.createDirectories(file.getParent());
            files.add(Files.writeString(file, source.text()).toFile());
        }
        options.addAll(List.of(
                "-cp",
                classPath,
                "-sourcepath",
                folder.resolve("src").toString(),
                "-encoding",
                "UTF-8",
                "-d",
                Files.createDirectories(classes()).toString()));
        options.addAll(List.of(
                "-s", Files.createDirectories(folder.resolve("generated")).toString()));
        options.addAll(
                tool == Tool.JAVAC
                        ? List.of("-Xlint:all,-path", "-Xmaxerrs", "1000")
                        : List.of("-17", "-warn:-unusedImport", "-warn:-unusedPrivate", "-warn:-warningToken"));
        JavaCompiler compiler = tool == Tool.JAVAC ? ToolProvider.getSystemJavaCompiler() : new EclipseCompiler();
        DiagnosticCollector<JavaFileObject> collector = new DiagnosticCollector<>();
        try (StandardJavaFileManager manager =
                compiler.getStandardFileManager(null, Locale.ROOT, StandardCharsets.UTF_8)) {
            JavaCompiler.CompilationTask task = compiler.getTask(
                    new StringWriter(), manager, collector, options, null, manager.getJavaFileObjectsFromFiles(files));
            task.setProcessors(processors);
            boolean passed = task.call();
            messages = collector.getDiagnostics().stream()
                    .filter(each -> each.getKind() != Diagnostic.Kind.NOTE)
                    .map(Build::message)
                    .toList();
            assertThat(passed || !messages.isEmpty())
                    .as("a failed compile says why")
                    .isTrue();
        }
        return this;
    }

    private static Message message(Diagnostic<? extends JavaFileObject> diagnostic) {
        String file = diagnostic.getSource() == null
                ? ""
                : Path.of(diagnostic.getSource().getName()).getFileName().toString();
        return new Message(
                diagnostic.getKind(),
                file,
                diagnostic.getLineNumber(),
                diagnostic.getColumnNumber(),
                diagnostic.getMessage(Locale.ROOT));
    }

    List<Message> messages() {
        return messages;
    }

    /** Asserts that there was neither an error nor a warning. */
    Build clean() {
        assertThat(messages).isEmpty();
        return this;
    }

    /** Returns the text of each generated file by its simple name. */
    Map<String, String> generated() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("generated"))) {
            return files.filter(Files::isRegularFile)
                    .collect(Collectors.toMap(
                            file -> file.getFileName().toString().replace(".java", ""), Source::read));
        }
    }

    RecordSchema schema(String codec) throws IOException, ReflectiveOperationException {
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {classes().toUri().toURL()}, getClass().getClassLoader())) {
            var instance = loader.loadClass(codec).getField("INSTANCE");
            instance.setAccessible(true);
            return ((Described) instance.get(null)).schema();
        }
    }
}
