package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.rules.Cautions;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;

/** The components of the record for the rows of tables of one layout, or for random groups. */
final class RowComponents {
    /** What CFITSIO and its like write when they were given no comment. */
    private static final Pattern NO_COMMENT =
            Pattern.compile("(?i)(label|name|type|heading|title)\\W.*(field|column)\\s*#?\\s*\\d*");

    private RowComponents() {}

    static List<Component> ofTables(List<Hdu> tables, List<Survey> surveys) {
        List<List<StoredColumn>> all = tables.stream().map(StoredColumn::of).toList();
        List<String> titles =
                all.get(0).stream().map(column -> column.info().name()).toList();
        JavaNames names = new JavaNames();
        List<Component> components = new ArrayList<>();
        Set<String> written = new HashSet<>(titles);
        for (int i = 0; i < titles.size(); i++) {
            int index = i;
            List<StoredColumn> columns =
                    all.stream().map(table -> table.get(index)).toList();
            String title = titles.get(i);
            String javaName = names.component(title, title.matches(".*[A-Za-z0-9].*") ? "Column" : "Column" + (i + 1));
            Component component = columns.get(0).isAscii()
                    ? AsciiColumns.declare(javaName, columns, surveys.get(i))
                    : BinaryColumns.declare(javaName, columns, surveys.get(i));
            if (title.isEmpty() || Collections.frequency(titles, title) > 1) {
                component = component.withIndex(i + 1);
            }
            // One blank declares a TTYPEn that is there but empty.
            String name = !title.isEmpty()
                    ? title
                    : columns.get(0).card("TTYPE").isPresent() ? " " : unused(javaName, written);
            components.add(describe(component.withName(name), columns));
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

    /** A card that the tables disagree on, or that the rules refuse, stays among the header's other cards. */
    private static Component describe(Component bare, List<StoredColumn> columns) {
        TableFormat format = columns.get(0).isAscii() ? TableFormat.ASCII : TableFormat.BINARY;
        Component component = bare.withUnit(columns.get(0).text("TUNIT")).withComment(comment(columns.get(0)));
        Component shown = component.withDisplay(common(columns, column -> column.text("TDISP"), ""));
        component = isSound(shown, format) ? shown : component;
        Component limited = component
                .withMin(common(columns, column -> column.number("TLMIN"), Double.NaN))
                .withMax(common(columns, column -> column.number("TLMAX"), Double.NaN));
        return isSound(limited, format) ? limited : component;
    }

    private static <T> T common(List<StoredColumn> columns, Function<StoredColumn, T> property, T otherwise) {
        List<T> values = columns.stream().map(property).distinct().toList();
        return values.size() == 1 ? values.get(0) : otherwise;
    }

    private static boolean isSound(Component component, TableFormat format) {
        RecordSchema schema = RecordSchema.of(RecordSchema.Kind.TABLE, "Row")
                .withFormat(format)
                .withComponents(component);
        return Rules.check(schema).isEmpty()
                && Cautions.check(schema).stream()
                        .noneMatch(problem -> problem.attribute().equals("display"));
    }

    private static String comment(StoredColumn column) {
        return NO_COMMENT.matcher(column.info().comment()).matches()
                ? ""
                : column.info().comment();
    }

    static List<Component> ofGroups(Hdu hdu) {
        List<StoredColumn> columns = StoredColumn.of(hdu);
        StoredColumn array = columns.get(columns.size() - 1);
        JavaNames names = new JavaNames();
        List<Component> components = new ArrayList<>();
        for (StoredColumn parameter : columns.subList(0, columns.size() - 1)) {
            String title = parameter.info().name();
            Component component = Component.of(
                            Component.Role.PARAMETER,
                            names.component(title.replaceFirst("(?<=.)--.*", ""), "Parameter"),
                            parameter.element())
                    .withName(title)
                    .withComment(comment(parameter));
            components.add(
                    keepsScaling(parameter, array)
                            ? component
                                    .withScale(parameter.info().scale())
                                    .withZero(parameter.info().zero().doubleValue())
                            : component);
        }
        components.add(NumberStorage.pixels(
                names.component("data", ""), array.element().array().pixelArray(), array));
        return components;
    }

    /** Parameters are written with the array's BITPIX, and a declared scale rounds, which would cut a sum of several short. */
    private static boolean keepsScaling(StoredColumn parameter, StoredColumn array) {
        long addends = array.hdu().header().cards().stream()
                .filter(card -> KeywordName.is(card, KnownKeyword.PARAMETER_NAME)
                        && card.text().equals(parameter.info().name()))
                .count();
        double scale = parameter.info().scale();
        boolean kept = array.code() == 'E'
                ? scale == 1 || (addends == 1 && scale != 0)
                : addends == 1 && NumberStorage.isKept(parameter);
        return kept && NumberStorage.isKept(array);
    }
}
