package io.github.fitsmapper.testkit;

import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The fields that a class shows to its callers or takes from them. A cache is neither, or is filled by its getter. */
final class ExposedFields {
    private ExposedFields() {}

    /**
     * Returns what reads each field that may differ between two instances of one class, by name.
     *
     * @param doubtful takes those that may be caches
     */
    static Map<String, Function<Object, @Nullable Object>> of(
            Class<?> type, Object a, Object b, Map<String, Function<Object, @Nullable Object>> doubtful) {
        Map<String, Function<Object, @Nullable Object>> parts = new LinkedHashMap<>();
        for (Field field : Reflection.fields(type)) {
            // A getter that fills an empty field could make new values without end.
            if (!field.trySetAccessible() || (read(field, a) == null && read(field, b) == null)) {
                continue;
            }
            Method getter = getter(field);
            if (getter != null) {
                parts.put(field.getName(), owner -> get(getter, field, owner));
            } else if (!Modifier.isPrivate(field.getModifiers())) {
                parts.put(field.getName(), owner -> read(field, owner));
            } else if (isGiven(field)) {
                parts.put(field.getName(), owner -> hidden(field, owner));
            } else {
                doubtful.put(field.getName(), owner -> hidden(field, owner));
            }
        }
        return parts;
    }

    /** Returns whether a field has a setter, or a constructor has a parameter for it and for each that is like it. */
    private static boolean isGiven(Field field) {
        Class<?> type = field.getDeclaringClass();
        long alike = Reflection.fields(type).stream()
                .filter(other -> other.getType() == field.getType())
                .filter(other -> Modifier.isFinal(other.getModifiers()) || !Modifier.isFinal(field.getModifiers()))
                .count();
        return Reflection.setter(field) != null
                || Arrays.stream(type.getDeclaredConstructors())
                        .anyMatch(constructor ->
                                Collections.frequency(List.of(constructor.getParameterTypes()), field.getType())
                                        >= alike);
    }

    /** Reads a field once the usual caches have been filled. */
    private static @Nullable Object hidden(Field field, Object owner) {
        if (!Modifier.isFinal(field.getModifiers())) {
            try {
                var unused = owner.hashCode() + owner.toString();
            } catch (RuntimeException notInThisState) {
                // Then it has cached nothing.
            }
        }
        return read(field, owner);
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
