package io.github.fitsmapper.processor;

import com.google.auto.service.AutoService;
import io.github.fitsmapper.internal.rules.Mark;
import io.github.fitsmapper.internal.rules.Problem;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.AbstractProcessor;
import javax.annotation.processing.Processor;
import javax.annotation.processing.RoundEnvironment;
import javax.lang.model.SourceVersion;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.lang.model.util.ElementFilter;

/** Generates {@code EventCodec} for each record or class {@code Event} that has one of the {@code @Fits} annotations. */
@AutoService(Processor.class)
public final class FitsProcessor extends AbstractProcessor {
    private static final List<String> ON_COMPONENTS =
            List.of("Column", "Keyword", "Pixels", "Parameter", "Part", "Embedded", "Unsigned", "Convert", "FitsValue");

    /** Records are kept by name, because a compiler may replace its elements between rounds. */
    private record Name(String module, String type) {}

    private final Set<Name> waiting = new LinkedHashSet<>();
    private final Set<String> sources = new HashSet<>();
    private final Map<String, String> codecs = new HashMap<>();
    private final Set<String> reported = new HashSet<>();

    /** Called by the compiler. */
    public FitsProcessor() {}

    @Override
    public SourceVersion getSupportedSourceVersion() {
        return SourceVersion.latestSupported();
    }

    /** Claims the annotation on its own output too, or {@code -Xlint:processing} would warn that nobody did. */
    @Override
    public Set<String> getSupportedAnnotationTypes() {
        Set<String> names = new LinkedHashSet<>(List.of(CodecWriter.GENERATED));
        for (RecordSchema.Kind kind : RecordSchema.Kind.values()) {
            if (kind != RecordSchema.Kind.NESTED) {
                names.add(Mark.PACKAGE + "." + Mark.nameOf(kind));
            }
        }
        ON_COMPONENTS.forEach(name -> names.add(Mark.PACKAGE + "." + name));
        return names;
    }

    @Override
    @SuppressWarnings("DoNotClaimAnnotations") // Unclaimed annotations fail a build under -Xlint:all -Werror.
    public boolean process(Set<? extends TypeElement> annotations, RoundEnvironment round) {
        Reporter reporter = new Reporter(processingEnv.getMessager(), sources, reported);
        Set<TypeElement> records = new LinkedHashSet<>();
        for (Name name : waiting) {
            records.add(find(name));
        }
        waiting.clear();
        Set<String> earlier = Set.copyOf(sources);
        for (TypeElement root : ElementFilter.typesIn(round.getRootElements())) {
            collect(root, records, reporter);
        }
        Set<String> fresh = new HashSet<>(sources);
        fresh.removeAll(earlier);
        CodecMaker maker = new CodecMaker(processingEnv, sources, fresh, codecs, reporter);
        for (TypeElement record : records) {
            try {
                maker.make(record);
            } catch (Unresolved e) {
                if (round.processingOver()) {
                    reporter.error(
                            record,
                            new Problem(
                                    "FitsUnresolved",
                                    List.of(),
                                    "",
                                    record.getSimpleName() + " has no codec, because " + e.getMessage()
                                            + " could not be resolved."));
                } else {
                    ModuleElement module = processingEnv.getElementUtils().getModuleOf(record);
                    waiting.add(new Name(
                            module == null ? "" : module.getQualifiedName().toString(),
                            record.getQualifiedName().toString()));
                }
            }
        }
        return true;
    }

    private TypeElement find(Name name) {
        var elements = processingEnv.getElementUtils();
        return name.module().isEmpty()
                ? elements.getTypeElement(name.type())
                : elements.getTypeElement(elements.getModuleElement(name.module()), name.type());
    }

    private void collect(TypeElement type, Set<TypeElement> records, Reporter reporter) {
        sources.add(type.getQualifiedName().toString());
        if (Mirrors.ours(type).stream().anyMatch(mirror -> Mirrors.name(mirror).startsWith("Fits"))) {
            records.add(type);
        }
        reporter.warnOfStrays(type);
        for (TypeElement nested : ElementFilter.typesIn(type.getEnclosedElements())) {
            collect(nested, records, reporter);
        }
    }
}
