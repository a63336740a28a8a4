package io.github.fitsmapper.cli;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.cli.generate.Generator;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileVisitOption;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The files that the arguments of a verb name or hold, which are opened one at a time under a progress bar. */
final class ArchiveFiles implements Generator.Archive, AutoCloseable {
    private static final int MAX_WARNINGS = 20;
    private static final String SIGNATURE = "SIMPLE  =";

    private final List<String> arguments;
    private final ReadOptions options;
    private final Terminal terminal;
    private final List<Input> inputs = new ArrayList<>();
    private final ProgressBar bar;
    /** What can be read only once, or the only file, which stays open between passes. */
    private final Map<String, FitsFile> held = new HashMap<>();

    private long warnings;

    ArchiveFiles(List<String> arguments, ReadOptions options, Terminal terminal) {
        this.arguments = arguments;
        this.options = options;
        this.terminal = terminal;
        for (String name : arguments.stream().flatMap(this::expand).distinct().toList()) {
            Input input = new Input();
            input.name = name;
            inputs.add(input);
        }
        this.bar = new ProgressBar(terminal, ProgressBar.PATIENCE);
    }

    private static boolean isFolder(String name) {
        return !name.equals(Input.STANDARD)
                && !Requests.isUrl(name)
                && Failure.guard(name, () -> Files.isDirectory(Input.path(name)));
    }

    /** Returns the FITS files at any depth of a folder, in the order of their names. */
    private Stream<String> expand(String name) {
        if (!isFolder(name)) {
            return Stream.of(name);
        }
        Path folder = Input.path(name);
        try (Stream<Path> paths = Files.walk(folder, FileVisitOption.FOLLOW_LINKS)) {
            Map<Boolean, List<Path>> found = paths.filter(
                            path -> Files.isRegularFile(path) && !isHidden(folder.relativize(path)))
                    .sorted()
                    .collect(Collectors.partitioningBy(ArchiveFiles::isFits));
            List<Path> fits = found.getOrDefault(true, List.of());
            List<Path> others = found.getOrDefault(false, List.of());
            if (fits.isEmpty()) {
                throw Failure.at(name, "the folder holds no FITS file.");
            } else if (!others.isEmpty()) {
                terminal.warning(others.get(0) + (others.size() > 1 ? " and " + (others.size() - 1) + " more" : "")
                        + ": not FITS, and left out.");
            }
            return fits.stream().map(Path::toString);
        } catch (IOException e) {
            throw Failure.of(folder, e);
        } catch (UncheckedIOException e) {
            throw Failure.of(folder, Objects.requireNonNull(e.getCause()));
        }
    }

    private static boolean isHidden(Path path) {
        return IntStream.range(0, path.getNameCount())
                .anyMatch(i -> path.getName(i).toString().startsWith("."));
    }

    /** A file that is named or starts as FITS counts even if it is damaged, so that it fails in the open. */
    private static boolean isFits(Path path) {
        if (path.toString().matches("(?is).*\\.(\\w*fits|fit|fts|fz|ftz)(\\.(gz|bz2|z|zip))?")) {
            return true;
        }
        try (InputStream in = Files.newInputStream(path)) {
            if (new String(in.readNBytes(SIGNATURE.length()), StandardCharsets.ISO_8859_1).equals(SIGNATURE)) {
                return true;
            }
        } catch (IOException e) {
            throw Failure.of(path, e);
        }
        try {
            FitsFile.open(path).close();
            return true;
        } catch (FitsException notFits) {
            return false;
        }
    }

    /** Returns a name for the files: that of the only one or of their folder, or else how their names start. */
    String title(String otherwise) {
        if (arguments.size() == 1 && isFolder(arguments.get(0))) {
            return Objects.toString(
                    Input.path(arguments.get(0)).toAbsolutePath().normalize().getFileName(), otherwise);
        }
        String start = inputs.get(0).stem(otherwise);
        for (Input input : inputs) {
            while (!input.stem(otherwise).startsWith(start)) {
                start = start.replaceFirst("[^A-Za-z]*[A-Za-z]*$", "");
            }
        }
        return inputs.size() == 1 || start.matches(".*[A-Za-z]{2}.*") ? start : otherwise;
    }

    String example() {
        return inputs.get(0).fileName();
    }

    @Override
    public void forEach(int pass, Consumer<FitsFile> work) {
        for (int i = 0; i < inputs.size(); i++) {
            String name = inputs.get(i).name;
            bar.show(Input.label(name), (pass + (double) i / inputs.size()) / PASSES);
            Failure.guard(Input.label(name), () -> visit(name, work)).stream()
                    .filter(warning -> pass == PASSES - 1)
                    .forEach(this::warn);
        }
    }

    /** Returns what was tolerated in the file. */
    private List<String> visit(String name, Consumer<FitsFile> work) {
        boolean hold = inputs.size() == 1 || isStream(name);
        FitsFile file = hold ? held.computeIfAbsent(name, this::open) : open(name);
        try (FitsFile closed = hold ? null : file) {
            work.accept(file);
            return List.copyOf((closed == null ? file : closed).warnings());
        }
    }

    private FitsFile open(String name) {
        return Input.open(name, options, terminal);
    }

    private static boolean isStream(String name) {
        return name.equals(Input.STANDARD) || (!Requests.isUrl(name) && !Files.isRegularFile(Input.path(name)));
    }

    /** The files of an archive share their faults, so a few warnings stand for all. */
    private void warn(String warning) {
        if (++warnings <= MAX_WARNINGS || inputs.size() == 1) {
            terminal.warning(warning);
        }
    }

    @Override
    public void close() {
        bar.close();
        if (warnings > MAX_WARNINGS && inputs.size() > 1) {
            terminal.warning("and " + (warnings - MAX_WARNINGS) + " more, which the verb verify lists.");
        }
        held.values().forEach(FitsFile::close);
    }
}
