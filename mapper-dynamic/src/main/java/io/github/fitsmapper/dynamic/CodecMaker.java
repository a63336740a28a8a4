package io.github.fitsmapper.dynamic;

import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.rules.Cautions;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.JavaType;
import io.github.fitsmapper.internal.rules.Problem;
import io.github.fitsmapper.internal.rules.Translator;
import io.github.fitsmapper.schema.Described;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.RecordSchema.Kind;
import java.lang.invoke.MethodHandles.Lookup;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Makes the codec of a record together with those of all the records that it names. */
final class CodecMaker implements Translator.Parts {
    private record Wanted(Class<?> record, Kind kind) {}

    /** Gives the rules a record's identity, and later the runtime its codec, so that records may name each other. */
    private static final class Link implements Supplier<Described> {
        private volatile Described target;

        Link(Described target) {
            this.target = target;
        }

        @Override
        public Described get() {
            return target;
        }
    }

    private final Map<Wanted, Link> links = new HashMap<>();
    private final Deque<Wanted> waiting = new ArrayDeque<>();

    private CodecMaker() {}

    @SuppressWarnings("unchecked") // The glue is made from this very class.
    static <T> Codec<T> make(Class<T> record, Kind kind, Lookup lookup) {
        Objects.requireNonNull(record, "record");
        Access access = new Access(Objects.requireNonNull(lookup, "lookup"));
        CodecMaker maker = new CodecMaker();
        Link root = maker.link(new Wanted(record, kind), RecordSchema.of(kind, record.getSimpleName()));
        maker.translateAll(record, access)
                .forEach((link, declaration) -> link.target = HiddenCodecClass.define(declaration, access));
        return (Codec<T>) root.get();
    }

    private Map<Link, Declaration> translateAll(Class<?> root, Access access) {
        Map<Link, Declaration> declarations = new LinkedHashMap<>();
        Set<String> problems = new LinkedHashSet<>();
        while (!waiting.isEmpty()) {
            Wanted next = waiting.remove();
            Translator.Result result = Translator.translate(ReflectedType.of(next.record(), access), next.kind(), this);
            declarations.put(links.get(next), result.declaration());
            if (result.problems().isEmpty()) {
                Stream.of(
                                Cautions.check(result.declaration()).stream(),
                                ValueClasses.cautions(result.declaration()),
                                ReflectedType.strays(result.declaration())
                                        .map(field -> "[FitsUnused] '" + field
                                                + "' is static or transient, so its annotations have no effect."))
                        .flatMap(cautions -> cautions)
                        .forEach(caution -> System.getLogger("io.github.fitsmapper")
                                .log(System.Logger.Level.WARNING, next.record().getSimpleName() + ": " + caution));
            }
            for (Problem problem : result.problems()) {
                String path = problem.path().stream().map(name -> "." + name).collect(Collectors.joining());
                problems.add(next.record().getSimpleName() + path + ": " + problem);
            }
        }
        if (!problems.isEmpty()) {
            throw new IllegalArgumentException(
                    root.getSimpleName() + " cannot be mapped:\n  " + String.join("\n  ", problems));
        }
        return declarations;
    }

    @Override
    public boolean infersKinds() {
        return true;
    }

    @Override
    public Supplier<? extends Described> codec(JavaType record, RecordSchema identity) {
        return link(new Wanted(ReflectedType.classOf(record), identity.kind()), identity);
    }

    private Link link(Wanted wanted, RecordSchema identity) {
        Link link = links.computeIfAbsent(wanted, unused -> {
            waiting.add(wanted);
            return new Link(identity);
        });
        link.target = identity;
        return link;
    }
}
