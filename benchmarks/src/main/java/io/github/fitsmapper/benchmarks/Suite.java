package io.github.fitsmapper.benchmarks;

import static io.github.fitsmapper.benchmarks.Goal.atLeast;
import static io.github.fitsmapper.benchmarks.Goal.within;
import static io.github.fitsmapper.benchmarks.Library.BARE;
import static io.github.fitsmapper.benchmarks.Library.CFITSIO;
import static io.github.fitsmapper.benchmarks.Library.DYNAMIC;
import static io.github.fitsmapper.benchmarks.Library.HAND;
import static io.github.fitsmapper.benchmarks.Library.JVM;
import static io.github.fitsmapper.benchmarks.Library.NOM_TAM;
import static io.github.fitsmapper.benchmarks.Library.OURS;
import static io.github.fitsmapper.benchmarks.Library.STIL;
import static io.github.fitsmapper.benchmarks.Side.cfitsio;
import static io.github.fitsmapper.benchmarks.Side.reading;
import static io.github.fitsmapper.benchmarks.Side.writing;

import io.github.fitsmapper.benchmarks.Job.Kind;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Every job, with its sides and goals. */
final class Suite {
    private static final Side BARE_READ = new Side(BARE, "", Bare::reading);
    private static final Side BARE_WRITE = new Side(BARE, "", Bare::writing);
    private static final Side READ_EVENTS = reading(OURS, Ours::events);
    private static final Side WRITE_EVENTS = writing(OURS, Samples::events, Ours::writeEvents);

