package io.github.fitsmapper.spark;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.tool.HduSelector;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** Relates Spark's columns to those of a file, by what the headers say or by what a record declares. */
sealed interface Columns permits HeaderColumns, RecordColumns {
    /** The keys of a Spark column's metadata. */
    String UNIT = "unit";

    String COMMENT = "comment";

    /** Returns the HDU of a file that holds the rows. */
    Hdu table(FitsFile file, HduSelector asked);

    /** Returns whether that HDU is found by its name even where the options give none. */
    default boolean namesTable() {
        return false;
    }

    /** Returns the name and the aliases that the table may have where the options name none, if it has any aliases. */
    default List<String> alternativeNames() {
        return List.of();
    }

    /** Returns the EXTVER that the table must have where the options name none, or 0 for any. */
    default int version() {
        return 0;
    }

    /**
     * Returns the component that reads each field from an HDU, or throws a FitsException for a mismatch.
     *
     * @param absentIsNull whether a field that no column matches gets null, and is no mismatch
     */
    List<@Nullable Component> forReading(Hdu hdu, StructType fields, boolean checkUnits, boolean absentIsNull);

    /** Returns the table that stores these fields, with a component for each. */
    RecordSchema forWriting(StructType fields, CaseInsensitiveStringMap options);

    /** Returns the position among these fields of each component of that table. */
    default int[] positions(StructType fields) {
        return IntStream.range(0, fields.size()).toArray();
    }

    /** Starts the metadata of a column. */
    static MetadataBuilder describe(String unit, String comment) {
        MetadataBuilder metadata = new MetadataBuilder();
        if (!unit.isEmpty()) {
            metadata.putString(UNIT, unit);
        }
        return comment.isEmpty() ? metadata : metadata.putString(COMMENT, comment);
    }

    /** Returns what a column's metadata has under a key, or "". */
    static String text(Metadata metadata, String key) {
        return metadata.contains(key) ? metadata.getString(key) : "";
    }

    /** Returns whether files are held to a column's unit. One that came from a header with no unit must have none. */
    static boolean statesUnit(StructField field) {
        return field.metadata().contains(UNIT) || field.metadata().contains(HeaderColumns.FORM);
    }

    /** Returns the sentence for a column whose unit is not the one expected. */
    static String otherUnit(ColumnInfo column, String expected) {
        return "column " + column.name() + " has " + (column.unit().isEmpty() ? "no unit" : "the unit " + column.unit())
                + ", and the schema has " + (expected.isEmpty() ? "none" : expected)
                + ". Read such files apart, or set the option checkUnits to false.";
    }
}
