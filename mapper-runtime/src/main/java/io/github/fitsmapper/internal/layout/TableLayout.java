package io.github.fitsmapper.internal.layout;

import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.header.WideTable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows of a table, of random groups, or of an image taken line by line.
 *
 * @param heapStart where the heap starts in the data
 */
public record TableLayout(long rows, long rowWidth, List<Field> fields, long heapStart, long heapSize) {
    /** Rows of no bytes cost a file nothing, so no size of the file bounds the time that reading them takes. */
    private static final long MAX_EMPTY_CELLS = 1 << 24;

    /** Returns the layout of a BINTABLE, A3DTABLE or TABLE header. */
    public static TableLayout of(KeywordLookup keywords) {
        long rowWidth = keywords.required("NAXIS1", 0, Long.MAX_VALUE);
        long rows = keywords.required("NAXIS2", 0, Long.MAX_VALUE);
        int count = (int) keywords.required(
                "TFIELDS",
                0,
                keywords.header().contains("TFORM1000")
                        ? keywords.header().cards().size()
                        : WideTable.LIMIT);
        if (keywords.required("NAXIS", 0, 999) != 2
                || keywords.required("BITPIX", -64, 64) != 8
                || keywords.integer("GCOUNT", 1) != 1) {
            throw keywords.place().error("a table must have BITPIX = 8, NAXIS = 2 and GCOUNT = 1.");
        }
        long end = DataSize.of(keywords);
        long heapStart = keywords.integer("THEAP", 0) == 0 ? rows * rowWidth : keywords.integer("THEAP", 0);
        boolean ascii = keywords.text("XTENSION").strip().equalsIgnoreCase("TABLE");
        List<Field> fields = new ArrayList<>(count);
        long offset = 0;
        boolean heap = false;
        for (int n = 1; n <= count; n++) {
            Field field = ascii ? TableFields.ascii(keywords, n) : TableFields.binary(keywords, n, offset);
            if (field.width() > rowWidth - field.offset()) {
                throw keywords.place()
                        .at(field.title())
                        .error("its " + field.width() + " bytes from offset " + field.offset()
                                + " lie outside the row, whose NAXIS1 is " + rowWidth + ".");
            }
            fields.add(field);
            offset = field.end();
            heap |= field.inHeap();
        }
        if (!ascii && offset < rowWidth) {
            keywords.place().warn("the columns take " + offset + " bytes, but NAXIS1 is " + rowWidth + ".");
        }
        if (heapStart < rows * rowWidth || heapStart > end) {
            if (heap && end > rows * rowWidth) {
                throw keywords.place()
                        .at("card THEAP")
                        .error(heapStart + " is not between the end of the rows, " + rows * rowWidth
                                + ", and the end of the data, " + end + ".");
            }
            heapStart = rows * rowWidth;
        }
        return new TableLayout(rows, rowWidth, List.copyOf(fields), heapStart, end - heapStart).bounded(keywords);
    }

    private TableLayout bounded(KeywordLookup keywords) {
        if (rowWidth == 0 && rows > MAX_EMPTY_CELLS / Math.max(1, fields.size())) {
            throw keywords.place().error("its " + rows + " rows hold no bytes, and are too many to be real.");
        }
        return this;
    }

    /** Returns the layout of random groups: a field for each distinct parameter, and then the array, which has no name. */
    public static TableLayout ofGroups(KeywordLookup keywords) {
        ImageLayout array = ImageLayout.of(keywords, 2);
        int parameters = (int) keywords.required("PCOUNT", 0, 999);
        Element plain = Element.plain(array.element().code());
        Map<String, List<Field>> byName = new LinkedHashMap<>();
        for (int n = 1; n <= parameters; n++) {
            String name = keywords.text("PTYPE" + n);
            Element element = TableFields.scaled(plain, keywords, "PSCAL" + n, "PZERO" + n);
            byName.computeIfAbsent(name.isEmpty() ? "=" + n : name, key -> new ArrayList<>())
                    .add(Field.fixed(n, name, (n - 1L) * plain.size(), 1, new int[0], element));
        }
        List<Field> fields = new ArrayList<>();
        for (List<Field> addends : byName.values()) {
            fields.add(addends.get(0).withAddends(addends.subList(1, addends.size())));
        }
        Field pixels = Field.fixed(
                parameters + 1,
                "",
                (long) parameters * plain.size(),
                array.count(),
                array.count() == 0 && array.dims().length > 0 ? new int[] {0} : array.intDims(keywords.place()),
                array.element());
        fields.add(pixels);
        return new TableLayout(keywords.required("GCOUNT", 0, Long.MAX_VALUE), pixels.end(), List.copyOf(fields), 0, 0)
                .bounded(keywords);
    }

    /** Returns the layout of an image with one row for each line along NAXIS1. */
    public static TableLayout ofLines(ImageLayout image) {
        if (image.count() == 0) {
            return new TableLayout(0, 0, List.of(Field.fixed(1, "", 0, 0, new int[0], image.element())), 0, 0);
        }
        long length = image.dims()[image.dims().length - 1];
        Field line = Field.fixed(1, "", 0, length, length == 1 ? new int[] {1} : new int[0], image.element());
        return new TableLayout(image.count() / length, line.width(), List.of(line), 0, 0);
    }
}
