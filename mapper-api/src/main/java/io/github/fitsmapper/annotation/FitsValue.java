package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Says what is stored for an enum constant, in place of its name.
 *
 * <pre>{@code
 * enum Grating { @FitsValue("Low-Res") LOW, @FitsValue("High-Res") HIGH, NONE }
 * enum Quality { @FitsValue(code = 0) GOOD, @FitsValue(code = 5) BAD }
 * }</pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.FIELD)
public @interface FitsValue {
    /** The text, in printable ASCII with no blank at either end. */
    String value() default "";

    /** One integer. If one constant has a code, all need one, and the enum is stored as an {@code int} is. */
    int[] code() default {};
}
