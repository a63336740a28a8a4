package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import org.jspecify.annotations.Nullable;

/** Reads a column whose TDIMn leaves the end of each cell as fill, and warns if something stands there. */
record CellFill(ColumnReader reader, Field field, int used, Place place) implements ColumnReader {
    /** Returns the reader itself where a cell has no fill. */
    static ColumnReader watch(ColumnReader reader, Field field, Place place) {
        long used = field.element().code() == 'X'
                ? BinaryForm.bytes('X', field.count())
                : field.count() * field.element().size();
        return field.inHeap()
                        || field.isDelimited()
                        || (used >= field.width() && !(field.element().code() == 'X' && field.dims().length > 0))
                ? reader
                : new CellFill(reader, field, (int) used, place);
    }

    /** Warns if a cell has more than zeros after the bytes that are used, or for text more than blanks before its end. */
    static void check(Field field, byte[] bytes, int at, int used, int length, Place place) {
        boolean text = field.element().isText();
        int lastBits = field.element().code() == 'X' ? (int) ((field.inHeap() ? field.limit() : field.count()) % 8) : 0;
        if (lastBits > 0 && (bytes[at + used - 1] & (0xFF >>> lastBits)) != 0) {
            notice("values", place);
        }
        for (int i = text && field.strings() == Field.ONE_STRING ? 0 : used;
                i < length && !(text && bytes[at + i] == 0);
                i++) {
            if (i >= used && bytes[at + i] != (text ? ' ' : 0)) {
                notice(text ? "text" : "values", place);
                return;
            }
        }
    }

    private static void notice(String what, Place place) {
        place.notice("a cell holds " + what
                + " past the shape that the header gives it. That part is fill by the standard, and was left out.");
    }

    @Override
    public void read(RowBlock block, Object column, boolean @Nullable [] undefined) {
        reader.read(block, column, undefined);
        for (int row = 0; row < block.rows; row++) {
            check(field, block.bytes, block.offset(field, row), used, (int) field.width(), place);
        }
    }

    @Override
    public double growth() {
        return reader.growth();
    }
}
