package io.github.fitsmapper.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.TypeName;
import io.github.fitsmapper.internal.rules.JavaType;
import io.github.fitsmapper.internal.rules.Mark;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.AnnotationValue;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.ExecutableElement;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.NestingKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.ArrayType;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.ExecutableType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.type.TypeMirror;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Types;
import org.jspecify.annotations.Nullable;

/** A type as the compiler sees it. Asking about one that does not exist yet throws {@link Unresolved}. */
final class SourceType implements JavaType {
    /** The compile in which a type is seen, with the types that are its sources, those that are new in this round, and the package that must reach it. */
    private record View(
            ProcessingEnvironment environment, Set<String> sources, Set<String> fresh, String codecPackage) {}

    /** What compilers give as the value of a constant that they cannot resolve. */
    private static final String PLACEHOLDER = "<error>";

    private final View view;
    private final TypeMirror mirror;

    /** The places in this type that are nullable though the mirror does not say so; see {@link ClassFileNullness}. */
    private final Set<String> nullable;

    private SourceType(View view, TypeMirror mirror, Set<String> nullable) {
        if (mirror.getKind() == TypeKind.ERROR) {
            throw new Unresolved("the type " + mirror);
        }
        this.view = view;
        this.mirror = mirror;
        this.nullable = nullable;
    }

    /** Returns the type of a record whose codec is to be made. */
    static SourceType of(
            ProcessingEnvironment environment, Set<String> sources, Set<String> fresh, TypeElement record) {
        return new SourceType(
                new View(environment, sources, fresh, Mirrors.packageOf(record)), record.asType(), Set.of());
    }

    private JavaType use(TypeMirror type) {
        return new SourceType(view, type, Set.of());
    }

    private JavaType inner(TypeMirror type, String step) {
        return new SourceType(
                view,
                type,
                nullable.stream()
                        .filter(path -> path.startsWith(step))
                        .map(path -> path.substring(step.length()))
                        .collect(Collectors.toSet()));
    }

    static TypeName typeName(JavaType type) {
        return TypeName.get(((SourceType) type).mirror);
    }

    static TypeElement element(JavaType type) {
        return (TypeElement) ((DeclaredType) ((SourceType) type).mirror).asElement();
    }

    /** Returns the name of a record's codec. */
    static ClassName codecName(JavaType record) {
        ClassName name = ClassName.get(element(record));
        return ClassName.get(name.packageName(), String.join("_", name.simpleNames()) + "Codec");
    }

    private boolean isClass() {
        return mirror.getKind() == TypeKind.DECLARED;
    }

    @Override
    public Sort sort() {
        if (!isClass()) {
            return mirror.getKind().isPrimitive()
                    ? Sort.PRIMITIVE
                    : mirror.getKind() == TypeKind.ARRAY ? Sort.ARRAY : Sort.VARIABLE;
        }
        return switch (element(this).getKind()) {
            case RECORD -> Sort.RECORD;
            case ENUM -> Sort.ENUM;
            default -> Sort.CLASS;
        };
    }

    @Override
    public String qualifiedName() {
        return isClass() ? element(this).getQualifiedName().toString() : simpleName();
    }

    @Override
    public String simpleName() {
        if (isClass()) {
            return element(this).getSimpleName().toString();
        }
        return mirror.getKind().isPrimitive() ? mirror.getKind().name().toLowerCase(Locale.ROOT) : mirror.toString();
    }

    @Override
    public List<JavaType> arguments() {
        if (mirror.getKind() == TypeKind.ARRAY) {
            return List.of(inner(((ArrayType) mirror).getComponentType(), "["));
        }
        List<? extends TypeMirror> arguments = isClass() ? ((DeclaredType) mirror).getTypeArguments() : List.of();
        return IntStream.range(0, arguments.size())
                .mapToObj(at -> inner(arguments.get(at), at + ";"))
                .toList();
    }

    @Override
    public boolean markedNullable() {
        return nullable.contains("") || Mirrors.hasNullable(mirror);
    }

    @Override
    public boolean isGeneric() {
        return isClass() && !element(this).getTypeParameters().isEmpty();
    }

    @Override
    public boolean isAccessible() {
        return !isClass() || (reaches(element(this)) && !isInCompactFile(element(this)));
    }

    @Override
    public String accessAdvice() {
        if (isInCompactFile(element(this))) {
            return "No other file can name a type of a compact source file. Move it to a file of its own, or use mapper-dynamic in place of the processor.";
        }
        return Mirrors.packageOf(element(this)).equals(view.codecPackage())
                ? "Neither it nor a type around it may be private."
                : "Make it public, and the types around it.";
    }

