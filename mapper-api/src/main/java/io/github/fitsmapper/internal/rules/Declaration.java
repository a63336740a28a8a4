package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A record's schema beside the Java types that its glue must name.
 *
 * @param entries one for each component of the schema
 */
public record Declaration(JavaType type, RecordSchema schema, List<Entry> entries, Assembly assembly) {
    /**
     * One component.
     *
     * @param nested the record that is flattened in its place: the component itself, or what its converter stores
     */
    public record Entry(
            Component component, TypeUse use, @Nullable Declaration nested) {
        /** Returns how many slots of a batch the component takes. */
        public int slots() {
            return nested == null
                    ? 1
                    : nested.entries.stream().mapToInt(Entry::slots).sum();
        }
    }

    /** Returns the entries that hold a value, in the order of {@link Leaf#of}. */
    List<Entry> leaves() {
        return entries.stream()
                .flatMap(entry -> entry.nested == null ? Stream.of(entry) : entry.nested.leaves().stream())
                .toList();
    }

    /** Returns the message for a converter of a nested record that returns null. */
    public String converterMessage(Entry entry) {
        return "the converter of " + schema.typeName() + "." + entry.component().javaName() + " returned null";
    }

    /** Returns the message for a nested record that is null when it is to be written. */
    public String nullMessage(Entry entry) {
        return schema.typeName() + "." + entry.component().javaName() + " is null, and a nested record cannot be";
    }
}
