package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.tool.ColumnTypes;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.lang.reflect.Array;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.StructField;

/**
 * The type of a Spark column, in the terms of a component.
 *
 * @param element the innermost type, not nullable
 * @param rank the depth of nested arrays
 * @param nullable whether Spark allows a null element
 */
record SparkType(ValueType element, boolean unsigned, int rank, boolean nullable) {

    /** Takes a field's type apart, or throws IllegalArgumentException when no FITS column has it. */
    static SparkType of(StructField field) {
        DataType type = field.dataType();
        boolean nullable = field.nullable();
        int rank = 0;
        for (; type instanceof ArrayType array; rank++) {
            nullable = array.containsNull();
            type = array.elementType();
        }
        if (type.equals(CellType.UNSIGNED_LONG)) {
            return new SparkType(ValueType.LONG, true, rank, nullable);
        }
        for (ValueType element : ColumnTypes.ELEMENTS) {
            if (DataType.equalsIgnoreNullability(
                    type, CellType.of(element, false).dataType())) {
                return new SparkType(element, false, rank, nullable);
            }
        }
        throw new IllegalArgumentException(
                "column " + field.name() + " has the type " + field.dataType().simpleString()
                        + ", which FITS cannot hold. Cast it to a boolean, an integer, float, double, decimal(20,0), string, date,"
                        + " timestamp, struct<re:double,im:double> or an array of those.");
    }

    /** Returns a column of this type. Its arrays are never null, since FITS cannot tell those from empty ones. */
    Component component(String name, boolean nullableElement) {
        ValueType type = nullableElement ? element.nullable() : element;
        for (int level = 0; level < rank; level++) {
            Class<?> held = CellType.of(type, false).plainClass();
            type = type.isPrimitive() ? type.array() : type.array((Object[]) Array.newInstance(held, 0));
        }
        return Component.of(Component.Role.COLUMN, name, type).withName(name).withUnsigned(unsigned);
    }
}
