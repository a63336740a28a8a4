package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a column. It is optional: a component of a row record is a column without it. The attributes say how the
 * column is written; on reading, the type, scaling and null marker come from the file.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Column {
    /** TTYPEn; by default the component's name in UPPER_SNAKE. */
    String name() default "";

    /** Other names to try on reading, in order. */
    String[] aliases() default {};

    /** The column's position, counted from 1 as in TTYPEn; 0 matches by name. */
    int index() default 0;

    /** TUNITn. A file with another unit gives a warning, unless {@link #convert()} is set. */
    String unit() default "";

    /** The comment of the TTYPEn card. */
    String comment() default "";

    /** TFORMn; by default it follows from the type. */
    String form() default "";

    /** The fixed size of an array in Java order, slowest axis first. */
    int[] dims() default {};

    /** TSCALn: physical = zero + scale × stored. */
    double scale() default 1;

    /** TZEROn. */
    double zero() default 0;

    /**
     * The one integer that marks an undefined cell. It is a value of the component when that is an integer, and the
     * stored value when the component is a real.
     */
    long[] nullValue() default {};

    /** The text that marks an undefined field of an ASCII table. */
    String nullText() default "";

    /** TDISPn. */
    String display() default "";

    /** TLMINn, the least legal value. It describes the column, and values are not checked against it. */
    double min() default Double.NaN;

    /** TLMAXn, the greatest legal value. */
    double max() default Double.NaN;

    /** Whether to compute TDMINn and TDMAXn from the rows. */
    boolean dataRange() default false;

    /**
     * Whether a real is converted between the file's unit and {@link #unit()}, on reading and on appending. On an Instant that
     * is stored as text, whether the text is in the scale of TIMESYS and not in UTC.
     */
    boolean convert() default false;

    /** Whether an array with no {@link #dims()} has one shape in a whole file, the first row's. It is then a fixed cell. */
    boolean fixed() default false;

    /**
     * The value to read where the file has neither a column nor a keyword of this name. It is given as text: {@code
     * "1.5"}, {@code "true"}, an enum constant's name or a date.
     */
    String[] defaultValue() default {};
}
