package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Describes a keyword. It is optional in a header or image record. In a row record it marks one value for the whole
 * table, which is written to the header and read from a column or else the header.
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Keyword {
    /**
     * The keyword; by default the component's name in UPPER_SNAKE. A name that does not fit eight characters is written
     * with HIERARCH. For a list it is the stem, such as {@code CTYPE} or {@code CTYPEn}, or COMMENT or HISTORY.
     */
    String name() default "";

    /** Other names to try on reading, in order. */
    String[] aliases() default {};

    /** The unit, written in brackets at the start of the comment. */
    String unit() default "";

    /** The card's comment. */
    String comment() default "";

    /**
     * Whether a real is converted from the unit in the card's comment to {@link #unit()}. On an Instant, whether the text is
     * in the scale of TIMESYS and not in UTC.
     */
    boolean convert() default false;

    /** The value to read where the file has no such keyword, or gives it no value, as text: {@code "1.5"}, {@code "true"}, an enum constant's name or a date. */
    String[] defaultValue() default {};
}
