package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.schema.Described;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The type of a product's or group's component, taken apart.
 *
 * @param count how many HDUs it stands for
 * @param columns the row record of a Member's user columns
 * @param lazy whether each stands in a Ref
 * @param value the type of one HDU or group
 */
public record PartShape(Count count, @Nullable ValueType columns, boolean lazy, ValueType value) {
    /** How many HDUs a component stands for. */
    public enum Count {
        ONE,
        NULLABLE,
        OPTIONAL,
        LIST
    }

    /** What one HDU is mapped to. */
    public enum Kind {
        /** A header record, or a Header. */
        HEADER,
        IMAGE,
        /** A List of row records. */
        ROWS,
        /** A Table of a header and rows. */
        TABLE,
        GROUP,
        RAW
    }

    public static PartShape of(ValueType type) {
        Count count = Count.ONE;
        ValueType value = type;
        if (type.kind() == ValueType.Kind.OPTIONAL) {
            count = Count.OPTIONAL;
            value = type.arguments().get(0);
        } else if (type.kind() == ValueType.Kind.LIST && !isRow(type.arguments().get(0))) {
            count = Count.LIST;
            value = type.arguments().get(0);
        } else if (type.isNullable()) {
            count = Count.NULLABLE;
        }
        ValueType columns = null;
        if (value.kind() == ValueType.Kind.MEMBER) {
            columns = value.arguments().get(0);
            value = value.arguments().get(1);
        }
        boolean lazy = value.kind() == ValueType.Kind.REF;
        return new PartShape(count, columns, lazy, lazy ? value.arguments().get(0) : value);
    }

    /** Returns what one HDU is mapped to, or null if the type is none of those. */
    public @Nullable Kind kind() {
        return switch (value.kind()) {
            case HEADER -> Kind.HEADER;
            case RAW_HDU -> count == Count.LIST ? Kind.RAW : null;
            case LIST -> isRow(value.arguments().get(0)) ? Kind.ROWS : null;
            case TABLE ->
                isHeader(value.arguments().get(0)) && isRow(value.arguments().get(1)) ? Kind.TABLE : null;
            case RECORD ->
                switch (value.codec().schema().kind()) {
                    case HEADER -> Kind.HEADER;
                    case IMAGE -> Kind.IMAGE;
                    case GROUP -> Kind.GROUP;
                    default -> null;
                };
            default -> null;
        };
    }

    /** Returns the record that gives the HDU its identity and data, or null for a Header or a RawHdu. */
    public @Nullable Described record() {
        ValueType main = value.arguments().isEmpty()
                ? value
                : value.arguments().get(value.arguments().size() - 1);
        return main.kind() == ValueType.Kind.RECORD ? main.codec() : null;
    }

    /** Returns what a component's value holds, one item for each HDU or group. */
    public List<?> items(@Nullable Object value) {
        if (value == null) {
            return List.of();
        }
        return switch (count) {
            case LIST -> (List<?>) value;
            case OPTIONAL -> ((Optional<?>) value).stream().toList();
            default -> List.of(value);
        };
    }

    /** Returns the value of a component that holds these {@link #items}. */
    public @Nullable Object value(List<Object> items) {
        return switch (count) {
            case LIST -> List.copyOf(items);
            case OPTIONAL -> items.stream().findFirst();
            default -> items.isEmpty() ? null : items.get(0);
        };
    }

    static boolean isRow(ValueType type) {
        return is(type, RecordSchema.Kind.TABLE) || is(type, RecordSchema.Kind.RANDOM_GROUPS);
    }

    private static boolean isHeader(ValueType type) {
        return type.kind() == ValueType.Kind.HEADER || is(type, RecordSchema.Kind.HEADER);
    }

    static boolean is(ValueType type, RecordSchema.Kind kind) {
        return type.kind() == ValueType.Kind.RECORD && type.codec().schema().kind() == kind;
    }
}
