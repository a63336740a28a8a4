package io.github.fitsmapper.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MainTest {
    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"generate", "info", "dump", "verify", "checksum", "preview"})
    void everyVerbHasHelpWithExamples(String verb) {
        assertThat(Run.of(verb, "--help").ok()).contains("Examples:", "  fits-mapper " + verb + " ");
        assertThat(Run.of().ok()).contains("  " + verb + " ");
    }

    @ParameterizedTest
    @ValueSource(strings = {"generate", "info", "dump", "verify", "checksum", "preview"})
    void everyVerbNamesAFileThatItCannotUse(String verb) throws IOException {
        Path page = Files.writeString(folder.resolve("page.fits"), "<!DOCTYPE html><title>404</title>");
        Path empty = Files.createFile(folder.resolve("empty.fits"));
        Run.of(verb, page.toString()).fails(1, page.toString(), "HTML");
        Run.of(verb, empty.toString()).fails(1, empty.toString(), "empty");
        Run.of(verb, "@" + page).fails(1, "@" + page, "no such file");
        Run.of(verb, "a\0b").fails(1, "not a file name");
        // Java puts this character for each byte of an argument that the locale cannot read.
        Run.of(verb, "\uFFFD\0").fails(1, "LC_ALL=C.UTF-8");
        Run.of(verb).fails(2, "FILE", "fits-mapper " + verb + " --help");
    }

    @Test
    void suggestsForAMisspeltVerbOrOption() {
        Run.of("dupm").fails(2, "nearest: dump");
        Run.of("dump", "f", "--colums", "A").fails(2, "nearest: --columns");
        Run.of("--").fails(2, "verb");
    }

    @Test
    void warningsGoToStandardErrorAndAreErrorsWhenStrict() {
        FitsBytes twice = FitsBytes.primary("A=1", "A=2");
        Run run = Run.on(twice, "info");
        assertThat(run.ok()).doesNotContain("warning");
        assertThat(run.err()).startsWith("fits-mapper: warning: standard input, HDU 0");
        Run.on(twice, "info", "--strict").fails(1, "more than once");
    }

    @Test
    void readsGzipFromStandardInput() throws IOException {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new GZIPOutputStream(packed)) {
            out.write(new FitsBytes().image(8, "2", "0709").bytes());
        }
        assertThat(Run.piped(packed.toByteArray(), "dump", "-").ok()).isEqualTo("7  9\n");
    }

    @Test
    void aClosedPipeGivesOnlyTheWarningsAndAFullDiskIsAnError() {
        byte[] file = FitsBytes.primary("A=1", "A=2").image(8, "1", "01").bytes();
        Run closed = Run.into(failing("Broken pipe"), file, "dump", "-");
        assertThat(closed.err())
                .contains("warning")
                .isEqualTo(Run.piped(file, "dump", "-").err());
        assertThat(closed.status()).isEqualTo(141);
        Run.into(failing("No space left on device"), file, "dump", "-").fails(1, "standard output: No space left");
    }

    private static OutputStream failing(String reason) {
        return new OutputStream() {
            @Override
            public void write(int b) throws IOException {
                throw new IOException(reason);
            }
        };
    }

    @Test
    void aFaultOfItsOwnIsOneLineThatNamesTheFile() {
        assertThatThrownBy(() -> Failure.guard("f.fits", () -> {
                    throw new IllegalStateException("oops");
                }))
                .hasMessageContainingAll("f.fits: fits-mapper itself failed", "oops");
        assertThatThrownBy(() -> Failure.guard("f.fits", () -> {
                    throw new OutOfMemoryError();
                }))
                .hasMessageContainingAll("f.fits", "-Xmx");
    }
}
