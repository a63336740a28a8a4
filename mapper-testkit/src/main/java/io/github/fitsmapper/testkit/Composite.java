package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A component whose converter stores a record. The glue calls that converter, so a batch shows only the stored side.
 *
 * @param path the steps from the record that holds it, which for an inner one is a stored record
 * @param leaves those of the stored record
 * @param inner the outermost composites of the stored record
 */
record Composite(
        String label,
        List<String> path,
        Component component,
        ValueType type,
        List<Leaf> leaves,
        List<Composite> inner) {
    /** Returns the outermost composites of a record. */
    static List<Composite> of(RecordSchema schema) {
        return collect(schema, schema, List.of(), 0);
    }

    /** Takes how many steps of a path lead to the nearest stored record above. */
    private static List<Composite> collect(RecordSchema root, RecordSchema schema, List<String> above, int outer) {
        List<Composite> found = new ArrayList<>();
        for (Component component : schema.components()) {
            if (component.role() != Component.Role.EMBEDDED) {
                continue;
            }
            List<String> path = new ArrayList<>(above);
            path.add(component.javaName());
            ValueType type = component.converted().orElse(null);
            RecordSchema nested = component.type().codec().schema();
            if (type == null) {
                found.addAll(collect(root, nested, path, outer));
                continue;
            }
            List<Leaf> leaves = Leaf.of(root).stream()
                    .filter(leaf -> leaf.path().size() > path.size()
                            && leaf.path().subList(0, path.size()).equals(path))
                    .toList();
            found.add(new Composite(
                    root.typeName() + "." + String.join(".", path),
                    path.subList(outer, path.size()),
                    component,
                    type,
                    leaves,
                    collect(root, nested, path, path.size())));
        }
        return found;
    }

    /** Returns this one and all that lie within it, at any depth. */
    Stream<Composite> withInner() {
        return Stream.concat(Stream.of(this), inner.stream().flatMap(Composite::withInner));
    }

    /** Adds what the converters of inner composites lose of a value, which no leaf shows. Takes what stands before a label. */
    void addInnerLosses(String where, Object value, Differences differences) {
        for (Composite each : inner) {
            Object part = each.in(converter().toFits(value));
            if (part != null) {
                ValueComparison.converter(where + each.label, each.converter(), part, differences);
                each.addInnerLosses(where, part, differences);
            }
        }
    }

    Converter<Object, Object> converter() {
        return type.converter();
    }

    /** Returns this component of a record, or null if the record's module hides it. */
    @Nullable
    Object in(Object record) {
        Object value = record;
        for (String step : path) {
            Map<String, Function<Object, @Nullable Object>> parts =
                    value == null ? null : Reflection.parts(value.getClass());
            Function<Object, @Nullable Object> part = parts == null ? null : parts.get(step);
            value = part == null ? null : part.apply(Objects.requireNonNull(value));
        }
        return value;
    }

    /** Returns what a value stores in each of the {@link #leaves}, or null if the stored record's module hides that. */
    @Nullable
    List<@Nullable Object> flatten(Object stored) {
        List<@Nullable Object> values = new ArrayList<>();
        return flatten(component, stored, values) ? values : null;
    }

    /** Sets the slots of the {@link #leaves} to what a value stores, or returns false if its module hides that. */
    boolean put(Object value, @Nullable Object[] slots) {
        List<@Nullable Object> flat = flatten(converter().toFits(value));
        for (int i = 0; flat != null && i < flat.size(); i++) {
            slots[leaves.get(i).slot()] = flat.get(i);
        }
        return flat != null;
    }

    private static boolean flatten(Component nested, Object record, List<@Nullable Object> into) {
        Map<String, Function<Object, @Nullable Object>> parts = Reflection.parts(record.getClass());
        for (Component component : nested.type().codec().schema().components()) {
            Function<Object, @Nullable Object> part = parts == null ? null : parts.get(component.javaName());
            if (part == null) {
                return false;
            }
            Object value = part.apply(record);
            if (component.role() != Component.Role.EMBEDDED) {
                into.add(value);
            } else if (value == null
                    || !flatten(
                            component,
                            component
                                    .converted()
                                    .map(each -> each.converter().toFits(value))
                                    .orElse(value),
                            into)) {
                return false;
            }
        }
        return true;
    }
}
