package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps a record or a class to one random group: one {@link Pixels} component, and parameters.
 *
 * <pre><code>
 * &#64;FitsRandomGroups
 * public record Visibility(float uu, float vv, double date, &#64;Pixels PixelArray&lt;float[]&gt; data) {}
 * </code></pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FitsRandomGroups {
    /** The EXTNAME that the record has when it is written as a binary table. */
    String name() default "";
}
