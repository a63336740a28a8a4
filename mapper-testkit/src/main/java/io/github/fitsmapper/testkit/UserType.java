package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.convert.EnumValues;
import io.github.fitsmapper.wcs.Wcs;
import java.lang.invoke.MethodType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Parameter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.EnumSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes values of the type on the user's side of a converter, without the converter's help. */
final class UserType {
    private static final int MAX_DEPTH = 5;

    /** A list of up to so many items is drawn item by item. */
    private static final int SHORT = 4;

    /** One in so many of the values that may be null or empty is. */
    static final int ABSENT = 6;

    private final Class<?> type;

    /** Takes the dice and the length of any arrays and lists. */
    private final BiFunction<Dice, Integer, Object> maker;

    /** How many arrays and lists lie one within another. */
    private final int nesting;

    /** The types of the parts, items or subtypes. */
    private final List<UserType> inner;

    /** The constants, subtypes or states of a flag among which a value chooses. */
    private final List<?> choices;

    private final @Nullable Construction construction;

    /** One state of a boolean. Takes the name of its field, or "" for a boolean on its own. */
    private record Flag(String name, boolean state) {
        @Override
        public String toString() {
            return name.isEmpty() ? String.valueOf(state) : name + " = " + state;
        }
    }

    private UserType(Class<?> type, int nesting, List<UserType> inner, BiFunction<Dice, Integer, Object> maker) {
        this(type, nesting, inner, List.of(), null, maker);
    }

    private UserType(
            Class<?> type,
            int nesting,
            List<UserType> inner,
            List<?> choices,
            @Nullable Construction construction,
            BiFunction<Dice, Integer, Object> maker) {
        this.choices = choices;
        this.construction = construction;
        this.inner = inner;
        this.type = type;
        this.nesting = nesting;
        this.maker = maker;
    }

    /** Returns null for a type whose values only its converter can make. */
    static @Nullable UserType of(Converter<?, ?> converter) {
        Type type = converter instanceof EnumValues named
                ? named.values().keySet().iterator().next().getDeclaringClass()
                : Reflection.userType(converter);
        return Reflection.raw(type).getPackageName().equals(Wcs.class.getPackageName())
                ? null
                : named("", type, 0, Nullness.ofItems(converter));
    }

    /** Returns the constants of an enum, and none for any other type. */
    List<Object> constants() {
        return type.isEnum() ? List.of((Object[]) type.getEnumConstants()) : List.of();
    }

    List<UserType> inner() {
        return inner;
    }

    /** Returns how a record or class is made of its {@link #inner} types, and null for any other type. */
    @Nullable
    Construction construction() {
        return construction;
    }

    /** Returns the constants, subtypes and states of flags that a value may have, at any depth. */
    List<Object> innerChoices() {
        return Stream.<Object>concat(choices.stream(), inner.stream().flatMap(each -> each.innerChoices().stream()))
                .distinct()
                .toList();
    }

    /** Returns whether a value is a time with a fraction of a second, or may have one within it. */
    boolean holdsTime() {
        JdkValues.Kind kind = JdkValues.of(type);
        return kind == null ? inner.stream().anyMatch(UserType::holdsTime) : DigitsDice.hasFraction(kind.example());
    }

    /** Returns whether a form must hold every value, since it makes no sense to declare a range of them. */
    boolean isClosed() {
        return type.isEnum() || type == UUID.class;
    }

    /** Returns whether only the converter knows how many bits a value may have. */
    boolean isBits() {
        return type == BitSet.class;
    }

    /** Returns the greatest length that keeps a value small, since arrays within arrays all have that length. */
    int longest() {
        return nesting <= 1 ? Integer.MAX_VALUE : nesting == 2 ? 17 : nesting == 3 ? 9 : SHORT;
    }

    /** Throws what a constructor throws. */
    Object next(Dice dice, int length) {
        return maker.apply(dice, length);
    }

    /** A subtype is one of the {@link #innerChoices}, which messages name. */
    @Override
    public String toString() {
        return type.getSimpleName();
    }

    /** Returns the type of a field, or of a whole value. Each such boolean is a flag of its own. */
    private static @Nullable UserType named(String name, Type generic, int depth, boolean nullItems) {
        UserType plain = of(generic, depth, nullItems);
        if (plain == null || (generic != boolean.class && generic != Boolean.class)) {
            return plain;
        }
        List<Flag> states = List.of(new Flag(name, false), new Flag(name, true));
        return new UserType(
                plain.type,
                0,
                List.of(),
                states,
                null,
                (dice, length) ->
                        dice.favoured(states).<Object>map(Flag::state).orElseGet(() -> plain.next(dice, length)));
    }

