package io.github.fitsmapper.internal.layout;

import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;

/** The pixels of an image. The axes are in Java order, and none means no pixels. */
public record ImageLayout(long[] dims, long count, Element element) {
    public static ImageLayout of(KeywordLookup keywords) {
        return of(keywords, 1);
    }

    /** Returns the layout of the array whose fastest axis is NAXIS{@code firstAxis}. */
    static ImageLayout of(KeywordLookup keywords, int firstAxis) {
        long[] dims = DataSize.axes(keywords, firstAxis);
        Element element = TableFields.scaled(Element.plain(DataSize.code(keywords)), keywords, "BSCALE", "BZERO");
        long count = DataSize.product(dims, keywords.place());
        // With GCOUNT = 0 the size of the data has not bounded that of one array.
        DataSize.times(count, element.size(), keywords.place());
        return new ImageLayout(dims, count, TableFields.marked(element, keywords, "BLANK"));
    }

    /** Returns the axes as Java arrays count them. */
    public int[] intDims(Place place) {
        int[] narrow = new int[dims.length];
        for (int axis = 0; axis < dims.length; axis++) {
            if (dims[axis] > Bytes.MAX_ARRAY) {
                throw place.error(
                        "an axis of " + dims[axis] + " values is longer than a Java array. Read it in sections.");
            }
            narrow[axis] = (int) dims[axis];
        }
        return narrow;
    }
}
