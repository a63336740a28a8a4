package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** Splits a record whose constructor would pass the JVM's limit on parameters. */
final class WideRecords {
    /** A constructor has 255 slots, of which this takes one, and a long or a double two. */
    private static final int MAX_SLOTS = 254;

    private static final int PART_SIZE = 100;

    private WideRecords() {}

    /** Returns the schema itself when it fits, and else one with its components in nested records, which hide no declared one. */
    static RecordSchema fit(RecordSchema schema, Set<String> declared) {
        List<Component> all = schema.components();
        if (all.stream().mapToInt(WideRecords::slots).sum() <= MAX_SLOTS) {
            return schema;
        }
        String noun = switch (schema.kind()) {
            case TABLE -> "Columns";
            case RANDOM_GROUPS -> "Parameters";
            case PRODUCT -> "Hdus";
            default -> "Keywords";
        };
        // What ends a record, the other cards, columns or HDUs and the pixels, stays in the outer one.
        int count = all.size();
        while (isTail(all.get(count - 1))) {
            count--;
        }
        JavaNames types = new JavaNames(declared.toArray(String[]::new));
        JavaNames names =
                new JavaNames(all.stream().skip(count).map(Component::javaName).toArray(String[]::new));
        List<Component> outer = new ArrayList<>();
        for (int from = 0; from < count; from += PART_SIZE) {
            int to = Math.min(count, from + PART_SIZE);
            String range = all.get(from).javaName()
                    + (to - from > 1 ? " to " + all.get(to - 1).javaName() : "");
            RecordSchema part = RecordSchema.of(RecordSchema.Kind.NESTED, types.type(range, noun))
                    .withComponents(all.subList(from, to).toArray(new Component[0]));
            outer.add(Component.embedded(names.component(range, noun), "", part));
        }
        outer.addAll(all.subList(count, all.size()));
        return schema.withComponents(outer.toArray(new Component[0]));
    }

    private static boolean isTail(Component component) {
        return component.role() == Component.Role.DEFAULT || component.role() == Component.Role.PIXELS;
    }

    private static int slots(Component component) {
        ValueType type = component.type();
        return type.isPrimitive() && (type.kind() == ValueType.Kind.LONG || type.kind() == ValueType.Kind.DOUBLE)
                ? 2
                : 1;
    }
}
