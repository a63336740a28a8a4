package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps a record or a class to the cards of a header. Each component is a keyword.
 *
 * <pre><code>
 * &#64;FitsHeader
 * public record Observation(&#64;Keyword(name = "TELESCOP") String telescope, Optional&lt;String&gt; object, Header others) {}
 * </code></pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FitsHeader {
    /** EXTNAME. A record with no name is the primary header when it comes first. */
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
