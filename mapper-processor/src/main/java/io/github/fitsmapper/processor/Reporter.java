package io.github.fitsmapper.processor;

import io.github.fitsmapper.internal.rules.Problem;
import java.util.Arrays;
import java.util.Objects;
import java.util.Set;
import javax.annotation.processing.Messager;
import javax.lang.model.element.AnnotationMirror;
import javax.lang.model.element.Element;
import javax.lang.model.element.ElementKind;
import javax.lang.model.element.Modifier;
import javax.lang.model.element.TypeElement;
import javax.lang.model.element.VariableElement;
import javax.lang.model.type.DeclaredType;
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
    void error(TypeElement record, Problem problem) {
        report(Diagnostic.Kind.ERROR, record, problem);
    }

    /** Reports a warning, unless a SuppressWarnings on the component or around it names its tag. */
    void warning(TypeElement record, Problem problem) {
        report(Diagnostic.Kind.WARNING, record, problem);
    }

    private static boolean isSuppressed(@Nullable Element place, String tag) {
        if (place == null) {
            return false;
        }
        SuppressWarnings suppressed = place.getAnnotation(SuppressWarnings.class);
        return (suppressed != null && Arrays.asList(suppressed.value()).contains(tag))
                || isSuppressed(place.getEnclosingElement(), tag);
    }

    private void report(Diagnostic.Kind kind, TypeElement record, Problem problem) {
        Element place = record;
        TypeElement owner = record;
        int depth = 0;
        for (;
                depth < problem.path().size()
                        && sources.contains(owner.getQualifiedName().toString());
                depth++) {
            place = Mirrors.field(owner, problem.path().get(depth)).orElseThrow();
            if (depth + 1 < problem.path().size()) {
                owner = (TypeElement) ((DeclaredType) place.asType()).asElement();
            }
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

    /** Warns of annotations on fields that are not components. Any record may be embedded or mapped at run time. */
    void warnOfStrays(TypeElement type) {
        for (VariableElement field : ElementFilter.fieldsIn(type.getEnclosedElements())) {
            if (type.getKind() != ElementKind.RECORD || field.getModifiers().contains(Modifier.STATIC)) {
                for (AnnotationMirror annotation : Mirrors.ours(field)) {
                    messager.printMessage(
                            Diagnostic.Kind.WARNING,
                            "[FitsUnused] @" + Mirrors.name(annotation) + " has no effect on '" + field.getSimpleName()
                                    + "', which is not a component of a record.",
                            field,
                            annotation);
                }
            }
        }
    }
}
