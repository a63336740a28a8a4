package io.github.fitsmapper.cli;

import io.github.fitsmapper.ReadOptions;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "verify",
        description = "Check the structure, every value, the checksums and the group links of files.",
        footer = {"  fits-mapper verify *.fits", "  fits-mapper verify --strict --require-checksums delivery.fits.gz"})
final class VerifyVerb implements Verb {
    private final Terminal terminal;

    @Parameters(paramLabel = "FILE", arity = "1..*", description = "FITS files or their URLs, or - for standard input.")
    List<String> names = new ArrayList<>();

    @Option(names = "--strict", description = "Fail a file that has warnings.")
    boolean strict;

    @Option(names = "--require-checksums", description = "Fail a file in which an HDU has no checksum.")
    boolean requireChecksums;

    @Mixin
    Requests requests = new Requests();

    VerifyVerb(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public int run() {
        boolean passed = true;
        ReadOptions options = requests.options();
        try (ProgressBar bar = new ProgressBar(terminal, ProgressBar.PATIENCE)) {
            for (int i = 0; i < names.size(); i++) {
                int before = i;
                String label = Input.label(names.get(i));
                Verification found = new Verification(
                        label, requireChecksums, share -> bar.show(label, (before + share) / names.size()));
                found.check(() -> Input.open(names.get(before), options, terminal));
                passed &= report(label, found);
            }
        }
        return passed ? 0 : Main.FAILED;
    }

    private boolean report(String label, Verification found) {
        found.warnings().forEach(terminal::warning);
        found.errors().forEach(terminal::error);
        boolean passed =
                found.errors().isEmpty() && (!strict || found.warnings().isEmpty());
        terminal.line(label + ": " + (passed ? "OK" : "FAILED") + " (" + found.summary() + ")");
        terminal.flush();
        return passed;
    }
}
