package io.github.fitsmapper.it.format1;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.ReadOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The first release's generated codecs still work, and its files still open. */
class FormatOneTest {
    private static void assertHoldsTheValue(Path path) {
        assertThat(Fits.read(path, Kept_WholeCodec.INSTANCE, ReadOptions.DEFAULT.withStrict(true)))
                .usingRecursiveComparison()
                .isEqualTo(Kept.VALUE);
    }

    /** The last ends in the journal of an edit that was killed after it had torn the primary header. */
    @ParameterizedTest
    @ValueSource(strings = {"plain.fits", "packed.fits.gz", "interrupted.fits"})
    void anOldFileOpensWhole(String name) {
        assertHoldsTheValue(Path.of("src/test/resources/format-1", name));
    }

    @Test
    void anOldCodecWrites(@TempDir Path folder) {
        Fits.write(folder.resolve("t.fits"), Kept_WholeCodec.INSTANCE, Kept.VALUE);
        assertHoldsTheValue(folder.resolve("t.fits"));
    }

    @Test
    void anOldJournalIsUndone(@TempDir Path folder) throws IOException {
        Path path = Files.copy(Path.of("src/test/resources/format-1/interrupted.fits"), folder.resolve("t.fits"));
        FitsEditor.open(path).close();
        assertThat(path).hasSameBinaryContentAs(Path.of("src/test/resources/format-1/plain.fits"));
    }
}
