package io.github.fitsmapper.examples.howto;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each guide's program does what the guide says. */
class HowToTest {
    @TempDir
    Path folder;

    @Test
    void aCorrectedArchiveKeepsItsOtherColumnsAndHdus() throws IOException {
        Path from = Files.createDirectory(folder.resolve("from"));
        Path to = Files.createDirectory(folder.resolve("to"));
        Archive.writeSamples(from);

        List<String> report = Archive.correctAll(from, to);

        assertThat(report).hasSize(3).startsWith("1999.fits: corrected", "2024.fits: corrected");
        assertThat(report.get(2)).contains("intervals.fits", "EVENTS");
        try (FitsFile early = FitsFile.open(to.resolve("1999.fits"));
                FitsFile late = FitsFile.open(to.resolve("2024.fits"))) {
            assertThat(early.hdu(1).columns()).extracting(ColumnInfo::form).containsExactly("1I", "1E");
            assertThat(early.hdu(1).values("TIME", double[].class)).containsExactly(1.75);
            assertThat(late.hdu(1).values("GRADE", int[].class)).containsExactly(4);
            assertThat(late.hdu(2).name()).isEqualTo("GTI");
        }
    }

    @Test
    void aBeanComesBackWithoutItsTransientField() {
        ExistingClasses.Target vega =
                ExistingClasses.writeAndRead(folder.resolve("t.fits")).get(0);

        assertThat(List.of(vega.getName(), vega.getRa(), vega.getBand(), vega.getChart(), vega.isSelected()))
                .isEqualTo(List.of("Vega", 279.2347, ExistingClasses.Band.RED, URI.create("charts/vega.png"), false));
    }

    @Test
    void aNewColumnTakesAnOldKeywordBeforeItsDefault() {
        assertThat(Versions.readOldFile(folder.resolve("t.fits")))
                .containsExactly(new Versions.Source(7, 12.5, 1, Optional.empty(), 300, 1));
    }

    @Test
    void aRecordingGoesOnWhereItsFileEnds() {
        Path path = folder.resolve("t.fits");
        Recording.record(path, 2);
        Recording.record(path, 1);

        assertThat(Fits.read(path, Recording_SampleCodec.INSTANCE))
                .extracting(Recording.Sample::tick)
                .isEqualTo(LongStream.range(0, 30).boxed().toList());
        assertThatFits(path).isWellFormed().hasValidChecksums();
    }

    /** MJD 50814 began 1998, when TT was 31 + 32.184 seconds ahead of UTC. */
    @Test
    void missionSecondsAndElectronvoltsAreConverted() {
        Path path = folder.resolve("t.fits");
        UnitsAndTimes.writeSample(path);

        assertThat(UnitsAndTimes.start(path)).isEqualTo(Instant.parse("1998-01-01T23:58:56.816Z"));
        assertThat(Fits.read(path, UnitsAndTimes_PhotonCodec.INSTANCE))
                .containsExactly(new UnitsAndTimes.Photon(Instant.parse("1998-01-02T00:00:36.816Z"), 6.4));
    }
}
