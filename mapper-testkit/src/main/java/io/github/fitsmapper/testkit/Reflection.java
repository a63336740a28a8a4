package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks into the types on the user's side of converters, of which a schema knows only the name. */
final class Reflection {
    private static final ClassValue<Optional<Map<String, Function<Object, @Nullable Object>>>> PARTS =
            new ClassValue<>() {
                @Override
                protected Optional<Map<String, Function<Object, @Nullable Object>>> computeValue(Class<?> type) {
                    return Optional.ofNullable(type.isRecord() ? Accessors.of(type) : partsOfClass(type));
                }
            };

    private Reflection() {}

    /** Returns the type that a converter takes, or Object if its class does not tell. */
    static Type userType(Converter<?, ?> converter) {
        return userType(converter.getClass(), Map.of());
    }

    private static Type userType(Type type, Map<Type, Type> outer) {
        Class<?> raw = raw(type);
        Map<Type, Type> bound = new HashMap<>();
        if (type instanceof ParameterizedType generic) {
            Type[] arguments = generic.getActualTypeArguments();
            for (int i = 0; i < arguments.length; i++) {
                bound.put(raw.getTypeParameters()[i], outer.getOrDefault(arguments[i], arguments[i]));
            }
        }
        if (raw == Converter.class) {
            return bound.getOrDefault(raw.getTypeParameters()[0], Object.class);
        }
        List<Type> parents = new ArrayList<>(Arrays.asList(raw.getGenericInterfaces()));
        parents.add(raw.getGenericSuperclass());
        return parents.stream()
                .filter(parent -> parent != null && Converter.class.isAssignableFrom(raw(parent)))
                .findFirst()
                .map(parent -> userType(parent, bound))
                .orElse(Object.class);
    }

    static Class<?> raw(Type type) {
        if (type instanceof ParameterizedType generic) {
            return raw(generic.getRawType());
        }
        if (type instanceof GenericArrayType array) {
            return Array.newInstance(raw(array.getGenericComponentType()), 0).getClass();
        }
        return type instanceof Class<?> plain ? plain : Object.class;
    }

    /** Returns whether a class is neither the JDK's nor this library's. */
    static boolean isUsers(Class<?> type) {
        return !isJdks(type)
                && !type.getPackageName()
                        .matches("io\\.github\\.fitsmapper(\\.(internal\\..*|codec|schema|value|wcs))?");
    }

    private static boolean isJdks(Class<?> type) {
        String module = type.getModule().getName();
        return module != null && module.matches("(java|jdk)\\..*");
    }

    static boolean overrides(Class<?> type, String method, Class<?>... parameters) {
        try {
            return type.getMethod(method, parameters).getDeclaringClass() != Object.class;
        } catch (NoSuchMethodException e) {
            return false;
        }
    }

    /** Returns the fields that hold the state of an instance, a superclass's first. */
    static List<Field> fields(Class<?> type) {
        List<Field> fields = type.getSuperclass() == null ? new ArrayList<>() : fields(type.getSuperclass());
        for (Field field : type.getDeclaredFields()) {
            if ((field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0 && !field.isSynthetic()) {
                fields.add(field);
            }
        }
        return fields;
    }

    /** Returns what reads each part of an instance, by name, or null if its module hides one. */
    static @Nullable Map<String, Function<Object, @Nullable Object>> parts(Class<?> type) {
        return PARTS.get(type).orElse(null);
    }

    private static @Nullable Map<String, Function<Object, @Nullable Object>> partsOfClass(Class<?> type) {
        if (hasHiddenState(type)) {
            return null;
        }
        Map<String, Function<Object, @Nullable Object>> parts = new LinkedHashMap<>();
        for (Field field : fields(type)) {
            if (!field.trySetAccessible()) {
                return null;
            }
            String name = (parts.containsKey(field.getName()) ? type.getSimpleName() + "." : "") + field.getName();
            parts.put(name, owner -> call(() -> field.get(owner)));
        }
        return parts;
    }

    /** In the JDK a transient field is no cache, but state that its class serializes by hand. */
    private static boolean hasHiddenState(Class<?> type) {
        boolean own = isJdks(type)
                && Arrays.stream(type.getDeclaredFields())
                        .anyMatch(field ->
                                (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == Modifier.TRANSIENT);
        return own || (type.getSuperclass() != null && hasHiddenState(type.getSuperclass()));
    }

    /** Returns a record with a change made to each component, or the same one if its module hides it. */
    static Object changed(Object record, UnaryOperator<@Nullable Object> change) {
        Class<?> type = record.getClass();
        Map<String, Function<Object, @Nullable Object>> parts = parts(type);
        Object changed = parts == null
                ? null
                : record(
                        type,
                        parts.values().stream()
                                .map(part -> change.apply(part.apply(record)))
                                .toArray());
        return changed == null ? record : changed;
    }

    /** Makes a record, or returns null if its module hides it. Throws what its constructor throws. */
    static @Nullable Object record(Class<?> type, @Nullable Object[] components) {
        return call(() -> {
            Constructor<?> constructor = type.getDeclaredConstructor(Arrays.stream(type.getRecordComponents())
                    .map(RecordComponent::getType)
                    .toArray(Class<?>[]::new));
            return constructor.trySetAccessible() ? constructor.newInstance(components) : null;
        });
    }

    /** Returns the method that gives a field a value, or null. */
    static @Nullable Method setter(Field field) {
        return Arrays.stream(field.getDeclaringClass().getDeclaredMethods())
                .filter(method -> method.getName().matches("(?i)(set)?" + Pattern.quote(field.getName()))
                        && Arrays.equals(method.getParameterTypes(), new Class<?>[] {field.getType()})
                        && (method.getModifiers() & (Modifier.PRIVATE | Modifier.STATIC)) == 0
                        && method.trySetAccessible())
                .findFirst()
                .orElse(null);
    }

    /** A use of a constructor, method or field. */
    interface Call {
        @Nullable
        Object run() throws ReflectiveOperationException;
    }

    /** Throws what the user's code throws. */
    static @Nullable Object call(Call call) {
        try {
            return call.run();
        } catch (ReflectiveOperationException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException thrown ? thrown : new IllegalStateException(e);
        }
    }
}
