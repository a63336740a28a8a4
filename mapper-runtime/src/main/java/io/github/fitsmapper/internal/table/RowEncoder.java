package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.cell.Encoder;
import io.github.fitsmapper.internal.cell.Encoders;
import io.github.fitsmapper.internal.cell.Primitives;
import io.github.fitsmapper.internal.cell.RoundedConstants;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.cell.ShortQuad;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.cell.TextEncoder;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.util.Arrays;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Encodes records into rows. Single values wait in a batch and are encoded column by column. Arrays are encoded at
 * once, so the caller may reuse them. Every descriptor is written as Q.
 */
public final class RowEncoder<T> {
    private static final int BATCH_BYTES = 32 << 10;

    private final TableCodec<T> codec;
    private final List<Leaf> leaves;
    private final LeafTarget[] targets;
    /** The targets whose values are objects, which are unwrapped and measured as they come. */
    private final LeafTarget[] staged;

    private final Leaf[] constantLeaves;
    private final Map<Integer, @Nullable Object> constants;

    /** The values that the constants are snapshots of. */
    private final Map<Integer, @Nullable Object> firstValues;

    private final @Nullable SortCheck sortCheck;
    private final HeapWriter heap;
    private final RowSink sink;
    private final Place place;
    private final boolean utf8;
    private final int batchRows;
    private final Object[] columns;
    private final Batch batch;
    private final Scratch scratch;

    private RowFormat format;
    private int width;
    /** The rows that a batch takes at this width. */
    private int capacity;

    private Encoder[] encoders = new Encoder[0];
    private Encoder[] encoderOfSlot = new Encoder[0];
    private @Nullable RoundedConstants[] roundingOfSlot = new RoundedConstants[0];
    private @Nullable CellWriter[] cellWriters = new CellWriter[0];
    private int[] cellTargets = new int[0];
    private ShortQuad[] quads = {};
    private boolean[] inQuad = {};
    private byte[] bytes = new byte[0];
    /** The complete rows in the bytes. */
    private int encoded;
    /** The rows in the batch, which follow those. */
    private int waiting;

    private long first;

    /**
     * @param constants the value that each leaf with no field must have in every row, by slot
     * @param firstRow the number of the first row, for messages
     */
    public RowEncoder(
            TableCodec<T> codec,
            RowFormat format,
            List<LeafTarget> targets,
            Map<Integer, @Nullable Object> constants,
            @Nullable SortCheck sortCheck,
            HeapWriter heap,
            RowSink sink,
            long firstRow,
            boolean utf8,
            Place place) {
        this.utf8 = utf8;
        this.codec = codec;
        this.leaves = Leaf.of(codec.schema());
        this.targets = targets.stream().map(target -> target.fittedTo(format)).toArray(LeafTarget[]::new);
        this.staged = Arrays.stream(this.targets)
                .filter(target -> !target.leaf().shape().isPrimitive())
                .toArray(LeafTarget[]::new);
        this.constants = new HashMap<>();
        this.firstValues = new HashMap<>(constants);
        this.constantLeaves = leaves.stream()
                .filter(leaf -> constants.containsKey(leaf.slot()))
                .toArray(Leaf[]::new);
        for (Leaf leaf : constantLeaves) {
            this.constants.put(leaf.slot(), SingleRecords.snapshot(leaf, constants.get(leaf.slot()), place));
        }
        this.sortCheck = sortCheck;
        this.heap = heap;
        this.sink = sink;
        this.first = firstRow;
        this.place = place;
        this.format = format.withDescriptors(index -> 'Q');
        this.batchRows = rowsOf(format.width(), Cursor.BATCH_ROWS);
        this.columns = Primitives.columns(leaves, batchRows);
        this.batch = new Batch(columns);
        this.scratch = new Scratch(512);
        bind();
    }

