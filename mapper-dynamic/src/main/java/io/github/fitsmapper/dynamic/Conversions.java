package io.github.fitsmapper.dynamic;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.rules.Declaration;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.Objects;

/** Puts a converter whose stored side is a nested record on the handles that give and take that record. */
final class Conversions {
    private static final MethodType UNARY = MethodType.methodType(Object.class, Object.class);

    private Conversions() {}

    /** Returns the getter of a nested record, which refuses null and gives what is stored. */
    static MethodHandle toFits(MethodHandle getter, Declaration owner, Declaration.Entry entry)
            throws ReflectiveOperationException {
        return convert(present(getter, owner.nullMessage(entry)), "toFits", owner, entry);
    }

    /** Returns the handle that makes a component's value from its nested record. */
    static MethodHandle fromFits(Declaration owner, Declaration.Entry entry) throws ReflectiveOperationException {
        return convert(MethodHandles.identity(Object.class), "fromFits", owner, entry);
    }

    private static MethodHandle convert(MethodHandle source, String method, Declaration owner, Declaration.Entry entry)
            throws ReflectiveOperationException {
        if (entry.use().converter() == null) {
            return source;
        }
        MethodHandle converter = MethodHandles.lookup()
                .findVirtual(Converter.class, method, UNARY)
                .bindTo(entry.use().value().converter());
        return present(MethodHandles.filterReturnValue(source, converter), owner.converterMessage(entry));
    }

    private static MethodHandle present(MethodHandle source, String message) throws ReflectiveOperationException {
        MethodHandle check = MethodHandles.lookup()
                .findStatic(Objects.class, "requireNonNull", UNARY.appendParameterTypes(String.class));
        return MethodHandles.filterReturnValue(source, MethodHandles.insertArguments(check, 1, message));
    }
}
