package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Reduces a plane of an image to a picture, a line at a time. */
public final class ImagePlane {
    private ImagePlane() {}

    /** Returns how many planes of NAXIS1 by NAXIS2 an image with pixels has. */
    public static long count(Hdu image) {
        return image.rowCount() / lines(image);
    }

    private static long lines(Hdu image) {
        long[] dims = image.dims();
        return dims.length < 2 ? 1 : dims[dims.length - 2];
    }

    /** Averages the defined pixels in square blocks, just large enough to bring each side within a size. */
    public static Picture of(Hdu image, long plane, int size) {
        long lines = lines(image);
        long length = image.dims()[image.dims().length - 1];
        long block = (Math.max(lines, length) - 1) / size + 1;
        int width = (int) ((length - 1) / block + 1);
        int height = (int) ((lines - 1) / block + 1);
        double[] sums = new double[width * height];
        long[] counts = new long[sums.length];
        Component line = image.columns().get(0).component();
        ColumnCursor cursor = image.cursor(List.of(line), plane * lines, (plane + 1) * lines);
        while (cursor.next()) {
            for (int row = 0; row < cursor.size(); row++) {
                Object pixels = Objects.requireNonNull(cursor.get(0, row));
                int first = (int) ((cursor.firstRow() + row - plane * lines) / block) * width;
                for (int x = 0; x < length; x++) {
                    double value = value(JavaArrays.get(pixels, x), line.unsigned());
                    if (Double.isFinite(value)) {
                        sums[first + (int) (x / block)] += value;
                        counts[first + (int) (x / block)]++;
                    }
                }
            }
        }
        Arrays.setAll(sums, i -> sums[i] / (double) counts[i]);
        return new Picture(width, height, sums);
    }

    /** Returns the double nearest to a number, or NaN for an undefined one. */
    static double value(@Nullable Object number, boolean unsigned) {
        double value = number == null ? Double.NaN : ((Number) number).doubleValue();
        return unsigned && value < 0 ? value + 0x1p64 : value;
    }
}
