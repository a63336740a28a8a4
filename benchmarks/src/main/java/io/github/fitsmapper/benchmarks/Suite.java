package io.github.fitsmapper.benchmarks;

import static io.github.fitsmapper.benchmarks.Goal.atLeast;
import static io.github.fitsmapper.benchmarks.Goal.within;
import static io.github.fitsmapper.benchmarks.Library.ASTROPY;
import static io.github.fitsmapper.benchmarks.Library.BARE;
import static io.github.fitsmapper.benchmarks.Library.CFITSIO;
import static io.github.fitsmapper.benchmarks.Library.DYNAMIC;
import static io.github.fitsmapper.benchmarks.Library.HAND;
import static io.github.fitsmapper.benchmarks.Library.JVM;
import static io.github.fitsmapper.benchmarks.Library.NOM_TAM;
import static io.github.fitsmapper.benchmarks.Library.OURS;
import static io.github.fitsmapper.benchmarks.Library.RELEASE;
import static io.github.fitsmapper.benchmarks.Library.STIL;
import static io.github.fitsmapper.benchmarks.Library.WCSLIB;
import static io.github.fitsmapper.benchmarks.Side.program;
import static io.github.fitsmapper.benchmarks.Side.reading;
import static io.github.fitsmapper.benchmarks.Side.writing;

import io.github.fitsmapper.benchmarks.Job.Kind;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Every job, with its sides and goals. */
final class Suite {
    private static final Side BARE_READ = new Side(BARE, "", Bare::reading);
    private static final Side BARE_WRITE = new Side(BARE, "", Bare::writing);
    private static final Side STORED = reading(OURS, OurArrays::stored).as("shorts");
    private static final Side READ_EVENTS = reading(OURS, Ours::events);
    private static final Side WRITE_EVENTS = writing(OURS, Samples::events, Ours::writeEvents);