    /** The compiler does not find the implicit class of a compact source file by its name. */
    private boolean isInCompactFile(TypeElement type) {
        if (type.getEnclosingElement() instanceof TypeElement outer) {
            return isInCompactFile(outer);
        }
        return Mirrors.packageOf(type).isEmpty()
                && view.environment().getElementUtils().getTypeElement(type.getQualifiedName()) == null;
    }

    private boolean reaches(Element element) {
        return isVisible(element) && (!(element.getEnclosingElement() instanceof TypeElement outer) || reaches(outer));
    }

    private boolean isVisible(Element element) {
        Set<Modifier> modifiers = element.getModifiers();
        return modifiers.contains(Modifier.PUBLIC)
                || (!modifiers.contains(Modifier.PRIVATE)
                        && Mirrors.packageOf(element).equals(view.codecPackage()));
    }

    @Override
    public boolean isInstantiable() {
        return !isIncomplete()
                && ElementFilter.constructorsIn(element(this).getEnclosedElements()).stream()
                        .anyMatch(constructor -> constructor.getParameters().isEmpty() && isCallable(constructor));
    }

    @Override
    public boolean isIncomplete() {
        TypeElement type = element(this);
        boolean inner = type.getKind() == ElementKind.CLASS
                && type.getNestingKind() != NestingKind.TOP_LEVEL
                && !type.getModifiers().contains(Modifier.STATIC);
        return inner || type.getKind().isInterface() || type.getModifiers().contains(Modifier.ABSTRACT);
    }

    private boolean isCallable(ExecutableElement routine) {
        return isVisible(routine)
                && routine.getThrownTypes().stream()
                        .allMatch(thrown ->
                                extendsClass(thrown, RuntimeException.class) || extendsClass(thrown, Error.class));
    }

    private boolean extendsClass(TypeMirror type, Class<?> parent) {
        return view.environment()
                .getTypeUtils()
                .isSubtype(
                        type,
                        view.environment()
                                .getElementUtils()
                                .getTypeElement(parent.getName())
                                .asType());
    }

    @Override
    public List<Mark> annotations() {
        return isClass() ? marks(element(this)) : List.of();
    }

    @Override
    public @Nullable JavaType superclass() {
        if (element(this).getSuperclass().getKind() == TypeKind.NONE) {
            return null;
        }
        // Only the list of supertypes has this use's type arguments filled in.
        JavaType parent = use(
                isGeneric()
                        ? view.environment()
                                .getTypeUtils()
                                .directSupertypes(mirror)
                                .get(0)
                        : element(this).getSuperclass());
        return parent.qualifiedName().equals(Object.class.getName()) ? null : parent;
    }

    @Override
    public boolean isSubclassOf(JavaType other) {
        Types types = view.environment().getTypeUtils();
        return types.isSubtype(types.erasure(mirror), types.erasure(((SourceType) other).mirror));
    }

    @Override
    public boolean declaresField(String name) {
        return ElementFilter.fieldsIn(element(this).getEnclosedElements()).stream()
                .anyMatch(field -> field.getSimpleName().contentEquals(name));
    }

    @Override
    public boolean declaresTransientField() {
        return ElementFilter.fieldsIn(element(this).getEnclosedElements()).stream()
                .map(Element::getModifiers)
                .anyMatch(modifiers -> modifiers.contains(Modifier.TRANSIENT) && !modifiers.contains(Modifier.STATIC));
    }

    @Override
    public boolean declaresMethod(String name) {
        return ElementFilter.methodsIn(element(this).getEnclosedElements()).stream()
                .anyMatch(method -> method.getSimpleName().contentEquals(name));
    }

    @Override
    public List<Field> fields() {
        TypeElement type = element(this);
        List<VariableElement> declared = ElementFilter.fieldsIn(type.getEnclosedElements());
        if (sort() == Sort.ENUM) {
            return declared.stream()
                    .filter(field -> field.getKind() == ElementKind.ENUM_CONSTANT)
                    .map(field -> new Field(field.getSimpleName().toString(), this, marks(field), true, true, field))
                    .toList();
        }
        Map<String, Set<String>> hidden =
                view.sources().contains(qualifiedName()) ? Map.of() : ClassFileNullness.of(view.environment(), type);
        if (sort() == Sort.RECORD) {
            return type.getRecordComponents().stream()
                    .map(component -> field(
                            component,
                            component.asType(),
                            hidden,
                            component.getAccessor(),
                            Mirrors.field(type, component.getSimpleName().toString())
                                    .orElse(null)))
                    .toList();
        }
        if (view.fresh().contains(qualifiedName()) && Mirrors.usesLombok(type)) {
            // Whichever of the two processors runs first, what Lombok adds can be seen in the next round.
            throw new Unresolved("what Lombok adds to " + simpleName());
        }
        return declared.stream()
                .filter(Mirrors::isComponent)
                .map(field -> field(field, typeOf(field), hidden))
                .toList();
    }

