package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Converter;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Field;
import java.lang.reflect.Parameter;
import java.util.Arrays;
import java.util.stream.Stream;

/** Tells what may be null within the type on the user's side of a converter. */
final class Nullness {
    private Nullness() {}

    /** Takes a field and the parameter that sets it. A Nullable may stand on either, or on its type. */
    static boolean of(Field field, Parameter parameter) {
        return !field.getType().isPrimitive()
                && Stream.<AnnotatedElement>of(field, field.getAnnotatedType(), parameter, parameter.getAnnotatedType())
                        .anyMatch(Nullness::isMarked);
    }

    /** Returns whether a converter's own class says that it takes an array or a list with null items. */
    static boolean ofItems(Converter<?, ?> converter) {
        return Arrays.stream(converter.getClass().getAnnotatedInterfaces())
                .filter(parent -> Reflection.raw(parent.getType()) == Converter.class)
                .flatMap(parent -> within(parent).limit(1))
                .anyMatch(Nullness::ofItems);
    }

    static boolean ofItems(AnnotatedType type) {
        return within(type).anyMatch(item -> isMarked(item) || ofItems(item));
    }

    /** Reflection cannot see what is nullable in a Kotlin class, but its constructor refuses any other null. */
    static boolean isHidden(Class<?> type) {
        return Arrays.stream(type.getDeclaredAnnotations())
                .anyMatch(annotation -> annotation.annotationType().getName().equals("kotlin.Metadata"));
    }

    private static Stream<AnnotatedType> within(AnnotatedType type) {
        if (type instanceof AnnotatedArrayType array) {
            return Stream.of(array.getAnnotatedGenericComponentType());
        }
        return type instanceof AnnotatedParameterizedType generic
                ? Arrays.stream(generic.getAnnotatedActualTypeArguments())
                : Stream.empty();
    }

    private static boolean isMarked(AnnotatedElement place) {
        return Arrays.stream(place.getAnnotations())
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("Nullable"));
    }
}
