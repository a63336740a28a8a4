package io.github.fitsmapper.dynamic;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.JavaType;
import io.github.fitsmapper.internal.rules.Mark;
import io.github.fitsmapper.internal.rules.Translator;
import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedParameterizedType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.AnnotatedWildcardType;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.lang.reflect.Type;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A type as reflection sees it.
 *
 * @param variable how a wildcard or a type variable is spelt, and empty for any other type
 */
record ReflectedType(Access access, Class<?> raw, String variable, List<JavaType> arguments, boolean markedNullable)
        implements JavaType {
    static JavaType of(Class<?> type, Access access) {
        return new ReflectedType(
                access, type, "", type.isArray() ? List.of(of(type.getComponentType(), access)) : List.of(), false);
    }

    static Class<?> classOf(JavaType type) {
        return ((ReflectedType) type).raw;
    }

    /** Returns a type that this class's declaration uses, with this use's arguments for its type variables. */
    private JavaType use(AnnotatedType annotated, boolean declaredNullable) {
        boolean nullable = declaredNullable || hasNullable(annotated);
        Type type = annotated.getType();
        if (annotated instanceof AnnotatedArrayType array) {
            JavaType element = use(array.getAnnotatedGenericComponentType(), false);
            return new ReflectedType(access, classOf(element).arrayType(), "", List.of(element), nullable);
        } else if (annotated instanceof AnnotatedParameterizedType generic) {
            List<JavaType> actual = Arrays.stream(generic.getAnnotatedActualTypeArguments())
                    .map(each -> use(each, false))
                    .toList();
            return new ReflectedType(access, (Class<?>) ((ParameterizedType) type).getRawType(), "", actual, nullable);
        } else if (annotated instanceof AnnotatedWildcardType wildcard
                && wildcard.getAnnotatedLowerBounds().length == 0
                && isKotlin()) {
            // Kotlin compiles List<Mode> to List<? extends Mode> in some places and not in others.
            return use(wildcard.getAnnotatedUpperBounds()[0], nullable);
        } else if (type instanceof Class<?> plain) {
            return new ReflectedType(access, plain, "", List.of(), nullable);
        }
        int position = List.<Type>of(raw.getTypeParameters()).indexOf(type);
        return position >= 0 && position < arguments.size()
                ? arguments.get(position)
                : new ReflectedType(access, Object.class, type.getTypeName(), List.of(), nullable);
    }

    private boolean isKotlin() {
        return Arrays.stream(raw.getDeclaredAnnotations())
                .anyMatch(annotation -> annotation.annotationType().getName().equals("kotlin.Metadata"));
    }

    private static boolean hasNullable(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations())
                .anyMatch(annotation ->
                        annotation.annotationType().getSimpleName().equals("Nullable"));
    }

    @Override
    public Sort sort() {
        if (!variable.isEmpty()) {
            return Sort.VARIABLE;
        } else if (raw.isPrimitive()) {
            return Sort.PRIMITIVE;
        } else if (raw.isArray()) {
            return Sort.ARRAY;
        }
        return raw.isRecord() ? Sort.RECORD : raw.isEnum() ? Sort.ENUM : Sort.CLASS;
    }

    @Override
    public String qualifiedName() {
        return variable.isEmpty() ? raw.getName() : variable;
    }

    @Override
    public String simpleName() {
        return variable.isEmpty() ? raw.getSimpleName() : variable;
    }

    @Override
    public boolean isGeneric() {
        return raw.getTypeParameters().length > 0;
    }

    /** The glue names none of the user's types, so it must reach only those whose constructors it calls. */
    @Override
    public boolean isAccessible() {
        return (!raw.isRecord() && Translator.declaredKinds(this).isEmpty()) || access.reaches(raw);
    }

    @Override
    public String accessAdvice() {
        return "Pass MethodHandles.lookup() from its module, or open the package " + raw.getPackageName() + ".";
    }

    @Override
    public boolean isInstantiable() {
        return !Modifier.isAbstract(raw.getModifiers()) && access.plainConstructor(raw) != null;
    }

    @Override
    public List<Mark> annotations() {
        return marks(raw);
    }

    @Override
    public boolean isIncomplete() {
        return Modifier.isAbstract(raw.getModifiers())
                || raw.isAnonymousClass()
                || (raw.isMemberClass() && !Modifier.isStatic(raw.getModifiers()));
    }

    @Override
    public @Nullable JavaType superclass() {
        return raw.getSuperclass() == null || raw.getSuperclass() == Object.class
                ? null
                : use(raw.getAnnotatedSuperclass(), false);
    }

    @Override
    public List<Field> fields() {
        List<java.lang.reflect.Field> declared = List.of(raw.getDeclaredFields());
        if (raw.isEnum()) {
            return declared.stream()
                    .filter(java.lang.reflect.Field::isEnumConstant)
                    .map(field -> new Field(field.getName(), this, marks(field), true, true, field))
                    .toList();
        }
        ClassFile file = ClassFile.of(raw);
        if (raw.isRecord()) {
            return Arrays.stream(raw.getRecordComponents())
                    .map(component -> component(component, declared, file))
                    .toList();
        }
        return declared.stream()
                .filter(ReflectedType::isComponent)
                .map(field -> new Field(
                        field.getName(),
                        use(field.getAnnotatedType(), hasNullable(field) || file.isNullable(field.getName())),
                        marks(field),
                        isVisible(field),
                        Modifier.isFinal(field.getModifiers()),
                        field))
                .toList();
    }

    /** A Nullable that is not a type annotation lands wherever its target allows, and Kotlin annotates the field alone. */
    private Field component(RecordComponent component, List<java.lang.reflect.Field> declared, ClassFile file) {
        String name = component.getName();
        AnnotatedElement field = declared.stream()
                .filter(each -> each.getName().equals(name))
                .findFirst()
                .orElseThrow();
        boolean nullable = hasNullable(component)
                || hasNullable(component.getAccessor())
                || hasNullable(field)
                || file.isNullable(name);
        List<Mark> marks = marks(component);
        return new Field(
                name,
                use(component.getAnnotatedType(), nullable),
                marks.isEmpty() ? marks(field) : marks,
                true,
                true,
                component);
    }

    @Override
    public boolean isSubclassOf(JavaType other) {
        return classOf(other).isAssignableFrom(raw);
    }

    @Override
    public boolean declaresField(String name) {
        return Arrays.stream(raw.getDeclaredFields())
                .anyMatch(field -> field.getName().equals(name));
    }

    @Override
    public boolean declaresTransientField() {
        return Arrays.stream(raw.getDeclaredFields())
                .anyMatch(field -> !field.isSynthetic()
                        && Modifier.isTransient(field.getModifiers())
                        && !Modifier.isStatic(field.getModifiers()));
    }

    @Override
    public boolean declaresMethod(String name) {
        return Arrays.stream(raw.getDeclaredMethods())
                .anyMatch(method -> method.getName().equals(name));
    }

    /** Returns the static and transient fields that have our annotations, of a class and of those that it flattens. */
    static Stream<String> strays(Declaration record) {
        return Stream.concat(
                record.type().lineage().stream()
                        .flatMap(type -> Arrays.stream(((ReflectedType) type).raw.getDeclaredFields()))
                        .filter(field -> !isComponent(field)
                                && !((ReflectedType) record.type()).marks(field).isEmpty())
                        .map(java.lang.reflect.Field::getName),
                record.entries().stream()
                        .flatMap(entry -> entry.nested() == null ? Stream.empty() : strays(entry.nested())));
    }

    private static boolean isComponent(java.lang.reflect.Field field) {
        return !field.isSynthetic() && (field.getModifiers() & (Modifier.STATIC | Modifier.TRANSIENT)) == 0;
    }

    @Override
    public List<Routine> methods(String name) {
        return Arrays.stream(raw.getDeclaredMethods())
                .filter(method -> method.getName().equals(name)
                        && !Modifier.isStatic(method.getModifiers())
                        && isCallable(method))
                .map(method -> new Routine(
                        name,
                        Collections.nCopies(method.getParameterCount(), ""),
                        parameters(method),
                        use(method.getAnnotatedReturnType(), false),
                        method))
                .toList();
    }

    @Override
    public List<Routine> constructors() {
        ClassFile file = ClassFile.of(raw);
        return Arrays.stream(raw.getDeclaredConstructors())
                .filter(this::isCallable)
                .map(constructor ->
                        new Routine("<init>", file.names(constructor), parameters(constructor), this, constructor))
                .toList();
    }

    private List<JavaType> parameters(Executable routine) {
        return Arrays.stream(routine.getAnnotatedParameterTypes())
                .map(type -> use(type, false))
                .toList();
    }

    private boolean isCallable(Executable routine) {
        return !routine.isSynthetic()
                && isVisible(routine)
                && Arrays.stream(routine.getExceptionTypes())
                        .allMatch(thrown -> RuntimeException.class.isAssignableFrom(thrown)
                                || Error.class.isAssignableFrom(thrown));
    }

    /** What is private stays so, as for generated code. A private class's default constructor is private unasked. */
    private boolean isVisible(Member member) {
        return Modifier.isPrivate(member.getModifiers())
                ? member instanceof Constructor && Modifier.isPrivate(raw.getModifiers())
                : Modifier.isPublic(member.getModifiers()) || access.isOpen(raw);
    }

    @Override
    public List<JavaType> converterArguments() {
        if (raw == Converter.class) {
            return arguments;
        }
        return Stream.concat(
                        Stream.ofNullable(raw.getAnnotatedSuperclass()), Arrays.stream(raw.getAnnotatedInterfaces()))
                .map(parent -> use(parent, false).converterArguments())
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
    }

    @Override
    public Enum<?>[] constants() {
        return (Enum<?>[]) raw.getEnumConstants();
    }

    @Override
    public Object[] emptyArray() {
        return raw.getComponentType().isPrimitive()
                ? new Object[0]
                : (Object[]) Array.newInstance(raw.getComponentType(), 0);
    }

    @Override
    public Converter<?, ?> newConverter() {
        return access.newConverter(raw);
    }

    private List<Mark> marks(AnnotatedElement element) {
        return Arrays.stream(element.getDeclaredAnnotations())
                .filter(annotation ->
                        annotation.annotationType().getPackageName().equals(Mark.PACKAGE))
                .map(this::mark)
                .toList();
    }

    private Mark mark(Annotation annotation) {
        Map<String, Object> values = new HashMap<>();
        for (Method attribute : annotation.annotationType().getDeclaredMethods()) {
            try {
                values.put(attribute.getName(), plain(attribute.invoke(annotation)));
            } catch (ReflectiveOperationException e) {
                throw new IllegalArgumentException(
                        "'" + attribute.getName() + "' of an annotation in " + simpleName() + " cannot be read: "
                                + e.getCause(),
                        e);
            }
        }
        return new Mark(annotation.annotationType().getSimpleName(), values);
    }

    private Object plain(Object value) {
        if (value instanceof Enum<?> constant) {
            return constant.name();
        } else if (value instanceof Class<?> type) {
            return of(type, access);
        }
        return value.getClass().isArray()
                ? IntStream.range(0, Array.getLength(value))
                        .mapToObj(at -> Array.get(value, at))
                        .toList()
                : value;
    }
}
