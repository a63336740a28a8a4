package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Rows;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.wcs.Wcs;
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

    static void photons(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            for (Photon photon : file.rows(PhotonCodec.INSTANCE)) {
                tally.add(photon);
            }
        }
    }

    static void datedPhotons(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            for (DatedPhoton photon : file.rows(DatedPhotonCodec.INSTANCE)) {
                tally.add(photon);
            }
        }
    }

    static void convertedPhotons(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            for (ConvertedPhoton photon : file.rows(ConvertedPhotonCodec.INSTANCE)) {
                tally.add(photon);
            }
        }
    }

    static void entries(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            Rows<Entry> rows = file.rows(EntryCodec.INSTANCE);
            for (int row : Entry.scattered((int) rows.size())) {
                tally.add(rows.get(row));
            }
        }
    }

    static void writeFrame(Path path, Frame frame) {
        Fits.write(path, FrameCodec.INSTANCE, frame, rice());
    }

    static void writeFrameInParallel(Path path, Frame frame) {
        Fits.write(path, FrameCodec.INSTANCE, frame, rice().withParallelTiles(true));
    }

    static void writeSky(Path path, Mosaic sky) {
        Fits.write(path, MosaicCodec.INSTANCE, sky, quantised());
    }

    static void writeSkyInParallel(Path path, Mosaic sky) {
        Fits.write(path, MosaicCodec.INSTANCE, sky, quantised().withParallelTiles(true));
    }

    private static WriteOptions rice() {
        return WriteOptions.DEFAULT.withCompression(Compression.rice());
    }

    private static WriteOptions quantised() {
        return WriteOptions.DEFAULT.withCompression(Compression.rice().quantised(Samples.LEVEL));
    }

    static Side.Task positions(Input input) {
        double[][] pixels = Positions.pixels(input.count());
        try (FitsFile file = FitsFile.open(input.file())) {
            Wcs wcs = Wcs.from(file.hdu(0).header()).orElseThrow();
            return tally -> tally.keep(new Positions(wcs.toWorld(pixels)));
        }
    }
}