    /** Takes whether the items of its arrays and lists are declared nullable. */
    private static @Nullable UserType of(Type generic, int depth, boolean nullItems) {
        Class<?> type = Reflection.raw(generic);
        JdkValues.Kind kind = JdkValues.of(type);
        if (kind != null) {
            return new UserType(type, 0, List.of(), (dice, length) -> dice.value(kind));
        }
        if (type.isEnum()) {
            List<Object> all = List.of((Object[]) type.getEnumConstants());
            return all.isEmpty()
                    ? null
                    : new UserType(type, 0, List.of(), all, null, (dice, length) -> dice.constant(all));
        }
        if (depth > MAX_DEPTH) {
            return null;
        }
        if (type.isArray()) {
            return many(type, type.getComponentType(), depth, nullItems, items -> {
                Object array = Array.newInstance(type.getComponentType(), items.size());
                IntStream.range(0, items.size()).forEach(i -> Array.set(array, i, items.get(i)));
                return array;
            });
        }
        if (generic instanceof ParameterizedType parameterized) {
            Type element = parameterized.getActualTypeArguments()[0];
            Function<List<Object>, Object> container = container(type, Reflection.raw(element));
            UserType full = container == null ? null : many(type, element, depth, nullItems, container);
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
                        nesting,
                        inner,
                        (dice, length) -> dice.oneIn(ABSENT)
                                ? container.apply(List.of())
                                : maker.apply(dice, type == Optional.class ? length : dice.setSize(length)));
    }

    private static @Nullable UserType anySubtype(Class<?> type, int depth) {
        List<UserType> subtypes = new ArrayList<>();
        for (Class<?> permitted : type.getPermittedSubclasses()) {
            UserType subtype = of(permitted, depth + 1, false);
            if (subtype == null) {
                return null;
            }
            subtypes.add(subtype);
        }
        return new UserType(
                type,
                nesting(subtypes),
                subtypes,
                subtypes,
                null,
                (dice, length) -> dice.favoured(subtypes)
                        .orElseGet(() -> dice.any(subtypes))
                        .next(dice, length));
    }

    @SuppressWarnings({"unchecked", "rawtypes"}) // The items of an EnumSet are of its enum.
    private static @Nullable Function<List<Object>, Object> container(Class<?> type, Class<?> element) {
        if (type == List.class || type == Collection.class) {
            return items -> Collections.unmodifiableList(new ArrayList<>(items));
        } else if (type == Set.class) {
            return LinkedHashSet::new;
        } else if (type == EnumSet.class) {
            return items -> items.isEmpty() ? EnumSet.noneOf((Class) element) : EnumSet.copyOf((List) items);
        }
        return type == Optional.class ? items -> items.stream().findFirst() : null;
    }

    private static @Nullable UserType many(
            Class<?> type, Type element, int depth, boolean nullItems, Function<List<Object>, Object> container) {
        UserType item = of(element, depth + 1, nullItems);
        if (item == null) {
            return null;
        }
        return type == Optional.class
                ? new UserType(
                        type,
                        item.nesting,
                        List.of(item),
                        (dice, length) ->
                                container.apply(length == 0 ? List.of() : List.of(item.maker.apply(dice, length))))
                : new UserType(
                        type,
                        item.nesting + 1,
                        List.of(item),
                        (dice, length) -> container.apply(item.items(dice, length, nullItems && item.nesting == 0)));
    }

    /** Validation and narrow forms take few long lists of chance values, so some repeat two items and some rise. */
    private List<Object> items(Dice dice, int length, boolean nullable) {
        int style = length <= SHORT ? 0 : dice.between(0, 2);
        int within = otherLength(dice, length);
        List<Object> drawn = IntStream.range(0, style == 1 ? 2 : length)
                .mapToObj(i -> maker.apply(dice, within))
                .toList();
        Stream<Object> items = IntStream.range(0, length).mapToObj(i -> drawn.get(i % drawn.size()));
        return (style == 2 && JdkValues.of(type) != null && drawn.get(0) instanceof Number ? items.sorted() : items)
                .map(item -> isOddlyNull(dice, nullable) ? null : item)
                .toList();
    }

