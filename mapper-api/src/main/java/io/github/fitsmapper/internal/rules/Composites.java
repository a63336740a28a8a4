package io.github.fitsmapper.internal.rules;

import java.util.List;
import java.util.stream.Stream;

/** Says which types are made of components: every record, and some classes. */
final class Composites {
    private static final List<String> PLATFORM =
            List.of("java.", "javax.", "jdk.", "sun.", "kotlin.", "scala.", "io.github.fitsmapper.value.");

    private Composites() {}

    /** Returns whether a type is a class that may be mapped if its user asks for that. */
    static boolean isOwnClass(JavaType type) {
        return type.sort() == JavaType.Sort.CLASS && !isPlatform(type) && !type.isIncomplete();
    }

    /**
     * Returns whether the type of a component is taken apart unasked. A class is if it carries our annotations, or if
     * the glue can read and set all of its state.
     */
    static boolean isComposite(JavaType type) {
        if (!isOwnClass(type)) {
            return type.sort() == JavaType.Sort.RECORD;
        }
        List<JavaType.Field> fields = type.components();
        return isAnnotated(type, fields)
                || (!fields.isEmpty()
                        && type.lineage().stream().noneMatch(Composites::isPlatform)
                        && Assembly.of(type).faults().isEmpty());
    }

    /**
     * Returns whether a class of the platform shows none of its state. Its fields are transient, as a HashSet's are, or
     * the compiler hides them, as it does an ArrayList's under --release.
     */
    static boolean hidesState(JavaType type) {
        return isPlatform(type) && !type.isIncomplete() && type.components().isEmpty();
    }

    /**
     * Returns whether a class keeps content in transient fields, as the collections of many libraries do. Its own code for
     * serialization shows that, and a superclass may hold either. In a class with our annotations, a transient field is
     * one that its author leaves out.
     */
    static boolean hasTransientContent(JavaType type) {
        List<JavaType> plain = type.lineage().stream()
                .filter(each -> !isPlatform(each) && !isAnnotated(each, each.fields()))
                .toList();
        return plain.stream().anyMatch(JavaType::declaresTransientField)
                && plain.stream()
                        .anyMatch(each -> each.declaresMethod("writeObject") || each.declaresMethod("writeExternal"));
    }

    private static boolean isAnnotated(JavaType type, List<JavaType.Field> fields) {
        return Stream.concat(Stream.of(type.annotations()), fields.stream().map(JavaType.Field::annotations))
                .anyMatch(marks -> !marks.isEmpty());
    }

    private static boolean isPlatform(JavaType type) {
        return PLATFORM.stream().anyMatch(type.qualifiedName()::startsWith);
    }
}
