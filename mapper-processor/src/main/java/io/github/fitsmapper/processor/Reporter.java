package io.github.fitsmapper.processor;

import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.Problem;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.Messager;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.util.ElementFilter;
import javax.tools.Diagnostic;
import org.jspecify.annotations.Nullable;

/** Puts each problem on the attribute, annotation or component at fault. */
final class Reporter {
    private final Messager messager;
    private final boolean placesRecords;
    private final Set<String> sources;
    private final Set<String> reported;

    /** Takes the types that are being compiled, and a memory of what has been said. */
    Reporter(Messager messager, Set<String> sources, Set<String> reported) {
        this.messager = messager;
        // Eclipse's compiler gives no file or line to a message on a record, or on anything that its header declares.
        this.placesRecords = !messager.getClass().getName().startsWith("org.eclipse.");
        this.sources = sources;
        this.reported = reported;
    }

    /**
     * Reports on a component's field, because javac 17 knows no position for the component itself, and later versions
     * none for its attributes. A fault inside a record from a jar goes on the component that embeds it.
     */
    void error(Declaration declaration, Problem problem) {
        report(Diagnostic.Kind.ERROR, owners(declaration, problem.path()), problem);
    }

    /** Reports a problem of a record as a whole. */
    void error(TypeElement record, Problem problem) {
        report(Diagnostic.Kind.ERROR, List.of(record), problem);
    }

    /** Returns the record, and then each nested one that a path passes through. */
    private static List<TypeElement> owners(Declaration root, List<String> path) {
        List<TypeElement> owners = new ArrayList<>(List.of(SourceType.element(root.type())));
        Declaration owner = root;
        for (String name : path.subList(0, Math.max(0, path.size() - 1))) {
            owner = owner.entries().stream()
                    .filter(entry -> entry.component().javaName().equals(name))
                    .flatMap(entry -> Stream.ofNullable(entry.nested()))
                    .findFirst()
                    .orElseThrow();
            owners.add(SourceType.element(owner.type()));
        }
        return owners;
    }

    /** Reports a warning, unless a SuppressWarnings on the component or around it names its tag. */
    void warning(Declaration declaration, Problem problem) {
        report(Diagnostic.Kind.WARNING, owners(declaration, problem.path()), problem);
    }

    private static boolean isSuppressed(@Nullable Element place, String tag) {
        if (place == null) {
            return false;
        }
        SuppressWarnings suppressed = place.getAnnotation(SuppressWarnings.class);
        return (suppressed != null && Arrays.asList(suppressed.value()).contains(tag))
                || isSuppressed(place.getEnclosingElement(), tag);
    }

    private void report(Diagnostic.Kind kind, List<TypeElement> owners, Problem problem) {
        TypeElement record = owners.get(0);
        Element place = record;
        TypeElement owner = record;
        int depth = 0;
        for (; depth < problem.path().size(); depth++) {
            VariableElement field =
                    Mirrors.field(owners.get(depth), problem.path().get(depth)).orElse(null);
            owner = field == null
                    ? owners.get(depth)
                    : (TypeElement) Objects.requireNonNull(field.getEnclosingElement());
            if (field == null || !sources.contains(owner.getQualifiedName().toString())) {
                break;
            }
            place = field;
        }
        boolean exact = depth == problem.path().size();
        String text = exact ? problem.toString() : problem + " It is declared in " + owner.getQualifiedName() + ".";
        String where = place instanceof TypeElement type
                ? type.getQualifiedName().toString()
                : ((TypeElement) Objects.requireNonNull(place.getEnclosingElement())).getQualifiedName() + "."
                        + place.getSimpleName();
        boolean suppressed = kind == Diagnostic.Kind.WARNING
                && (isSuppressed(place, problem.tag()) || isSuppressed(record, problem.tag()));
        if (!suppressed && reported.add(where + " " + text)) {
            print(kind, placesRecords ? text : text + " (at " + where + ")", place, exact ? problem.attribute() : "");
        }
    }

    private void print(Diagnostic.Kind kind, String text, Element place, String attribute) {
        for (AnnotationMirror annotation : Mirrors.ours(place)) {
            for (var value : annotation.getElementValues().entrySet()) {
                if (value.getKey().getSimpleName().contentEquals(attribute)) {
                    messager.printMessage(kind, text, place, annotation, value.getValue());
                    return;
                }
            }
        }
        messager.printMessage(kind, text, place);
    }

    /** Warns of annotations on fields that are not components. Any record or class may be embedded or mapped at run time. */
    void warnOfStrays(TypeElement type) {
        for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
            for (AnnotationMirror annotation : Mirrors.ours(field)) {
                boolean forConstants = Mirrors.name(annotation).equals("FitsValue");
                boolean used = forConstants
                        ? field.getKind() == ElementKind.ENUM_CONSTANT
                        : type.getKind() != ElementKind.ENUM && Mirrors.isComponent(field);
                if (!used && !isSuppressed(field, "FitsUnused")) {
                    messager.printMessage(
                            Diagnostic.Kind.WARNING,
                            "[FitsUnused] @" + Mirrors.name(annotation) + " has no effect on '" + field.getSimpleName()
                                    + "', which is not "
                                    + (forConstants ? "a constant of an enum." : "a component of a record or a class."),
                            field,
                            annotation);
                }
            }
        }
    }
}
