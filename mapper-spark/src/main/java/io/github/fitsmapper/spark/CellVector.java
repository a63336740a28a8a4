package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Complex;
import java.math.BigDecimal;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.vectorized.ColumnVector;
import org.apache.spark.sql.vectorized.ColumnarArray;
import org.apache.spark.sql.vectorized.ColumnarMap;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/**
 * Shows values to Spark as a column, without copying them. Each is in the plain form of a {@link CellType}, or in Spark's
 * own form, as the value of a partition folder is.
 */
class CellVector extends ColumnVector {
    final boolean nanAsNull;
    private final int size;
    private final IntFunction<@Nullable Object> cells;

    /** Takes whether a NaN in an array of primitives is null. */
    CellVector(DataType type, int size, IntFunction<@Nullable Object> cells, boolean nanAsNull) {
        super(type);
        this.size = size;
        this.cells = cells;
        this.nanAsNull = nanAsNull;
    }

    /** Shows the elements of any array. */
    static CellVector of(DataType type, Object array, boolean nanAsNull) {
        return array instanceof Object[] objects
                ? new CellVector(type, objects.length, row -> objects[row], nanAsNull)
                : new PrimitiveVector(type, array, null, nanAsNull);
    }

    @Override
    public boolean isNullAt(int row) {
        return cells.apply(row) == null;
    }

    @Override
    public boolean hasNull() {
        return numNulls() > 0;
    }

    @Override
    public int numNulls() {
        return (int) IntStream.range(0, size).filter(this::isNullAt).count();
    }

    /** Spark copies an array with its null elements, and marks those afterwards. */
    private Number number(int row) {
        Object cell = cells.apply(row);
        if (cell instanceof Number number) {
            return number;
        } else if (cell instanceof LocalDate date) {
            return Math.toIntExact(date.toEpochDay());
        } else if (cell instanceof LocalDateTime time) {
            return micros(time.toInstant(ZoneOffset.UTC));
        }
        return cell == null ? 0 : micros((Instant) cell);
    }

    private static long micros(Instant time) {
        return Math.addExact(Math.multiplyExact(time.getEpochSecond(), 1_000_000), time.getNano() / 1000);
    }

    @Override
    public boolean getBoolean(int row) {
        return Objects.equals(cells.apply(row), true);
    }

    @Override
    public byte getByte(int row) {
        return number(row).byteValue();
    }

    @Override
    public short getShort(int row) {
        return number(row).shortValue();
    }

    @Override
    public int getInt(int row) {
        return number(row).intValue();
    }

    @Override
    public long getLong(int row) {
        return number(row).longValue();
    }

    @Override
    public float getFloat(int row) {
        return number(row).floatValue();
    }

    @Override
    public double getDouble(int row) {
        return number(row).doubleValue();
    }

    @Override
    public @Nullable Decimal getDecimal(int row, int precision, int scale) {
        Object cell = cells.apply(row);
        // Spark changes a Decimal in place, so no two rows may share one.
        BigDecimal value = cell instanceof Decimal decimal ? decimal.toJavaBigDecimal() : (BigDecimal) cell;
        return value == null ? null : Decimal.apply(value, precision, scale);
    }

    @Override
    public @Nullable UTF8String getUTF8String(int row) {
        Object cell = cells.apply(row);
        return cell instanceof String text ? UTF8String.fromString(text) : (UTF8String) cell;
    }

    @Override
    public byte @Nullable [] getBinary(int row) {
        return (byte[]) cells.apply(row);
    }

    @Override
    public @Nullable ColumnarArray getArray(int row) {
        Object cell = cells.apply(row);
        return cell == null
                ? null
                : new ColumnarArray(of(((ArrayType) type).elementType(), cell, nanAsNull), 0, JavaArrays.length(cell));
    }

    @Override
    public ColumnVector getChild(int field) {
        DataType part = ((StructType) type).fields()[field].dataType();
        return new CellVector(part, size, row -> part(cells.apply(row), field), nanAsNull);
    }

    private static @Nullable Object part(@Nullable Object struct, int field) {
        if (struct instanceof Complex complex) {
            return field == 0 ? complex.re() : complex.im();
        }
        return struct == null ? null : ((Row) struct).get(field);
    }

    @Override
    public ColumnarMap getMap(int row) {
        throw new UnsupportedOperationException("no FITS column is a map");
    }

    @Override
    public void close() {}
}