    private void bind() {
        if (format.width() > Bytes.MAX_ARRAY) {
            throw place.error("a row of " + codec.schema() + " would take " + format.width()
                    + " bytes, and one row can take 2 GiB.");
        }
        width = (int) format.width();
        capacity = rowsOf(width, batchRows);
        encoders = new Encoder[targets.length];
        encoderOfSlot = new Encoder[leaves.size()];
        roundingOfSlot = new RoundedConstants[leaves.size()];
        cellWriters = new CellWriter[targets.length];
        for (int i = 0; i < targets.length; i++) {
            Field field = field(targets[i]);
            encoders[i] = Encoders.of(field.element(), field.addends(), targets[i].leaf(), targets[i].range(), utf8);
            encoderOfSlot[targets[i].leaf().slot()] = encoders[i];
            roundingOfSlot[targets[i].leaf().slot()] =
                    field.addends().isEmpty() ? RoundedConstants.of(field.element(), targets[i].leaf()) : null;
            cellWriters[i] = CellWriter.isNeeded(field, targets[i].leaf())
                    ? new CellWriter(field, targets[i], encoders[i], heap, place)
                    : null;
        }
        cellTargets = IntStream.range(0, targets.length)
                .filter(i -> cellWriters[i] != null)
                .toArray();
        IdentityHashMap<Leaf, Field> plain = new IdentityHashMap<>();
        Arrays.stream(targets)
                .filter(target -> target.range() == null)
                .forEach(target -> plain.put(target.leaf(), field(target)));
        quads = ShortQuad.find(plain);
        inQuad = ShortQuad.covered(quads, leaves.size());
        bytes = new byte[0];
    }

    private static int rowsOf(long width, int most) {
        return (int) Math.max(1, Math.min(most, BATCH_BYTES / Math.max(1, width)));
    }

    private Field field(LeafTarget target) {
        return format.fields().get(target.index());
    }

    /** Returns the format of the latest rows. */
    public RowFormat format() {
        return format;
    }

    /** Returns the number that the next row will have. */
    public long nextRow() {
        return first + waiting;
    }

    /** Adds records. Flat ones of primitives, with nothing to check, fill a batch in their codec's own loop. */
    public void addAll(Iterator<? extends T> values) {
        boolean plain = staged.length == 0
                && constantLeaves.length == 0
                && sortCheck == null
                && cellTargets.length == 0
                && !(codec instanceof RowMeanings)
                && leaves.size() == codec.schema().components().size();
        while (values.hasNext()) {
            if (plain) {
                fillBatch(values);
            } else {
                add(values.next());
            }
        }
    }

    private void fillBatch(Iterator<? extends T> values) {
        int end = codec.write(values, batch, waiting, capacity);
        if (end < 0) {
            throw place.at("row " + (first + ~end)).error(SingleRecords.NULL_RECORD + ".");
        }
        waiting = end;
        if (waiting == capacity) {
            encodeBatch();
        }
    }

    public void add(T value) {
        try {
            codec.write(Objects.requireNonNull(value, SingleRecords.NULL_RECORD), batch, waiting);
        } catch (RuntimeException e) {
            throw SingleRecords.unreadable(codec, place.at("row " + nextRow()), e);
        }
        if (staged.length > 0 && !stage()) {
            add(value);
            return;
        }
        if (constantLeaves.length > 0) {
            checkConstants();
        }
        String unsorted = sortCheck == null ? null : sortCheck.next(columns, waiting);
        if (unsorted != null) {
            throw place.at("row " + nextRow()).error(unsorted);
        }
        if (cellTargets.length > 0) {
            writeCells();
        }
        if (++waiting == capacity) {
            encodeBatch();
        }
    }

    /** Unwraps the new row's objects. Returns false if a string made the format wider, and the row must be added anew. */
    private boolean stage() {
        RowFormat wider = null;
        for (LeafTarget target : staged) {
            Leaf leaf = target.leaf();
            @Nullable Object[] column = (Object[]) columns[leaf.slot()];
            try {
                Object value = SingleRecords.unwrap(leaf, leaf.shape(), column[waiting], 0);
                RoundedConstants rounding = roundingOfSlot[leaf.slot()];
                if (rounding != null) {
                    rounding.check(column[waiting], value);
                }
                if (leaf.shape().isText()
                        && !leaf.shape().isVector()
                        && field(target).element().isText()) {
                    value = TextEncoder.text(Conversion.spelt(leaf, value), 0);
                }
                column[waiting] = value;
                int longest = target.measured()
                        ? longest(
                                value,
                                utf8 || StoredForm.of(leaf) != null ? (TextEncoder) encoderOfSlot[leaf.slot()] : null)
                        : 0;
                if (longest > 0 && longest > field(target).element().size()) {
                    wider = wider == null ? format : wider;
                    wider = wider.with(
                            target.index(), wider.fields().get(target.index()).withStringWidth(longest));
                }
            } catch (CellFault fault) {
                throw located(fault, waiting, target);
            }
        }
        if (wider != null) {
            flush();
            format = wider;
            bind();
        }
        return wider == null;
    }

