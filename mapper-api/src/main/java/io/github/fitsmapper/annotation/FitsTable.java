package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Maps a record or a class to one row of a table. Each component is a column, unless it is a {@link Keyword}. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FitsTable {
    /** EXTNAME. A record with no name reads the file's first table that has its columns. */
    String name() default "";

    /** Other names to try on reading, in order. A copy with a Header keeps the one that it was read under. */
    String[] aliases() default {};

    /** EXTVER; 0 writes none and reads any. */
    int version() default 0;

    /** EXTLEVEL; 0 writes none. */
    int level() default 0;

    /** The kind of table to write. */
    TableFormat format() default TableFormat.BINARY;

    /**
     * TSORTKEY, checked as rows are written: column names, each with {@code -} before it when descending, and with
     * {@code (2)} or {@code (2:4)} after it to choose elements of a vector, counted from 1.
     */
    String[] sortedBy() default {};
}
