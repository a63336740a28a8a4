package io.github.fitsmapper.processor;

import io.github.fitsmapper.internal.rules.Mark;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import javax.lang.model.AnnotatedConstruct;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.PackageElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
import javax.lang.model.type.TypeKind;
import javax.lang.model.util.ElementFilter;

/** Small questions about the compiler's elements. */
final class Mirrors {
    private Mirrors() {}

    /** Returns the annotations of fits-mapper on an element. */
    static List<? extends AnnotationMirror> ours(Element element) {
        return element.getAnnotationMirrors().stream()
                .filter(mirror -> mirror.getAnnotationType().asElement() instanceof TypeElement type
                        && type.getQualifiedName().contentEquals(Mark.PACKAGE + "." + name(mirror)))
                .toList();
    }

    static String name(AnnotationMirror mirror) {
        return mirror.getAnnotationType().asElement().getSimpleName().toString();
    }

    static boolean hasNullable(AnnotatedConstruct construct) {
        return construct.getAnnotationMirrors().stream()
                .anyMatch(mirror -> name(mirror).equals("Nullable"));
    }

    static String packageOf(Element element) {
        return element instanceof PackageElement named
                ? named.getQualifiedName().toString()
                : packageOf(Objects.requireNonNull(element.getEnclosingElement()));
    }

    static boolean isComponent(VariableElement field) {
        return !field.getModifiers().contains(Modifier.STATIC)
                && !field.getModifiers().contains(Modifier.TRANSIENT);
    }

    /** Returns whether Lombok will add members to a class. */
    static boolean usesLombok(TypeElement type) {
        return Stream.concat(Stream.of(type), ElementFilter.fieldsIn(type.getEnclosedElements()).stream())
                .flatMap(element -> element.getAnnotationMirrors().stream())
                .anyMatch(mirror -> mirror.getAnnotationType().toString().startsWith("lombok."));
    }

    /** Returns the field behind a component, inherited or not, which a compiler may hide when the record is in a class file. */
    static Optional<VariableElement> field(TypeElement record, String name) {
        return ElementFilter.fieldsIn(record.getEnclosedElements()).stream()
                .filter(field -> isComponent(field) && field.getSimpleName().contentEquals(name))
                .findFirst()
                .or(() -> record.getSuperclass().getKind() == TypeKind.DECLARED
                        ? field((TypeElement) ((DeclaredType) record.getSuperclass()).asElement(), name)
                        : Optional.empty());
    }
}
