package io.github.fitsmapper.testkit;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fields that a class shows to its callers. A cache is hidden, or is filled by its getter, so it makes no difference. */
final class ExposedFields {
    private ExposedFields() {}

    /** Returns what reads each field that may differ between two instances of one class, by name. */
    static Map<String, Function<Object, @Nullable Object>> of(Object a, Object b) {
        Map<String, Function<Object, @Nullable Object>> parts = new LinkedHashMap<>();
        for (Field field : Reflection.fields(a.getClass())) {
            // A getter that fills an empty field could make new values without end.
            if (!field.trySetAccessible() || (read(field, a) == null && read(field, b) == null)) {
                continue;
            }
            Method getter = getter(field);
            if (getter != null) {
                parts.put(field.getName(), owner -> get(getter, field, owner));
            } else if (!Modifier.isPrivate(field.getModifiers())) {
                parts.put(field.getName(), owner -> read(field, owner));
            }
        }
        return parts;
    }

    private static @Nullable Method getter(Field field) {
        return Arrays.stream(field.getDeclaringClass().getDeclaredMethods())
                .filter(method -> method.getName().matches("(?i)(get|is)?" + Pattern.quote(field.getName()))
                        && method.getParameterCount() == 0
                        && method.getReturnType() == field.getType()
                        && !Modifier.isPrivate(method.getModifiers())
                        && method.trySetAccessible())
                .findFirst()
                .orElse(null);
    }

    private static @Nullable Object get(Method getter, Field field, Object owner) {
        try {
            return Reflection.call(() -> getter.invoke(owner));
        } catch (RuntimeException notInThisState) {
            return read(field, owner);
        }
    }

    private static @Nullable Object read(Field field, Object owner) {
        return Reflection.call(() -> field.get(owner));
    }
}
