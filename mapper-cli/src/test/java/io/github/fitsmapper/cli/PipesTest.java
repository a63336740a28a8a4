package io.github.fitsmapper.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** A pipe can be read only once. */
@DisabledOnOs(OS.WINDOWS)
class PipesTest {
    @Test
    @Timeout(value = 5, unit = java.util.concurrent.TimeUnit.MINUTES, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
    void generateTakesAPipeAmongItsFiles(@TempDir Path folder) throws IOException, InterruptedException {
        String file = Files.write(
                        folder.resolve("a.fits"),
                        new FitsBytes().image(8, "2", "0709").bytes())
                .toString();
        String pipe = folder.resolve("b.fits").toString();
        assertThat(new ProcessBuilder("mkfifo", pipe).start().waitFor()).isZero();
        Process feeder = new ProcessBuilder("cp", file, pipe).start();
        try {
            Run.of("generate", file, pipe, "--name", "Frame", "--out", folder.toString())
                    .ok();
        } finally {
            feeder.destroy();
        }
        assertThat(folder.resolve("Frame.java")).exists();
    }
}
