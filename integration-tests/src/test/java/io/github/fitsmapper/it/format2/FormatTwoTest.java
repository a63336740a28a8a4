package io.github.fitsmapper.it.format2;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.wcs.TimeFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Generated codecs and files that use what came after the first release still work. */
class FormatTwoTest {
    private static final Path FILES = Path.of("src/test/resources/format-2");
    private static final ReadOptions STRICT = ReadOptions.DEFAULT.withStrict(true);

    private static void assertHoldsTheValue(Path path) {
        assertThat(Fits.read(path, Kept_WholeCodec.INSTANCE, STRICT))
                .usingRecursiveComparison()
                .withEqualsForType(TimeFrame::equals, TimeFrame.class)
                .isEqualTo(Kept.VALUE);
    }

    /** The last ends in the journal of an edit that added a row and a card, and was killed just before its commit. */
    @ParameterizedTest
    @ValueSource(strings = {"plain.fits", "packed.fits.zip", "interrupted.fits"})
    void anOldFileOpensWhole(String name) {
        assertHoldsTheValue(FILES.resolve(name));
    }

    @Test
    void anOldCodecWritesWhatItWrote(@TempDir Path folder) {
        Path path = folder.resolve("t.fits");
        Fits.write(path, Kept_WholeCodec.INSTANCE, Kept.VALUE);
        assertHoldsTheValue(path);
        assertThatFits(path).hasSameContentAs(FILES.resolve("plain.fits"));
    }

    @Test
    void anOldJournalIsUndone(@TempDir Path folder) throws IOException {
        Path path = Files.copy(FILES.resolve("interrupted.fits"), folder.resolve("t.fits"));
        FitsEditor.open(path).close();
        assertThat(path).hasSameBinaryContentAs(FILES.resolve("plain.fits"));
    }

    /** The file has a table EVENTS of a NOTE in UTF-8 and an ENERGY in eV. */
    @Test
    void anOldCodecStillFollowsAliasesDefaultsAndUnitsAndKeepsALayout(@TempDir Path folder) {
        Kept.Mission mission = Fits.read(FILES.resolve("mission.fits"), Kept_MissionCodec.INSTANCE);
        Kept.Photon photon = mission.photons().rows().get(0);
        assertThat(photon.energy()).isEqualTo(6.4);
        assertThat(photon.weight()).isEqualTo(1.5);
        assertThat(photon.others().getString("NOTE")).isEqualTo("η Car");

        Path copy = folder.resolve("t.fits");
        Fits.write(copy, Kept_MissionCodec.INSTANCE, mission);
        assertThatFits(copy).hdu("EVENTS").hasKeyword("TTYPE1", "NOTE").hasKeyword("TTYPE2", "ENERGY");
        assertThat(Fits.read(copy, Kept_PhotonCodec.INSTANCE).get(0).energy()).isEqualTo(6.4);
    }
}
