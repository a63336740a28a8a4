package io.github.fitsmapper.cli;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.SingleCodec;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintStream;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.LogManager;
import javax.tools.ToolProvider;

/**
 * Runs the trial in each folder that it is given. It generates records from the files that the text "examples" lists,
 * compiles them, and copies the files that "files" lists to 0.fits, 1.fits and so on. What the command and the compiler
 * say goes into "said", and the message of a copy that fails into 0.error and so on.
 */
public final class Trials {
    public static void main(String[] folders) throws Exception {
        LogManager.getLogManager().reset();
        for (String name : folders) {
            Path folder = Path.of(name);
            try (PrintStream said = new PrintStream(Files.newOutputStream(folder.resolve("said")))) {
                if (build(folder, said)) {
                    copyAll(folder);
                }
            }
        }
    }

    private static boolean build(Path folder, PrintStream said) throws IOException {
        List<String> generate = new ArrayList<>(List.of("generate", "--name", "Whole", "--out", folder.toString()));
        generate.addAll(Files.readAllLines(folder.resolve("examples")));
        ByteArrayOutputStream sources = new ByteArrayOutputStream();
        Terminal terminal = new Terminal(InputStream.nullInputStream(), sources, said, false);
        if (Main.run(terminal, generate.toArray(String[]::new)) != 0) {
            return false;
        }
        List<String> javac = new ArrayList<>(List.of(
                "-Xlint:all,-processing,-path",
                "-Xdoclint:all,-missing",
                "-Werror",
                "-processor",
                "io.github.fitsmapper.processor.FitsProcessor",
                "-d",
                folder.toString()));
        javac.addAll(sources.toString().lines().toList());
        return ToolProvider.getSystemJavaCompiler().run(null, said, said, javac.toArray(String[]::new)) == 0;
    }

    private static void copyAll(Path folder) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
            SingleCodec<?> codec = (SingleCodec<?>) loader.loadClass("WholeCodec").getField("INSTANCE").get(null);
            List<String> files = Files.readAllLines(folder.resolve("files"));
            for (int n = 0; n < files.size(); n++) {
                try {
                    copy(Path.of(files.get(n)), folder.resolve(n + ".fits"), codec);
                } catch (FitsException e) {
                    Files.writeString(folder.resolve(n + ".error"), e.getMessage());
                }
            }
        }
    }

    private static <T> void copy(Path from, Path to, SingleCodec<T> codec) {
        Fits.write(to, codec, Fits.read(from, codec));
    }
}
