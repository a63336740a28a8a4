package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps a record or a class to an image: one {@link Pixels} component, and keywords.
 *
 * <pre><code>
 * &#64;FitsImage(name = "SCI")
 * public record Frame(double exptime, &#64;Pixels float[][] pixels) {}
 * </code></pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FitsImage {
    /** EXTNAME. A named image is an IMAGE extension; one with no name is the primary array when it comes first. */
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
}
