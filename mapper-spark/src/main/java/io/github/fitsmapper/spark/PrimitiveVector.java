package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.syntax.JavaArrays;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;

/** Shows an array of primitives to Spark, which then reads it with no boxing. */
final class PrimitiveVector extends CellVector {
    private final Object values;
    private final boolean @Nullable [] undefined;

    PrimitiveVector(DataType type, Object values, boolean @Nullable [] undefined, boolean nanAsNull) {
        super(
                type,
                JavaArrays.length(values),
                row -> JavaArrays.get(values, row),
                nanAsNull && (values instanceof double[] || values instanceof float[]));
        this.values = values;
        this.undefined = undefined;
    }

    @Override
    public boolean isNullAt(int row) {
        return (undefined != null && undefined[row])
                || (nanAsNull && Double.isNaN(values instanceof double[] doubles ? doubles[row] : getFloat(row)));
    }

    @Override
    public boolean getBoolean(int row) {
        return ((boolean[]) values)[row];
    }

    @Override
    public byte getByte(int row) {
        return ((byte[]) values)[row];
    }

    @Override
    public short getShort(int row) {
        return ((short[]) values)[row];
    }

    @Override
    public int getInt(int row) {
        return ((int[]) values)[row];
    }

    @Override
    public long getLong(int row) {
        return ((long[]) values)[row];
    }

    @Override
    public float getFloat(int row) {
        return ((float[]) values)[row];
    }

    @Override
    public double getDouble(int row) {
        return ((double[]) values)[row];
    }
}
