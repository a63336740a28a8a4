package io.github.fitsmapper.annotation;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Maps a record or a class to a whole file. Each component is an HDU, an optional one, or a list of them.
 *
 * <pre><code>
 * &#64;FitsProduct
 * public record EventFile(Observation primary, List&lt;Event&gt; events, Optional&lt;Frame&gt; image, List&lt;RawHdu&gt; rest) {}
 * </code></pre>
 */
@Documented
@Retention(RetentionPolicy.RUNTIME)
@Target(ElementType.TYPE)
public @interface FitsProduct {
    /**
     * Whether a copy has the layout of the file that it was read from, and not that of the declaration: the order of its
     * HDUs, and in each {@code Table} which columns there are, their order, and their forms while the values fit those.
     * An image likewise keeps its storage, and an unchanged keyword its comment.
     */
    boolean keepLayout() default false;
}
