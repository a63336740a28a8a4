package io.github.fitsmapper.spark;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.table.Cursor;
import io.github.fitsmapper.schema.Component;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.spark.sql.execution.vectorized.ConstantColumnVector;
import org.apache.spark.sql.execution.vectorized.OnHeapColumnVector;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarBatch;
import org.jspecify.annotations.Nullable;

/** Reads a range of one table's rows into Spark's columnar batches, whose vectors are on the heap and need no closing. */
final class TableBatches {
    private static final int FIRST_CAPACITY = 512;
    private static final int ROWS_WITHOUT_COLUMNS = 1 << 16;

    private final Hdu hdu;
    private final List<Component> components;
    private final CellType[] types;
    private final List<WritableColumnVector> columns = new ArrayList<>();
    private final Vectors vectors;
    private final ColumnarBatch batch;
    private final @Nullable ColumnCursor cursor;
    private final long end;
    private final long rowsBefore;
    private @Nullable WritableColumnVector rowIndex;
    private long position;

    /**
     * Prepares to read.
     *
     * @param wanted a component for each field of the schema, or null for the row index and for an absent column
     * @param constants the columns of partition folders
     * @param rowsBefore the row index of the table's first row
     */
    TableBatches(
            Hdu hdu,
            List<@Nullable Component> wanted,
            StructType schema,
            ColumnVector[] constants,
            Vectors vectors,
            long from,
            long to,
            long rowsBefore) {
        this.hdu = hdu;
        this.components = present(wanted);
        this.types = components.stream().map(CellType::of).toArray(CellType[]::new);
        this.vectors = vectors;
        List<ColumnVector> all = new ArrayList<>();
        for (StructField field : schema.fields()) {
            if (wanted.get(all.size()) != null) {
                WritableColumnVector column = new OnHeapColumnVector(FIRST_CAPACITY, field.dataType());
                columns.add(column);
                all.add(column);
            } else if (field.name().equals(FitsFormat.ROW_INDEX)) {
                rowIndex = new OnHeapColumnVector(FIRST_CAPACITY, DataTypes.LongType);
                all.add(rowIndex);
            } else {
                ConstantColumnVector absent = new ConstantColumnVector(1, field.dataType());
                absent.setNull();
                all.add(absent);
            }
        }
        Collections.addAll(all, constants);
        this.batch = new ColumnarBatch(all.toArray(new ColumnVector[0]));
        this.cursor = components.isEmpty() ? null : hdu.cursor(components, from, to);
        this.position = from;
        this.end = to;
        this.rowsBefore = rowsBefore;
    }

    static List<Component> present(List<@Nullable Component> components) {
        List<Component> present = new ArrayList<>();
        for (Component component : components) {
            if (component != null) {
                present.add(component);
            }
        }
        return present;
    }

    /** Returns the next batch, or null at the end. */
    @Nullable
    ColumnarBatch next() {
        if (position == end) {
            return null;
        }
        int rows = cursor == null ? (int) Math.min(end - position, ROWS_WITHOUT_COLUMNS) : fill(cursor);
        if (rowIndex != null) {
            rowIndex.reset();
            for (int row = 0; row < rows; row++) {
                rowIndex.appendLong(rowsBefore + position + row);
            }
        }
        batch.setNumRows(rows);
        position += rows;
        return batch;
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

    private int fill(ColumnCursor rows) {
        if (!rows.next()) {
            throw new IllegalStateException(hdu + ": the rows ended " + (end - position) + " early");
        }
        for (int column = 0; column < types.length; column++) {
            WritableColumnVector vector = columns.get(column);
            vector.reset();
            Object values = rows.values(column);
            if (values instanceof Object[] || types[column].conversion() != null) {
                appendEach(rows, column);
                continue;
            }
            vectors.appendPrimitives(vector, values, rows.size());
            if (components.get(column).type().isNullable()) {
                for (int row = 0; row < rows.size(); row++) {
                    if (rows.isNull(column, row) && !vector.isNullAt(row)) {
                        vector.putNull(row);
                    }
                }
            }
        }
        return rows.size();
    }

    private void appendEach(ColumnCursor rows, int column) {
        for (int row = 0; row < rows.size(); row++) {
            try {
                vectors.append(columns.get(column), types[column].toPlain(rows.get(column, row)));
            } catch (IllegalArgumentException e) {
                throw new FitsException(
                        hdu + ", row " + (rows.firstRow() + row) + ", column "
                                + components.get(column).name() + ": " + e.getMessage(),
                        e);
            }
        }
    }
}
