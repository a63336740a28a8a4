package io.github.fitsmapper.processor;

import io.github.fitsmapper.internal.rules.Assembly;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.JavaType;
import io.github.fitsmapper.internal.rules.TypeUse;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import javax.lang.model.element.Element;
import javax.lang.model.element.RecordComponentElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;
import javax.lang.model.util.Elements;
import org.jspecify.annotations.Nullable;

/** Finds the warnings that a codec must suppress, and no others, since Eclipse warns of a needless suppression. */
final class Deprecations {
    private final Elements elements;
    private final Set<String> warnings = new TreeSet<>();

    private Deprecations(Elements elements) {
        this.elements = elements;
    }

    static Set<String> of(Elements elements, Declaration root) {
        Deprecations found = new Deprecations(elements);
        found.visit(root);
        return found.warnings;
    }

    private void visit(Declaration declaration) {
        visit(declaration.type());
        TypeElement record = SourceType.element(declaration.type());
        record.getRecordComponents().stream()
                .map(RecordComponentElement::getAccessor)
                .filter(Objects::nonNull)
                .forEach(this::note);
        Assembly assembly = declaration.assembly();
        if (assembly.constructor() == null) {
            noteConstructors(record, declaration.entries().size());
        } else {
            note((Element) assembly.constructor().origin());
            assembly.properties().forEach(property -> note(property, property.getter()));
            assembly.assigned().stream()
                    .map(assembly.properties()::get)
                    .forEach(property -> note(property, property.setter()));
        }
        for (Declaration.Entry entry : declaration.entries()) {
            if (entry.nested() != null) {
                visit(entry.nested());
            }
            visit(entry.use());
        }
    }

    private void visit(TypeUse use) {
        visit(use.source());
        if (use.converter() != null) {
            visit(use.converter());
            noteConstructors(SourceType.element(use.converter()), 0);
        }
        use.arguments().forEach(this::visit);
    }

    private void visit(JavaType type) {
        if (Set.of(JavaType.Sort.RECORD, JavaType.Sort.ENUM, JavaType.Sort.CLASS)
                .contains(type.sort())) {
            for (Element named = SourceType.element(type);
                    named instanceof TypeElement;
                    named = named.getEnclosingElement()) {
                note(named);
            }
        }
        type.arguments().forEach(this::visit);
    }

    private void noteConstructors(TypeElement type, int parameters) {
        ElementFilter.constructorsIn(type.getEnclosedElements()).stream()
                .filter(constructor -> constructor.getParameters().size() == parameters)
                .forEach(this::note);
    }

    private void note(Assembly.Property property, JavaType.@Nullable Routine method) {
        note((Element) (method == null ? property.field().origin() : method.origin()));
    }

    private void note(Element element) {
        if (elements.isDeprecated(element)) {
            Deprecated annotation = element.getAnnotation(Deprecated.class);
            warnings.add(annotation != null && annotation.forRemoval() ? "removal" : "deprecation");
        }
    }
}
