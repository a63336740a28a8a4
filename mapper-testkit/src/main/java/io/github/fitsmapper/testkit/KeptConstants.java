package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.convert.Constants;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A form may round the numbers of a converted value, but not one enum constant or boolean into another. */
final class KeptConstants {
    /** A value may lead back to itself. */
    private static final int MAX_DEPTH = 6;

    private KeptConstants() {}

    /** Adds each constant within a value that came back as another. */
    static void compare(String where, @Nullable Object written, @Nullable Object read, Differences differences) {
        walk(where, written, read, 0, differences);
    }

    private static void walk(String where, @Nullable Object a, @Nullable Object b, int depth, Differences differences) {
        if (Constants.areIn(a)) {
            Content.compareRead(where, a, b, differences);
        } else if (a == null || b == null || depth > MAX_DEPTH) {
            return;
        } else if (a instanceof Optional<?> x && b instanceof Optional<?> y) {
            walk(where, x.orElse(null), y.orElse(null), depth, differences);
        } else if (a instanceof Object[] x && b instanceof Object[] y) {
            walk(where, Arrays.asList(x), Arrays.asList(y), depth, differences);
        } else if (a instanceof List<?> x && b instanceof List<?> y) {
            for (int i = 0; i < Math.min(x.size(), y.size()); i++) {
                walk(where + "[" + i + "]", x.get(i), y.get(i), depth + 1, differences);
            }
        } else if (a instanceof Map<?, ?> x && b instanceof Map<?, ?> y) {
            x.forEach((key, item) -> walk(where + "[" + key + "]", item, y.get(key), depth + 1, differences));
        } else if (a instanceof Collection<?> x && b instanceof Collection<?> y) {
            if (!x.stream().allMatch(item -> y.stream().anyMatch(other -> agree(item, other, depth + 1)))) {
                Content.compareRead(where, a, b, differences);
            }
        } else if (a.getClass() == b.getClass() && Reflection.isUsers(a.getClass())) {
            Map<String, Function<Object, @Nullable Object>> parts = a.getClass().isRecord()
                    ? Reflection.parts(a.getClass())
                    : ExposedFields.of(a.getClass(), a, b, new HashMap<>());
            if (parts != null) {
                parts.forEach(
                        (name, part) -> walk(where + "." + name, part.apply(a), part.apply(b), depth + 1, differences));
            }
        }
    }

    private static boolean agree(@Nullable Object a, @Nullable Object b, int depth) {
        Differences found = new Differences(0);
        walk("", a, b, depth, found);
        return found.isEmpty();
    }
}
