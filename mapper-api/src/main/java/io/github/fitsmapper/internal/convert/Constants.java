package io.github.fitsmapper.internal.convert;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Tells which of the values that a converter takes no rounding may change. */
public final class Constants {
    private Constants() {}

    /** Returns whether a value is a constant of an enum or a boolean, or an array or a collection that has one. */
    public static boolean areIn(@Nullable Object value) {
        if (value instanceof Optional<?> optional) {
            return areIn(optional.orElse(null));
        } else if (value instanceof Object[] items) {
            return areIn(Arrays.asList(items));
        } else if (value instanceof Map<?, ?> map) {
            return areIn(map.values());
        }
        return value instanceof Enum<?>
                || value instanceof Boolean
                || value instanceof boolean[]
                || value instanceof BitSet
                || (value instanceof Collection<?> items && items.stream().anyMatch(Constants::areIn));
    }
}
