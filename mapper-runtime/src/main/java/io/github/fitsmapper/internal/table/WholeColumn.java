package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Memory;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Reads every row of some columns into arrays, in one pass. */
public final class WholeColumn {

    private WholeColumn() {}

    /** Returns an array of each type with the column of each name. A column holds any number of rows, so each type is an array. */
    public static List<Object> read(StoredHdu hdu, List<String> names, List<Class<?>> types) {
        FieldFinder finder = new FieldFinder(hdu);
        List<ValueType> arrays = new ArrayList<>();
        Component[] columns = new Component[names.size()];
        for (int i = 0; i < columns.length; i++) {
            if (!types.get(i).isArray()) {
                throw hdu.place()
                        .error("a whole column is an array, and " + types.get(i).getSimpleName() + " is none. Ask for "
                                + types.get(i).getSimpleName() + "[].");
            }
            boolean big = types.get(i) == BigInteger[].class;
            arrays.add(ClassTypes.of(big ? Long[].class : types.get(i)));
            columns[i] =
                    CarriedColumns.made(names.get(i), arrays.get(i).arguments().get(0));
            columns[i] = columns[i].withUnsigned(big && isUnsigned(columns[i], finder, hdu));
        }
        RecordSchema schema = schemaOf(columns);
        double bytes = 0;
        for (Leaf leaf : Leaf.of(schema)) {
            // A name that is no column is a mistake here, even where a record could do without it.
            if (finder.find(leaf) == null && !Binding.standsForColumn(leaf, KeywordReader.of(hdu))) {
                throw hdu.place().error(finder.missing(leaf));
            }
            bytes += leaf.shape().isPrimitive()
                    ? BinaryForm.size(Storage.defaultCode(leaf.component().type()))
                    : 20;
        }
        Binding binding = Binding.of(hdu, schema, KeywordReader.of(hdu), false);
        if (binding.rows() > Bytes.MAX_ARRAY
                || (bytes + binding.rowMemory()) * (double) binding.rows() > (double) Memory.usable()) {
            throw hdu.place()
                    .error("its " + binding.rows()
                            + " rows are too many for an array in this JVM. Read them with Hdu.cursor.");
        }
        List<Object> values = arrays.stream()
                .map(array -> array.newArray((int) binding.rows()))
                .toList();
        Cursor cursor = new Cursor(binding, 0, binding.rows());
        cursor.keepAll();
        for (int rows = cursor.next(); rows > 0; rows = cursor.next()) {
            for (int i = 0; i < columns.length; i++) {
                System.arraycopy(cursor.columns()[i], 0, values.get(i), (int) cursor.first(), rows);
            }
        }
        return IntStream.range(0, columns.length)
                .mapToObj(i -> types.get(i) == BigInteger[].class
                        ? ExactValues.bigIntegers(values.get(i), columns[i].unsigned())
                        : values.get(i))
                .toList();
    }

    private static RecordSchema schemaOf(Component... columns) {
        return RecordSchema.of(RecordSchema.Kind.TABLE, "values").withComponents(columns);
    }

    private static boolean isUnsigned(Component column, FieldFinder finder, StoredHdu hdu) {
        Field field = finder.find(Leaf.of(schemaOf(column)).get(0));
        return field != null && NaturalTypes.of(field, hdu).unsigned();
    }
}
