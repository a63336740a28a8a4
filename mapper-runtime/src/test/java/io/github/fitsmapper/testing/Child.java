package io.github.fitsmapper.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedReader;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;

/** A second JVM with a heap of 128 MiB, which runs one static method of a test with one path. */
public final class Child implements AutoCloseable {
    private final Process process;
    private final BufferedReader output;

    /** Starts a JVM, with the words of {@code launcher} before its command. */
    public Child(Class<?> type, String method, Path path, String... launcher) throws IOException {
        List<String> command = new ArrayList<>(List.of(launcher));
        command.addAll(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx128m",
                "-XX:+ExitOnOutOfMemoryError",
                "-XX:-UsePerfData",
                "-Djava.io.tmpdir=" + (Files.isDirectory(path) ? path : path.getParent()),
                "-Dfits.required=" + Boolean.getBoolean("fits.required"),
                "-cp",
                System.getProperty("java.class.path"),
                Child.class.getName(),
                type.getName(),
                method,
                path.toString()));
        process = new ProcessBuilder(command).redirectErrorStream(true).start();
        output = process.inputReader(StandardCharsets.UTF_8);
    }

    public static void main(String[] arguments) throws ReflectiveOperationException {
        java.lang.reflect.Method method = Class.forName(arguments[0]).getDeclaredMethod(arguments[1], Path.class);
        method.setAccessible(true);
        method.invoke(null, Path.of(arguments[2]));
    }

    /** Runs a method to its end, asserts that it threw nothing, and returns what it printed. */
    public static String run(Class<?> type, String method, Path path, String... launcher)
            throws IOException, InterruptedException {
        try (Child child = new Child(type, method, path, launcher)) {
            CompletableFuture.delayedExecutor(10, TimeUnit.MINUTES).execute(child::kill);
            String printed = String.join("\n", child.rest());
            assertThat(child.process.waitFor())
                    .as("%s printed: %s", method, printed)
                    .isZero();
            return printed;
        }
    }

    public String line() throws IOException {
        return output.readLine();
    }

    public List<String> rest() {
        return output.lines().toList();
    }

    /** Sends SIGKILL, and leaves what was printed to be read. */
    public void kill() {
        process.toHandle().destroyForcibly();
    }

    @Override
    public void close() throws IOException {
        kill();
        process.onExit().join();
        process.getOutputStream().close();
        output.close();
    }
}
