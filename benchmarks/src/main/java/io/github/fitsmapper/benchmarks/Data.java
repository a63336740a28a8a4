package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** The files that jobs read. Each is made once, and kept with the digest of its values. */
enum Data {
    EVENTS(10_000_000, 5000),
    FEWER_EVENTS(1_000_000, 500),
    STARS(1_000_000, 2000),
    SPECTRA(500_000, 2000),
    MOSAIC(8192, 200),
    WIDE(200_000, 300),
    GALAXIES(1_000_000, 2000),
    EXPOSURES(10_000, 10),
    COUNTS(4096, 100),
    PHOTONS(10_000_000, 5000),
    ENTRIES(300_000, 3000),
    UNSIGNED(6000, 100),
    SCALED(6000, 100),
    SKY(4096, 200),
    POINTING(1000, 40);

    private final int full;
    private final int tiny;

    Data(int full, int tiny) {
        this.full = full;
        this.tiny = tiny;
    }

    int count() {
        return full;
    }

    /** Returns whether the count is of rows or files, each of which becomes a record. */
    boolean isRecords() {
        return switch (this) {
            case MOSAIC, COUNTS, UNSIGNED, SCALED, SKY, POINTING, ENTRIES -> false;
            default -> true;
        };
    }

    Input full(Path folder) throws IOException {
        return input(folder, full);
    }

    Input tiny(Path folder) throws IOException {
        return input(folder, tiny);
    }

    private Input input(Path folder, int count) throws IOException {
        String name = name().toLowerCase(Locale.ROOT) + "-" + count;
        Path file = Files.createDirectories(folder).resolve(this == EXPOSURES ? name : name + ".fits");
        Path digest = folder.resolve(name + ".digest");
        if (!Files.exists(digest) || !Files.exists(file)) {
            Files.writeString(digest, Long.toString(make(file, count)));
        }
        return new Input(file, count, Long.parseLong(Files.readString(digest)), folder.resolve("written.fits"));
    }

    private long make(Path file, int count) throws IOException {
        return switch (this) {
            case EVENTS, FEWER_EVENTS -> table(file, EventCodec.INSTANCE, Samples.events(count));
            case STARS -> table(file, StarCodec.INSTANCE, Samples.stars(count));
            case SPECTRA -> table(file, SpectrumCodec.INSTANCE, Samples.spectra(count));
            case GALAXIES -> table(file, GalaxyCodec.INSTANCE, Samples.galaxies(count));
            case MOSAIC ->
                image(file, MosaicCodec.INSTANCE, new Mosaic(Samples.floats(count, count)), WriteOptions.DEFAULT);
            case COUNTS ->
                image(
                        file,
                        FrameCodec.INSTANCE,
                        Samples.frame(count),
                        WriteOptions.DEFAULT.withCompression(Compression.rice()));
            case SKY -> image(file, MosaicCodec.INSTANCE, Samples.sky(count), WriteOptions.DEFAULT);
            case UNSIGNED -> scaled(file, count, 1, 32768);
            case SCALED -> scaled(file, count, 0.0123, 417.3);
            case PHOTONS -> photons(file, count);
            case ENTRIES -> entries(file, count);
            case POINTING -> pointing(file, count);
            case WIDE -> wide(file, count);
            case EXPOSURES -> exposures(file, count);
        };
    }

    private static <T extends Valued> long table(Path file, TableCodec<T> codec, List<T> rows) {
        Fits.write(file, codec, rows);
        return Valued.sum(rows);
    }

    private static <T extends Valued> long image(Path file, ImageCodec<T> codec, T image, WriteOptions options) {
        Fits.write(file, codec, image, options);
        return image.digest();
    }

    private static long scaled(Path file, int side, double scale, double zero) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        short[][] stored = new short[side][side];
        float[][] physical = new float[side][side];
        for (int y = 0; y < side; y++) {
            for (int x = 0; x < side; x++) {
                stored[y][x] = (short) random.nextInt();
                physical[y][x] = (float) (zero + scale * stored[y][x]);
            }
        }
        NomTam.writeScaled(file, stored, scale, zero);
        return new Mosaic(physical).digest();
    }

    private static long photons(Path file, int count) {
        List<Photon> photons = Samples.photons(count);
        try (FitsWriter out = FitsWriter.create(file)) {
            try (RowWriter<Photon> rows = out.table(PhotonCodec.INSTANCE, Photon.clock())) {
                photons.forEach(rows::add);
            }
            out.commit();
        }
        return Valued.sum(photons);
    }

    private static long pointing(Path file, int side) {
        try (FitsWriter out = FitsWriter.create(file)) {
            out.add(
                    ImageData.CODEC,
                    ImageData.of(PixelArray.of(new short[side * side], side, side), Positions.header()));
            out.commit();
        }
        return Positions.byHand(Positions.pixels(side)).digest();
    }

    private static long entries(Path file, int count) throws IOException {
        float[][] columns = floatTable(file, Entry.WIDTH, count);
        return IntStream.of(Entry.scattered(count))
                .mapToLong(row -> Entry.of(column -> columns[column][row]).digest())
                .sum();
    }

    private static float[][] floatTable(Path file, int width, int count) throws IOException {
        float[][] columns = Samples.floats(width, count);
        NomTam.writeColumns(
                file,
                "WIDE",
                IntStream.rangeClosed(1, width).mapToObj(n -> "C" + n).toList(),
                columns);
        return columns;
    }

    private static long wide(Path file, int count) throws IOException {
        float[][] columns = floatTable(file, Colours.WIDTH, count);
        return IntStream.range(0, count)
                .mapToLong(row -> new Colours(
                                columns[Colours.BLUE][row], columns[Colours.GREEN][row], columns[Colours.RED][row])
                        .digest())
                .sum();
    }

    /** Each header holds the ten keywords, spread among 50 others. */
    private static long exposures(Path folder, int count) throws IOException {
        Files.createDirectories(folder);
        List<Exposure> exposures = Samples.exposures(count);
        for (int i = 0; i < count; i++) {
            Exposure e = exposures.get(i);
            List<Card> cards = new ArrayList<>();
            for (Card wanted : List.of(
                    Card.of("TELESCOP", e.telescop()),
                    Card.of("INSTRUME", e.instrume()),
                    Card.of("OBJECT", e.object()),
                    Card.of("FILTER", e.filter()),
                    Card.of("EXPTIME", e.exptime()),
                    Card.of("AIRMASS", e.airmass()),
                    Card.of("RA", e.ra()),
                    Card.of("DEC", e.dec()),
                    Card.of("OBSID", e.obsid()),
                    Card.of("CCD", e.ccd()))) {
                for (int other = 0; other < 5; other++) {
                    int n = cards.size();
                    cards.add((n % 2 == 0 ? Card.of("TEMP" + n, 150 + n / 8.0) : Card.of("MODE" + n, "setting " + n))
                            .withComment("housekeeping"));
                }
                cards.add(wanted);
            }
            try (FitsWriter out = FitsWriter.create(folder.resolve(i + ".fits"))) {
                out.add(Header.of(cards));
                out.commit();
            }
        }
        return Valued.sum(exposures);
    }
}
