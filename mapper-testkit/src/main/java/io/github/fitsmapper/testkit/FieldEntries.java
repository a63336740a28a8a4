package io.github.fitsmapper.testkit;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The rows of a data dictionary for columns, parameters and pixels. */
final class FieldEntries {
    private static final List<String> TITLES = List.of(
            "Form",
            "Type",
            "Axes",
            "Unit",
            "Scale",
            "Zero",
            "Null",
            "Min",
            "Max",
            "Values",
            "Display",
            "Also read as",
            "Description");

    private FieldEntries() {}

    static void add(Markdown page, RecordSchema schema, List<Leaf> leaves) {
        boolean table = schema.kind() == RecordSchema.Kind.TABLE;
        List<Leaf> fields =
                new ArrayList<>(leaves.stream().filter(Leaf::isField).toList());
        // A column with an index is written there, and the others fill the gaps.
        List<Leaf> placed = fields.stream()
                .filter(leaf -> leaf.component().index() > 0 && leaf.component().index() <= fields.size())
                .sorted(Comparator.comparingInt(leaf -> leaf.component().index()))
                .toList();
        fields.removeAll(placed);
        placed.forEach(leaf -> fields.add(leaf.component().index() - 1, leaf));
        page.table(
                Stream.concat(Stream.of(table ? "Column" : "Data"), TITLES.stream())
                        .toList(),
                fields.stream().map(leaf -> row(leaf, schema, table)).toList());
    }

    private static List<String> row(Leaf leaf, RecordSchema schema, boolean table) {
        Component component = leaf.component();
        Storage storage = Storage.of(leaf, schema.format());
        boolean pixels = !table && leaf.role() == Component.Role.PIXELS;
        // A parameter is stored in the BITPIX of the pixels, and has no form of its own.
        boolean parameter = !table && !pixels;
        BigDecimal zero = parameter ? BigDecimal.valueOf(component.zero()) : storage.zero();
        String marker = storage.marker().isPresent()
                ? Long.toString(storage.marker().getAsLong())
                : storage.nullText().isEmpty() ? "" : "'" + storage.nullText() + "'";
        return List.of(
                pixels ? "(pixels)" : leaf.name(),
                pixels ? "BITPIX " + BinaryForm.bitpix(storage.code()) : parameter ? "" : form(leaf, storage),
                DataDictionary.type(leaf.shape(), component.unsigned())
                        + (leaf.shape().nullable() ? ", optional" : ""),
                axes(leaf, storage),
                component.unit(),
                storage.scale() == 1 ? "" : number(storage.scale()),
                zero.signum() == 0 ? "" : zero.stripTrailingZeros().toPlainString(),
                parameter ? "" : marker,
                number(component.min()),
                number(component.max()),
                constants(leaf.shape()),
                component.display(),
                aliases(leaf),
                component.comment());
    }

    /** Returns TFORMn, with n or w where the rows decide a count or a width. */
    private static String form(Leaf leaf, Storage storage) {
        BinaryForm form = storage.form();
        if (form == null) {
            return storage.width() == 0 ? "Aw" : String.valueOf(storage.ascii());
        }
        if (form.substring() > 0) {
            return leaf.component().form();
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
        if (leaf.role() == Component.Role.PIXELS) {
            return "(" + String.join(",", Collections.nCopies(leaf.shape().rank(), "n")) + ")";
        }
        return leaf.shape().isVector() ? "variable" : "";
    }

    private static String number(double value) {
        if (Double.isNaN(value)) {
            return "";
        }
        return value == Math.rint(value) && Math.abs(value) < 1e15 ? Long.toString((long) value) : NumberText.of(value);
    }

    static String constants(Shape shape) {
        return shape.kind() != ValueType.Kind.ENUM
                ? ""
                : shape.element().constants().stream().map(Enum::name).collect(Collectors.joining(", "));
    }

    static String aliases(Leaf leaf) {
        return String.join(", ", leaf.names().subList(1, leaf.names().size()));
    }
}
