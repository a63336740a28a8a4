package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.schema.Component;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Warns where a form may round one enum constant or boolean into another and the writer cannot tell. It sees neither the
 * value of a converter that stores a record, nor the components of a record that a converter takes.
 */
final class HiddenConstants {
    private HiddenConstants() {}

    static void check(Declaration declaration, List<Problem> found) {
        check(declaration, Leaf.of(declaration.schema()), List.of(), found);
    }

    /** Takes the leaves of this record alone, and the path that leads to it. */
    private static void check(Declaration record, List<Leaf> leaves, List<String> above, List<Problem> found) {
        int slot = 0;
        for (Declaration.Entry entry : record.entries()) {
            List<Leaf> own = leaves.subList(slot, slot + entry.slots());
            slot += own.size();
            List<String> path = Stream.concat(
                            above.stream(), Stream.of(entry.component().javaName()))
                    .toList();
            own.stream()
                    .filter(leaf -> rounds(leaf) && hides(entry, leaf))
                    .findFirst()
                    .ifPresent(leaf -> found.add(new Problem(
                            "FitsConvert",
                            path,
                            "",
                            "the form of " + leaf.quoted() + " rounds what the converter of '"
                                    + entry.component().javaName()
                                    + "' stores, and the writer cannot tell whether that changes an enum constant or a"
                                    + " boolean. Store those in a form that does not round.")));
            if (entry.nested() != null) {
                check(entry.nested(), own, path, found);
            }
        }
    }

    private static boolean rounds(Leaf leaf) {
        Component component = leaf.component();
        return leaf.isField()
                && (component.scale() != 1
                        || (leaf.shape().isReal()
                                && (component.zero() != 0 || AsciiForm.parse(component.form()) != null)));
    }

    /** Returns whether a leaf may be what stores a constant that the writer does not see. */
    private static boolean hides(Declaration.Entry entry, Leaf leaf) {
        TypeUse use = entry.use();
        while (use.converter() == null && use.arguments().size() == 1) {
            use = use.arguments().get(0);
        }
        if (use.converter() == null) {
            return false;
        }
        Contents user = Contents.of(use.source());
        if (entry.nested() == null) {
            return user.inRecord
                    && !user.constants.isEmpty()
                    && (user.others.isEmpty() || leaf.shape().isVector());
        }
        // A number of the same name is what the rounding is meant for, and a constant may be stored as itself.
        return !user.others.contains(leaf.component().javaName())
                && !Contents.of(entry.nested().type()).constants.containsAll(user.constants);
    }

    /** What a type is made of, at any depth. */
    private static final class Contents {
        /** The names of its enums, and "boolean". */
        final Set<String> constants = new HashSet<>();

        /** The names of the fields that hold anything else. */
        final Set<String> others = new HashSet<>();

        boolean inRecord;
        private final Set<String> seen = new HashSet<>();

        static Contents of(JavaType type) {
            Contents contents = new Contents();
            contents.add("", type);
            return contents;
        }

        private void add(String field, JavaType type) {
            String name = type.qualifiedName();
            if (type.sort() == JavaType.Sort.ENUM) {
                constants.add(name);
            } else if (name.equals("boolean") || name.equals("java.lang.Boolean")) {
                constants.add("boolean");
            } else if (!type.arguments().isEmpty()) {
                type.arguments().forEach(argument -> add(field, argument));
            } else if (type.sort() == JavaType.Sort.RECORD || Composites.isOwnClass(type)) {
                inRecord = true;
                if (seen.add(name)) {
                    type.components().forEach(each -> add(each.name(), each.type()));
                }
            } else {
                others.add(field);
            }
        }
    }
}
