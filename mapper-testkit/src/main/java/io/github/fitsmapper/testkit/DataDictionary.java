package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.rules.DeclaredName;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import java.util.function.Function;

/**
 * Describes the layout of a product as Markdown: its HDUs, and their keywords, columns, forms, units and limits.
 * {@link CodecAssert#hasDataDictionary} holds a committed copy to the code.
 */
public final class DataDictionary {
    private static final List<String> PART = List.of("HDU", "Version", "Occurs", "Content");
    private static final List<String> KEYWORD =
            List.of("Keyword", "Type", "Unit", "Required", "Values", "Also read as", "Description");

    private final Markdown page = new Markdown();

    private DataDictionary() {}

    /** Returns the page for a codec of any kind, with a section for each record. Lines end in a line feed. */
    public static String of(Codec<?> codec) {
        DataDictionary dictionary = new DataDictionary();
        int level = 1;
        for (RecordSchema schema : Schemas.reachable(codec.schema())) {
            dictionary.section(level, schema);
            level = 2;
        }
        return dictionary.page.toString();
    }

    private void section(int level, RecordSchema schema) {
        List<Leaf> leaves = Leaf.of(schema);
        page.heading(level, schema.typeName());
        page.paragraph(summary(schema));
        page.table(PART, rows(leaves, Component.Role.PART, DataDictionary::part));
        page.table(KEYWORD, rows(leaves, Component.Role.KEYWORD, DataDictionary::keyword));
        FieldEntries.add(page, schema, leaves);
    }

    private static List<List<String>> rows(List<Leaf> leaves, Component.Role role, Function<Leaf, List<String>> row) {
        return leaves.stream().filter(leaf -> leaf.role() == role).map(row).toList();
    }

    private static String summary(RecordSchema schema) {
        String table = schema.format() == TableFormat.ASCII ? "An ASCII table" : "A binary table";
        String kind = switch (schema.kind()) {
            case TABLE, NESTED -> table;
            case HEADER -> "A header";
            case IMAGE -> "An image";
            case RANDOM_GROUPS -> "Random groups";
            case PRODUCT -> "A file";
            case GROUP -> table + " that lists the members of a group";
        };
        return kind
                + (schema.name().isEmpty() ? "" : " named " + schema.name())
                + (schema.version() == 0 ? "" : ", version " + schema.version())
                + (schema.level() == 0 ? "" : ", level " + schema.level())
                + (schema.sortedBy().isEmpty()
                        ? ""
                        : ", sorted by " + String.join(", ", SortKey.terms(schema.sortedBy())))
                + ".";
    }

    private static List<String> part(Leaf leaf) {
        PartShape shape = PartShape.of(leaf.component().type());
        DeclaredName name = DeclaredName.of(leaf, shape);
        String occurs = switch (shape.count()) {
            case ONE -> "once";
            case NULLABLE, OPTIONAL -> "at most once";
            case LIST -> "any number of times";
        };
        return List.of(
                !name.name().isEmpty() ? name.name() : shape.kind() == PartShape.Kind.RAW ? "(any other)" : "(no name)",
                name.version() == 0 ? "" : Integer.toString(name.version()),
                occurs,
                content(shape.value())
                        + (shape.columns() == null ? "" : "; listed with the columns of " + content(shape.columns()))
                        + (shape.lazy() ? "; may be in another file" : ""));
    }

    private static String content(ValueType type) {
        List<ValueType> arguments = type.arguments();
        return switch (type.kind()) {
            case HEADER -> "any keywords";
            case RAW_HDU -> "carried unchanged";
            case LIST -> "rows of " + content(arguments.get(0));
            case TABLE -> "rows of " + content(arguments.get(1)) + ", with " + content(arguments.get(0));
            default -> type.codec().schema().typeName();
        };
    }

    private static List<String> keyword(Leaf leaf) {
        Shape shape = leaf.shape();
        Shape element = shape.isList() ? Shape.of(shape.element()) : shape;
        String name = leaf.name();
        if (shape.body().kind() == ValueType.Kind.HEADER) {
            name = leaf.isOthers() ? "(any other)" : "(those of " + shape.converted() + ")";
        } else if (shape.isList() && !Keywords.isCommentary(name)) {
            name = leaf.stem(name) + "n";
        }
        return List.of(
                name,
                type(element, leaf.component().unsigned()),
                leaf.component().unit(),
                shape.nullable() || shape.isList() || leaf.isOthers() ? "no" : "yes",
                FieldEntries.constants(element),
                FieldEntries.aliases(leaf),
                leaf.component().comment());
    }

    static String type(Shape shape, boolean unsigned) {
        return switch (shape.kind()) {
            case BOOLEAN -> "logical";
            case BYTE, SHORT, INT, LONG -> (unsigned ? "uint" : "int") + shape.bits();
            case BIG_INTEGER -> "integer";
            case FLOAT -> "float32";
            case DOUBLE -> "float64";
            case BIG_DECIMAL -> "decimal";
            case COMPLEX -> "complex";
            case STRING, ENUM -> "string";
            case LOCAL_DATE -> "date";
            case INSTANT, LOCAL_DATE_TIME -> "date and time";
            default -> "";
        };
    }
}
