package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.convert.Scalars;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.PartShape;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.internal.tool.StoredColumns;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** The rows of a data dictionary, each with its cells by title, as far as the annotations tell them. */
final class Entries {
    private Entries() {}

    static Map<String, String> part(DeclaredHdu hdu, Leaf leaf) {
        PartShape shape = PartShape.of(leaf.component().type());
        String name = hdu.name().name();
        Map<String, String> row = new HashMap<>();
        row.put("HDU", !name.isEmpty() ? name : hdu.kind() == PartShape.Kind.RAW ? "(any other)" : "(no name)");
        row.put(
                "Version",
                hdu.name().version() == 0 ? "" : Integer.toString(hdu.name().version()));
        row.put(
                "Occurs",
                switch (shape.count()) {
                    case ONE -> "once";
                    case NULLABLE, OPTIONAL -> "at most once";
                    case LIST -> "any number of times";
                });
        row.put(
                "Content",
                content(shape.value())
                        + (shape.columns() == null ? "" : "; listed with the columns of " + content(shape.columns()))
                        + (shape.lazy() ? "; may be in another file" : ""));
        return row;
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

    static Map<String, String> keyword(Leaf leaf) {
        Shape shape = leaf.shape();
        String name = leaf.name();
        if (shape.body().kind() == ValueType.Kind.HEADER) {
            name = leaf.isOthers() ? "(any other)" : "(those of " + shape.converted() + ")";
        } else if (shape.isList() && !Keywords.isCommentary(name)) {
            name = leaf.stem(name) + "n";
        }
        Map<String, String> row = common(leaf);
        row.put("Keyword", name);
        row.put("Required", shape.nullable() || shape.isList() || leaf.isOthers() ? "no" : "yes");
        return row;
    }

    /** Returns a leaf with the form of one character if it is a char, whose width the rows have no say in. */
    static Leaf withKnownWidth(Leaf leaf, TableFormat format) {
        boolean ascii = format == TableFormat.ASCII;
        // In an ASCII table the null marker takes room too.
        boolean marked = ascii
                && (leaf.shape().nullable() || !leaf.component().nullText().isEmpty());
        return Elements.converter(leaf.component().type()) instanceof Scalars.Chars
                        && !leaf.shape().isVector()
                        && leaf.component().form().isEmpty()
                        && !marked
                ? leaf.with(leaf.component().withForm(ascii ? "A1" : "1A"))
                : leaf;
    }

    static Map<String, String> field(Leaf declared, RecordSchema schema) {
        Leaf leaf = withKnownWidth(declared, schema.format());
        Component component = leaf.component();
        Storage storage = StoredColumns.storage(leaf, schema.format());
        boolean table = schema.kind() == RecordSchema.Kind.TABLE;
        boolean pixels = !table && leaf.role() == Component.Role.PIXELS;
        // A parameter is stored in the BITPIX of the pixels, and has no form of its own.
        boolean parameter = !table && !pixels;
        BigDecimal zero = parameter ? BigDecimal.valueOf(component.zero()) : storage.zero();
        String marker = storage.marker().isPresent()
                ? Long.toString(storage.marker().getAsLong())
                : storage.nullText().isEmpty() ? "" : "'" + storage.nullText() + "'";
        Map<String, String> row = common(leaf);
        row.put(table ? "Column" : "Data", pixels ? "(pixels)" : leaf.name());
        row.put("Form", pixels ? "BITPIX " + BinaryForm.bitpix(storage.code()) : parameter ? "" : form(leaf, storage));
        row.merge("Type", leaf.shape().nullable() ? ", optional" : "", String::concat);
        row.put("Axes", axes(leaf, storage));
        row.put("Scale", storage.scale() == 1 ? "" : number(storage.scale()));
        row.put("Zero", zero.signum() == 0 ? "" : zero.stripTrailingZeros().toPlainString());
        row.put("Null", parameter ? "" : marker);
        row.put("Min", number(component.min()));
        row.put("Max", number(component.max()));
        row.put("Display", component.display());
        return row;
    }

    private static Map<String, String> common(Leaf leaf) {
        Shape element = leaf.shape().isList() ? Shape.of(leaf.shape().element()) : leaf.shape();
        Map<String, String> row = new HashMap<>();
        row.put("Type", type(element, leaf.component().unsigned()));
        row.put("Unit", leaf.component().unit());
        if (element.kind() == ValueType.Kind.ENUM) {
            row.put(
                    "Values",
                    element.element().constants().stream().map(Enum::name).collect(Collectors.joining(", ")));
        }
        row.put(
                "Also read as",
                String.join(", ", leaf.names().subList(1, leaf.names().size())));
        row.put("Description", leaf.component().comment());
        return row;
    }

    /** Returns TFORMn, with n or w where the rows decide a count or a width. */
    static String form(Leaf leaf, Storage storage) {
        BinaryForm form = storage.form();
        if (form == null) {
            return storage.width() == 0 ? "Aw" : String.valueOf(storage.ascii());
        }
        if (form.substring() > 0) {
            return leaf.component().form().isEmpty()
                    ? form.count() + "A" + form.substring()
                    : leaf.component().form();
        }
        return (form.repeat() < 0 ? "n" : Long.toString(form.repeat()))
                + (form.inHeap() ? String.valueOf(form.descriptor()) : "")
                + form.code();
    }

    /** Returns the axes in the order of TDIMn and NAXISn, fastest first. */
    private static String axes(Leaf leaf, Storage storage) {
        int[] dims = storage.dims();
        if (dims.length > 0) {
            return IntStream.range(0, dims.length)
                    .mapToObj(i -> Integer.toString(dims[dims.length - 1 - i]))
                    .collect(Collectors.joining(",", "(", ")"));
        }
        if (leaf.shape().isPixelArray()) {
            return "any";
        }
        if (leaf.role() == Component.Role.PIXELS || leaf.component().fixed()) {
            return "(" + String.join(",", Collections.nCopies(leaf.shape().rank(), "n")) + ")";
        }
        return leaf.shape().isVector() ? "variable" : "";
    }

    static String number(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value) : NumberText.of(value);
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
