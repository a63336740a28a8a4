package io.github.fitsmapper.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.DynamicTest.dynamicTest;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.WriteOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumMap;
import java.util.Map;
import java.util.logging.LogManager;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestFactory;
import org.junit.jupiter.api.io.TempDir;

class SuiteTest {
    @TempDir
    Path folder;

    private final Map<Library, Program> programs = new EnumMap<>(Library.class);

    @BeforeAll
    static void silenceStil() {
        LogManager.getLogManager().reset();
    }

    @TestFactory
    Stream<DynamicTest> everySideGetsTheValuesThatTheDataWasMadeFrom() {
        return Suite.JOBS.stream()
                .flatMap(job -> job.sides().stream()
                        .filter(side -> side.library() != Library.RELEASE)
                        .map(side -> dynamicTest(
                                job.id() + " " + side.id(),
                                () -> prove(job, side, job.data().tiny(folder)))));
    }

    @TestFactory
    Stream<DynamicTest> everySideThatDecodesNoticesOneChangedBit() throws IOException {
        Input input = Data.EVENTS.tiny(folder);
        byte[] bytes = Files.readAllBytes(input.file());
        bytes[bytes.length / 2] ^= 1;
        Files.write(input.file(), bytes);
        return Stream.of(Suite.job("read-events"), Suite.job("read-columns"), Suite.job("verify"))
                .flatMap(job -> job.sides().stream()
                        .filter(side -> side.library() != Library.BARE && side.library() != Library.RELEASE)
                        .map(side -> dynamicTest(job.id() + " " + side.id(), () -> {
                            if (side.isProgram()) {
                                program(side.library());
                            }
                            assertThatThrownBy(() -> prove(job, side, input))
                                    .hasMessageContaining(side.id() + ": the digest is");
                        })));
    }

    @Test
    void aWriterThatDropsARowIsCaught() throws IOException {
        Side lossy = Side.writing(Library.OURS, count -> Samples.events(count - 1), Ours::writeEvents);
        Input input = Data.EVENTS.tiny(folder);
        assertThatThrownBy(() -> prove(Suite.job("write-events"), lossy, input)).hasMessageContaining("the digest is");
    }

    @Test
    void aWriterThatQuantisesTooCoarselyIsCaught() throws IOException {
        WriteOptions coarse =
                WriteOptions.DEFAULT.withCompression(Compression.rice().quantised(1));
        Side lossy = Side.writing(
                Library.OURS, Samples::sky, (path, sky) -> Fits.write(path, MosaicCodec.INSTANCE, sky, coarse));
        Input input = Data.SKY.tiny(folder);
        assertThatThrownBy(() -> prove(Suite.job("write-quantised"), lossy, input))
                .hasMessageContaining("the digest is");
    }

    private void prove(Job job, Side side, Input input) throws IOException {
        if (side.isProgram()) {
            assertThat(program(side.library()).run(job, side, input, new Effort(0, 2, 0)))
                    .hasSize(2);
        } else {
            job.prove(side, input, side.prepare(input));
        }
    }

    private Program program(Library library) throws IOException {
        if (!programs.containsKey(library)) {
            try {
                programs.put(library, Program.build(library, folder));
            } catch (IOException e) {
                if (Boolean.getBoolean("fits.required")) {
                    throw e;
                }
                abort(e.getMessage());
            }
        }
        return programs.get(library);
    }
}
