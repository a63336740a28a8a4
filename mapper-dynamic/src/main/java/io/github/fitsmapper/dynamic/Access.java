package io.github.fitsmapper.dynamic;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.rules.Assembly;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Method handles on the user's classes, with whatever access the caller's lookup or this module has to them. */
final class Access {
    /** A handle on a constructor spends two of the JVM's 255 parameter slots, on itself and on the new object. */
    private static final int MAX_SLOTS = 253;

    private final Lookup caller;

    Access(Lookup caller) {
        this.caller = caller;
    }

    boolean reaches(Class<?> type) {
        return lookup(type) != null;
    }

    private @Nullable Lookup lookup(Class<?> type) {
        Access.class.getModule().addReads(type.getModule());
        List<Lookup> candidates = List.of(caller, MethodHandles.lookup());
        for (Lookup candidate : candidates) {
            try {
                return MethodHandles.privateLookupIn(type, candidate);
            } catch (IllegalAccessException | IllegalArgumentException closed) {
                // The package is not open to this candidate, which may still see the class as a public one.
            }
        }
        for (Lookup candidate : candidates) {
            try {
                candidate.accessClass(type);
                return candidate;
            } catch (IllegalAccessException hidden) {
                // The next candidate may see it.
            }
        }
        return null;
    }

    private Lookup require(Class<?> type) throws IllegalAccessException {
        Lookup lookup = lookup(type);
        if (lookup == null) {
            throw new IllegalAccessException(type.getName() + " is out of reach");
        }
        return lookup;
    }

    /** Returns the constructor of a converter, or null if it has none that can be called with no arguments. */
    @Nullable
    MethodHandle plainConstructor(Class<?> type) {
        try {
            return require(type).unreflectConstructor(type.getDeclaredConstructor());
        } catch (NoSuchMethodException | IllegalAccessException e) {
            return null;
        }
    }

    Converter<?, ?> newConverter(Class<?> type) {
        try {
            return (Converter<?, ?>)
                    Objects.requireNonNull(plainConstructor(type)).invoke();
        } catch (Error e) {
            throw e;
        } catch (Throwable e) {
            throw new IllegalArgumentException(
                    "the constructor of the converter " + type.getSimpleName() + " threw " + e, e);
        }
    }

    /** Returns whether the members of a class that are not public can be reached. */
    boolean isOpen(Class<?> type) {
        Lookup lookup = lookup(type);
        return lookup != null && lookup.lookupClass() == type && (lookup.lookupModes() & Lookup.PACKAGE) != 0;
    }

    /** Returns the constructor that the glue calls. */
    static Constructor<?> constructorOf(Class<?> record, Assembly assembly) throws NoSuchMethodException {
        return assembly.constructor() == null
                ? record.getDeclaredConstructor(parameters(record))
                : (Constructor<?>) assembly.constructor().origin();
    }

    /** Returns whether a constructor has so many parameter slots that no handle can take them one by one. */
    static boolean isTooWide(Constructor<?> constructor) {
        return Arrays.stream(constructor.getParameterTypes())
                        .mapToInt(type -> type == double.class || type == long.class ? 2 : 1)
                        .sum()
                > MAX_SLOTS;
    }

    /** Returns a handle on a constructor. That on one that is too wide takes one array of arguments. */
    MethodHandle constructor(Constructor<?> constructor) throws ReflectiveOperationException {
        Class<?> record = constructor.getDeclaringClass();
        if (!isTooWide(constructor)) {
            return require(record).unreflectConstructor(constructor).asFixedArity();
        }
        if (!constructor.trySetAccessible()) {
            throw new IllegalAccessException(record.getSimpleName()
                    + " has too many components for a Lookup. Open its package to io.github.fitsmapper.dynamic");
        }
        MethodType type = MethodType.methodType(Object.class, Constructor.class, Object[].class);
        return MethodHandles.lookup()
                .findStatic(Access.class, "construct", type)
                .bindTo(constructor);
    }

    static Object construct(Constructor<?> constructor, Object[] arguments) throws Throwable {
        try {
            return constructor.newInstance(arguments);
        } catch (InvocationTargetException e) {
            throw e.getTargetException();
        }
    }

    MethodHandle getter(Class<?> record, Assembly.Property property) throws ReflectiveOperationException {
        if (property.getter() != null) {
            return method(record, (Method) property.getter().origin());
        } else if (property.field().origin() instanceof RecordComponent component) {
            return require(record).unreflect(component.getAccessor());
        }
        Field field = (Field) property.field().origin();
        return require(holder(record, field)).findGetter(holder(record, field), field.getName(), field.getType());
    }

    MethodHandle setter(Class<?> record, Assembly.Property property) throws ReflectiveOperationException {
        if (property.setter() != null) {
            return method(record, (Method) property.setter().origin());
        }
        Field field = (Field) property.field().origin();
        return require(holder(record, field)).findSetter(holder(record, field), field.getName(), field.getType());
    }

    private MethodHandle method(Class<?> record, Method method) throws ReflectiveOperationException {
        MethodType type = MethodType.methodType(method.getReturnType(), method.getParameterTypes());
        return require(holder(record, method))
                .findVirtual(holder(record, method), method.getName(), type)
                .asFixedArity();
    }

    /** A public member is reached through the mapped class, since the superclass that declares it may be hidden. */
    private static Class<?> holder(Class<?> record, Member member) {
        return Modifier.isPublic(member.getModifiers()) ? record : member.getDeclaringClass();
    }

    private static Class<?>[] parameters(Class<?> record) {
        return Arrays.stream(record.getRecordComponents())
                .map(RecordComponent::getType)
                .toArray(Class<?>[]::new);
    }
}
