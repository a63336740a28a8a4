package io.github.fitsmapper.testkit;

import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.lang.reflect.RecordComponent;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Reads the components of a record past accessors that were written by hand. A wrong accessor misleads the writer and a
 * comparison alike, so its field is taken instead. One that gives a default, tidies text or derives its value is believed.
 */
final class Accessors {
    private static final List<Object> PROBES = Stream.of(-1e30, 0.0, 1.0, 1e30)
            .<Object>flatMap(x -> Stream.of(
                    x,
                    x.floatValue(),
                    x.longValue(),
                    x.intValue(),
                    x.shortValue(),
                    x.byteValue(),
                    (char) x.intValue(),
                    x > 0,
                    x.toString()))
            .toList();

    private final Class<?> type;
    private final List<RecordComponent> components;
    private final List<Field> fields = new ArrayList<>();

    private Accessors(Class<?> type) {
        this.type = type;
        this.components = List.of(type.getRecordComponents());
        List<Field> declared = Reflection.fields(type);
        components.forEach(component -> declared.stream()
                .filter(field -> field.getName().equals(component.getName()) && field.trySetAccessible())
                .forEach(fields::add));
    }

    /** Returns what reads each component, by name, or null if the record's module hides it. */
    static @Nullable Map<String, Function<Object, @Nullable Object>> of(Class<?> type) {
        Accessors record = new Accessors(type);
        boolean open = Reflection.isUsers(type) && record.fields.size() == record.components.size();
        Map<String, Function<Object, @Nullable Object>> parts = new LinkedHashMap<>();
        for (RecordComponent component : record.components) {
            if (!component.getAccessor().trySetAccessible()) {
                return null;
            }
            int index = parts.size();
            parts.put(component.getName(), owner -> open ? record.read(owner, index) : record.shown(owner, index));
        }
        return parts;
    }

    private @Nullable Object read(Object owner, int index) {
        Object held = held(owner, index);
        Object shown = shown(owner, index);
        if (Objects.equals(held, shown) || Content.same(held, shown)) {
            return shown;
        }
        boolean believed = held == null
                || (held instanceof String a
                        && shown instanceof String b
                        && a.strip().equalsIgnoreCase(b.strip()))
                || isDerived(owner, index, shown);
        if (!believed) {
            return held;
        }
        Doubts.changes(type, components.get(index).getName());
        return shown;
    }

    /** Returns whether an accessor ignores its own field, and does not just return another. */
    private boolean isDerived(Object owner, int index, @Nullable Object shown) {
        List<Object> copies =
                variants(owner, index).filter(copy -> isShown(copy, index)).toList();
        return !copies.isEmpty()
                && copies.stream().allMatch(copy -> Content.same(shown(copy, index), shown))
                && IntStream.range(0, fields.size())
                        .filter(other -> other != index && Content.same(held(owner, other), shown))
                        .noneMatch(other -> follows(owner, index, other));
    }

    /** Returns whether an accessor gives the value of another component, whatever that and the rest are. */
    private boolean follows(Object owner, int index, int other) {
        return Stream.concat(Stream.of(owner), variants(owner, other))
                .flatMap(base -> Stream.concat(
                        Stream.of(base),
                        IntStream.range(0, fields.size()).boxed().flatMap(varied -> variants(base, varied))))
                .filter(copy -> isShown(copy, index))
                .allMatch(copy -> Content.same(shown(copy, index), held(copy, other)));
    }

    /** An accessor may not expect a probe, such as null. */
    private boolean isShown(Object owner, int index) {
        try {
            var unused = shown(owner, index);
            return true;
        } catch (RuntimeException notInThisState) {
            return false;
        }
    }

    /** Returns the copies with another value in one component that the constructor accepts. */
    private Stream<Object> variants(Object owner, int varied) {
        return probes(components.get(varied).getType()).stream().flatMap(probe -> {
            @Nullable Object[] values = new Object[fields.size()];
            Arrays.setAll(values, i -> i == varied ? probe : held(owner, i));
            try {
                return Stream.ofNullable(Reflection.record(type, values));
            } catch (RuntimeException | AssertionError refused) {
                return Stream.empty();
            }
        });
    }

    private static List<@Nullable Object> probes(Class<?> type) {
        Class<?> boxed = MethodType.methodType(type).wrap().returnType();
        List<@Nullable Object> probes = new ArrayList<>(type.isEnum() ? List.of(type.getEnumConstants()) : List.of());
        PROBES.stream().filter(boxed::isInstance).forEach(probes::add);
        if (!type.isPrimitive()) {
            probes.add(null);
        }
        return probes;
    }

    private @Nullable Object held(Object owner, int index) {
        return Reflection.call(() -> fields.get(index).get(owner));
    }

    private @Nullable Object shown(Object owner, int index) {
        return Reflection.call(() -> components.get(index).getAccessor().invoke(owner));
    }
}
