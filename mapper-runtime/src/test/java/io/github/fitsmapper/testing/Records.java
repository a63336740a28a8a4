package io.github.fitsmapper.testing;

import io.github.fitsmapper.annotation.FitsHeader;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.lang.reflect.RecordComponent;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reads and changes the components of any record by name, through the header records nested in it. */
public final class Records {
    private Records() {}

    public static Map<String, Object> leaves(Record record) {
        Map<String, Object> values = new TreeMap<>();
        for (RecordComponent component : record.getClass().getRecordComponents()) {
            Object value = get(record, component);
            values.putAll(isNested(component) ? leaves((Record) value) : Map.of(component.getName(), value));
        }
        return values;
    }

    /** Returns a record with a new value for a component, if it has one of that name. Anything else stays as it is. */
    @SuppressWarnings("unchecked") // The copy has the class of the original.
    public static <T> T with(T record, String name, Object value) {
        RecordComponent[] components = record.getClass().getRecordComponents();
        if (components == null) {
            return record;
        }
        Object[] values = Stream.of(components)
                .map(component -> component.getName().equals(name)
                        ? value
                        : isNested(component) ? with(get(record, component), name, value) : get(record, component))
                .toArray();
        try {
            Constructor<?> constructor = record.getClass()
                    .getDeclaredConstructor(
                            Stream.of(components).map(RecordComponent::getType).toArray(Class<?>[]::new));
            constructor.setAccessible(true);
            return (T) constructor.newInstance(values);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }

    private static boolean isNested(RecordComponent component) {
        return component.getType().isAnnotationPresent(FitsHeader.class);
    }

    private static Object get(Object record, RecordComponent component) {
        try {
            Method accessor = component.getAccessor();
            accessor.setAccessible(true);
            return accessor.invoke(record);
        } catch (ReflectiveOperationException e) {
            throw new LinkageError(e.getMessage(), e);
        }
    }
}
