package io.github.fitsmapper.cli;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.tool.Hdus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "checksum",
        description = "Add CHECKSUM and DATASUM, in place, to each HDU that lacks them.",
        footer = {"  fits-mapper checksum *.fits", "  fits-mapper checksum --replace-wrong edited.fits"})
final class ChecksumVerb implements Verb {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "The FITS files to change.")
    List<String> names = new ArrayList<>();

    @Option(
            names = "--replace-wrong",
            description =
                    "Also replace checksums that are wrong. This declares the present bytes right, and hides any damage to them.")
    boolean replaceWrong;

    ChecksumVerb(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int run() {
        if (names.contains(Input.STANDARD)) {
            throw Failure.usage("standard input cannot be changed in place. Name a file.");
        }
        if (names.stream().anyMatch(Requests::isUrl)) {
            throw Failure.usage("a URL cannot be changed in place. Name a file.");
        }
        boolean right = true;
        for (String name : names) {
            try {
                right &= Failure.guard(name, () -> sum(Input.path(name)));
            } catch (Failure failure) {
                terminal.error(failure.text());
                right = false;
            }
            terminal.flush();
        }
        return right ? 0 : Main.FAILED;
    }

    /** Returns whether every checksum of the file is now right. */
    private boolean sum(Path path) {
        try (FitsEditor editor = FitsEditor.open(path)) {
            List<Hdu> hdus = editor.file().hdus();
            List<Hdu> wrong = new ArrayList<>();
            List<Hdu> lacking = new ArrayList<>();
            for (Hdu hdu : hdus) {
                if (hdu.checksum() == ChecksumStatus.INVALID) {
                    wrong.add(hdu);
                } else if (lacks(hdu, "CHECKSUM") || lacks(hdu, "DATASUM")) {
                    lacking.add(hdu);
                }
            }
            lacking.forEach(hdu -> editor.resetChecksum(hdu.index()));
            for (Hdu hdu : wrong) {
                if (replaceWrong) {
                    editor.resetChecksum(hdu.index());
                } else {
                    terminal.error(hdu + ": the checksum is wrong, and was left so. --replace-wrong replaces it.");
                }
            }
            editor.commit();
            editor.warnings().forEach(terminal::warning);
            terminal.line(path + ": " + lacking.size() + " added, " + (hdus.size() - wrong.size() - lacking.size())
                    + " already right"
                    + (wrong.isEmpty() ? "" : ", " + wrong.size() + (replaceWrong ? " replaced" : " wrong")));
            return wrong.isEmpty() || replaceWrong;
        }
    }

    private static boolean lacks(Hdu hdu, String keyword) {
        return Hdus.text(hdu.storedHeader(), keyword).isBlank();
    }
}
