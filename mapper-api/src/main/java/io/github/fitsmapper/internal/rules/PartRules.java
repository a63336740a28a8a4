package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.Described;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rules for the components of a product or a group. */
final class PartRules {
    private PartRules() {}

    static void check(RecordSchema schema, List<Leaf> parts, List<Problem> problems) {
        boolean group = schema.kind() == RecordSchema.Kind.GROUP;
        Map<String, Leaf> identities = new HashMap<>();
        for (Leaf leaf : parts) {
            PartShape shape = PartShape.of(leaf.component().type());
            String fault = fault(shape, group, leaf.slot() == 0);
            if (fault != null) {
                problems.add(leaf.problem(
                        "FitsPart", "", leaf.quoted() + " (" + leaf.component().type() + ") " + fault));
                continue;
            }
            if (leaf.component().version() < 0
                    || (leaf.component().version() > 0 && shape.count() == PartShape.Count.LIST)) {
                problems.add(leaf.problem(
                        "FitsPart",
                        "version",
                        "version of " + leaf.quoted() + " must be positive, and a list numbers its own HDUs."));
            }
            List<String> aliases = leaf.component().aliases();
            if (!aliases.isEmpty()
                    && (DeclaredName.of(leaf, shape).name().isEmpty()
                            || aliases.stream().anyMatch(String::isBlank))) {
                problems.add(leaf.problem(
                        "FitsName",
                        "aliases",
                        "the aliases of " + leaf.quoted()
                                + " are other names for it, so it needs a name, and none can be blank."));
            }
            String identity = identity(leaf, shape);
            Leaf twin = identity == null || group ? null : identities.putIfAbsent(identity, leaf);
            if (twin != null) {
                problems.add(leaf.problem(
                        "FitsDuplicate",
                        "name",
                        leaf.quoted() + " and " + twin.quoted() + " both map " + identity
                                + (shape.kind() == PartShape.Kind.RAW
                                        ? "."
                                        : ". Tell them apart with @Part(name = ...) or @Part(version = ...).")));
            }
        }
    }

    private static @Nullable String fault(PartShape shape, boolean group, boolean first) {
        Described record = shape.record();
        if (shape.kind() == null) {
            return "is not an HDU. Use a header, image or group record, a List of row records or a Table, alone or in an Optional or a List.";
        } else if (!group && (shape.lazy() || shape.columns() != null)) {
            return "can stand only in a @FitsGroup record.";
        } else if (group && shape.kind() == PartShape.Kind.RAW) {
            return "can stand only in a @FitsProduct record.";
        } else if (shape.columns() != null && !PartShape.is(shape.columns(), RecordSchema.Kind.TABLE)) {
            return "needs a @FitsTable record for its user columns.";
        }
        boolean primaryOnly =
                record != null && record.schema().kind() == RecordSchema.Kind.RANDOM_GROUPS && !shape.lazy();
        return primaryOnly && (group || !first || shape.count() == PartShape.Count.LIST)
                ? "holds random groups, which can be only the first component of a product."
                : null;
    }

    /** Returns what tells the component's HDUs from all others, or null when only their order does. */
    private static @Nullable String identity(Leaf leaf, PartShape shape) {
        if (shape.kind() == PartShape.Kind.RAW) {
            return "every other HDU";
        }
        Described record = shape.record();
        Component component = leaf.component();
        String name = !component.name().isEmpty() || record == null
                ? component.name()
                : record.schema().name();
        int version = component.version() > 0 || record == null
                ? component.version()
                : record.schema().version();
        String what = shape.kind() == PartShape.Kind.GROUP ? "the group " : "the HDU ";
        return name.isEmpty()
                ? null
                : what + name.toUpperCase(Locale.ROOT) + (version > 1 ? ", version " + version : "");
    }
}
