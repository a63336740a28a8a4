package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.schema.Described;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import java.util.stream.Stream;

/** The name and version that a declaration gives an HDU. They are empty and 0 where it gives none. */
public record DeclaredName(String name, int version, List<String> aliases) {
    public DeclaredName(String name, int version) {
        this(name, version, List.of());
    }

    public static DeclaredName of(RecordSchema schema) {
        return new DeclaredName(schema.name(), schema.version(), schema.aliases());
    }

    /** A component's own identity comes first, then that of its data, then that of its table's header. */
    public static DeclaredName of(Leaf part, PartShape shape) {
        DeclaredName found = new DeclaredName(
                part.component().name(),
                part.component().version(),
                part.component().aliases());
        Described data = shape.record();
        if (data != null) {
            found = found.or(data.schema());
        }
        if (shape.kind() == PartShape.Kind.TABLE) {
            ValueType header = shape.value().arguments().get(0);
            if (header.kind() == ValueType.Kind.RECORD) {
                found = found.or(header.codec().schema());
            }
        }
        return shape.count() == PartShape.Count.LIST ? new DeclaredName(found.name, 0, found.aliases) : found;
    }

    private DeclaredName or(RecordSchema schema) {
        return new DeclaredName(
                name.isEmpty() ? schema.name() : name,
                version == 0 ? schema.version() : version,
                aliasesWith(schema.name(), schema.aliases()));
    }

    /** Returns these aliases and then those of a lesser declaration, unless that is of an HDU with another name. */
    public List<String> aliasesWith(String otherName, List<String> others) {
        return name.isEmpty() || name.equalsIgnoreCase(otherName)
                ? Stream.concat(aliases.stream(), others.stream()).distinct().toList()
                : aliases;
    }

    @Override
    public String toString() {
        return name.isEmpty() ? "the HDU with no name" : "HDU " + name + (version > 0 ? ", version " + version : "");
    }
}
