package io.github.fitsmapper.benchmarks;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.RandomAccess;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.Stream;

/** Seeded, made-up values. A long list repeats a pool of records, so that a writer is timed and not a full heap. */
final class Samples {
    /** The same number is in cfitsio.c. */
    private static final int POOL = 1 << 16;

    /** The deviation of a sky's pixels. */
    static final double NOISE = Math.sqrt(1000);

    /** The steps into which quantising divides the noise. The same number is in cfitsio.c. */
    static final int LEVEL = 4;

    private static final List<String> TYPES = List.of("E0", "S0", "Sa", "SBbc", "Irr", "Seyfert2");

    private Samples() {}

    static List<EventBean> eventBeans(int count) {
        return new Repeated<>(
                events(Math.min(count, POOL)).stream().map(EventBean::of).toList(), count);
    }

    static List<Event> events(int count) {
        return repeated(
                count,
                random -> new Event(
                        random.nextDouble(7e8, 8e8),
                        random.nextInt(1 << 20),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random)));
    }

    static List<Photon> photons(int count) {
        return repeated(
                count,
                random -> new Photon(
                        random.nextLong(5_600_000_000L, 6_400_000_000L) / 8.0,
                        random.nextInt(100, 12_000),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random),
                        small(random)));
    }

    private static short small(SplittableRandom random) {
        return (short) random.nextInt(-1024, 4096);
    }

    static List<Star> stars(int count) {
        return repeated(
                count,
                random -> new Star(
                        "HD " + random.nextInt(1_000_000_000),
                        random.nextLong(3_600_000_000L) / 1e7,
                        random.nextLong(-900_000_000, 900_000_000) / 1e7,
                        Float.parseFloat(random.nextInt(100_000, 1_000_000) + "e-" + random.nextInt(3, 18)),
                        random.nextInt(100_000)));
    }

    static List<Spectrum> spectra(int count) {
        return repeated(count, random -> new Spectrum(random.nextInt(), floats(random, random.nextInt(1, 128))));
    }

    static List<Galaxy> galaxies(int count) {
        return repeated(
                count,
                random -> new Galaxy(
                        random.nextLong(),
                        "SDSS J" + random.nextLong(10_000_000_000_000L),
                        TYPES.get(random.nextInt(TYPES.size())),
                        random.nextDouble(360),
                        random.nextDouble(-90, 90),
                        random.nextInt(5) == 0 ? null : random.nextFloat(),
                        random.nextInt(5) == 0 ? null : random.nextInt(100_000),
                        random.nextBoolean()));
    }

    static List<Exposure> exposures(int count) {
        return repeated(
                count,
                random -> new Exposure(
                        "Schmidt",
                        "Camera " + random.nextInt(4),
                        "NGC " + random.nextInt(7840),
                        "Band " + random.nextInt(6),
                        random.nextInt(1, 36_000) / 10.0,
                        random.nextInt(1000, 3000) / 1e3,
                        random.nextInt(360_000_000) / 1e6,
                        random.nextInt(-90_000_000, 90_000_000) / 1e6,
                        random.nextInt(1 << 30),
                        random.nextInt(62)));
    }

    static float[][] floats(int lines, int length) {
        SplittableRandom random = new SplittableRandom(1);
        return Stream.generate(() -> floats(random, length)).limit(lines).toArray(float[][]::new);
    }

    private static float[] floats(SplittableRandom random, int length) {
        float[] values = new float[length];
        for (int i = 0; i < length; i++) {
            values[i] = random.nextFloat();
        }
        return values;
    }

    /** Returns a sky of 1,000 counts, with their Poisson noise. */
    static Frame frame(int side) {
        Random random = new Random(1);
        short[][] pixels = new short[side][side];
        for (short[] line : pixels) {
            for (int x = 0; x < side; x++) {
                line[x] = (short) count(random);
            }
        }
        return new Frame(pixels);
    }

    /** Returns such a sky in floats. */
    static Mosaic sky(int side) {
        Random random = new Random(1);
        float[][] pixels = new float[side][side];
        for (float[] line : pixels) {
            for (int x = 0; x < side; x++) {
                line[x] = (float) count(random);
            }
        }
        return new Mosaic(pixels);
    }

    /** Only Random's own nextGaussian is the same on every JDK, and the runs on each share their files. */
    private static double count(Random random) {
        return 1000 + NOISE * random.nextGaussian();
    }

    private static <T> List<T> repeated(int count, Function<SplittableRandom, T> maker) {
        SplittableRandom random = new SplittableRandom(1);
        return new Repeated<>(
                Stream.generate(() -> maker.apply(random))
                        .limit(Math.min(count, POOL))
                        .toList(),
                count);
    }

    private static final class Repeated<T> extends AbstractList<T> implements RandomAccess {
        private final List<T> pool;
        private final int size;

        Repeated(List<T> pool, int size) {
            this.pool = pool;
            this.size = size;
        }

        @Override
        public T get(int index) {
            return pool.get(Objects.checkIndex(index, size) & (POOL - 1));
        }

        @Override
        public int size() {
            return size;
        }
    }
}
