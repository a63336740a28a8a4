package io.github.fitsmapper.internal.convert;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;

/**
 * A List as the flat array of a cell.
 *
 * @param arrays makes the stored array
 * @param each the converter of an element, if it has one
 * @param nullable whether an element may be null
 */
public record Lists(IntFunction<Object> arrays, @Nullable Converter<Object, Object> each, boolean nullable)
        implements Converter<List<?>, Object> {
    @Override
    public Object toFits(List<?> value) {
        Object array = arrays.apply(value.size());
        int at = 0;
        for (Object element : value) {
            JavaArrays.set(array, at, checked(element == null || each == null ? element : each.toFits(element), at));
            at++;
        }
        return array;
    }

    @Override
    public List<?> fromFits(Object stored) {
        int length = JavaArrays.length(stored);
        List<@Nullable Object> list = new ArrayList<>(length);
        for (int at = 0; at < length; at++) {
            Object element = JavaArrays.get(stored, at);
            list.add(checked(element == null || each == null ? element : each.fromFits(element), at));
        }
        return Collections.unmodifiableList(list);
    }

    private @Nullable Object checked(@Nullable Object element, int at) {
        if (element == null && !nullable) {
            throw new IllegalArgumentException(
                    "element " + at + " of the List has no value. Mark its elements @Nullable");
        }
        return element;
    }
}
