package io.github.fitsmapper.benchmarks;

import static java.util.Objects.requireNonNull;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntToDoubleFunction;

/** The jobs as a user of fits-mapper writes them with no record. */
final class OurArrays {
    private OurArrays() {}

    static void columns(Path path, Tally tally) {
        Map<String, Class<?>> types = new HashMap<>();
        Event.COLUMNS.forEach(name -> types.put(name, short[].class));
        types.put("TIME", double[].class);
        types.put("PI", int[].class);
        try (FitsFile file = FitsFile.open(path)) {
            Map<String, Object> values = file.hdu(1).values(types);
            short[][] rest = Event.COLUMNS.stream()
                    .skip(2)
                    .map(name -> (short[]) values.get(name))
                    .toArray(short[][]::new);
            tally.keep(new EventColumns(
                    (double[]) requireNonNull(values.get("TIME")), (int[]) requireNonNull(values.get("PI")), rest));
        }
    }

    static void tableRows(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            Hdu table = file.hdu(1);
            for (TableRow r : table.rows(table.schema())) {
                tally.add(new Event(
                        r.getDouble(1),
                        (int) r.getLong(2),
                        (short) r.getLong(3),
                        (short) r.getLong(4),
                        (short) r.getLong(5),
                        (short) r.getLong(6),
                        (short) r.getLong(7),
                        (short) r.getLong(8),
                        (short) r.getLong(9),
                        (short) r.getLong(10),
                        (short) r.getLong(11)));
            }
        }
    }

    static Side.Task reusing(Input input) {
        float[] pixels = new float[input.count() * input.count()];
        return tally -> tally.keep(new Mosaic(new float[][] {readInto(input, pixels)}));
    }

    /** Reads 16-bit pixels with no conversion. They are scaled only for the digest. */
    static void stored(Path path, Tally tally) {
        try (FitsFile file = FitsFile.open(path)) {
            ImageData image = file.hdu(0).image();
            short[] pixels = (short[]) image.stored().data();
            double zero = image.zero().doubleValue();
            tally.keep(asFloats(pixels.length, i -> zero + image.scale() * pixels[i]));
        }
    }

    static Side.Task ints(Input input) {
        return tally -> {
            int[] pixels = readInto(input, new int[input.count() * input.count()]);
            tally.keep(asFloats(pixels.length, i -> pixels[i]));
        };
    }

    static Side.Task doubles(Input input) {
        return tally -> {
            double[] pixels = readInto(input, new double[input.count() * input.count()]);
            tally.keep(asFloats(pixels.length, i -> pixels[i]));
        };
    }

    private static <A> A readInto(Input input, A pixels) {
        try (FitsFile file = FitsFile.open(input.file())) {
            return file.hdu(0).readInto(pixels, Section.ALL).data();
        }
    }

    /** Returns the digest that a {@link Mosaic} of these pixels has. */
    private static Valued asFloats(int count, IntToDoubleFunction pixel) {
        return () -> {
            long sum = 0;
            for (int i = 0; i < count; i++) {
                sum = 31 * sum + Valued.of((float) pixel.applyAsDouble(i));
            }
            return sum;
        };
    }
}
