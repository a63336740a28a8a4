package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.codec.TableCodec;
import java.nio.file.Path;
import java.util.List;

/** The jobs as a user of fits-mapper writes them. Each loop is its own, because a shared one would share its profile. */
final class Ours {
    private Ours() {}

    static void events(Path path, Tally tally) {
        events(path, EventCodec.INSTANCE, tally);
    }

    static void events(Path path, TableCodec<Event> codec, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            for (Event event : file.rows(codec)) {
                tally.add(event);
            }
        }
    }

    static void eventBeans(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            for (EventBean event : file.rows(EventBeanCodec.INSTANCE)) {
                tally.add(event);
            }
        }
    }

    static void writeEventBeans(Path path, List<EventBean> events) {
        Fits.write(path, EventBeanCodec.INSTANCE, events);
    }

    static void eventsForEach(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            file.rows(EventCodec.INSTANCE).forEach(tally::add);
        }
    }

    static void eventStream(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            tally.add(file.rows(EventCodec.INSTANCE).stream()
                    .mapToLong(tally::digest)
                    .sum());
        }
    }

    static void eventsInParallel(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            tally.add(file.rows(EventCodec.INSTANCE).stream()
                    .parallel()
                    .mapToLong(tally::digest)
                    .sum());
        }
    }

    static void writeEvents(Path path, List<Event> events) {
        Fits.write(path, EventCodec.INSTANCE, events);
    }

    static void addEvents(Path path, List<Event> events) {
        try (FitsWriter out = FitsWriter.create(path)) {
            try (RowWriter<Event> rows = out.table(EventCodec.INSTANCE)) {
                for (Event event : events) {
                    rows.add(event);
                }
            }
            out.commit();
        }
    }

    static void stars(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            for (Star star : file.rows(StarCodec.INSTANCE)) {
                tally.add(star);
            }
        }
    }

    static void starsForEach(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            file.rows(StarCodec.INSTANCE).forEach(tally::add);
        }
    }

    static void writeStars(Path path, List<Star> stars) {
        Fits.write(path, StarCodec.INSTANCE, stars);
    }

    static void spectra(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            for (Spectrum spectrum : file.rows(SpectrumCodec.INSTANCE)) {
                tally.add(spectrum);
            }
        }
    }

    static void spectraForEach(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            file.rows(SpectrumCodec.INSTANCE).forEach(tally::add);
        }
    }

    static void colours(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            for (Colours colours : file.rows(ColoursCodec.INSTANCE)) {
                tally.add(colours);
            }
        }
    }

    static void galaxies(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            for (Galaxy galaxy : file.rows(GalaxyCodec.INSTANCE)) {
                tally.add(galaxy);
            }
        }
    }

    static void galaxiesForEach(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            file.rows(GalaxyCodec.INSTANCE).forEach(tally::add);
        }
    }

    static void exposure(Path path, Tally tally) {
        tally.add(Fits.read(path, ExposureCodec.INSTANCE));
    }

    static void mosaic(Path path, Tally tally) {
        tally.keep(Fits.read(path, MosaicCodec.INSTANCE));
    }

    static void frame(Path path, Tally tally) {
        tally.keep(Fits.read(path, FrameCodec.INSTANCE));
    }

    static void frameInParallel(Path path, Tally tally) {
        tally.keep(Fits.read(path, FrameCodec.INSTANCE, ReadOptions.DEFAULT.withParallelTiles(true)));
    }

    static void verify(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            tally.add(file.hdu(1).checksum() == ChecksumStatus.VALID ? 1 : 0);
        }
    }
}
