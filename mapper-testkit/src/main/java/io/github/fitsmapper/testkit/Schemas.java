package io.github.fitsmapper.testkit;

import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** Finds the records that a product or group is made of. */
final class Schemas {
    private Schemas() {}

    /** Returns what a codec declares. A TableSchema is written beside any header, so it takes any keyword. */
    static RecordSchema declared(Codec<?> codec) {
        RecordSchema schema = codec.schema();
        return codec instanceof TableSchema
                ? schema.withComponents(
                        Stream.concat(schema.components().stream(), Stream.of(Component.of("header", ValueType.HEADER)))
                                .toArray(Component[]::new))
                : schema;
    }

    /** Returns a schema and all that it names, each once, in the order in which they are first met. */
    static List<RecordSchema> reachable(RecordSchema root) {
        Set<RecordSchema> found = new LinkedHashSet<>();
        add(root, found);
        return List.copyOf(found);
    }

    private static void add(RecordSchema schema, Set<RecordSchema> found) {
        if (found.add(schema)) {
            Leaf.of(schema).forEach(leaf -> add(leaf.component().type(), found));
        }
    }

    private static void add(ValueType type, Set<RecordSchema> found) {
        if (type.kind() == ValueType.Kind.RECORD) {
            add(type.codec().schema(), found);
        }
        type.arguments().forEach(argument -> add(argument, found));
    }
}
