package io.github.fitsmapper.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A peer outside the JVM: a C program or a Python script that does the jobs and times itself, as timing.h says. */
record Program(List<String> command) {
    static Program build(Library library, Path folder) throws IOException {
        try {
            Program program = switch (library) {
                case CFITSIO -> compile(folder, "cfitsio", "-lcfitsio");
                case WCSLIB -> compile(folder, "wcslib", "-lwcs", "-lcfitsio");
                case ASTROPY -> new Program(List.of("/usr/bin/python3", copy("with_astropy.py", folder)));
                default -> throw new IllegalArgumentException(library.title + " runs in a JVM");
            };
            program.version();
            return program;
        } catch (IOException e) {
            throw new IOException(
                    "The sides of " + library.title
                            + " cannot run. On Debian, the peers need gcc, libcfitsio-dev, wcslib-dev and python3-astropy. "
                            + e.getMessage(),
                    e);
        }
    }

    private static Program compile(Path folder, String name, String... libraries) throws IOException {
        copy("timing.h", folder);
        String program = folder.resolve(name).toAbsolutePath().toString();
        List<String> cc = new ArrayList<>(List.of("cc", "-O2", "-Wall", "-o", program, copy(name + ".c", folder)));
        cc.addAll(List.of(libraries));
        cc.add("-lm");
        Programs.run(cc);
        return new Program(List.of(program));
    }

    private static String copy(String resource, Path folder) throws IOException {
        Path file = Files.createDirectories(folder).resolve(resource);
        try (InputStream in = Objects.requireNonNull(Program.class.getResourceAsStream(resource))) {
            Files.copy(in, file, StandardCopyOption.REPLACE_EXISTING);
        }
        return file.toString();
    }

    String version() throws IOException {
        return Programs.run(command).get(0);
    }

    /** Returns the milliseconds of each sample, once the side's values have been checked. */
    List<Double> run(Job job, Side side, Input input, Effort effort) throws IOException {
        List<String> words = new ArrayList<>(command);
        words.addAll(List.of(
                job.id(),
                input.file().toString(),
                input.output().toString(),
                Integer.toString(effort.warmUpMillis()),
                Integer.toString(effort.samples()),
                Integer.toString(effort.sampleMillis())));
        List<String> lines = Programs.run(words);
        job.check(side, input, Long.parseLong(lines.get(lines.size() - 1)));
        return lines.subList(0, lines.size() - 1).stream().map(Double::valueOf).toList();
    }
}
