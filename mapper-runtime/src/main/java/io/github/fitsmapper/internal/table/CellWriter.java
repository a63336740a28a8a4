package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Encoder;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.cell.TextEncoder;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.PixelArray;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Writes one cell that is more than one element in the row: an array, bits, substrings or anything in the heap. */
final class CellWriter {
    private final Field field;
    private final Leaf leaf;
    private final Shape shape;
    private final Encoder encoder;
    private final HeapWriter heap;
    private final Place place;
    private final int size;
    private final boolean bits;
    private final boolean matrix;
    /** The axes that every value must have, or none when it may have any length. */
    private final int[] dims;

    private boolean toldOfOtherShape;

    CellWriter(Field field, LeafTarget target, Encoder encoder, HeapWriter heap, Place place) {
        this.place = place;
        this.field = field;
        this.leaf = target.leaf();
        this.matrix = target.matrix() != null && leaf.component().dims().length == 0;
        this.shape = leaf.shape();
        this.encoder = encoder;
        this.heap = heap;
        this.size = field.element().size();
        this.bits = field.element().code() == 'X';
        int[] axes = FieldFinder.axes(field, leaf);
        int count = field.hasNoCharacters() && !target.measured() ? 0 : (int) field.count();
        this.dims = axes.length > 0 || field.inHeap() || field.isDelimited() ? axes : new int[] {count};
    }

    /** Returns whether a component needs a cell writer for a field, or is one element that a batch encodes at once. */
    static boolean isNeeded(Field field, Leaf leaf) {
        return leaf.shape().isVector()
                || field.inHeap()
                || field.isDelimited()
                || (field.count() != 1 && !FieldFinder.isDoublet(field, leaf))
                || field.element().code() == 'X';
    }

    /** Writes a value, which has lost its Optional and converter, into the row that starts at {@code row}. */
    void write(@Nullable Object value, byte[] bytes, int row, Scratch scratch) {
        int at = row + (int) field.offset();
        if (field.element().isText() && (field.inHeap() || field.isDelimited())) {
            writeText(value, bytes, at);
            return;
        }
        Object elements = elements(value);
        int count = shape.rank() > 1 && value != null ? (int) JavaArrays.product(dims) : JavaArrays.length(elements);
        if (value != null
                && shape.isVector()
                && shape.nullable()
                && (count == 0 || (!field.inHeap() && isUndefined(elements, shape.rank())))) {
            throw likeNull();
        }
        if (value != null && shape.isVector() && !shape.elementNullable()) {
            checkNoNull(elements, shape.rank());
        }
        checkLimit(count);
        byte[] cell = bytes;
        if (field.inHeap()) {
            at = heap.add(field, count, bytes, at);
            cell = heap.buffer();
        }
        byte[] target = bits ? scratch.bytes(count) : cell;
        int start = bits ? 0 : at;
        if (shape.rank() > 1 && value != null) {
            Axes.walk(
                    value,
                    dims,
                    leaf.label(),
                    (line, first) -> encoder.encode(
                            line, 0, dims[dims.length - 1], target, start + (int) first * size, size, scratch));
        } else {
            encoder.encode(elements, 0, count, target, start, size, scratch);
        }
        if (bits) {
            pack(target, count, cell, at);
        }
    }

