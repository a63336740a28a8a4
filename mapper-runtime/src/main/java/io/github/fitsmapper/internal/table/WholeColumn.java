package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Memory;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Complex;
import java.util.Arrays;
import java.util.Map;

/** Reads every row of one column into an array. */
public final class WholeColumn {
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
            Map.entry(String.class, ValueType.STRING.nullable()),
            Map.entry(Complex.class, ValueType.COMPLEX));

    private WholeColumn() {}

    private static ValueType typeOf(Class<?> type) {
        ValueType element = ELEMENTS.get(type);
        if (element != null) {
            return element;
        }
        if (!type.isArray()) {
            throw new IllegalArgumentException("a column cannot be read as " + type.getSimpleName()
                    + ". Ask for an array of numbers, booleans, String or Complex.");
        }
        ValueType inner = typeOf(type.getComponentType());
        return type.getComponentType().isArray()
                ? inner.array(Arrays.copyOf(new Object[0], 0, type.asSubclass(Object[].class)))
                : inner.array();
    }

    public static <A> A read(StoredHdu hdu, String name, Class<A> type) {
        if (!type.isArray()) {
            throw new IllegalArgumentException(
                    "a column is read as an array, and " + type.getSimpleName() + " is none.");
        }
        ValueType array = typeOf(type);
        Component column = Component.of(
                        Component.Role.COLUMN, name, array.arguments().get(0))
                .withName(name);
        RecordSchema schema =
                RecordSchema.of(RecordSchema.Kind.TABLE, "the column").withComponents(column);
        Leaf leaf = Leaf.of(schema).get(0);
        FieldFinder finder = new FieldFinder(hdu);
        // A name that is no column is a mistake here, even where a record could do without it.
        if (finder.find(leaf) == null && !KeywordReader.of(hdu).has(leaf)) {
            throw hdu.place().error(finder.missing(leaf));
        }
        Binding binding = Binding.of(hdu, schema, KeywordReader.of(hdu), false);
        double bytes = leaf.shape().isPrimitive()
                ? BinaryForm.size(Storage.defaultCode(column.type()))
                : 20 + binding.rowMemory();
        if (binding.rows() > Bytes.MAX_ARRAY || bytes * (double) binding.rows() > (double) Memory.usable()) {
            throw hdu.place()
                    .error("its " + binding.rows()
                            + " rows are too many for an array in this JVM. Read them with Hdu.cursor.");
        }
        Object values = array.newArray((int) binding.rows());
        Cursor cursor = new Cursor(binding, 0, binding.rows());
        cursor.keepAll();
        for (int rows = cursor.next(); rows > 0; rows = cursor.next()) {
            System.arraycopy(cursor.columns()[0], 0, values, (int) cursor.first(), rows);
        }
        return type.cast(values);
    }
}
