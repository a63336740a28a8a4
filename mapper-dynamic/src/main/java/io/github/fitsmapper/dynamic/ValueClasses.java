package io.github.fitsmapper.dynamic;

import io.github.fitsmapper.internal.rules.Declaration;
import java.util.Arrays;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds Kotlin's value classes in a record. Reflection shows only the number inside one, and the number inside a
 * {@code UInt} or a {@code kotlin.time.Duration} is not its value.
 */
final class ValueClasses {
    private static final Set<Class<?>> WHOLE = Set.of(
            byte.class, short.class, int.class, long.class, byte[].class, short[].class, int[].class, long[].class);

    private ValueClasses() {}

    /** Returns a warning for each that nothing explains, in a record and in those that it flattens. */
    static Stream<String> cautions(Declaration record) {
        Class<?> type = ReflectedType.classOf(record.type());
        return IntStream.range(0, record.entries().size()).boxed().flatMap(at -> {
            Declaration.Entry entry = record.entries().get(at);
            if (entry.nested() != null) {
                return cautions(entry.nested());
            }
            boolean explained = entry.component().unsigned() || entry.use().converter() != null;
            return explained || !isWrappedInteger(type, at)
                    ? Stream.empty()
                    : Stream.of("[FitsField] '" + entry.component().javaName() + "' is a value class of Kotlin, so the"
                            + " signed integer inside it is stored. Mark a UInt or its like @Unsigned, and use"
                            + " java.time.Duration for a Duration.");
        });
    }

    /** Kotlin adds a suffix to the name of a method that returns a value class, except for a record's accessors. */
    private static boolean isWrappedInteger(Class<?> type, int component) {
        return type.isRecord()
                && Arrays.stream(type.getDeclaredMethods())
                        .anyMatch(method -> method.getName().startsWith("component" + (component + 1) + "-")
                                && WHOLE.contains(method.getReturnType()));
    }
}