    /** Returns a value's elements as one array, unless it is nested, after checking its shape. */
    private Object elements(@Nullable Object value) {
        if (value == null) {
            return new Object[field.inHeap() ? 0 : (int) field.count()];
        }
        if (!shape.isVector()) {
            if (!field.inHeap() && field.count() != 1) {
                throw new CellFault(0, leaf.label() + " has a value, and the column holds none.");
            }
            return new Object[] {value};
        }
        if (value instanceof BitSet set) {
            boolean[] flags =
                    new boolean[dims.length > 0 ? dims[0] : field.limit() > 0 ? (int) field.limit() : set.length()];
            if (set.length() > flags.length) {
                throw new CellFault(
                        0,
                        leaf.label() + " has bit " + (set.length() - 1) + " set, and the column holds " + flags.length
                                + ". Use a wider form.");
            }
            set.stream().forEach(bit -> flags[bit] = true);
            return flags;
        }
        if (shape.rank() == 1
                && dims.length > 0
                && (value instanceof PixelArray<?> flat
                        ? !fills(flat)
                        : JavaArrays.length(value) != JavaArrays.product(dims))) {
            throw new CellFault(
                    0,
                    leaf.label() + " has the shape " + JavaArrays.show(Axes.of(value, 1))
                            + ", and every cell of the column has " + JavaArrays.show(dims)
                            + (leaf.component().dims().length == 0 && StoredForm.in(leaf, false) == null
                                    ? ", as it had when the table was first written."
                                    : "."));
        }
        if (dims.length == 0 && !matrix && value instanceof PixelArray<?> flat && Axes.areSeveral(flat.dims())) {
            throw new CellFault(
                    0,
                    leaf.label() + " has the shape " + JavaArrays.show(flat.dims())
                            + ", and would read back flat, since the column has no TDIMn. Give it one axis, or replace the HDU.");
        }
        if (value instanceof PixelArray<?> flat) {
            tellOfOtherShape(flat.dims());
            return flat.data();
        }
        return value;
    }

    /** Returns whether an array has the axes of every cell, or as many values where its row gives the axes. */
    private boolean fills(PixelArray<?> array) {
        return Axes.same(array.dims(), dims)
                || (array.dims().length == 0 && field.count() == 0)
                || (matrix && JavaArrays.length(array.data()) == field.count());
    }

    /**
     * Where no axis is dropped or added, one of length 1 in another place puts the values along other axes. An array with
     * no values keeps its axes only where the column gives them.
     */
    private void tellOfOtherShape(int[] given) {
        boolean moved = given.length == dims.length && !Arrays.equals(given, dims);
        boolean lost = dims.length == 0 && !matrix && Axes.areLostWhenEmpty(given);
        if (!toldOfOtherShape && (moved || lost)) {
            toldOfOtherShape = true;
            place.notice(leaf.label() + " has the shape " + JavaArrays.show(given) + ", and will read back as "
                    + (moved ? JavaArrays.show(dims) + ", with its values along other axes." : "{0}."));
        }
    }

    /** Holds an array against the axes that its row gives it. A stored row's may still be changed, so there it only warns. */
    void checkAxes(PixelArray<?> array, int[] stated) {
        int[] given = array.dims();
        boolean flat =
                given.length <= 1 && (!field.inHeap() || JavaArrays.length(array.data()) == JavaArrays.product(stated));
        if (!matrix || flat || Axes.same(given, stated)) {
            return;
        }
        String text = leaf.label() + " has the shape " + JavaArrays.show(given) + ", but MAXISm give its cell "
                + JavaArrays.show(stated) + ".";
        if (StoredForm.of(leaf) != null) {
            throw new CellFault(0, text);
        }
        if (!toldOfOtherShape) {
            toldOfOtherShape = true;
            place.at(field.title()).warn(text + " It will read back as they say.");
        }
    }

    /** A null array is stored as null elements, so the encoder takes those whether or not the element's type does. */
    private void checkNoNull(@Nullable Object array, int rank) {
        if (array instanceof Object[] elements) {
            for (Object element : elements) {
                if (element == null && rank == 1) {
                    throw SingleRecords.missing(0, leaf);
                } else if (rank > 1) {
                    checkNoNull(element, rank - 1);
                }
            }
        }
    }

    private void checkLimit(long count) {
        if (field.limit() > 0 && count > 0 && count != field.limit()) {
            throw new CellFault(
                    0,
                    leaf.label() + " has " + count + (field.element().isText() ? " characters" : " values")
                            + ", and TDIM" + field.number() + " gives each cell " + field.limit()
                            + ". Give that many, or replace the HDU.");
        }
    }

    private CellFault likeNull() {
        return new CellFault(
                0,
                "the array in " + leaf.label()
                        + " holds no defined value, and would read back as null. Store null, or make the component non-null.");
    }

