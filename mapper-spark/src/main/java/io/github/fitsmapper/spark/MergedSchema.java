package io.github.fitsmapper.spark;

import io.github.fitsmapper.FitsException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.types.ArrayType;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/** The schema of one table, which grows until it also holds the values of others. */
final class MergedSchema {
    /** Each holds all the values of those before it. The last has no negative ones, which reading then checks. */
    private static final List<DataType> INTEGERS = List.of(
            DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType, CellType.UNSIGNED_LONG);

    /** Each holds all the values of those before it. */
    private static final List<DataType> WITHIN_FLOAT =
            List.of(DataTypes.ByteType, DataTypes.ShortType, DataTypes.FloatType);

    /** A column, and the table that gave it its type. */
    private record Entry(StructField field, String place) {}

    private final Map<String, Entry> columns = new LinkedHashMap<>();

    MergedSchema(String place, StructType first) {
        addColumns(place, first);
    }

    StructType schema() {
        return DataTypes.createStructType(
                columns.values().stream().map(Entry::field).toList());
    }

    /** Adds the columns that are not here yet. */
    void addColumns(String place, StructType other) {
        for (StructField field : other.fields()) {
            columns.putIfAbsent(HeaderColumns.fold(field.name()), new Entry(field, place));
        }
    }

    /**
     * Widens the columns that another table has too.
     *
     * @param merging whether columns that cannot be one are an error now, and not only when that table is read
     */
    void widen(String place, StructType other, boolean merging) {
        for (StructField field : other.fields()) {
            String key = HeaderColumns.fold(field.name());
            Entry known = columns.get(key);
            if (known == null) {
                continue;
            }
            DataType type = wider(known.field().dataType(), field.dataType());
            if (merging && (type == null || areTwins(known.field().name(), field.name(), other))) {
                throw new FitsException(place + ": its column " + describe(field) + " cannot be merged with "
                        + describe(known.field()) + " of " + known.place() + ". Read such files apart.");
            }
            if (type != null) {
                String giver = type.equals(known.field().dataType()) ? known.place() : place;
                columns.put(key, new Entry(merged(known.field(), field, type), giver));
            }
        }
    }

    /** Where one table has both R and r, and another has only r, names without case would pair the wrong ones. */
    private boolean areTwins(String known, String name, StructType other) {
        return !known.equals(name)
                && (other.getFieldIndex(known + "_2").isDefined()
                        || columns.containsKey(HeaderColumns.fold(name + "_2")));
    }

    private static String describe(StructField field) {
        return field.name() + " (" + field.dataType().simpleString() + ")";
    }

    /** Keeps the metadata that is true of both columns. The unit stays, so that reading can check it. */
    private static StructField merged(StructField known, StructField other, DataType type) {
        MetadataBuilder metadata = new MetadataBuilder().withMetadata(known.metadata());
        if (!type.equals(known.dataType())) {
            metadata.remove(HeaderColumns.NULL_VALUE);
            metadata.putString(HeaderColumns.FORM, other.metadata().getString(HeaderColumns.FORM));
        }
        if (!Arrays.equals(HeaderColumns.dims(known.metadata()), HeaderColumns.dims(other.metadata()))) {
            metadata.remove(HeaderColumns.DIMS);
        }
        return DataTypes.createStructField(known.name(), type, true, metadata.build());
    }

    /** Returns the narrowest type for the values of both, or null. FITS spells an array of one as a single value. */
    private static @Nullable DataType wider(DataType a, DataType b) {
        if (a instanceof ArrayType || b instanceof ArrayType) {
            DataType element = wider(element(a), element(b));
            return element == null ? null : DataTypes.createArrayType(element);
        }
        if (a.equals(b)) {
            return a;
        }
        for (List<DataType> ladder : List.of(INTEGERS, WITHIN_FLOAT)) {
            if (ladder.contains(a) && ladder.contains(b)) {
                return ladder.get(Math.max(ladder.indexOf(a), ladder.indexOf(b)));
            }
        }
        return isNumber(a) && isNumber(b) ? DataTypes.DoubleType : null;
    }

    private static DataType element(DataType type) {
        return type instanceof ArrayType array ? array.elementType() : type;
    }

    private static boolean isNumber(DataType type) {
        return INTEGERS.contains(type) || type.equals(DataTypes.FloatType) || type.equals(DataTypes.DoubleType);
    }
}
