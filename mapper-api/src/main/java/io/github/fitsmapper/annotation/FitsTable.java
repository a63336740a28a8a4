package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps a record or a class to one row of a table. Each component is a column, unless it is a {@link Keyword}.
 *
 * <pre><code>
 * &#64;FitsTable(name = "EVENTS")
 * public record Event(&#64;Column(unit = "s") double time, &#64;Column(name = "PI") int channel) {}
 * </code></pre>
 *
 * <p>The processor generates {@code EventCodec} in the same package. Pass {@code EventCodec.INSTANCE} to {@code
 * Fits.read} and {@code Fits.write}.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FitsTable {
    /** EXTNAME. A record with no name reads the file's first table that has its columns. */
    String name() default "";

    /** Other names to try on reading, in order. A copy with a Header keeps the one that it was read under. */
    String[] aliases() default {};

    /**
     * EXTVER, which tells apart the HDUs of one name in a file. It is not the version of your format: a record with a
     * version reads only an HDU of that version. 0 writes none and reads any.
     */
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