    /** Arrays within one value have one length, except in unusual values. Halving would hide a difference of one. */
    private int otherLength(Dice dice, int length) {
        return nesting > 0 && dice.strays() ? length + 2 : length;
    }

    /** A boxed value may be meant to be null with no annotation. Takes whether a value of another type may be, too. */
    private boolean isOddlyNull(Dice dice, boolean anyObject) {
        boolean may =
                anyObject ? !type.isPrimitive() : MethodType.methodType(type).hasWrappers();
        return may && dice.strays() && dice.oneIn(ABSENT);
    }

    private static int nesting(List<UserType> types) {
        return types.stream().mapToInt(each -> each.nesting).max().orElse(0);
    }

    /** A record, or a class whose constructor takes its fields, or takes the final ones and leaves the rest to setters. */
    private static @Nullable UserType constructed(Class<?> type, int depth) {
        List<Field> fields = Reflection.fields(type);
        Constructor<?> whole = constructor(type, fields);
        Map<Boolean, List<Field>> byFinal =
                fields.stream().collect(Collectors.partitioningBy(field -> Modifier.isFinal(field.getModifiers())));
        Constructor<?> constructor = whole != null ? whole : constructor(type, byFinal.getOrDefault(true, List.of()));
        if (constructor == null || Modifier.isAbstract(type.getModifiers()) || !constructor.trySetAccessible()) {
            return null;
        }
        List<Method> setters = byFinal.getOrDefault(false, List.of()).stream()
                .filter(field -> whole == null)
                .flatMap(field -> Stream.ofNullable(Reflection.setter(field)))
                .toList();
        List<Parameter> declared = new ArrayList<>(List.of(constructor.getParameters()));
        setters.forEach(setter -> declared.add(setter.getParameters()[0]));
        List<Field> given = whole != null
                ? fields
                : Stream.concat(
                                byFinal.getOrDefault(true, List.of()).stream(),
                                byFinal.getOrDefault(false, List.of()).stream()
                                        .filter(field -> Reflection.setter(field) != null))
                        .toList();
        List<Boolean> nullable = IntStream.range(0, declared.size())
                .mapToObj(i -> Nullness.of(given.get(i), declared.get(i)))
                .toList();
        List<UserType> arguments = new ArrayList<>();
        for (Field part : given) {
            UserType argument = named(
                    type.getSimpleName() + "." + part.getName(),
                    part.getGenericType(),
                    depth + 1,
                    Nullness.ofItems(part.getAnnotatedType()));
            if (argument == null) {
                return null;
            }
            arguments.add(argument);
        }
        if (arguments.isEmpty()) {
            return null;
        }
        Construction construction = new Construction(constructor, setters, given);
        List<String> unset = byFinal.getOrDefault(false, List.of()).stream()
                .filter(field -> whole == null && Reflection.setter(field) == null)
                .map(field -> "The test kit cannot set " + type.getSimpleName() + "." + field.getName()
                        + ", so its samples cannot show whether a converter keeps it. Mark it transient if it is a"
                        + " cache, or give values of your own with Samples.with.")
                .toList();
        boolean kotlin = Nullness.isHidden(type);
        return new UserType(type, nesting(arguments), arguments, List.of(), construction, (dice, length) -> {
            unset.forEach(doubt -> Doubts.tell(type, doubt));
            @Nullable Object[] values = new Object[arguments.size()];
            for (int i = 0; i < values.length; i++) {
                UserType argument = arguments.get(i);
                boolean absent = (nullable.get(i) && dice.oneIn(ABSENT)) || argument.isOddlyNull(dice, kotlin);
                if (!absent) {
                    int own = i == 0 ? length : argument.otherLength(dice, length);
                    values[i] = argument.maker.apply(dice, own);
                }
            }
            return construction.make(values);
        });
    }

    private static @Nullable Constructor<?> constructor(Class<?> type, List<Field> fields) {
        List<Type> parts = type.isRecord()
                ? Arrays.stream(type.getRecordComponents())
                        .map(RecordComponent::getGenericType)
                        .toList()
                : fields.stream().map(Field::getGenericType).toList();
        return Arrays.stream(type.getDeclaredConstructors())
                .filter(candidate ->
                        Arrays.asList(candidate.getGenericParameterTypes()).equals(parts))
                .filter(candidate -> type.isRecord() || !Modifier.isPrivate(candidate.getModifiers()))
                .findFirst()
                .orElse(null);
    }
}
