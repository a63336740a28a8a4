package io.github.fitsmapper.processor;

import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.TypeName;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.JavaType;
import io.github.fitsmapper.internal.rules.Shape;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The distinct records that a codec flattens, each with the word from which its methods are named. */
final class NestedRecords {
    private final Map<String, Declaration> records = new LinkedHashMap<>();
    private final Map<String, String> words = new HashMap<>();
    private final Map<TypeName, String> converters = new LinkedHashMap<>();
    private final NameAllocator names = new NameAllocator();

    NestedRecords(Declaration root) {
        collect(root);
    }

    private void collect(Declaration declaration) {
        for (Declaration.Entry entry : declaration.entries()) {
            Declaration nested = entry.nested();
            JavaType converter = entry.use().converter();
            if (nested != null && converter != null) {
                converters.computeIfAbsent(
                        SourceType.typeName(converter), unused -> "CONVERTER_" + (converters.size() + 1));
            }
            if (nested != null && records.putIfAbsent(key(nested), nested) == null) {
                words.put(key(nested), names.newName(nested.type().simpleName()));
                collect(nested);
            }
        }
    }

    /** One record has two schemas if its List is a cell in one place and keywords in another. */
    private static String key(Declaration record) {
        return record.type().qualifiedName()
                + record.entries().stream()
                        .map(entry -> entry.nested() != null
                                ? key(entry.nested())
                                : Shape.of(entry.component().type()).isList())
                        .toList();
    }

    /** Returns the name of the constant that holds each converter whose stored side is one of these records. */
    Map<TypeName, String> converters() {
        return converters;
    }

    Collection<Declaration> all() {
        return records.values();
    }

    /** Returns a name such as {@code readPosition}. */
    String method(String verb, Declaration nested) {
        return verb + words.get(key(nested));
    }
}
