package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * The length of the user's arrays and lists at which a converter fills a cell of a declared shape. Four points fill
 * eight numbers, for example.
 *
 * @param length 0 if no shape is declared
 * @param misfits whether the stored shape follows that length and is never the declared one
 */
record FittedLength(int length, boolean misfits) {
    private static final int LONGEST = 64;

    /** Takes what gives the shape of a stored value. */
    static FittedLength of(Converter<Object, Object> converter, int[] dims, Function<Object, int[]> shapeOf) {
        int declared = dims[dims.length - 1];
        UserType type = UserType.of(converter);
        if (type == null) {
            return new FittedLength(declared, false);
        }
        Function<Integer, int[]> shape = length -> {
            try {
                return shapeOf.apply(converter.toFits(type.next(new ExampleDice(0), length)));
            } catch (RuntimeException | AssertionError refused) {
                return new int[0];
            }
        };
        IntStream others = IntStream.rangeClosed(1, Math.min(LONGEST, type.longest()));
        return IntStream.concat(IntStream.of(declared, dims[0]), others)
                .filter(length -> Arrays.equals(shape.apply(length), dims))
                .mapToObj(length -> new FittedLength(length, false))
                .findFirst()
                .orElseGet(() ->
                        new FittedLength(declared, !Arrays.equals(shape.apply(declared), shape.apply(declared + 1))));
    }
}
