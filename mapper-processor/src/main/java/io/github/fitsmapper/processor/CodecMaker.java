package io.github.fitsmapper.processor;

import com.palantir.javapoet.JavaFile;
import io.github.fitsmapper.internal.rules.Cautions;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.JavaType;
import io.github.fitsmapper.internal.rules.Problem;
import io.github.fitsmapper.internal.rules.Translator;
import io.github.fitsmapper.internal.rules.TypeUse;
import io.github.fitsmapper.schema.Described;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.TypeElement;

/** Takes the records of one round from source to generated file. */
final class CodecMaker implements Translator.Parts {
    private final ProcessingEnvironment environment;
    private final Set<String> sources;
    private final Set<String> fresh;
    private final Map<String, String> codecs;
    private final Reporter reporter;
    private final Map<TypeElement, Translator.Result> results = new HashMap<>();

    /** Takes the types that are being compiled, those of them that are new in this round, and the record of each codec made so far. */
    CodecMaker(
            ProcessingEnvironment environment,
            Set<String> sources,
            Set<String> fresh,
            Map<String, String> codecs,
            Reporter reporter) {
        this.fresh = fresh;
        this.environment = environment;
        this.sources = sources;
        this.codecs = codecs;
        this.reporter = reporter;
    }

    @Override
    public boolean infersKinds() {
        return false;
    }

    @Override
    public Supplier<? extends Described> codec(JavaType record, RecordSchema identity) {
        return () -> identity;
    }

    void make(TypeElement record) {
        Translator.Result result = translate(record);
        boolean sound = isSound(record, new HashSet<>());
        result.problems().forEach(problem -> reporter.error(result.declaration(), problem));
        if (!sound) {
            return;
        }
        Cautions.check(result.declaration()).forEach(problem -> reporter.warning(result.declaration(), problem));
        String codec = SourceType.codecName(result.declaration().type()).canonicalName();
        String twin = codecs.putIfAbsent(codec, record.getQualifiedName().toString());
        if (twin != null || sources.contains(codec)) {
            fail(
                    record,
                    "the codec of " + record.getSimpleName() + " would be " + codec + ", which "
                            + (twin == null ? "already exists" : "is the codec of " + twin) + ". Rename one of them.");
            return;
        }
        JavaFile file = new CodecWriter(environment.getElementUtils(), result.declaration()).file();
        try {
            file.writeTo(environment.getFiler());
        } catch (IOException e) {
            fail(record, codec + " could not be written: " + e.getMessage());
        }
    }

    private void fail(TypeElement record, String message) {
        reporter.error(record, new Problem("FitsCodec", List.of(), "", message));
    }

    private Translator.Result translate(TypeElement record) {
        return results.computeIfAbsent(record, unused -> {
            SourceType type = SourceType.of(environment, sources, fresh, record);
            Translator.Result result =
                    Translator.translate(type, Translator.declaredKinds(type).get(0), this);
            List<Problem> problems = new ArrayList<>(result.problems());
            eachPart(result.declaration(), List.of(), (path, part) -> {
                String codec = SourceType.codecName(part).canonicalName();
                if (!sources.contains(part.qualifiedName())
                        && environment.getElementUtils().getTypeElement(codec) == null) {
                    problems.add(new Problem(
                            "FitsCodec",
                            path,
                            "",
                            part.simpleName() + " has no codec. Compile it with this processor, which makes " + codec
                                    + "."));
                }
            });
            return new Translator.Result(result.declaration(), problems);
        });
    }

    /** Returns whether the record will have a codec, which names the codecs of its parts and so needs them all. */
    private boolean isSound(TypeElement record, Set<TypeElement> seen) {
        if (!sources.contains(record.getQualifiedName().toString()) || !seen.add(record)) {
            return true;
        }
        Translator.Result result = translate(record);
        List<TypeElement> parts = new ArrayList<>();
        eachPart(result.declaration(), List.of(), (path, part) -> parts.add(SourceType.element(part)));
        return result.problems().isEmpty() && parts.stream().allMatch(part -> isSound(part, seen));
    }

    private static void eachPart(
            Declaration declaration, List<String> above, BiConsumer<List<String>, JavaType> action) {
        for (Declaration.Entry entry : declaration.entries()) {
            List<String> path = new ArrayList<>(above);
            path.add(entry.component().javaName());
            if (entry.nested() != null) {
                eachPart(entry.nested(), path, action);
            } else {
                eachPart(entry.use(), part -> action.accept(path, part));
            }
        }
    }

    private static void eachPart(TypeUse use, Consumer<JavaType> action) {
        if (use.value().kind() == ValueType.Kind.RECORD) {
            action.accept(use.source());
        }
        use.arguments().forEach(argument -> eachPart(argument, action));
    }
}
