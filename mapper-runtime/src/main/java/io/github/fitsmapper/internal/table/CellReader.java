package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Decoder;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.cell.TextDecoder;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.PixelArray;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a column whose cells are more than one element in the row: arrays, bits, substrings and whatever is in the heap. */
final class CellReader implements ColumnReader {
    private final Field field;
    private final Leaf leaf;
    private final Shape shape;
    private final Decoder decoder;
    private final int size;
    private final boolean bits;
    private final boolean flat;
    private final @Nullable HeapRuns runs;
    private final ValueType lineType;
    private final int[] declared;
    private final int[] dims;
    private final @Nullable RowAxes rowAxes;
    private final Place place;

    /** Takes the axes that every cell must have, or none when a flat array may have any length. */
    CellReader(Field field, Leaf leaf, Decoder decoder, int[] dims, @Nullable RowAxes rowAxes, Place place) {
        this.place = place;
        this.field = field;
        this.leaf = leaf;
        this.shape = leaf.shape();
        this.decoder = decoder;
        this.size = field.element().size();
        this.bits = field.element().code() == 'X';
        this.lineType = shape.isBitSet() ? ValueType.BOOLEAN.array() : shape.line();
        this.declared = leaf.component().dims();
        this.dims = dims;
        this.rowAxes = rowAxes;
        this.flat = shape.rank() == 1 && !shape.isPixelArray() && !shape.nullable() && declared.length == 0;
        this.runs =
                flat && field.inHeap() && field.limit() == 0 && field.element().isNumber() && shape.isNumber()
                        ? new HeapRuns(field, decoder, lineType)
                        : null;
    }

    @Override
    public void read(RowBlock block, Object column, boolean @Nullable [] undefined) {
        for (int row = runs == null ? 0 : runs.read(block, (Object[]) column); row < block.rows; row++) {
            try {
                cell(block, row, column, undefined);
            } catch (CellFault fault) {
                throw fault.at(row);
            }
        }
    }

    @Override
    public double growth() {
        if (decoder instanceof TextDecoder) {
            // The blanks that fill a fixed field are not kept.
            return (field.inHeap() ? 1 : 0) + (field.strings() == Field.FIXED_STRINGS ? 24.0 / Math.max(1, size) : 0);
        }
        if (!shape.isVector() || shape.isBitSet()) {
            return 1;
        }
        return (bits ? 8.0 : 1.0 / size) * elementMemory();
    }

    private int elementMemory() {
        boolean objects = lineType.newArray(0) instanceof Object[];
        if (shape.kind() == ValueType.Kind.BOOLEAN) {
            return objects ? 4 : 1;
        }
        return objects ? 20 : shape.isInteger() ? shape.bits() / 8 : shape.kind() == ValueType.Kind.FLOAT ? 4 : 8;
    }

    private void cell(RowBlock block, int row, Object column, boolean @Nullable [] undefined) {
        byte[] bytes = block.bytes;
        int at = block.offset(field, row);
        int length = (int) (field.isSingle() && field.element().isText() ? size : field.width());
        int count = (int) field.count();
        if (field.inHeap()) {
            long elements = Heap.count(field, bytes, at);
            long offset = Heap.offset(field, bytes, at);
            length = block.heap.length(field, elements, offset);
            at = block.heap.locate(offset, length);
            bytes = block.heap.bytes();
            if (field.limit() > 0 && elements != field.limit() && elements > 0) {
                elements = shaped(elements, bytes, at, length);
                length = field.element().isText() ? (int) elements : length;
            }
            count = field.strings() == Field.FIXED_STRINGS ? (int) ((elements + size - 1) / size) : (int) elements;
        }
        if (decoder instanceof TextDecoder text && (field.inHeap() || field.strings() != Field.FIXED_STRINGS)) {
            boolean absent = shape.isVector()
                    && shape.nullable()
                    && !field.inHeap()
                    && field.strings() == Field.ONE_STRING
                    && (field.hasNoCharacters() || isUndefined(bytes, at, 1, block.scratch));
            ((Object[]) column)[row] = absent ? null : strings(text, bytes, at, length);
            return;
        }
        if (bits) {
            bytes = unpack(bytes, at, count, block.scratch);
            at = 0;
        }
        if (flat) {
            Object array = lineType.newArray(count);
            decoder.decode(bytes, at, size, count, array, 0, null, block.scratch);
            ((Object[]) column)[row] = array;
        } else if (shape.isVector()) {
            ((Object[]) column)[row] = array(bytes, at, count, block, row);
        } else if (count == 1) {
            decoder.decode(bytes, at, size, 1, column, row, undefined, block.scratch);
        } else if (count == 0 && shape.nullable() && undefined == null) {
            ((Object[]) column)[row] = null;
        } else if (count == 0 && undefined != null) {
            undefined[row] = true;
        } else {
            throw wrongCount(count, "is one value. Declare an array.");
        }
    }

    /** Returns how many elements of a heap cell count. As in a fixed cell, those past its TDIMn are fill. */
    private long shaped(long elements, byte[] bytes, int at, int length) {
        boolean text = field.element().isText();
        if (elements < field.limit()) {
            if (!text) {
                place.notice("a cell holds fewer values than the " + field.limit() + " of its TDIM" + field.number()
                        + ", and has no such shape.");
            }
            return elements;
        }
        if (bits && length == field.limit()) {
            place.notice("TDIM" + field.number() + " counts the bytes of a cell and not its bits, and was ignored.");
            return elements;
        }
        int used =
                (int) (text ? field.limit() : BinaryForm.bytes(field.element().code(), field.limit()));
        CellFill.check(field, bytes, at, used, length, place);
        return field.limit();
    }

