package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps a record or a class to a group of the hierarchical grouping convention. Each component is a member or a keyword.
 *
 * <pre><code>
 * &#64;FitsGroup(name = "NIGHT")
 * public record Night(List&lt;Event&gt; events, Ref&lt;Frame&gt; flat) {}
 * </code></pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FitsGroup {
    /** GRPNAME. */
    String name() default "";

    /** The kind of GROUPING table to write. */
    TableFormat format() default TableFormat.BINARY;
}
