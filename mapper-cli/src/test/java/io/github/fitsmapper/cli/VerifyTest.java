package io.github.fitsmapper.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.zip.CRC32;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class VerifyTest {
    /** One byte of 1 at the start of the data sums to 2^24. */
    private static FitsBytes summed(String data) {
        return new FitsBytes().image(8, "1", data, "DATASUM='16777216'");
    }

    @TempDir
    Path folder;

    @Test
    void reportsEachFileAndFailsIfAnyDoes() throws IOException {
        String good = summed("01").writeTo(folder.resolve("good.fits"));
        String bad = summed("02").writeTo(folder.resolve("bad.fits"));
        assertThat(Run.of("verify", good).ok()).isEqualTo(good + ": OK (1 HDU, 1 valid checksum)\n");
        Run run = Run.of("verify", bad, good);
        run.fails(1, bad + ", HDU 0: the checksum is wrong");
        assertThat(run.out().lines())
                .containsExactly(
                        bad + ": FAILED (1 HDU, 0 valid checksums, 1 error)", good + ": OK (1 HDU, 1 valid checksum)");
        assertThat(Run.of("verify", folder.resolve("absent").toString(), good).out())
                .contains("absent: FAILED", "good.fits: OK");
    }

    @Test
    void anImageWithNoGroupFailsAndIsNotDumpedAsZeros() {
        byte[] one = FitsBytes.primary().image(16, "2 2", "0001 0002 0003 0004").bytes();
        byte[] none = new String(one, StandardCharsets.ISO_8859_1)
                .replaceFirst("(GCOUNT *= *)1", "$10")
                .getBytes(StandardCharsets.ISO_8859_1);
        for (Run run : new Run[] {Run.piped(none, "verify", "-"), Run.piped(none, "dump", "-", "--hdu", "1")}) {
            assertThat(run.status()).isEqualTo(1);
            assertThat(run.err()).contains("card GCOUNT: it is 0");
        }
    }

    @Test
    void aJournalFailsWithItsCure() throws IOException {
        ByteBuffer file = ByteBuffer.allocate(2880 + 36).put(FitsBytes.primary().bytes());
        file.put("FMUNDO1\n".getBytes(StandardCharsets.US_ASCII))
                .putLong(2880)
                .putLong(2880)
                .putLong(0);
        CRC32 crc = new CRC32();
        crc.update(file.array(), 2880, 32);
        byte[] bytes = file.putInt((int) crc.getValue()).array();
        String path = Files.write(folder.resolve("a.fits"), bytes).toString();
        Run.of("verify", path).fails(1, "journal", "FitsEditor.open(path).close()");
        Run.piped(bytes, "verify", "-").fails(1, "journal");
        Run.of("checksum", path).ok();
        assertThat(Run.of("verify", path).ok()).contains("OK");
    }

    @Test
    void absentChecksumsAndWarningsFailOnlyOnRequest() {
        FitsBytes twice = FitsBytes.primary("A=1", "A=2");
        assertThat(Run.on(twice, "verify").ok()).contains("OK (1 HDU, 0 valid checksums, 1 warning)");
        Run.on(twice, "verify", "--strict").fails(1, "warning: standard input", "more than once");
        Run.on(FitsBytes.primary(), "verify", "--require-checksums").fails(1, "there is no checksum");
    }

    @Test
    void readsEveryValueAndGoesOnAfterAFault() {
        FitsBytes file =
                FitsBytes.primary().table("A:PB", "00000009 00000000#01").ascii("B:I2", List.of("1x"));
        Run run = Run.on(file, "verify");
        assertThat(run.err()).contains("HDU 1, row 0, column A", "HDU 2, row 0, column B");
        assertThat(run.status()).isOne();
    }

    @Test
    void findsAFileCutShort() {
        Run.piped(Arrays.copyOf(new FitsBytes().image(8, "4", "01020304").bytes(), 2882), "verify", "-")
                .fails(1, "cut short");
    }

    @Test
    void aDanglingMemberIsAnErrorAndAMissingBackLinkAWarning() {
        FitsBytes whole = InfoTest.group(FitsBytes.primary().table("A:B", "01", "EXTNAME='GTI'"), 1, "G", "GTI 1");
        assertThat(Run.on(whole, "verify").ok()).contains("OK", "1 warning");
        Run.on(InfoTest.group(FitsBytes.primary(), 1, "G", "GONE 1"), "verify").fails(1, "group G, row 0", "GONE");
    }

    @Test
    void theBarIsDrawnOnlyForAWatcherAndThenWiped() throws InterruptedException {
        CountDownLatch drawn = new CountDownLatch(1);
        ByteArrayOutputStream watched = new ByteArrayOutputStream();
        ByteArrayOutputStream logged = new ByteArrayOutputStream();
        PrintStream screen = new PrintStream(watched, false, StandardCharsets.UTF_8) {
            @Override
            public void flush() {
                if (watched.toString(StandardCharsets.UTF_8).contains("big.fits")) {
                    drawn.countDown();
                }
            }
        };
        try (ProgressBar unseen = bar(new PrintStream(logged, true, StandardCharsets.UTF_8), false);
                ProgressBar seen = bar(screen, true)) {
            unseen.show("big.fits", 0.5);
            seen.show("big.fits", 0.5);
            assertThat(drawn.await(1, TimeUnit.MINUTES)).isTrue();
        }
        assertThat(watched.toString(StandardCharsets.UTF_8))
                .contains("[###############---------------]  50% big.fits")
                .endsWith("\r" + " ".repeat(46) + "\r");
        assertThat(logged.size()).isZero();
    }

    private static ProgressBar bar(PrintStream err, boolean watched) {
        return new ProgressBar(
                new Terminal(InputStream.nullInputStream(), OutputStream.nullOutputStream(), err, watched),
                Duration.ZERO);
    }
}
