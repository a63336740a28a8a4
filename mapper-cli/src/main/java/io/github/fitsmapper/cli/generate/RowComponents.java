package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The components of the record for the rows of tables of one layout, or for random groups. */
final class RowComponents {
    static final String OTHERS = "others";

    private RowComponents() {}

    /**
     * Returns a component for each column that is wanted and that one declaration serves in every table.
     *
     * @param left receives the name of each of the other wanted columns, with the reason
     */
    static List<Component> ofTables(Layout layout, Predicate<String> wanted, BiConsumer<String, String> left) {
        JavaNames names = new JavaNames(OTHERS);
        List<Component> components = new ArrayList<>();
        List<SeenColumn> columns = layout.columns.all();
        Set<String> written =
                columns.stream().map(seen -> seen.first().title()).collect(Collectors.toCollection(HashSet::new));
        for (SeenColumn seen : columns) {
            String title = seen.first().title();
            if (!wanted.test(title)) {
                continue;
            }
            String label = title.isBlank() ? "column " + seen.first().number() : "the column " + title;
            boolean optional = seen.count < layout.count || Accidents.namesASource(title);
            ValueType element = seen.element();
            if (!layout.columns.isFindable(seen, layout.count)) {
                left.accept(label, "neither a name nor a position finds it in every file");
            } else if (element == null) {
                left.accept(label, "no one type holds the values of every file");
            } else if (seen.survey.unprintable) {
                left.accept(label, "a component could not write its text, which is not printable ASCII");
            } else if (optional && !layout.keywords.mayStandFor(title, element, layout.hasEmptyTable)) {
                left.accept(label, "some files lack it, and a keyword of its name would be read in its place");
            } else {
                String standIn = title.matches(".*[A-Za-z0-9].*")
                        ? "Column"
                        : "Column" + seen.first().number();
                String javaName = names.component(title, standIn);
                Component bare = layout.format() == TableFormat.ASCII
                        ? AsciiColumns.declare(javaName, seen, element, optional)
                        : BinaryColumns.declare(javaName, seen, element, optional);
                Component named = bare == null
                        ? null
                        : bare.withName(title.isEmpty() ? unused(javaName, written) : title)
                                .withIndex(seen.positional ? seen.first().number() : 0);
                if (named == null || !isSound(named, layout.format())) {
                    left.accept(label, "no one declaration reads and writes it in every file");
                } else {
                    components.add(describe(named, seen, layout.format(), seen.count < layout.count));
                }
            }
        }
        return components;
    }

    /** A column that has no name is given one for writing. */
    private static String unused(String javaName, Set<String> written) {
        StringBuilder name = new StringBuilder(Names.upperSnake(javaName));
        while (!written.add(name.toString())) {
            name.append('_');
        }
        return name.toString();
    }

    /**
     * A unit that the tables disagree on, or that the rules refuse, stays among the header's other cards. So do all
     * limits and displays, since a declared one would replace that of the next file in its copy.
     */
    private static Component describe(Component bare, SeenColumn seen, TableFormat format, boolean lacked) {
        Component plain = bare.withDescription(description(seen, lacked));
        Component measured =
                plain.withUnit(seen.forms.common(column -> column.notes().unit(), ""));
        Component kept = isSound(measured, format) ? measured : plain;
        Component commented = kept.withComment(seen.note(StoredColumn.Notes::comment));
        return isSound(commented, format) ? commented : kept;
    }

    private static String description(SeenColumn seen, boolean lacked) {
        String own = seen.note(StoredColumn.Notes::description);
        List<String> units = units(seen);
        return Titles.sentences(
                own.isEmpty() ? seen.note(StoredColumn.Notes::comment) : own,
                seen.forms.agree(column -> column.notes().unit()) || units.isEmpty()
                        ? ""
                        : "in " + String.join(" or ", units) + ", where the file's header gives a unit",
                lacked ? "some files lack it" : "");
    }

    /** Returns the units that the files give a column, each in one spelling. */
    static List<String> units(SeenColumn seen) {
        List<String> units = new ArrayList<>();
        for (StoredColumn column : seen.forms.all()) {
            String unit = column.notes().unit().strip();
            if (!unit.isEmpty() && units.stream().noneMatch(other -> PhysicalUnit.same(other, unit))) {
                units.add(unit);
            }
        }
        return units;
    }

    private static boolean isSound(Component component, TableFormat format) {
        RecordSchema schema = RecordSchema.of(RecordSchema.Kind.TABLE, "Row")
                .withFormat(format)
                .withComponents(component);
        return Rules.check(schema).isEmpty();
    }

    /** Returns null if no type holds some parameter, or the array, of every file. */
    static @Nullable List<Component> ofGroups(Layout layout) {
        JavaNames names = new JavaNames();
        // As a table, the groups have a column for the array too, which must not share a parameter's name.
        boolean taken = layout.columns.names(1).contains("DATA");
        Component array = NumberStorage.pixels(
                names.component(taken ? "array" : "data", "Array"),
                layout.pixels,
                element -> element.array().pixelArray());
        if (array != null && layout.columns.all().stream().anyMatch(RowComponents::needsDoubles)) {
            array = NumberStorage.inDoubles(array);
        }
        List<Component> components = new ArrayList<>();
        for (SeenColumn seen : layout.columns.all()) {
            StoredColumn parameter = seen.first();
            ValueType element = seen.element();
            if (element == null || array == null) {
                return null;
            }
            String comment = seen.note(StoredColumn.Notes::comment);
            Component component = Component.of(
                            Component.Role.PARAMETER,
                            names.component(parameter.title().replaceFirst("(?<=.)--.*", ""), "Parameter"),
                            seen.count < layout.count ? element.nullable() : element)
                    .withName(parameter.title())
                    .withComment(comment)
                    .withDescription(comment);
            components.add(
                    keepsZero(seen, layout.pixels.first(), array)
                            ? component.withZero(parameter.zero().doubleValue())
                            : component);
        }
        return array == null
                ? null
                : Stream.concat(components.stream(), Stream.of(array)).toList();
    }

    /** Parameters are written with the array's BITPIX, in which a scaled one would be rounded or split into addends. */
    private static boolean needsDoubles(SeenColumn parameter) {
        return parameter.forms.any(StoredColumn::isScaledToReals);
    }

    private static boolean keepsZero(SeenColumn seen, StoredColumn array, Component declared) {
        StoredColumn parameter = seen.first();
        char written =
                declared.bitpix() == 0 ? Storage.defaultCode(declared.type()) : BinaryForm.ofBitpix(declared.bitpix());
        return !parameter.isScaledToReals()
                && NumberStorage.code(parameter) == written
                && written == array.code()
                && seen.isStoredAlike()
                && seen.forms.every(each -> each.addends() == 1);
    }
}
