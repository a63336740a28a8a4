package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.syntax.JavaArrays;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The content of the arrays and collections in some records before they are written. A converter that works in place
 * changes a record along with its file, so that the two agree afterwards.
 */
final class Snapshot {
    private record Kept(String where, Object container, Object content) {}

    private final List<Kept> kept = new ArrayList<>();
    private final Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());

    Snapshot(String name, List<?> records) {
        int at = 0;
        for (Object record : records) {
            parts("value " + at++ + ", " + name, record);
        }
    }

    /** Adds a line for each array or collection that has other content now. */
    void addChanges(Differences differences) {
        for (Kept each : kept) {
            Object now = content(each.container());
            if (!Objects.deepEquals(each.content(), now)) {
                differences.add(
                        each.where(),
                        "writing changed it from " + Differences.show(each.content()) + " to " + Differences.show(now));
            }
        }
    }

    private void parts(String where, @Nullable Object owner) {
        Map<String, Function<Object, @Nullable Object>> parts =
                owner == null ? null : Reflection.parts(owner.getClass());
        if (owner != null && parts != null) {
            parts.forEach((name, part) -> keep(where + "." + name, part.apply(owner)));
        }
    }

    /** Leaves out the fields of nested classes, which may be caches. */
    private void keep(String where, @Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            keep(where, optional.orElse(null));
        } else if (value instanceof Record) {
            parts(where, value);
        } else if (value != null && isContainer(value) && seen.add(value)) {
            Object content = content(value);
            kept.add(new Kept(where, value, content));
            if (content instanceof Object[] items) {
                for (int i = 0; i < items.length; i++) {
                    keep(where + "[" + i + "]", items[i]);
                }
            }
        }
    }

    /** A collection that is not the JDK's may make its items anew each time. */
    private static boolean isContainer(Object value) {
        return value.getClass().isArray()
                || (value instanceof Collection<?>
                        && value.getClass().getPackageName().equals("java.util"));
    }

    private static Object content(Object container) {
        return container instanceof Collection<?> items
                ? items.toArray()
                : JavaArrays.copyOf(container, JavaArrays.length(container));
    }
}
