package io.github.fitsmapper.spark;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.table.Cursor;
import io.github.fitsmapper.schema.Component;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Reads a range of one table's rows into Spark's columnar batches, whose vectors show the cursor's own arrays. */
final class TableBatches {
    private static final int ROWS_WITHOUT_COLUMNS = 1 << 16;

    private final Hdu hdu;
    private final List<@Nullable Component> wanted;
    private final List<Component> components;
    private final CellType[] types;
    private final StructField[] fields;
    private final InternalRow folders;
    private final boolean nanAsNull;
    private final @Nullable ColumnCursor cursor;
    private final long end;
    private final long rowsBefore;
    private long position;

    /**
     * Prepares to read.
     *
     * @param wanted a component for each of the first fields, or null for the row index and for an absent column
     * @param folders the values of the other fields, which are those of partition folders
     * @param rowsBefore the row index of the table's first row
     */
    TableBatches(
            Hdu hdu,
            List<@Nullable Component> wanted,
            StructType schema,
            InternalRow folders,
            boolean nanAsNull,
            long from,
            long to,
            long rowsBefore) {
        this.hdu = hdu;
        this.wanted = wanted;
        this.components = present(wanted);
        this.types = components.stream().map(CellType::of).toArray(CellType[]::new);
        this.fields = schema.fields();
        this.folders = folders;
        this.nanAsNull = nanAsNull;
        this.cursor = components.isEmpty() ? null : hdu.cursor(components, from, to);
        this.position = from;
        this.end = to;
        this.rowsBefore = rowsBefore;
    }

    static List<Component> present(List<@Nullable Component> components) {
        return components.stream().filter(Objects::nonNull).toList();
    }

    /** Returns the next batch, or null at the end. */
    @Nullable
    ColumnarBatch next() {
        if (position == end) {
            return null;
        }
        if (cursor != null && !cursor.next()) {
            throw new IllegalStateException(hdu + ": the rows ended " + (end - position) + " early");
        }
        int rows = cursor == null ? (int) Math.min(end - position, ROWS_WITHOUT_COLUMNS) : cursor.size();
        long first = rowsBefore + position;
        ColumnVector[] vectors = new ColumnVector[fields.length];
        int column = 0;
        for (int i = 0; i < vectors.length; i++) {
            DataType type = fields[i].dataType();
            if (i >= wanted.size()) {
                Object value = folders.isNullAt(i - wanted.size()) ? null : folders.get(i - wanted.size(), type);
                vectors[i] = new CellVector(type, rows, row -> value, false);
            } else if (cursor != null && wanted.get(i) != null) {
                vectors[i] = vector(cursor, column++, type);
            } else {
                boolean index = fields[i].name().equals(FitsFormat.ROW_INDEX);
                vectors[i] = new CellVector(type, rows, row -> index ? first + row : null, false);
            }
        }
        position += rows;
        return new ColumnarBatch(vectors, rows);
    }

    /** Reads the rows of the batch that failed once more, with the types that the file itself gives its columns. */
    void readWithOwnTypes() {
        List<Component> own = components.stream()
                .flatMap(component -> hdu.column(component).stream())
                .map(ColumnInfo::component)
                .toList();
        long last = Math.min(end, position + Cursor.BATCH_ROWS);
        ColumnCursor rows = hdu.cursor(own, position, last);
        for (long row = position; row < last && rows.next(); ) {
            row += rows.size();
        }
    }

    private ColumnVector vector(ColumnCursor rows, int column, DataType type) {
        Object values = types[column].conversion() == null ? rows.values(column) : converted(rows, column);
        if (values instanceof Object[] || !components.get(column).type().isNullable()) {
            return CellVector.of(type, values, nanAsNull);
        }
        boolean[] undefined = new boolean[rows.size()];
        for (int row = 0; row < undefined.length; row++) {
            undefined[row] = rows.isNull(column, row);
        }
        return new PrimitiveVector(type, values, undefined, nanAsNull);
    }

    private Object converted(ColumnCursor rows, int column) {
        @Nullable Object[] plain = new Object[rows.size()];
        for (int row = 0; row < plain.length; row++) {
            try {
                plain[row] = types[column].toPlain(rows.get(column, row));
            } catch (IllegalArgumentException e) {
                throw new FitsException(
                        hdu + ", row " + (rows.firstRow() + row) + ", column "
                                + components.get(column).name() + ": " + e.getMessage(),
                        e);
            }
        }
        return plain;
    }
}
