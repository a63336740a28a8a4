package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.convert.EnumValues;
import io.github.fitsmapper.wcs.Wcs;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes values of the type on the user's side of a converter, without the converter's help. */
final class UserType {
    private static final int MAX_DEPTH = 5;

    /** One in so many of the values that may be null or empty is. */
    static final int ABSENT = 6;

    private final Class<?> type;

    /** Takes the dice, or none for the example, and the length of any arrays and lists. */
    private final BiFunction<@Nullable Dice, Integer, Object> maker;

    private UserType(Class<?> type, BiFunction<@Nullable Dice, Integer, Object> maker) {
        this.type = type;
        this.maker = maker;
    }

    /** Returns null for a type whose values only its converter can make. */
    static @Nullable UserType of(Converter<?, ?> converter) {
        Type type = converter instanceof EnumValues named
                ? named.values().keySet().iterator().next().getDeclaringClass()
                : Reflection.userType(converter);
        return Reflection.raw(type).getPackageName().equals(Wcs.class.getPackageName()) ? null : of(type, 0);
    }

    /** Returns the constants of an enum, and none for any other type. */
    List<Object> constants() {
        return type.isEnum() ? List.of((Object[]) type.getEnumConstants()) : List.of();
    }

    /** Returns whether a form must hold every value, since it makes no sense to declare a range of them. */
    boolean isClosed() {
        return type.isEnum() || type == UUID.class;
    }

    /** Returns whether only the converter knows how many bits a value may have. */
    boolean isBits() {
        return type == BitSet.class;
    }

    /** Throws what a constructor throws. */
    Object next(Dice dice, int length) {
        return maker.apply(dice, length);
    }

    /** Returns a value that is the same in every run and release. Throws what a constructor throws. */
    Object example(int length) {
        return maker.apply(null, length);
    }

    private static @Nullable UserType of(Type generic, int depth) {
        Class<?> type = Reflection.raw(generic);
        JdkValues.Kind kind = JdkValues.of(type);
        if (kind != null) {
            return new UserType(
                    type,
                    (dice, length) ->
                            dice == null ? kind.example() : kind.draw().apply(dice));
        }
        if (type.isEnum()) {
            List<Object> all = List.of((Object[]) type.getEnumConstants());
            return all.isEmpty()
                    ? null
                    : new UserType(type, (dice, length) -> dice == null ? all.get(0) : dice.any(all));
        }
        if (depth > MAX_DEPTH) {
            return null;
        }
        if (type.isArray()) {
            return many(type, type.getComponentType(), depth, items -> {
                Object array = Array.newInstance(type.getComponentType(), items.size());
                IntStream.range(0, items.size()).forEach(i -> Array.set(array, i, items.get(i)));
                return array;
            });
        }
        if (generic instanceof ParameterizedType parameterized) {
            Type element = parameterized.getActualTypeArguments()[0];
            Function<List<Object>, Object> container = container(type, Reflection.raw(element));
            UserType full = container == null ? null : many(type, element, depth, container);
            return container == null || full == null ? null : full.orEmpty(container);
        }
        return type.isSealed() && Modifier.isAbstract(type.getModifiers())
                ? anySubtype(type, depth)
                : constructed(type, depth);
    }

    /** A set or an optional may be empty whatever length its stored form has. */
    private UserType orEmpty(Function<List<Object>, Object> container) {
        return type == List.class || type == Collection.class
                ? this
                : new UserType(
                        type,
                        (dice, length) -> dice != null && dice.oneIn(ABSENT)
                                ? container.apply(List.of())
                                : maker.apply(dice, length));
    }

    private static @Nullable UserType anySubtype(Class<?> type, int depth) {
        List<UserType> subtypes = new ArrayList<>();
        for (Class<?> permitted : type.getPermittedSubclasses()) {
            UserType subtype = of(permitted, depth + 1);
            if (subtype == null) {
                return null;
            }
            subtypes.add(subtype);
        }
        return new UserType(
                type,
                (dice, length) -> (dice == null ? subtypes.get(0) : dice.any(subtypes)).maker.apply(dice, length));
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // The items of an EnumSet are of its enum.
    private static @Nullable Function<List<Object>, Object> container(Class<?> type, Class<?> element) {
        if (type == List.class || type == Collection.class) {
            return List::copyOf;
        } else if (type == Set.class) {
            return LinkedHashSet::new;
        } else if (type == EnumSet.class) {
            return items -> items.isEmpty() ? EnumSet.noneOf((Class) element) : EnumSet.copyOf((List) items);
        }
        return type == Optional.class ? items -> items.stream().findFirst() : null;
    }

    private static @Nullable UserType many(
            Class<?> type, Type element, int depth, Function<List<Object>, Object> container) {
        UserType item = of(element, depth + 1);
        return item == null
                ? null
                : new UserType(
                        type,
                        (dice, length) -> container.apply(IntStream.range(0, length)
                                .mapToObj(i -> item.maker.apply(dice, length))
                                .toList()));
    }

    /** A record, or a class with a constructor that takes its fields in order and is not private. */
    private static @Nullable UserType constructed(Class<?> type, int depth) {
        List<Type> parts = type.isRecord()
                ? Arrays.stream(type.getRecordComponents())
                        .map(RecordComponent::getGenericType)
                        .toList()
                : Reflection.fields(type).stream().map(Field::getGenericType).toList();
        Constructor<?> constructor = Arrays.stream(type.getDeclaredConstructors())
                .filter(candidate ->
                        Arrays.asList(candidate.getGenericParameterTypes()).equals(parts))
                .filter(candidate -> type.isRecord() || !Modifier.isPrivate(candidate.getModifiers()))
                .findFirst()
                .orElse(null);
        if (constructor == null
                || parts.isEmpty()
                || Modifier.isAbstract(type.getModifiers())
                || !constructor.trySetAccessible()) {
            return null;
        }
        List<UserType> arguments = new ArrayList<>();
        for (Type part : parts) {
            UserType argument = of(part, depth + 1);
            if (argument == null) {
                return null;
            }
            arguments.add(argument);
        }
        AnnotatedType[] declared = constructor.getAnnotatedParameterTypes();
        return new UserType(type, (dice, length) -> {
            Object[] values = IntStream.range(0, arguments.size())
                    .mapToObj(i -> dice != null && isNullable(declared[i]) && dice.oneIn(ABSENT)
                            ? null
                            : apart(arguments.get(i).maker.apply(dice, length), dice == null ? i : 0))
                    .toArray();
            return Objects.requireNonNull(Reflection.call(() -> constructor.newInstance(values)));
        });
    }

    private static boolean isNullable(AnnotatedType type) {
        return Arrays.stream(type.getAnnotations())
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("Nullable"));
    }

    /** The numbers of an example differ from one another, so that it shows which is stored where. */
    private static Object apart(Object value, int by) {
        if (by > 0 && value instanceof Double real) {
            return real + by;
        } else if (by > 0 && value instanceof Float real) {
            return real + by;
        } else if (value instanceof Integer whole) {
            return whole + by;
        }
        return value instanceof Long whole ? whole + by : value;
    }
}
