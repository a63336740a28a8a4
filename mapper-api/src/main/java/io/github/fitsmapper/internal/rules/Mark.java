package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An annotation of fits-mapper as data.
 *
 * @param name its simple name
 * @param values its attributes, of which those left at their default may be missing. An array is a List, an enum
 *     constant is its name, and a class is a {@link JavaType}.
 */
public record Mark(String name, Map<String, Object> values) {
    /** The package of the annotations. */
    public static final String PACKAGE = "io.github.fitsmapper.annotation";

    static @Nullable Mark find(List<Mark> marks, String name) {
        return marks.stream().filter(mark -> mark.name.equals(name)).findFirst().orElse(null);
    }

    /** Returns the kind of record that this annotation declares, or null if it declares none. */
    public RecordSchema.@Nullable Kind kind() {
        return Arrays.stream(RecordSchema.Kind.values())
                .filter(kind -> name.equals(nameOf(kind)))
                .findFirst()
                .orElse(null);
    }

    /** Returns the simple name of the annotation that declares a kind of record. */
    public static String nameOf(RecordSchema.Kind kind) {
        return "Fits" + Rules.title(kind.name());
    }

    /** Returns the role that this annotation gives to a component, or null if it gives none. */
    Component.@Nullable Role role() {
        return Arrays.stream(Component.Role.values())
                .filter(role -> name.equals(Rules.title(role.name())))
                .findFirst()
                .orElse(null);
    }

    RecordSchema applyTo(RecordSchema schema) {
        return schema.withName(text("name"))
                .withAliases(list("aliases", String.class).toArray(String[]::new))
                .withVersion(number("version", 0).intValue())
                .withLevel(number("level", 0).intValue())
                .withFormat(text("format").isEmpty() ? schema.format() : TableFormat.valueOf(text("format")))
                .withKeepLayout((Boolean) values.getOrDefault("keepLayout", false))
                .withSortedBy(list("sortedBy", String.class).toArray(String[]::new));
    }

    Component applyTo(Component component) {
        return component
                .withName(text("name"))
                .withAliases(list("aliases", String.class).toArray(String[]::new))
                .withIndex(number("index", 0).intValue())
                .withUnit(text("unit"))
                .withComment(text("comment"))
                .withForm(text("form"))
                .withDims(list("dims", Number.class).mapToInt(Number::intValue).toArray())
                .withBitpix(number("bitpix", 0).intValue())
                .withScale(number("scale", 1).doubleValue())
                .withZero(number("zero", 0).doubleValue())
                .withNullValue(list("nullValue", Number.class)
                        .mapToLong(Number::longValue)
                        .toArray())
                .withNullText(text("nullText"))
                .withDisplay(text("display"))
                .withMin(number("min", Double.NaN).doubleValue())
                .withMax(number("max", Double.NaN).doubleValue())
                .withConvert((Boolean) values.getOrDefault("convert", false))
                .withFixed((Boolean) values.getOrDefault("fixed", false))
                .withDefaultValue(list("defaultValue", String.class).toArray(String[]::new))
                .withDataRange((Boolean) values.getOrDefault("dataRange", false))
                .withVersion(number("version", 0).intValue());
    }

    String text(String attribute) {
        return (String) values.getOrDefault(attribute, "");
    }

    private Number number(String attribute, Number absent) {
        return (Number) values.getOrDefault(attribute, absent);
    }

    <E> Stream<E> list(String attribute, Class<E> element) {
        Object value = values.getOrDefault(attribute, List.of());
        return (value instanceof List<?> list ? list : List.of(value)).stream().map(element::cast);
    }
}
