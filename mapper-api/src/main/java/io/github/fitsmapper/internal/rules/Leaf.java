package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Component.Role;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.List;

/**
 * A component that holds a value, after nested records are flattened.
 *
 * @param slot its place in a batch
 * @param path the Java names from the outermost record down to it
 * @param label how messages name it, such as {@code Event.channel}
 * @param role what it maps to; never DEFAULT or EMBEDDED
 * @param names its name in the file and then its aliases, with any prefix
 */
public record Leaf(
        int slot, List<String> path, String label, Role role, List<String> names, Component component, Shape shape) {
    /** Returns the leaves of a record, depth first. */
    public static List<Leaf> of(RecordSchema schema) {
        List<Leaf> leaves = new ArrayList<>();
        collect(schema, schema.kind(), List.of(), schema.typeName(), "", leaves);
        return List.copyOf(leaves);
    }

    private static void collect(
            RecordSchema schema,
            RecordSchema.Kind outer,
            List<String> above,
            String owner,
            String prefix,
            List<Leaf> leaves) {
        RecordSchema.Kind kind = schema.kind() == RecordSchema.Kind.HEADER ? schema.kind() : outer;
        for (Component component : schema.components()) {
            List<String> path = plus(above, component.javaName());
            String label = owner + "." + component.javaName();
            if (component.role() == Role.EMBEDDED) {
                collect(component.type().codec().schema(), kind, path, label, prefix + component.name(), leaves);
                continue;
            }
            Shape shape = Shape.of(component.type());
            Role role = component.role() == Role.DEFAULT ? defaultRole(kind, shape) : component.role();
            List<String> names = List.of(
                    prefix + (component.name().isEmpty() ? Names.upperSnake(component.javaName()) : component.name()));
            for (String alias : component.aliases()) {
                names = plus(names, prefix + alias);
            }
            leaves.add(new Leaf(leaves.size(), path, label, role, names, component, shape));
        }
    }

    private static List<String> plus(List<String> list, String last) {
        if (list.isEmpty()) {
            return List.of(last);
        }
        List<String> longer = new ArrayList<>(list);
        longer.add(last);
        return List.copyOf(longer);
    }

    private static Role defaultRole(RecordSchema.Kind kind, Shape shape) {
        boolean cards = shape.body().kind() == ValueType.Kind.HEADER;
        return switch (kind) {
            case TABLE, NESTED ->
                cards
                        ? Role.KEYWORD
                        : shape.body().kind() == ValueType.Kind.TABLE_ROW && shape.converted() == null
                                ? Role.OTHER_COLUMNS
                                : Role.COLUMN;
            case RANDOM_GROUPS -> cards ? Role.KEYWORD : Role.PARAMETER;
            case HEADER, IMAGE -> Role.KEYWORD;
            case GROUP -> cards ? Role.KEYWORD : Role.PART;
            case PRODUCT -> Role.PART;
        };
    }

    public String name() {
        return names.get(0);
    }

    /** Returns a component with this leaf's name and aliases, each with any prefix. */
    public Component named(Component other) {
        return other.withName(name()).withAliases(names.stream().skip(1).toArray(String[]::new));
    }

    /** Returns this leaf with another declaration. */
    public Leaf with(Component other) {
        return new Leaf(slot, path, label, role, names, other, Shape.of(other.type()));
    }

    /** Returns whether the leaf is a field of a table's row. */
    public boolean isField() {
        return role == Role.COLUMN || role == Role.PARAMETER || role == Role.PIXELS;
    }

    /** Returns whether the leaf takes every card that no other claims. */
    public boolean isOthers() {
        return role == Role.KEYWORD && shape.converted() == null && shape.body().kind() == ValueType.Kind.HEADER;
    }

    /** Returns the stem of an indexed keyword, which may be declared as the standard spells it: CTYPEn. */
    public String stem(String name) {
        return shape.isList() && name.endsWith("n") ? name.substring(0, name.length() - 1) : name;
    }

    /** Returns the component's Java name in quotes. */
    String quoted() {
        return "'" + component.javaName() + "'";
    }

    Problem problem(String tag, String attribute, String message) {
        return new Problem(tag, path, attribute, message);
    }

    /** Returns a leaf of doubles that has this one's shape and declaration, as converted reals and instants are stored. */
    public Leaf asDoubles() {
        ValueType type = shape.elementNullable() ? ValueType.DOUBLE.nullable() : ValueType.DOUBLE;
        for (int level = 0; level < shape.rank(); level++) {
            type = type.array();
        }
        type = shape.isPixelArray() ? type.pixelArray() : type;
        return with(Origins.with(component.withType(shape.nullable() ? type.nullable() : type), null));
    }
}
