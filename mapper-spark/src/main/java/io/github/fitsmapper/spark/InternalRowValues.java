package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.value.Complex;
import java.lang.reflect.Array;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.stream.IntStream;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders.ArrayEncoder;
import org.apache.spark.sql.catalyst.expressions.SpecializedGetters;
import org.apache.spark.sql.catalyst.util.ArrayData;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Decimal;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.unsafe.types.UTF8String;
import org.jspecify.annotations.Nullable;

/** Takes values out of Spark's internal rows, in the plain form of a {@link CellType}. */
final class InternalRowValues {
    private InternalRowValues() {}

    /** Returns one value of a row or an array, or throws IllegalArgumentException for one that FITS would change. */
    static @Nullable Object get(SpecializedGetters values, int index, AgnosticEncoder<?> encoder, boolean nullable) {
        DataType type = encoder.dataType();
        if (values.isNullAt(index)) {
            return nullable ? null : undefined(type);
        }
        if (encoder instanceof ArrayEncoder<?> array) {
            return array(values.getArray(index), array);
        }
        if (encoder instanceof AgnosticEncoders.RowEncoder struct) {
            InternalRow row = values.getStruct(index, struct.fields().size());
            return RowFactory.create(IntStream.range(0, row.numFields())
                    .mapToObj(i -> get(row, i, struct.fields().apply(i).enc(), false))
                    .toArray());
        }
        if (type instanceof StructType) {
            InternalRow parts = values.getStruct(index, 2);
            return new Complex(real(parts, 0), real(parts, 1));
        }
        Object value = values.get(index, type);
        if (value instanceof UTF8String text) {
            return text(text.toString());
        } else if (value instanceof Decimal decimal) {
            return decimal.toJavaBigDecimal();
        } else if (type.equals(DataTypes.DateType)) {
            return LocalDate.ofEpochDay((Integer) value);
        } else if (type.equals(DataTypes.TimestampType)) {
            return Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS);
        } else if (type.equals(DataTypes.TimestampNTZType)) {
            return LocalDateTime.ofInstant(Instant.EPOCH.plus((Long) value, ChronoUnit.MICROS), ZoneOffset.UTC);
        }
        return value;
    }

    static double real(InternalRow row, int index) {
        return row.isNullAt(index) ? Double.NaN : row.getDouble(index);
    }

    private static Object undefined(DataType type) {
        if (type.equals(DataTypes.DoubleType)) {
            return Double.NaN;
        }
        if (type.equals(DataTypes.FloatType)) {
            return Float.NaN;
        }
        throw new IllegalArgumentException(
                type instanceof ArrayType
                        ? "the array is null, and FITS has no mark for that. Replace it, as with coalesce(column, array())."
                        : "the value is null, and the column has no null marker.");
    }

    private static String text(String text) {
        if (text.endsWith(" ")) {
            throw new IllegalArgumentException(
                    Ascii.quote(text) + " ends in a blank, which FITS would drop. Remove it with rtrim.");
        }
        return text;
    }

    private static Object array(ArrayData data, ArrayEncoder<?> encoder) {
        Class<?> element = encoder.element().clsTag().runtimeClass();
        int length = data.numElements();
        if ((element == float.class || element == double.class) && !hasNull(data)) {
            return element == float.class ? data.toFloatArray() : data.toDoubleArray();
        }
        Object array = Array.newInstance(element, length);
        for (int i = 0; i < length; i++) {
            JavaArrays.set(array, i, get(data, i, encoder.element(), encoder.containsNull()));
        }
        return array;
    }

    private static boolean hasNull(ArrayData data) {
        for (int i = 0; i < data.numElements(); i++) {
            if (data.isNullAt(i)) {
                return true;
            }
        }
        return false;
    }
}