    static final List<Job> JOBS = List.of(
            released(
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
                            reading(OURS, OurArrays::tableRows).as("TableRow"),
                            new Side(DYNAMIC, "", Dynamic::reading),
                            reading(NOM_TAM, NomTam::events),
                            reading(STIL, Stil::events),
                            program(CFITSIO),
                            reading(HAND, Hand::events),
                            BARE_READ),
                    List.of(
                            atLeast("ours-TableRow", 2, STIL),
                            atLeast("ours", 2, CFITSIO),
                            within("ours", 1.25, "hand", "the hand-written loop"),
                            within("ours-forEach", 1.25, "hand", "the hand-written loop"),
                            atLeast("ours-parallel", 1.6, "ours-stream", "the stream on one thread"),
                            within("ours-bean", 1.1, "ours", "the record"),
                            within("dynamic", 1.1, "ours", "the compiled codec"))),
            new Job(
                    "read-columns",
                    "Read 10 M events as whole columns",
                    Data.EVENTS,
                    Kind.READ,
                    List.of(
                            reading(OURS, OurArrays::columns),
                            reading(NOM_TAM, NomTam::columns),
                            reading(STIL, Stil::columns),
                            program(CFITSIO),
                            program(ASTROPY),
                            reading(HAND, Hand::columns)),
                    List.of(atLeast("ours", 3, CFITSIO), atLeast("ours", 1, ASTROPY))),
            released(
                    "read-units",
                    "Read 10 M events with units",
                    Data.PHOTONS,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::photons),
                            reading(OURS, Ours::datedPhotons).as("Instant"),
                            reading(OURS, Ours::convertedPhotons).as("converted")),
                    List.of(
                            within("ours-Instant", 1.5, "ours", "plain numbers"),
                            within("ours-converted", 1.5, "ours", "plain numbers"))),
            released(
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
                            program(CFITSIO),
                            writing(HAND, Samples::events, Hand::writeEvents),
                            BARE_WRITE),
                    List.of(
                            atLeast("ours", 3, CFITSIO),
                            within("ours-bean", 1.1, "ours", "the record"),
                            within("dynamic", 1.1, "ours", "the compiled codec"))),
            released(
                    "read-ascii",
                    "Read 1 M ASCII rows",
                    Data.STARS,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::stars),
                            reading(NOM_TAM, NomTam::stars),
                            reading(STIL, Stil::stars),
                            program(CFITSIO),
                            reading(HAND, Hand::stars),
                            BARE_READ),
                    List.of(atLeast("ours", 3, NOM_TAM), atLeast("ours", 1.5, CFITSIO))),
            released(
                    "write-ascii",
                    "Write 1 M ASCII rows",
                    Data.STARS,
                    Kind.WRITE,
                    List.of(
                            writing(OURS, Samples::stars, Ours::writeStars),
                            writing(NOM_TAM, Samples::stars, NomTam::writeStars),
                            program(CFITSIO),
                            BARE_WRITE),
                    List.of(atLeast("ours", 2, NOM_TAM))),
            released(
                    "read-heap",
                    "Read 500,000 heap arrays",
                    Data.SPECTRA,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::spectra),
                            reading(NOM_TAM, NomTam::spectra),
                            reading(STIL, Stil::spectra),
                            program(CFITSIO),
                            reading(HAND, Hand::spectra),
                            BARE_READ),
                    List.of(atLeast("ours", 1.2, STIL), atLeast("ours", 2, CFITSIO))),
            released(
                    "read-image",
                    "Read an 8192 × 8192 float image",
                    Data.MOSAIC,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::mosaic),
                            reading(NOM_TAM, NomTam::mosaic),
                            program(CFITSIO),
                            reading(HAND, Hand::mosaic),
                            BARE_READ),
                    List.of(atLeast("ours", 2, CFITSIO))),
            new Job(
                    "reuse-image",
                    "Read it into a reused array",
                    Data.MOSAIC,
                    Kind.READ,
                    List.of(
                            new Side(OURS, "", OurArrays::reusing),
                            program(CFITSIO),
                            new Side(HAND, "", Hand::reusing)),
                    List.of(atLeast("ours", 1.3, CFITSIO))),
            released(
                    "read-unsigned",
                    "Read 6000 × 6000 unsigned shorts as floats",
                    Data.UNSIGNED,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::mosaic),
                            STORED,
                            new Side(OURS, "ints", OurArrays::ints),
                            new Side(OURS, "doubles", OurArrays::doubles),
                            reading(NOM_TAM, NomTam::scaled),
                            program(CFITSIO),
                            reading(HAND, Hand::unsigned)),
                    List.of(nearShorts("ours"), nearShorts("ours-ints"), nearShorts("ours-doubles"))),
            released(
                    "read-scaled",
                    "Read 6000 × 6000 scaled shorts as floats",
                    Data.SCALED,
                    Kind.READ,
                    List.of(reading(OURS, Ours::mosaic), STORED, reading(NOM_TAM, NomTam::scaled), program(CFITSIO)),
                    List.of(nearShorts("ours"))),
            released(
                    "verify",
                    "Verify the checksum of 300 MB",
                    Data.EVENTS,
                    Kind.VERIFY,
                    List.of(
                            reading(OURS, Ours::verify),
                            reading(NOM_TAM, NomTam::verify),
                            program(CFITSIO),
                            reading(HAND, Hand::verify),
                            BARE_READ),
                    List.of(atLeast("ours", 2, NOM_TAM), atLeast("ours", 1.5, CFITSIO))),
            released(
                    "read-wide",
                    "Read 3 of 300 columns, 200,000 rows",
                    Data.WIDE,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::colours),
                            reading(NOM_TAM, NomTam::colours),
                            reading(STIL, Stil::colours),
                            program(CFITSIO),
                            reading(HAND, Hand::colours),
                            BARE_READ),
                    List.of(atLeast("ours", 2, NOM_TAM, STIL))),
            released(
                    "read-random",
                    "Read 20,000 random rows, 6 of 120 columns",
                    Data.ENTRIES,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::entries),
                            reading(NOM_TAM, NomTam::entries),
                            reading(STIL, Stil::entries),
                            program(CFITSIO),
                            reading(HAND, Hand::entries)),
                    List.of(atLeast("ours", 1.2, NOM_TAM, STIL, CFITSIO))),
            released(
                    "read-catalogue",
                    "Read 1 M rows with strings and nulls",
                    Data.GALAXIES,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::galaxies),
                            reading(NOM_TAM, NomTam::galaxies),
                            reading(STIL, Stil::galaxies),
                            program(CFITSIO),
                            reading(HAND, Hand::galaxies),
                            BARE_READ),
                    List.of(atLeast("ours", 1.2, CFITSIO))),
            released(
                    "read-keywords",
                    "Read 10 keywords from 10,000 files",
                    Data.EXPOSURES,
                    Kind.READ,
                    List.of(
                            eachFile(OURS, Ours::exposure),
                            eachFile(NOM_TAM, NomTam::exposure),
                            eachFile(STIL, Stil::exposure),
                            program(CFITSIO),
                            BARE_READ),
                    List.of(atLeast("ours", 2, CFITSIO))),
            released(
                    "read-rice",
                    "Decode a 4096 × 4096 Rice image",
                    Data.COUNTS,
                    Kind.READ,
                    List.of(
                            reading(OURS, Ours::frame),
                            reading(OURS, Ours::frameInParallel).as("parallel"),
                            reading(NOM_TAM, NomTam::frame),
                            program(CFITSIO)),
                    List.of(atLeast("ours", 1.5, NOM_TAM))),
            released(
                    "write-rice",
                    "Write a 4096 × 4096 Rice image",
                    Data.COUNTS,
                    Kind.WRITE,
                    List.of(
                            writing(OURS, Samples::frame, Ours::writeFrame),
                            writing(OURS, Samples::frame, Ours::writeFrameInParallel)
                                    .as("parallel"),
                            writing(NOM_TAM, Samples::frame, NomTam::writeFrame),
                            program(CFITSIO)),
                    List.of(atLeast("ours", 2, CFITSIO), atLeast("ours-parallel", 1.7, "ours", "one thread"))),
            released(
                    "write-quantised",
                    "Write 4096 × 4096 quantised floats",
                    Data.SKY,
                    Kind.WRITE,
                    List.of(
                            writing(OURS, Samples::sky, Ours::writeSky),
                            writing(OURS, Samples::sky, Ours::writeSkyInParallel)
                                    .as("parallel"),
                            writing(NOM_TAM, Samples::sky, NomTam::writeSky),
                            program(CFITSIO)),
                    List.of(atLeast("ours", 2, CFITSIO), atLeast("ours-parallel", 1.7, "ours", "one thread"))),
            released(
                    "to-sky",
                    "Take 1 M pixels to the sky, TAN",
                    Data.POINTING,
                    Kind.READ,
                    List.of(
                            new Side(OURS, "", Ours::positions),
                            program(WCSLIB),
                            program(ASTROPY),
                            new Side(HAND, "", Hand::positions)),
                    List.of(atLeast("ours", 1.5, WCSLIB))),
            released(
                    "first-row",
                    "Start a JVM and read one row",
                    Data.EVENTS,
                    Kind.START,
                    Stream.of(OURS, DYNAMIC, NOM_TAM, STIL, JVM)
                            .map(library ->
                                    reading(library, (file, tally) -> tally.add(FirstRow.inNewJvm(library, file))))
                            .toList(),
                    List.of(atLeast("ours", 1.2, NOM_TAM, STIL))),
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

    /** Returns a job that the release does too, with the code of the first side. Writing may lose less to it than reading. */
    private static Job released(String id, String title, Data data, Kind kind, List<Side> sides, List<Goal> goals) {
        List<Side> allSides = new ArrayList<>(sides);
        allSides.add(1, sides.get(0).released());
        List<Goal> allGoals = new ArrayList<>(goals);
        allGoals.add(within("ours", kind == Kind.WRITE ? 1.03 : 1.05, RELEASE.id, RELEASE.title));
        return new Job(id, title, data, kind, List.copyOf(allSides), List.copyOf(allGoals));
    }

    private static Goal nearShorts(String side) {
        return within(side, 2, STORED.id(), "the stored shorts");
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
