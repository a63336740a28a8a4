package io.github.fitsmapper.benchmarks;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;

/**
 * Builds the last commit in .ci/released, so that today's sides can run on its jars and on codecs from its processor.
 * The build is kept until one of the records changes.
 */
final class Release {
    private static final Path SOURCES = Path.of("benchmarks/src/main/java/io/github/fitsmapper/benchmarks");

    /** The records of the release's sides. */
    private static final List<String> RECORDS = List.of(
            "Colours",
            "Entry",
            "Event",
            "Exposure",
            "Frame",
            "Galaxy",
            "Mosaic",
            "Photon",
            "Spectrum",
            "Star",
            "Valued");

    private Release() {}

    /** Returns today's class path behind the release's. The JVM verifies the other sides too, and needs their types. */
    static String classPath(Path folder) throws IOException {
        List<String> commits = Files.readAllLines(Path.of(".ci", "released"));
        String commit = commits.get(commits.size() - 1);
        Path root = folder.resolve("release-" + commit.substring(0, 7)).toAbsolutePath();
        Path jars = root.resolve("benchmarks/target/class-path");
        if (!Files.exists(jars) || isStale(root)) {
            build(commit, root);
        }
        return String.join(
                File.pathSeparator,
                jars.resolveSibling("classes").toString(),
                Files.readString(jars).strip(),
                System.getProperty("java.class.path"));
    }

    private static boolean isStale(Path root) throws IOException {
        for (String name : RECORDS) {
            Path source = SOURCES.resolve(name + ".java");
            if (!Files.exists(root.resolve(source)) || Files.mismatch(source, root.resolve(source)) >= 0) {
                return true;
            }
        }
        return false;
    }

    private static void build(String commit, Path root) throws IOException {
        System.err.println("Building the release");
        Files.deleteIfExists(root.resolve("benchmarks/target/class-path"));
        Files.createDirectories(root.resolve(SOURCES));
        Path archive = root.resolve("source.tar");
        Programs.run(List.of("git", "archive", "-o", archive.toString(), commit, ".", ":!benchmarks/src"));
        Programs.run(List.of("tar", "-xf", archive.toString(), "-C", root.toString()));
        for (String name : RECORDS) {
            Path source = SOURCES.resolve(name + ".java");
            Files.copy(source, root.resolve(source), StandardCopyOption.REPLACE_EXISTING);
        }
        Programs.run(List.of(
                "mvn",
                "-B",
                "-q",
                "-f",
                root.resolve("pom.xml").toString(),
                "-pl",
                "benchmarks",
                "-am",
                "-Pclass-path",
                "-Dmaven.test.skip=true",
                "package"));
    }
}
