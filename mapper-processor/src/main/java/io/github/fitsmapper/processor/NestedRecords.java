package io.github.fitsmapper.processor;

import com.palantir.javapoet.NameAllocator;
import io.github.fitsmapper.internal.rules.Declaration;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;

/** The distinct records that a codec flattens, each with the word from which its methods are named. */
final class NestedRecords {
    private final Map<String, Declaration> records = new LinkedHashMap<>();
    private final Map<String, String> words = new HashMap<>();
    private final NameAllocator names = new NameAllocator();

    NestedRecords(Declaration root) {
        collect(root);
    }

    private void collect(Declaration declaration) {
        for (Declaration.Entry entry : declaration.entries()) {
            Declaration nested = entry.nested();
            if (nested != null && records.putIfAbsent(nested.type().qualifiedName(), nested) == null) {
                words.put(
                        nested.type().qualifiedName(),
                        names.newName(nested.type().simpleName()));
                collect(nested);
            }
        }
    }

    Collection<Declaration> all() {
        return records.values();
    }

    /** Returns a name such as {@code readPosition}. */
    String method(String verb, Declaration nested) {
        return verb + words.get(nested.type().qualifiedName());
    }
}
