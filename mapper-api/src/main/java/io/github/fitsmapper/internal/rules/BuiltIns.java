package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.schema.ValueType;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Chooses the library's own converter for a type that FITS does not hold as it is. */
public final class BuiltIns {
    private static final String DURATION = "java.time.Duration";
    private static final Set<String> SCALARS = Set.of(
            "char", "java.lang.Character", "java.util.UUID", "java.time.OffsetDateTime", "java.time.ZonedDateTime");
    private static final Set<String> OPTIONALS =
            Set.of("java.util.OptionalInt", "java.util.OptionalLong", "java.util.OptionalDouble");

    private BuiltIns() {}

    /**
     * Returns a type with its converter, or null if it has no built-in one.
     *
     * @param whole whether the type is that of a whole component, as an optional primitive must be
     * @param faults takes a tag and a message
     */
    static @Nullable TypeUse of(JavaType type, JavaType.Field field, boolean whole, BiConsumer<String, String> faults) {
        String name = type.qualifiedName();
        if (SCALARS.contains(name) || (whole && OPTIONALS.contains(name))) {
            return new TypeUse(ValueType.builtIn(type.simpleName()), type);
        } else if (name.equals(DURATION)) {
            String unit = field.annotations().stream()
                    .map(mark -> mark.text("unit"))
                    .filter(text -> !text.isEmpty())
                    .findFirst()
                    .orElse("s");
            if (!Durations.knows(unit)) {
                faults.accept(
                        "FitsType",
                        "'" + field.name() + "' is a Duration, so its unit must be " + Durations.UNITS + ".");
            }
            return new TypeUse(ValueType.duration(Durations.knows(unit) ? unit : "s"), type);
        } else if (EnumRules.hasValues(type)) {
            String fault = EnumRules.fault(type);
            if (fault != null) {
                faults.accept(EnumRules.MARK, fault);
            }
            return new TypeUse(
                    ValueType.enumOf(type.simpleName(), type.constants()).storedAs(EnumRules.values(type)), type);
        }
        return null;
    }

    /** Returns a List as one cell, or null if no array could hold its elements. */
    static @Nullable TypeUse listCell(JavaType list, TypeUse element) {
        Shape shape = Shape.of(element.value());
        boolean single = !shape.optional() && !shape.isVector() && !shape.isPixelArray() && shape.isCellElement();
        return single ? new TypeUse(element.value().listCell(), list, element) : null;
    }

    /** Returns whether the library stores Durations for a component, which then needs a unit. */
    static boolean holdsDurations(TypeUse use) {
        return use.converter() == null
                && (isDuration(use.source()) || use.arguments().stream().anyMatch(BuiltIns::holdsDurations));
    }

    /** Returns whether a simple name is that of a type that may be an element of a List, though not of an array. */
    static boolean isScalar(String name) {
        return DURATION.endsWith("." + name) || SCALARS.stream().anyMatch(each -> each.endsWith("." + name));
    }

    public static boolean isDuration(JavaType type) {
        return type.qualifiedName().equals(DURATION);
    }
}
