package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/** Gives a component of a product or group an identity of its own, in place of the one that its record declares. */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target({ElementType.RECORD_COMPONENT, ElementType.FIELD})
public @interface Part {
    /** EXTNAME, or GRPNAME for a group. */
    String name() default "";

    /** Other names to try on reading, in order. A copy with a Header keeps the one that it was read under. */
    String[] aliases() default {};

    /** EXTVER; 0 leaves it to the record. */
    int version() default 0;
}