    static final List<Job> JOBS = List.of(
            new Job(
                    "read-events",
                    "Read 10 M events",
                    Data.EVENTS,
                    Kind.READ,
                    List.of(
                            READ_EVENTS,
                            reading(OURS, Ours::eventsForEach).as("forEach"),
                            reading(OURS, Ours::eventStream).as("stream"),
                            reading(OURS, Ours::eventsInParallel).as("parallel"),
                            reading(OURS, Ours::eventBeans).as("bean"),
                            new Side(DYNAMIC, "", Dynamic::reading),
                            reading(NOM_TAM, NomTam::events),
                            reading(STIL, Stil::events),
                            cfitsio(),
                            reading(HAND, Hand::events),
                            BARE_READ),
                    List.of(
                            atLeast("ours", 5, STIL),
                            atLeast("ours", 2, CFITSIO),
                            within("ours", 1.3, "hand", "the hand-written loop"),
                            within("ours-forEach", 1.3, "hand", "the hand-written loop"),
                            atLeast("ours-parallel", 1.6, "ours-stream", "the stream on one thread"),
                            within("ours-bean", 1.1, "ours", "the record"),
                            within("dynamic", 1.1, "ours", "the compiled codec"))),
            new Job(
                    "write-events",
                    "Write 10 M events",
                    Data.EVENTS,
                    Kind.WRITE,
                    List.of(
                            WRITE_EVENTS,
                            writing(OURS, Samples::events, Ours::addEvents).as("RowWriter"),
                            writing(OURS, Samples::eventBeans, Ours::writeEventBeans)
                                    .as("bean"),
                            new Side(DYNAMIC, "", Dynamic::writing),
                            writing(NOM_TAM, Samples::events, NomTam::writeEvents),
                            writing(STIL, Samples::events, Stil::writeEvents),
                            cfitsio(),
                            writing(HAND, Samples::events, Hand::writeEvents),
                            BARE_WRITE),
                    List.of(
                            atLeast("ours", 5, STIL),
                            atLeast("ours", 3, CFITSIO),
                            within("ours-bean", 1.1, "ours", "the record"),
                            within("dynamic", 1.1, "ours", "the compiled codec"))),
            new Job(
                    "read-ascii",
                    "Read 1 M ASCII rows",
                    Data.STARS,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::stars),
                            reading(OURS, Ours::starsForEach).as("forEach"),
                            reading(NOM_TAM, NomTam::stars),
                            reading(STIL, Stil::stars),
                            cfitsio(),
                            reading(HAND, Hand::stars),
                            BARE_READ),
                    List.of(atLeast("ours", 3, NOM_TAM), atLeast("ours", 1.5, CFITSIO))),
            new Job(
                    "write-ascii",
                    "Write 1 M ASCII rows",
                    Data.STARS,
                    Kind.WRITE,
                    List.of(
                            writing(OURS, Samples::stars, Ours::writeStars),
                            writing(NOM_TAM, Samples::stars, NomTam::writeStars),
                            cfitsio(),
                            BARE_WRITE),
                    List.of(atLeast("ours", 2, NOM_TAM))),
            new Job(
                    "read-heap",
                    "Read 500,000 heap arrays",
                    Data.SPECTRA,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::spectra),
                            reading(OURS, Ours::spectraForEach).as("forEach"),
                            reading(NOM_TAM, NomTam::spectra),
                            reading(STIL, Stil::spectra),
                            cfitsio(),
                            reading(HAND, Hand::spectra),
                            BARE_READ),
                    List.of(atLeast("ours", 1.3, STIL), atLeast("ours", 2, CFITSIO))),
            new Job(
                    "read-image",
                    "Read an 8192 × 8192 float image",
                    Data.MOSAIC,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::mosaic),
                            reading(NOM_TAM, NomTam::mosaic),
                            cfitsio(),
                            cfitsio().as("reusing"),
                            reading(HAND, Hand::mosaic),
                            BARE_READ),
                    List.of(
                            atLeast("ours", 2, NOM_TAM),
                            atLeast("ours", 2, "cfitsio", "CFITSIO into new memory"),
                            atLeast("ours", 2, "cfitsio-reusing", "CFITSIO into reused memory"))),
            new Job(
                    "verify",
                    "Verify the checksum of 300 MB",
                    Data.EVENTS,
                    Kind.VERIFY,
                    List.of(
                            reading(OURS, Ours::verify),
                            reading(NOM_TAM, NomTam::verify),
                            cfitsio(),
                            reading(HAND, Hand::verify),
                            BARE_READ),
                    List.of(atLeast("ours", 2, NOM_TAM), atLeast("ours", 1.5, CFITSIO))),
            new Job(
                    "read-wide",
                    "Read 3 of 300 columns, 200,000 rows",
                    Data.WIDE,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::colours),
                            reading(NOM_TAM, NomTam::colours),
                            reading(STIL, Stil::colours),
                            cfitsio(),
                            reading(HAND, Hand::colours),
                            BARE_READ),
                    List.of(atLeast("ours", 2, NOM_TAM, STIL))),
            new Job(
                    "read-catalogue",
                    "Read 1 M rows with strings and nulls",
                    Data.GALAXIES,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::galaxies),
                            reading(OURS, Ours::galaxiesForEach).as("forEach"),
                            reading(NOM_TAM, NomTam::galaxies),
                            reading(STIL, Stil::galaxies),
                            cfitsio(),
                            reading(HAND, Hand::galaxies),
                            BARE_READ),
                    List.of(atLeast("ours", 2, NOM_TAM, STIL))),
            new Job(
                    "read-keywords",
                    "Read 10 keywords from 10,000 files",
                    Data.EXPOSURES,
                    Kind.READ,
                    List.of(
                            eachFile(OURS, Ours::exposure),
                            eachFile(NOM_TAM, NomTam::exposure),
                            eachFile(STIL, Stil::exposure),
                            cfitsio(),
                            BARE_READ),
                    List.of(atLeast("ours", 2, NOM_TAM, STIL))),
            new Job(
                    "read-rice",
                    "Decode a 4096 × 4096 Rice image",
                    Data.FRAME,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::frame),
                            reading(OURS, Ours::frameInParallel).as("parallel"),
                            reading(NOM_TAM, NomTam::frame),
                            cfitsio()),
                    List.of(atLeast("ours", 1.5, NOM_TAM))),
            new Job(
                    "first-row",
                    "Start a JVM and read one row",
                    Data.EVENTS,
                    Kind.START,
                    Stream.of(OURS, DYNAMIC, NOM_TAM, STIL, JVM)
                            .map(library ->
                                    reading(library, (file, tally) -> tally.add(FirstRow.inNewJvm(library, file))))
                            .toList(),
                    List.of()),
            scale("read-1", "Read 1 M events", Data.FEWER_EVENTS, Kind.READ, READ_EVENTS),
            scale("read-10", "Read 10 M events", Data.EVENTS, Kind.READ, READ_EVENTS),
            scale("write-1", "Write 1 M events", Data.FEWER_EVENTS, Kind.WRITE, WRITE_EVENTS),
            scale("write-10", "Write 10 M events", Data.EVENTS, Kind.WRITE, WRITE_EVENTS));

    private Suite() {}

    static Job job(String id) {
        return JOBS.stream()
                .filter(job -> job.id().equals(id))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no job " + id));
    }

    private static Job scale(String id, String title, Data data, Kind kind, Side side) {
        return new Job(Job.SCALE + id, title, data, kind, List.of(side), List.of());
    }

    private static Side eachFile(Library library, Side.Reader reader) {
        return new Side(library, "", input -> {
            List<Path> files = input.files();
            return tally -> {
                for (Path file : files) {
                    reader.read(file, tally);
                }
            };
        });
    }
}
