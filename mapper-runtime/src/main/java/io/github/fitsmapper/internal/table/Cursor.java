package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Primitives;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.cell.ShortQuad;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Memory;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads a range of rows a batch at a time, for one thread. Its arrays are reused from batch to batch. */
public final class Cursor {
    /** The most rows of a batch. Their columns stay in the cache, and 2,048 measured a few percent faster than 512. */
    public static final int BATCH_ROWS = 2048;

    private static final int READ_BYTES = Bytes.CHUNK;
    /** Rows with more unwanted bytes than this are read one by one. */
    private static final int MAX_GAP = 8 << 10;

    private final Binding binding;
    private final Binding.Bound[] bound;
    private long start;
    private long end;
    private final int capacity;
    private final int rowsPerRead;
    private final boolean sparse;
    private final Object[] columns;
    private final boolean[] @Nullable [] undefined;
    private final RowBlock block;
    private final List<Binding.Bound> inHeap = new ArrayList<>();
    private final @Nullable HeapPlan heapPlan;
    private boolean kept;
    private long first;
    private long bufferFirst;
    private long bufferEnd;

    public Cursor(Binding binding, long from, long to) {
        this.binding = binding;
        this.bound = binding.singles();
        this.start = from;
        this.first = from;
        this.end = to;
        long width = binding.layout.rowWidth();
        long span = binding.spanEnd - binding.spanStart;
        this.sparse = width - span > MAX_GAP || width > Bytes.MAX_ARRAY || span == 0;
        int stride = (int) (sparse ? span : width);
        long fit = Math.max(1, Math.min(to - from, READ_BYTES / Math.max(1, stride)));
        this.capacity = (int) Math.min(fit, BATCH_ROWS);
        this.rowsPerRead = (int) fit / capacity * capacity;
        this.columns = Primitives.columns(binding.leaves, capacity);
        this.undefined = new boolean[columns.length][];

        boolean vectors = false;
        for (Binding.Bound column : bound) {
            if (column.masked()) {
                columns[column.leaf().slot()] =
                        Primitives.arrayOf(column.leaf().shape().kind()).newArray(capacity);
                undefined[column.leaf().slot()] = new boolean[capacity];
            }
            if (column.field().inHeap()) {
                inHeap.add(column);
            }
            vectors |= column.leaf().shape().isVector();
        }
        for (int slot : binding.constants.keySet()) {
            Object value = binding.constants.get(slot);
            for (int row = 0; row < capacity; row++) {
                JavaArrays.set(columns[slot], row, value);
            }
        }
        this.heapPlan = inHeap.isEmpty() ? null : new HeapPlan(inHeap);
        Heap heap = new Heap(
                binding.data, binding.layout, binding.hdu.file().options().maxCellBytes());
        this.block = new RowBlock(binding.spanStart, heap, new Scratch(vectors ? Math.max(capacity, 128) : capacity));
        block.stride = stride;
    }

    /** Starts again on another range, whose bytes are read afresh. */
    void moveTo(long from, long to) {
        start = from;
        first = from;
        end = to;
        bufferEnd = from;
        block.rows = 0;
    }

    boolean readsHeap() {
        return heapPlan != null;
    }

    /** Says that the values of every batch are kept, so that they must all fit in memory at once. */
    void keepAll() {
        kept = true;
    }

    /** Returns the batch's arrays by slot. */
    public Object[] columns() {
        return columns;
    }

    /** Returns the undefined flags of a masked column, or null for any other. */
    public boolean @Nullable [] undefined(int slot) {
        return undefined[slot];
    }

    /** Returns the row of the HDU with which the batch starts. */
    public long first() {
        return first;
    }

    /** Decodes the next batch, and returns its number of rows: 0 at the end. */
    public int next() {
        binding.hdu.file().checkOpen();
        // A later batch may be shorter, and would leave large cells behind it in memory.
        for (Binding.Bound column : inHeap) {
            if (columns[column.leaf().slot()] instanceof Object[] cells) {
                Arrays.fill(cells, 0, block.rows, null);
            }
        }
        first += block.rows;
        block.rows = 0;
        if (first >= end) {
            return 0;
        }
        if (first >= bufferEnd) {
            fill();
        }
        block.start = (int) (first - bufferFirst) * block.stride;
        block.rows = (int) Math.min(capacity, bufferEnd - first);
        boolean decoded = false;
        try {
            if (heapPlan != null) {
                survey(heapPlan);
            }
            for (ShortQuad quad : binding.quads) {
                quad.decode(block.bytes, block.offset(quad.first(), 0), block.stride, block.rows, columns);
            }
            for (Binding.Bound column : bound) {
                decode(column);
            }
            for (Binding.Unshared constant : binding.unshared) {
                renew(constant);
            }
            decoded = true;
            return block.rows;
        } finally {
            // A batch that failed is not skipped: asking again fails again.
            block.rows = decoded ? block.rows : 0;
        }
    }

    /** Descriptors may share their cells, so that a small file asks for any amount. Such a file gets a third of the memory. */
    private void survey(HeapPlan plan) {
        double batch = plan.survey(block);
        double repeated = plan.repeated(binding.layout.heapSize());
        requireRoom(repeated > 0 ? 3 * batch : batch, first + block.rows - 1);
        if (kept && 3 * repeated > (double) Memory.usable()) {
            throw binding.hdu
                    .place()
                    .error("its rows share their cells, and a list of them "
                            + Memory.lacking(repeated / (double) (first + block.rows - start) * (double) (end - start))
                            + " Iterate over FitsFile.rows instead.");
        }
    }

    private void requireRoom(double bytes, long row) {
        if (bytes > (double) Memory.usable()) {
            throw binding.hdu.place().at("row " + row).error("reading its cells " + Memory.lacking(bytes));
        }
    }

    private void fill() {
        int rows = (int) Math.min(rowsPerRead, end - first);
        if (block.bytes.length < rows * block.stride) {
            requireRoom(block.stride + binding.rowMemory(), first);
            block.bytes = new byte[rows * block.stride];
        }
        long width = binding.layout.rowWidth();
        int span = (int) (binding.spanEnd - binding.spanStart);
        if (!sparse) {
            binding.data.read(first * width + binding.spanStart, block.bytes, 0, (rows - 1) * block.stride + span);
        }
        for (int row = 0; sparse && span > 0 && row < rows; row++) {
            binding.data.read((first + row) * width + binding.spanStart, block.bytes, row * span, span);
        }
        bufferFirst = first;
        bufferEnd = first + rows;
    }

    private void renew(Binding.Unshared constant) {
        if (!(columns[constant.slot()] instanceof Object[] objects)) {
            return;
        }
        try {
            for (int row = 0; row < block.rows; row++) {
                objects[row] = constant.renewal().get();
            }
        } catch (CellFault fault) {
            throw fault.at(binding.hdu.place());
        }
    }

    private void decode(Binding.Bound column) {
        Leaf leaf = column.leaf();
        Object values = columns[leaf.slot()];
        try {
            if (heapPlan != null && column.field().inHeap()) {
                heapPlan.prefetch(block, column.field());
            }
            column.reader().read(block, values, undefined[leaf.slot()]);
            if (!column.masked() && (leaf.shape().optional() || leaf.shape().converted() != null)) {
                @Nullable Object[] objects = (Object[]) values;
                for (int row = 0; row < block.rows; row++) {
                    objects[row] = SingleRecords.wrap(leaf, column.shape(), objects[row], row);
                }
            }
        } catch (CellFault fault) {
            throw fault.at(binding.hdu
                    .place()
                    .at("row " + (first + fault.index()))
                    .at(column.field().title()));
        }
    }
}