    /** A Nullable that is not a type annotation lands on whichever of the element and its twins its target allows. */
    private Field field(Element element, TypeMirror type, Map<String, Set<String>> hidden, @Nullable Element... twins) {
        String name = element.getSimpleName().toString();
        Set<String> places = new HashSet<>(hidden.getOrDefault(name, Set.of()));
        List<Element> all = Stream.concat(Stream.of(element), Stream.of(twins).flatMap(Stream::ofNullable))
                .toList();
        if (all.stream().anyMatch(Mirrors::hasNullable)) {
            places.add("");
        }
        // Kotlin puts the annotations of a record's component on its field alone.
        List<Mark> marks = all.stream()
                .map(this::marks)
                .filter(found -> !found.isEmpty())
                .findFirst()
                .orElse(List.of());
        return new Field(
                name,
                new SourceType(view, type, places),
                marks,
                isVisible(element),
                element.getModifiers().contains(Modifier.FINAL),
                element);
    }

    private TypeMirror typeOf(Element member) {
        return isGeneric()
                ? view.environment().getTypeUtils().asMemberOf((DeclaredType) mirror, member)
                : member.asType();
    }

    @Override
    public List<Routine> methods(String name) {
        return routines(ElementFilter.methodsIn(element(this).getEnclosedElements()).stream()
                .filter(method -> method.getSimpleName().contentEquals(name)
                        && !method.getModifiers().contains(Modifier.STATIC)));
    }

    @Override
    public List<Routine> constructors() {
        return routines(ElementFilter.constructorsIn(element(this).getEnclosedElements()).stream());
    }

    private List<Routine> routines(Stream<ExecutableElement> declared) {
        return declared.filter(this::isCallable)
                .map(routine -> {
                    ExecutableType signature = (ExecutableType) typeOf(routine);
                    return new Routine(
                            routine.getSimpleName().toString(),
                            routine.getParameters().stream()
                                    .map(parameter -> parameter.getSimpleName().toString())
                                    .toList(),
                            signature.getParameterTypes().stream()
                                    .map(this::use)
                                    .toList(),
                            routine.getKind() == ElementKind.CONSTRUCTOR ? this : use(signature.getReturnType()),
                            routine);
                })
                .toList();
    }

    @Override
    public List<JavaType> converterArguments() {
        if (qualifiedName().equals(Mark.PACKAGE + ".Converter")) {
            return arguments();
        }
        Types types = view.environment().getTypeUtils();
        return (isClass() ? types.directSupertypes(mirror) : List.<TypeMirror>of())
                .stream()
                        .map(parent -> use(parent).converterArguments())
                        .filter(arguments -> !arguments.isEmpty())
                        .findFirst()
                        .orElse(List.of());
    }

    private List<Mark> marks(Element element) {
        List<Mark> marks = new ArrayList<>();
        for (AnnotationMirror annotation : Mirrors.ours(element)) {
            Map<String, Object> values = new HashMap<>();
            annotation
                    .getElementValues()
                    .forEach((attribute, value) ->
                            values.put(attribute.getSimpleName().toString(), plain(attribute, value)));
            marks.add(new Mark(Mirrors.name(annotation), values));
        }
        return marks;
    }

    private Object plain(ExecutableElement attribute, AnnotationValue value) {
        Object content = value.getValue();
        if (content instanceof List<?> list) {
            return list.stream()
                    .map(each -> plain(attribute, (AnnotationValue) each))
                    .toList();
        }
        TypeMirror wanted = attribute.getReturnType().getKind() == TypeKind.ARRAY
                ? ((ArrayType) attribute.getReturnType()).getComponentType()
                : attribute.getReturnType();
        if (wanted.getKind() == TypeKind.BOOLEAN
                ? content instanceof Boolean
                : wanted.getKind().isPrimitive() && content instanceof Number) {
            return content;
        } else if (wanted.getKind().isPrimitive() && content instanceof Character letter) {
            return (int) letter;
        } else if (content instanceof String text && extendsClass(wanted, String.class) && !text.equals(PLACEHOLDER)) {
            return text;
        } else if (content instanceof VariableElement constant
                && view.environment().getTypeUtils().isSameType(wanted, constant.asType())) {
            return constant.getSimpleName().toString();
        } else if (content instanceof TypeMirror type) {
            return use(type);
        }
        throw new Unresolved("the value of '" + attribute.getSimpleName() + "'");
    }
}
