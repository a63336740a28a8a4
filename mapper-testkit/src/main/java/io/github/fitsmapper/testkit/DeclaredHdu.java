package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.tool.StoredColumns;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Described;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that is declared of one HDU, or of a list of them, by a record on its own or by a part of a product or group.
 *
 * @param part the component, or null for a record on its own
 * @param record the record of the data, or of the header when there are none; null for a plain Header
 * @param header the record of a Table's header
 */
record DeclaredHdu(
        String label,
        DeclaredName name,
        PartShape.Kind kind,
        PartShape.Count count,
        @Nullable Leaf part,
        @Nullable RecordSchema record,
        @Nullable RecordSchema header) {
    static DeclaredHdu of(RecordSchema schema) {
        PartShape.Kind kind = switch (schema.kind()) {
            case HEADER -> PartShape.Kind.HEADER;
            case IMAGE -> PartShape.Kind.IMAGE;
            case GROUP -> PartShape.Kind.GROUP;
            default -> PartShape.Kind.ROWS;
        };
        return new DeclaredHdu(
                schema.typeName(), DeclaredName.of(schema), kind, PartShape.Count.ONE, null, schema, null);
    }

    /** Returns the parts of a product or group. */
    static List<DeclaredHdu> parts(RecordSchema schema) {
        return Leaf.of(schema).stream()
                .filter(leaf -> leaf.role() == Component.Role.PART)
                .map(DeclaredHdu::of)
                .toList();
    }

    /** Returns the HDUs of the file that a codec writes, but for an empty primary and the members of groups. */
    static List<DeclaredHdu> ofFile(RecordSchema schema) {
        return schema.kind() == RecordSchema.Kind.PRODUCT ? parts(schema) : List.of(of(schema));
    }

    static DeclaredHdu of(Leaf part) {
        PartShape shape = PartShape.of(part.component().type());
        Described record = shape.record();
        ValueType header =
                shape.kind() == PartShape.Kind.TABLE ? shape.value().arguments().get(0) : ValueType.HEADER;
        return new DeclaredHdu(
                part.label(),
                DeclaredName.of(part, shape),
                Objects.requireNonNull(shape.kind()),
                shape.count(),
                part,
                record == null ? null : record.schema(),
                header.kind() == ValueType.Kind.RECORD ? header.codec().schema() : null);
    }

    /** Returns the record of the columns that a group's table has for this member. */
    @Nullable
    RecordSchema userColumns() {
        ValueType columns =
                part == null ? null : PartShape.of(part.component().type()).columns();
        return columns == null ? null : columns.codec().schema();
    }

    /** Returns the other names that the HDU is read under. */
    List<String> aliases() {
        return name.aliases();
    }

    boolean isRandomGroups() {
        return record != null && record.kind() == RecordSchema.Kind.RANDOM_GROUPS;
    }

    /** Returns whether this is the primary HDU when it is the first of its file. */
    boolean mayBePrimary() {
        return isRandomGroups()
                || ((kind == PartShape.Kind.HEADER || kind == PartShape.Kind.IMAGE)
                        && (name.name().isEmpty() || name.name().equalsIgnoreCase("PRIMARY")));
    }

    /** Returns the record of the header, if it has one of its own, and that of the data. */
    List<RecordSchema> records() {
        return Stream.concat(Stream.ofNullable(header), Stream.ofNullable(record))
                .toList();
    }

    /** Returns EXTLEVEL, of which that of the data comes before that of the header, or 0. */
    int level() {
        return records().stream()
                .mapToInt(RecordSchema::level)
                .filter(each -> each > 0)
                .reduce(0, (a, b) -> b);
    }

    List<Leaf> keywords() {
        return records().stream()
                .flatMap(schema -> Leaf.of(schema).stream())
                .filter(leaf -> leaf.role() == Component.Role.KEYWORD)
                .toList();
    }

    /** Returns whether a plain Header stands for the HDU's cards. */
    boolean hasPlainHeader() {
        return record == null || (kind == PartShape.Kind.TABLE && header == null);
    }

    boolean takesAnyKeyword() {
        return hasPlainHeader() || keywords().stream().anyMatch(Leaf::isOthers);
    }

    boolean takesAnyColumn() {
        return record != null && Leaf.of(record).stream().anyMatch(leaf -> leaf.role() == Component.Role.OTHER_COLUMNS);
    }

    /** Returns the fields of a record in the order of the file. One with an index stands there, and the others fill the gaps. */
    static List<Leaf> fields(RecordSchema schema) {
        List<Leaf> fields = new ArrayList<>(Leaf.of(schema).stream()
                .filter(Leaf::isField)
                .map(StoredColumns::described)
                .toList());
        List<Leaf> placed = fields.stream()
                .filter(leaf -> leaf.component().index() > 0 && leaf.component().index() <= fields.size())
                .sorted(Comparator.comparingInt(leaf -> leaf.component().index()))
                .toList();
        fields.removeAll(placed);
        placed.forEach(leaf -> fields.add(leaf.component().index() - 1, leaf));
        return fields;
    }
}
