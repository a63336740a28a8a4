package io.github.fitsmapper.testkit;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** Samples the values whose layout no declaration gives: the other columns of a row, and an {@link ImageData}. */
final class RunTimeValues {
    private static final TableSchema COLUMNS = TableSchema.of(
            "",
            ColumnInfo.of("SAMPLE_COUNT", int.class),
            ColumnInfo.of("SAMPLE_RATE", double.class).withUnit("count/s"));

    private RunTimeValues() {}

    /** Returns whether a schema is that of images of any BITPIX and rank. */
    static boolean isAnyImage(@Nullable RecordSchema schema) {
        return ImageData.CODEC.schema().equals(schema);
    }

    static boolean makes(RecordSchema schema, Leaf leaf) {
        return leaf.role() == Component.Role.OTHER_COLUMNS
                || (leaf.role() == Component.Role.PIXELS && isAnyImage(schema));
    }

    static @Nullable Object next(Leaf leaf, Dice dice) {
        return leaf.role() == Component.Role.OTHER_COLUMNS
                ? leaf.shape()
                        .wrap(COLUMNS.row(dice.random().nextInt(), dice.random().nextDouble()))
                : new LeafValues<>(ImageData.CODEC).split(image(dice))[leaf.slot()];
    }

    private static ImageData image(Dice dice) {
        int[] dims = IntStream.range(0, dice.between(1, 3))
                .map(unused -> dice.between(1, 5))
                .toArray();
        int bitpix = dice.inTurn("BITPIX", List.of(8, 16, 32, 64, -32, -64));
        double scale = dice.any(List.of(1.0, 1.0, 0.25));
        double zero = dice.any(List.of(0.0, 0.0, -100.0));
        // One byte is left for BLANK.
        int most = bitpix == 8 ? 254 : Short.MAX_VALUE;
        double[] pixels = LongStream.range(0, JavaArrays.product(dims))
                .mapToDouble(unused ->
                        dice.oneIn(12) ? Double.NaN : zero + scale * dice.between(bitpix == 8 ? 0 : -most, most))
                .toArray();
        return ImageData.of(PixelArray.of(pixels, dims), Header.EMPTY).storedAs(bitpix, scale, zero);
    }
}
