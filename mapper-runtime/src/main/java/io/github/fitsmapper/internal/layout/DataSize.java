package io.github.fitsmapper.internal.layout;

import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.util.stream.IntStream;

/** The size of any HDU's data, by the one formula that lets a reader skip what it does not know. */
public final class DataSize {
    /** Far beyond any file, and low enough that positions can be added without overflow. */
    private static final long MAX = Long.MAX_VALUE / 4;

    private DataSize() {}

    public static boolean isRandomGroups(KeywordLookup keywords) {
        return keywords.isTrue("GROUPS")
                && keywords.header().contains("SIMPLE")
                && keywords.integer("NAXIS", 0) > 0
                && keywords.integer("NAXIS1", -1) == 0;
    }

    /** Returns the code of BITPIX. */
    static char code(KeywordLookup keywords) {
        long bitpix = keywords.required("BITPIX", Long.MIN_VALUE, Long.MAX_VALUE);
        char code = BinaryForm.ofBitpix(bitpix);
        if (code == 0) {
            throw keywords.place().at("card BITPIX").error(bitpix + " is not one of 8, 16, 32, 64, -32 and -64.");
        }
        return code;
    }

    /** Returns the axes from NAXIS{@code first} on, in Java order. */
    static long[] axes(KeywordLookup keywords, int first) {
        int rank = (int) keywords.required("NAXIS", 0, 999);
        long[] dims = new long[Math.max(0, rank - first + 1)];
        for (int n = first; n <= rank; n++) {
            dims[rank - n] = keywords.required("NAXIS" + n, 0, Long.MAX_VALUE);
        }
        return dims;
    }

    /** Returns NAXIS1 and the others, in that order. */
    public static long[] axesInOrder(KeywordLookup keywords) {
        long[] dims = axes(keywords, 1);
        return IntStream.range(0, dims.length)
                .mapToLong(axis -> dims[dims.length - 1 - axis])
                .toArray();
    }

    /** Returns whether the axes hold any value, whatever GCOUNT says. */
    public static boolean hasValues(KeywordLookup keywords) {
        return product(axes(keywords, 1), keywords.place()) > 0;
    }

    /** Returns the product of axes, which is 0 for none. */
    static long product(long[] dims, Place place) {
        long product = dims.length == 0 ? 0 : 1;
        for (long axis : dims) {
            product = axis == 0 ? 0 : product;
        }
        for (long axis : dims) {
            product = times(product, axis, place);
        }
        return product;
    }

    /** Returns the bytes of the data, without fill. */
    public static long of(KeywordLookup keywords) {
        boolean groups = isRandomGroups(keywords);
        int size = BinaryForm.size(code(keywords));
        long values = product(axes(keywords, groups ? 2 : 1), keywords.place());
        boolean primary = keywords.header().cards().get(0).keyword().equals("SIMPLE");
        if (primary && !groups) {
            return times(values, size, keywords.place());
        }
        long parameters = keywords.header().contains("PCOUNT") ? keywords.required("PCOUNT", 0, MAX) : 0;
        long count = keywords.header().contains("GCOUNT") ? keywords.required("GCOUNT", 0, MAX) : 1;
        return times(times(parameters + values, count, keywords.place()), size, keywords.place());
    }

    static long times(long a, long b, Place place) {
        if (b != 0 && a > MAX / b) {
            throw place.error("its axes and counts multiply to more bytes than any file can hold.");
        }
        return a * b;
    }
}