    private boolean isUndefined(@Nullable Object value, int rank) {
        if (value != null && rank > 0) {
            return IntStream.range(0, JavaArrays.length(value))
                    .allMatch(i -> isUndefined(JavaArrays.get(value, i), rank - 1));
        }
        if (value instanceof Complex complex) {
            return Double.isNaN(complex.re()) && Double.isNaN(complex.im());
        }
        long[] marker = leaf.component().nullValue();
        return value == null
                || (value instanceof Number number
                        && (shape.isReal()
                                ? Double.isNaN(number.doubleValue())
                                : marker.length > 0 && (number.longValue() ^ marker[0]) << (64 - shape.bits()) == 0));
    }

    private static void pack(byte[] letters, int count, byte[] bytes, int at) {
        Arrays.fill(bytes, at, at + (int) BinaryForm.bytes('X', count), (byte) 0);
        for (int i = 0; i < count; i++) {
            if (letters[i] == 'T') {
                bytes[at + (i >>> 3)] |= (byte) (0x80 >>> (i & 7));
            }
        }
    }

    /** Writes one string into the heap, or a varying number of substrings. */
    private void writeText(@Nullable Object value, byte[] bytes, int at) {
        Object[] strings = !shape.isVector() ? new Object[] {value} : value == null ? new Object[0] : strings(value);
        if (shape.isVector() && field.strings() == Field.ONE_STRING && strings.length > 1) {
            throw new CellFault(
                    0,
                    leaf.label() + " has " + strings.length
                            + " strings, and a cell of the column holds one. Use a column with TDIM.");
        }
        if (value != null && strings.length == 0 && shape.nullable()) {
            throw likeNull();
        }
        if (value != null && shape.isVector() && !shape.elementNullable()) {
            checkNoNull(strings, 1);
        }
        ByteArrayOutputStream joined = new ByteArrayOutputStream();
        for (int i = 0; i < strings.length; i++) {
            String text = TextEncoder.text(strings[i], i);
            if (i > 0 && field.isDelimited()) {
                joined.write(field.strings());
            }
            byte[] part = new byte[partWidth(text, strings.length)];
            ((TextEncoder) encoder).put(text, part, 0, part.length, i);
            joined.writeBytes(part);
        }
        byte[] text = joined.toByteArray();
        if (field.inHeap()) {
            checkLimit(text.length);
            int start = heap.add(field, text.length, bytes, at);
            System.arraycopy(text, 0, heap.buffer(), start, text.length);
        } else if (text.length > field.width()) {
            throw new CellFault(
                    0,
                    "the strings of " + leaf.label() + " take " + text.length + " characters, and the column holds "
                            + field.width() + ". Use a wider form.");
        } else {
            Arrays.fill(bytes, at, at + (int) field.width(), (byte) 0);
            System.arraycopy(text, 0, bytes, at, text.length);
        }
    }

    private Object[] strings(Object value) {
        if (shape.rank() == 1) {
            return (Object[]) elements(value);
        }
        List<@Nullable Object> all = new ArrayList<>();
        Axes.walk(value, dims, leaf.label(), (line, first) -> all.addAll(Arrays.asList((Object[]) line)));
        return all.toArray();
    }

    /** Between delimiters no characters mean undefined, so an empty string is one blank. In the heap null is one NUL. */
    private int partWidth(@Nullable String text, int parts) {
        int length = text == null ? 0 : ((TextEncoder) encoder).width(text);
        if (!field.isDelimited()) {
            return field.strings() == Field.FIXED_STRINGS
                    ? size
                    : (int) Math.max(field.limit(), text == null || (text.isEmpty() && shape.isVector()) ? 1 : length);
        }
        boolean ambiguous = text == null
                ? parts == 1 && shape.isVector()
                : text.indexOf(field.strings()) >= 0
                        || (text.isEmpty() && field.strings() == ' ' && (parts == 1 || shape.elementNullable()));
        if (ambiguous) {
            throw new CellFault(
                    0,
                    (text == null ? "null" : Ascii.quote(text)) + " in " + leaf.label()
                            + " would not read back between the delimiters '" + (char) field.strings()
                            + "'. Use strings of fixed width.");
        }
        return text == null ? 0 : Math.min(size, Math.max(length, field.strings() == ' ' ? 0 : 1));
    }
}