    /** Spells bits as logicals. The first bit is the most significant of its byte. */
    private static byte[] unpack(byte[] bytes, int at, int count, Scratch scratch) {
        byte[] letters = scratch.bytes(count);
        for (int i = 0; i < count; i++) {
            letters[i] = (byte) ((bytes[at + (i >>> 3)] << (i & 7) & 0x80) != 0 ? 'T' : 'F');
        }
        return letters;
    }

    private @Nullable Object array(byte[] bytes, int at, int count, RowBlock block, int row) {
        if (shape.nullable() && isUndefined(bytes, at, count, block.scratch)) {
            return null;
        }
        int[] axes = axes(count, block, row);
        if (rowAxes != null && !bits) {
            CellFill.check(field, bytes, at, (int) JavaArrays.product(axes) * size, count * size, place);
        }
        if (shape.rank() > 1) {
            int length = axes[axes.length - 1];
            return Axes.build(
                    shape.body(),
                    axes,
                    (line, first) ->
                            decoder.decode(bytes, at + (int) first * size, size, length, line, 0, null, block.scratch));
        }
        int length = (int) JavaArrays.product(axes);
        Object line = lineType.newArray(length);
        decoder.decode(bytes, at, size, length, line, 0, null, block.scratch);
        if (shape.isBitSet()) {
            BitSet set = new BitSet(length);
            for (int i = 0; i < length; i++) {
                set.set(i, ((boolean[]) line)[i]);
            }
            return set;
        }
        return shape.isPixelArray() ? PixelArray.of(line, axes) : line;
    }

    private int[] axes(int count, RowBlock block, int row) {
        int[] axes = rowAxes == null ? dims : rowAxes.read(block, row);
        long product = JavaArrays.product(axes);
        if (axes.length > 0 && (product == count || (rowAxes != null && product < count))) {
            return axes;
        }
        if (declared.length > 0 || shape.rank() > 1 || rowAxes != null) {
            throw wrongCount(count, "has the shape " + JavaArrays.show(axes) + ".");
        }
        return new int[] {count};
    }

    /** A nullable array is null when its heap cell is empty, or when no element of its fixed cell is defined. */
    private boolean isUndefined(byte[] bytes, int at, int count, Scratch scratch) {
        if (field.inHeap() || count == 0) {
            return count == 0;
        }
        Object one = lineType.newArray(1);
        boolean[] undefined = new boolean[1];
        for (int i = 0; i < count; i++) {
            decoder.decode(bytes, at + i * size, size, 1, one, 0, undefined, scratch);
            if (!undefined[0]) {
                return false;
            }
        }
        return true;
    }

    private @Nullable Object strings(TextDecoder text, byte[] bytes, int at, int length) {
        if (!shape.isVector() && !field.isDelimited() && (field.strings() == Field.ONE_STRING || length <= size)) {
            return text.decode(bytes, at, length, 0);
        }
        List<@Nullable Object> parts = new ArrayList<>();
        if (field.isDelimited()) {
            int end = at;
            while (end < at + length && bytes[end] != 0) {
                end++;
            }
            for (int from = at, to = at; end > at && to <= end; to++) {
                if (to == end || bytes[to] == field.strings()) {
                    parts.add(to == from ? text.undefined(0) : text.decode(bytes, from, to - from, 0));
                    from = to + 1;
                }
            }
        } else {
            int width = field.strings() == Field.ONE_STRING ? length : size;
            for (long from = 0; from < length; from += width) {
                parts.add(text.decode(bytes, at + (int) from, (int) Math.min(width, length - from), 0));
            }
        }
        return assemble(parts, text);
    }

    private @Nullable Object assemble(List<@Nullable Object> parts, TextDecoder text) {
        if (!shape.isVector()) {
            if (parts.size() > 1) {
                throw wrongCount(parts.size(), "is one value. Declare an array.");
            }
            return parts.isEmpty() ? text.undefined(0) : parts.get(0);
        }
        if (parts.isEmpty() && shape.nullable()) {
            return null;
        }
        boolean shaped = dims.length > 0 && JavaArrays.product(dims) == parts.size();
        if (!shaped && declared.length > 0) {
            throw wrongCount(parts.size(), "has the shape " + JavaArrays.show(dims) + ".");
        } else if (!shaped && shape.rank() > 1) {
            throw wrongCount(parts.size(), "has " + shape.rank() + " axes. Declare a flat array.");
        }
        int[] axes = shaped ? dims : new int[] {parts.size()};
        Object[] all = parts.toArray();
        Object array = Axes.build(
                shape.rank() > 1 ? shape.body() : lineType,
                shape.rank() > 1 ? axes : new int[] {all.length},
                (line, first) -> System.arraycopy(all, (int) first, line, 0, JavaArrays.length(line)));
        return shape.isPixelArray() ? PixelArray.of(array, axes) : array;
    }

    private CellFault wrongCount(int count, String predicate) {
        return new CellFault(
                0,
                "the cell holds " + count + " values, but " + leaf.label() + " ("
                        + leaf.component().type() + ") " + predicate);
    }
}
