package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Complex;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.execution.vectorized.WritableColumnVector;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Appends values in the plain form of a {@link CellType} to Spark's column vectors.
 *
 * @param nanAsNull whether a float or double that is NaN becomes null
 */
record Vectors(boolean nanAsNull) {
    /** Appends the first elements of an array of primitives. */
    void appendPrimitives(WritableColumnVector vector, Object values, int count) {
        if (values instanceof double[] doubles) {
            int start = vector.appendDoubles(count, doubles, 0);
            for (int i = 0; nanAsNull && i < count; i++) {
                if (Double.isNaN(doubles[i])) {
                    vector.putNull(start + i);
                }
            }
        } else if (values instanceof float[] floats) {
            int start = vector.appendFloats(count, floats, 0);
            for (int i = 0; nanAsNull && i < count; i++) {
                if (Float.isNaN(floats[i])) {
                    vector.putNull(start + i);
                }
            }
        } else if (values instanceof long[] longs) {
            vector.appendLongs(count, longs, 0);
        } else if (values instanceof int[] ints) {
            vector.appendInts(count, ints, 0);
        } else if (values instanceof short[] shorts) {
            vector.appendShorts(count, shorts, 0);
        } else if (values instanceof byte[] bytes) {
            vector.appendBytes(count, bytes, 0);
        } else {
            for (int i = 0; i < count; i++) {
                vector.appendBoolean(((boolean[]) values)[i]);
            }
        }
    }

    /** Appends one value. */
    void append(WritableColumnVector vector, @Nullable Object value) {
        if (value == null) {
            if (vector.dataType() instanceof StructType) {
                vector.appendStruct(true);
            } else {
                vector.appendNull();
            }
        } else if (value instanceof String text) {
            byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
            vector.appendByteArray(bytes, 0, bytes.length);
        } else if (value instanceof Object[] elements) {
            vector.appendArray(elements.length);
            for (Object element : elements) {
                append(vector.arrayData(), element);
            }
        } else if (value.getClass().isArray()) {
            int length = JavaArrays.length(value);
            vector.appendArray(length);
            appendPrimitives(vector.arrayData(), value, length);
        } else if (value instanceof Number number) {
            appendNumber(vector, number);
        } else if (value instanceof Boolean flag) {
            vector.appendBoolean(flag);
        } else if (value instanceof Complex complex) {
            vector.appendStruct(false);
            vector.getChild(0).appendDouble(complex.re());
            vector.getChild(1).appendDouble(complex.im());
        } else if (value instanceof Row row) {
            vector.appendStruct(false);
            for (int i = 0; i < row.size(); i++) {
                append(vector.getChild(i), row.get(i));
            }
        } else if (value instanceof LocalDate date) {
            vector.appendInt(Math.toIntExact(date.toEpochDay()));
        } else if (value instanceof LocalDateTime time) {
            vector.appendLong(micros(time.toInstant(ZoneOffset.UTC)));
        } else {
            vector.appendLong(micros((Instant) value));
        }
    }

    private static long micros(Instant time) {
        return Math.addExact(Math.multiplyExact(time.getEpochSecond(), 1_000_000), time.getNano() / 1000);
    }

    private static void appendNumber(WritableColumnVector vector, Number number) {
        if (number instanceof BigDecimal decimal) {
            // A vector holds a decimal of more than 18 digits as the bytes of its unscaled value.
            byte[] bytes = decimal.toBigIntegerExact().toByteArray();
            vector.appendByteArray(bytes, 0, bytes.length);
        } else if (number instanceof Double) {
            vector.appendDouble(number.doubleValue());
        } else if (number instanceof Float) {
            vector.appendFloat(number.floatValue());
        } else if (number instanceof Long) {
            vector.appendLong(number.longValue());
        } else if (number instanceof Integer) {
            vector.appendInt(number.intValue());
        } else if (number instanceof Short) {
            vector.appendShort(number.shortValue());
        } else {
            vector.appendByte(number.byteValue());
        }
    }
}