    /** Takes an encoder where a character may be more than a byte. Null takes one byte for its NUL, and an element at least one. */
    private static int longest(@Nullable Object value, @Nullable TextEncoder encoder) {
        if (encoder == null && value instanceof String text && !text.endsWith(" ")) {
            return text.length();
        } else if (value == null) {
            return 1;
        }
        Object bare = value instanceof PixelArray<?> flat ? flat.data() : value;
        if (bare instanceof Object[] array) {
            return Arrays.stream(array)
                    .mapToInt(one -> Math.max(1, longest(one, encoder)))
                    .max()
                    .orElse(0);
        }
        String text = Objects.requireNonNullElse(TextEncoder.text(bare, 0), "");
        return encoder == null ? text.length() : encoder.width(text);
    }

    private void checkConstants() {
        for (Leaf leaf : constantLeaves) {
            Object given = JavaArrays.get(columns[leaf.slot()], waiting);
            Object value = SingleRecords.snapshot(leaf, given, place);
            boolean same = Objects.deepEquals(value, constants.get(leaf.slot()));
            if (!same
                    && value instanceof Header
                    && given instanceof Record
                    && given.equals(firstValues.get(leaf.slot()))) {
                // A converter may stamp its cards with the time.
                place.notice("the converter of " + leaf.label()
                        + " gave other cards for an equal value, and the table has only the first.");
            } else if (!same) {
                throw place.at("row " + nextRow())
                        .at("card " + leaf.name())
                        .error(leaf.label() + " is " + value + ", but the table has no column for it, and has "
                                + constants.get(leaf.slot())
                                + " for every row. Make it a column, or write another table.");
            }
        }
    }

    private void writeCells() {
        reserve(waiting + 1);
        for (int i : cellTargets) {
            Object column = columns[targets[i].leaf().slot()];
            try {
                CellWriter writer = Objects.requireNonNull(cellWriters[i]);
                Object value = JavaArrays.get(column, waiting);
                writer.write(value, bytes, (encoded + waiting) * width, scratch);
                StatedAxes matrix = targets[i].matrix();
                if (matrix != null && value instanceof PixelArray<?> array) {
                    writer.checkAxes(array, matrix.at(columns, waiting, nextRow()));
                }
            } catch (CellFault fault) {
                throw located(fault, waiting, targets[i]);
            }
            JavaArrays.set(column, waiting, null);
        }
    }

    /** Grows the bytes to hold this many rows after the complete ones, so that a small table costs little. */
    private void reserve(int rows) {
        long needed = (long) (encoded + rows) * width;
        if (needed > bytes.length) {
            int old = bytes.length;
            bytes = Arrays.copyOf(bytes, (int) Math.max(needed, Math.min(4L * old, Bytes.CHUNK + BATCH_BYTES)));
            Arrays.fill(bytes, old, bytes.length, format.fill());
        }
    }

    private void encodeBatch() {
        reserve(waiting);
        for (ShortQuad quad : quads) {
            quad.encode(
                    columns,
                    waiting,
                    bytes,
                    encoded * width + (int) quad.first().offset(),
                    width);
        }
        for (int i = 0; i < targets.length; i++) {
            if (cellWriters[i] == null && !inQuad[targets[i].leaf().slot()]) {
                try {
                    encoders[i].encode(
                            columns[targets[i].leaf().slot()],
                            0,
                            waiting,
                            bytes,
                            encoded * width + (int) field(targets[i]).offset(),
                            width,
                            scratch);
                } catch (CellFault fault) {
                    throw located(fault, fault.index(), targets[i]);
                }
            }
        }
        first += waiting;
        encoded += waiting;
        waiting = 0;
        if ((long) (encoded + capacity) * Math.max(1, width) > Bytes.CHUNK) {
            drain();
        }
    }

    private void drain() {
        if (encoded > 0) {
            sink.rows(bytes, encoded, format);
            encoded = 0;
        }
    }

    /** Passes every row so far to the sink. */
    public void flush() {
        encodeBatch();
        drain();
    }

    private FitsException located(CellFault fault, int row, LeafTarget target) {
        Field field = field(target);
        return fault.at(place.at("row " + (first + row)).at(field.name().isEmpty() ? "the array" : field.title()));
    }
}
