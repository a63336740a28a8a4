package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Complex;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.Map;

/** The types of columns, by the Java classes of their values. */
public final class ClassTypes {

    private static final Map<Class<?>, ValueType> ELEMENTS = Map.ofEntries(
            Map.entry(boolean.class, ValueType.BOOLEAN),
            Map.entry(Boolean.class, ValueType.BOOLEAN.nullable()),
            Map.entry(byte.class, ValueType.BYTE),
            Map.entry(Byte.class, ValueType.BYTE.nullable()),
            Map.entry(short.class, ValueType.SHORT),
            Map.entry(Short.class, ValueType.SHORT.nullable()),
            Map.entry(int.class, ValueType.INT),
            Map.entry(Integer.class, ValueType.INT.nullable()),
            Map.entry(long.class, ValueType.LONG),
            Map.entry(Long.class, ValueType.LONG.nullable()),
            Map.entry(float.class, ValueType.FLOAT),
            Map.entry(Float.class, ValueType.FLOAT.nullable()),
            Map.entry(double.class, ValueType.DOUBLE),
            Map.entry(Double.class, ValueType.DOUBLE.nullable()),
            Map.entry(Instant.class, ValueType.INSTANT.nullable()),
            Map.entry(LocalDate.class, ValueType.LOCAL_DATE.nullable()),
            Map.entry(LocalDateTime.class, ValueType.LOCAL_DATE_TIME.nullable()),
            Map.entry(String.class, ValueType.STRING.nullable()),
            Map.entry(Complex.class, ValueType.COMPLEX));

    private ClassTypes() {}

    /** Returns the type of a class, or throws if no column holds such values. */
    public static ValueType of(Class<?> type) {
        ValueType element = ELEMENTS.get(type);
        if (element != null) {
            return element;
        }
        if (!type.isArray()) {
            throw new FitsException("no column holds " + type.getSimpleName()
                    + ". Use a number, a boolean, String, a date, Complex, or an array of them.");
        }
        ValueType inner = of(type.getComponentType());
        return type.getComponentType().isPrimitive()
                ? inner.array()
                : inner.array(Arrays.copyOf(new Object[0], 0, type.asSubclass(Object[].class)));
    }
}
