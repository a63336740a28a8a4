package io.github.fitsmapper.cli;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.internal.tool.UrlText;
import java.nio.file.Path;
import java.util.function.Consumer;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The one file that a verb reads. */
final class Input {
    static final String STANDARD = "-";

    @Parameters(
            paramLabel = "FILE",
            description = "A FITS file or its URL, which may be compressed, or - for standard input.")
    String name = STANDARD;

    @Option(names = "--strict", description = "Fail on a fault that is otherwise a warning.", order = 100)
    boolean strict;

    @Mixin
    Requests requests = new Requests();

    /** Returns how messages name a file. */
    static String label(String name) {
        return name.equals(STANDARD) ? "standard input" : Requests.isUrl(name) ? UrlText.shown(name) : name;
    }

    static FitsFile open(String name, ReadOptions options, Terminal terminal) {
        if (Requests.isUrl(name)) {
            return Requests.open(name, options);
        }
        return name.equals(STANDARD)
                ? FitsFile.open(terminal.in(), label(name), options)
                : FitsFile.open(path(name), options);
    }

    /** Returns the local file that a path or a file URL names. */
    static Path path(String name) {
        if (!name.matches("(?is)file:/.*")) {
            return Path.of(name);
        }
        Path path = UrlText.path(name);
        if (path == null) {
            throw Failure.at(name, "this URL names no file on this machine. Write file:///folder/name.");
        }
        return path;
    }

    /** Returns the file's name up to its first dot, or a stand-in. */
    String stem(String otherwise) {
        String stem = fileName().replaceFirst("\\..*", "");
        return name.equals(STANDARD) || stem.isEmpty() ? otherwise : stem;
    }

    String fileName() {
        if (Requests.isUrl(name)) {
            return label(name).substring(label(name).lastIndexOf('/') + 1);
        }
        return name.equals(STANDARD)
                ? "the one that was piped in"
                : String.valueOf(path(name).getFileName());
    }

    /** Reports a fault that the verb can work around, unless it is to be strict. */
    void tolerate(FitsException fault, Terminal terminal) {
        if (strict) {
            throw fault;
        }
        terminal.warning(String.valueOf(fault.getMessage()));
    }

    /** Does work on the open file, and then prints what was tolerated in it. */
    int read(Terminal terminal, Consumer<FitsFile> work) {
        return Failure.guard(label(name), () -> {
            try (FitsFile file = open(name, requests.options().withStrict(strict), terminal)) {
                try {
                    try {
                        work.accept(file);
                    } finally {
                        terminal.flush();
                    }
                } catch (Terminal.OutputFailure e) {
                    // What a reader such as head has taken is no more certain for being short.
                    if (e.isClosedPipe()) {
                        file.warnings().forEach(terminal::warning);
                    }
                    throw e;
                }
                file.warnings().forEach(terminal::warning);
                return 0;
            }
        });
    }
}
