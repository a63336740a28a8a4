package io.github.fitsmapper.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One row of a table whose columns are known only at run time. It is immutable but for its arrays, and compares by its
 * names and values. The library implements it: a {@code TableSchema} reads and makes rows.
 *
 * <pre>{@code
 * for (TableRow row : hdu.rows(hdu.schema())) {
 *     if (!row.isNull("PI") && row.getLong("PI") > 500) System.out.println(row.getDouble("TIME"));
 * }
 * }</pre>
 *
 * <p>A column is given by its name, matched exactly and then without case, or by its number, which counts from 1 as in
 * TTYPEn. A name or number that is no column, and a value that a getter cannot give exactly, is a FitsException.
 *
 * <p>As a component of a row record, a TableRow holds every column that no other component maps.
 */
public interface TableRow {
    /** Returns the names of the columns, in order. */
    List<String> names();

    /** Returns the number of a column, from 1. A loop that looks it up once is faster than one that gives the name. */
    int number(String name);

    /**
     * Returns a physical value, boxed, or null if it is undefined. An array is flat unless its column was made with a nested
     * type, and an unsigned integer past the range of a long is a BigInteger, as then is all of its array.
     */
    @Nullable
    Object get(int number);

    /** Returns a number, or NaN if it is undefined. */
    double getDouble(int number);

    /** Returns a number that is whole and defined. */
    long getLong(int number);

    /** Returns text, or null if it is undefined. */
    @Nullable
    String getString(int number);

    /** Returns a logical value that is defined. */
    boolean getBoolean(int number);

    /** Returns whether a value is undefined, as NaN is. */
    boolean isNull(int number);

    /** Returns a row with another value in a column, which is added at the end if this row has none of that name. */
    TableRow with(String name, @Nullable Object value);

    /** As {@link #get(int)}, by name. */
    default @Nullable Object get(String name) {
        return get(number(name));
    }

    /** As {@link #getDouble(int)}, by name. */
    default double getDouble(String name) {
        return getDouble(number(name));
    }

    /** As {@link #getLong(int)}, by name. */
    default long getLong(String name) {
        return getLong(number(name));
    }

    /** As {@link #getString(int)}, by name. */
    default @Nullable String getString(String name) {
        return getString(number(name));
    }

    /** As {@link #getBoolean(int)}, by name. */
    default boolean getBoolean(String name) {
        return getBoolean(number(name));
    }

    /** As {@link #isNull(int)}, by name. */
    default boolean isNull(String name) {
        return isNull(number(name));
    }
}
