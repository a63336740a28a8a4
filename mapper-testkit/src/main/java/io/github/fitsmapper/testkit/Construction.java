package io.github.fitsmapper.testkit;

import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * How a record or class on the user's side of a converter is made.
 *
 * @param fields those that the constructor takes, and then those of the setters
 */
record Construction(Constructor<?> constructor, List<Method> setters, List<Field> fields) {
    Class<?> type() {
        return constructor.getDeclaringClass();
    }

    /** Takes a value for each field, and throws what the constructor or a setter throws. */
    Object make(@Nullable Object[] values) {
        int count = constructor.getParameterCount();
        return Objects.requireNonNull(Reflection.call(() -> {
            Object made = constructor.newInstance(Arrays.copyOf(values, count));
            for (int i = count; i < values.length; i++) {
                // A setter may return a changed copy.
                Object result = setters.get(i - count).invoke(made, values[i]);
                made = result != null && type().isInstance(result) ? result : made;
            }
            return made;
        }));
    }
}
