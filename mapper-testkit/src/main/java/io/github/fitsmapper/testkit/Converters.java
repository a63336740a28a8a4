package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.convert.Lists;
import io.github.fitsmapper.internal.convert.Optionals;
import io.github.fitsmapper.internal.rules.Shape;
import org.jspecify.annotations.Nullable;

/** Finds the converter that changes a component's values, beneath those that only change its container. */
final class Converters {
    private Converters() {}

    /** Returns the converter of the whole value or of each item of its list, or null. */
    static @Nullable Converter<Object, Object> of(Shape shape) {
        if (shape.converted() == null) {
            return shape.isList() ? of(Shape.of(shape.element())) : null;
        }
        Converter<Object, Object> converter = shape.converted().converter();
        Object any = converter;
        return any instanceof Lists lists ? lists.each() : any instanceof Optionals ? null : converter;
    }

    /** Returns whether a component is a List that is stored as an array. */
    static boolean isListCell(Shape shape) {
        return shape.converted() != null && (Object) shape.converted().converter() instanceof Lists;
    }
}
