package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Source;
import io.github.fitsmapper.internal.layout.TableLayout;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The binary table that holds compressed data: one row for each tile, with descriptors of its bytes in the heap. */
final class StoredTable {
    /** One column, and where it starts in a row. */
    record Field(String name, int offset, BinaryForm form) {}

    private static final int MAX_WIDTH = Bytes.MAX_ARRAY - Long.BYTES;

    final Place place;
    final List<Field> fields = new ArrayList<>();
    private final Source data;
    private final int width;
    private final long heapStart;
    private final long heapSize;

    StoredTable(KeywordLookup keywords, Source data, long tiles) {
        this.place = keywords.place();
        this.data = data;
        width = (int) keywords.required("NAXIS1", 0, MAX_WIDTH);
        TableLayout layout = TableLayout.of(keywords);
        long rows = layout.rows();
        if (rows != tiles) {
            throw place.error(
                    "the header describes " + tiles + " tiles, but the table that stores them has " + rows + " rows.");
        }
        heapStart = layout.heapStart();
        heapSize = layout.heapSize();
        for (var field : layout.fields()) {
            fields.add(new Field(field.name(), (int) field.offset(), form(keywords, "TFORM" + (fields.size() + 1))));
        }
        if (data.reach(rows * width) < rows * width) {
            throw place.error("the file ends within the table that lists the tiles.");
        }
    }

    static BinaryForm form(KeywordLookup keywords, String keyword) {
        BinaryForm form = BinaryForm.parse(keywords.text(keyword));
        if (form == null || form.count() > Integer.MAX_VALUE) {
            throw keywords.place()
                    .at("card " + keyword)
                    .error(Ascii.quote(keywords.text(keyword)) + " is not the form of a column.");
        }
        return form;
    }

    /** Refuses a header that claims more values than Rice or gzip could have put into the bytes that are there. */
    void requireRoomFor(long values) {
        long least = values / ReadAhead.MAX_RATIO;
        if (heapStart + heapSize < least || data.reach(least) < least) {
            throw place.error("the header claims " + values + " values, more than its compressed data can hold.");
        }
    }

    /** Returns a column of numbers, or null if none has the name. */
    @Nullable
    Field numbers(String name) {
        Field field = find(name);
        if (field != null
                && (field.form.inHeap() || field.form.count() != 1 || "BIJKED".indexOf(field.form.code()) < 0)) {
            throw place.at("column " + name).error("there must be one number for each tile.");
        }
        return field;
    }

    /** Returns a column, or null if none has the name. */
    @Nullable
    Field find(String name) {
        return fields.stream()
                .filter(field -> field.name.equalsIgnoreCase(name))
                .findFirst()
                .orElse(null);
    }

    /** Returns the count (part 0) or the offset (part 1) of a P or Q descriptor. */
    static long descriptor(byte[] bytes, int at, char kind, int part) {
        return kind == 'P'
                ? Integer.toUnsignedLong(Bytes.getInt(bytes, at + 4 * part))
                : Bytes.getLong(bytes, at + 8 * part);
    }

    /** Returns the bytes of an array, which must lie in a heap of this size and fit a Java array. */
    static int extent(char code, long count, long offset, long heapSize) throws CorruptTile {
        if (count == 0) {
            return 0;
        }
        long bytes = count < 0 || count > Long.MAX_VALUE / 16 ? -1 : BinaryForm.bytes(code, count);
        if (bytes < 0 || offset < 0 || bytes > heapSize - offset) {
            throw new CorruptTile("a descriptor of " + count + " elements at " + offset + " points outside the heap of "
                    + heapSize + " bytes");
        }
        if (bytes > Bytes.MAX_ARRAY - Long.BYTES) {
            throw new CorruptTile("an array of " + bytes + " bytes is longer than Java can hold");
        }
        return (int) bytes;
    }

    int storedExtent(long count, long offset) throws CorruptTile {
        return extent('B', count, offset, heapSize);
    }

    /** Reads the rows and arrays of one tile after another, for one thread. */
    final class Cursor {
        /** The array that was loaded last. */
        final ReadAhead array = new ReadAhead(data);

        private final ReadAhead row = new ReadAhead(data);
        private long rowStart;
        private int more;

        /** Goes to a tile, knowing that so many of those right after it will be wanted next. */
        void moveTo(long tile, int following) throws CorruptTile {
            more = following;
            rowStart = tile * width;
            row.move(rowStart, width, more);
        }

        double number(Field field) {
            return BigEndianWords.getReal(row.bytes, row.start + field.offset, field.form.code());
        }

        boolean isEmpty(Field field) {
            return field.form.width() == 0 || (field.form.inHeap() && part(field, 0) == 0);
        }

        private long part(Field field, int part) {
            return descriptor(row.bytes, row.start + field.offset, field.form.descriptor(), part);
        }

        void load(Field field) throws CorruptTile {
            if (isEmpty(field)) {
                throw new CorruptTile("it has no data");
            } else if (field.form.inHeap()) {
                long offset = part(field, 1);
                load(offset, extent(field.form.code(), part(field, 0), offset, heapSize), more);
            } else {
                // nom-tam-fits keeps the tiles in the rows when they all have one length.
                array.move(rowStart + field.offset, (int) field.form.width(), 0);
            }
        }

        void load(long offset, int bytes, int following) throws CorruptTile {
            array.move(heapStart + offset, bytes, following);
        }
    }
}
