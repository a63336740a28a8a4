package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Parameter;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.internal.rules.Cautions;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Ref;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Writes the source file of one record. Text from a file reaches it only through {@link #literal} and {@link #prose}. */
final class RecordSource {
    private static final int WIDTH = 120;
    private static final String INDENT = "    ";

    private final Set<String> declared;
    private final Set<String> imports = new TreeSet<>();

    /** Takes the names of the records in the package, which hide any type of the same name. */
    RecordSource(Set<String> declared) {
        this.declared = declared;
    }

    String of(String packageName, RecordSchema schema, List<String> comments) {
        String body = javadoc(schema, comments, "") + suppression(schema) + recordAnnotation(schema) + "\n"
                + declaration(schema, "");
        String head = packageName.isEmpty() ? "" : "package " + packageName + ";\n\n";
        return head + imports.stream().map(name -> "import " + name + ";\n").collect(Collectors.joining()) + "\n"
                + body;
    }

    /** Returns text that is equal for components that are declared alike. */
    static String ofComponents(List<Component> components) {
        RecordSource source = new RecordSource(Set.of());
        return components.stream().map(each -> source.component(each, "")).collect(Collectors.joining("\n"));
    }

    private static String javadoc(RecordSchema schema, List<String> comments, String margin) {
        List<String> blocks = new ArrayList<>(List.of(wrapped(prose(schema.description()), "", margin)));
        if (!comments.isEmpty()) {
            blocks.add(comments.stream()
                    .map(RecordSource::prose)
                    .collect(Collectors.joining("\n", "<pre>\n", "\n</pre>")));
        }
        blocks.add(schema.components().stream()
                .filter(component -> !component.description().isBlank())
                .map(component -> wrapped(
                        "@param " + component.javaName() + " "
                                + prose(component.description().strip()),
                        INDENT,
                        margin))
                .collect(Collectors.joining("\n")));
        blocks.removeIf(String::isEmpty);
        String text = String.join("\n\n", blocks);
        if (!text.contains("\n") && margin.length() + text.length() + "/**  */".length() <= WIDTH) {
            return text.isEmpty() ? "" : margin + "/** " + text + " */\n";
        }
        return text.lines()
                .map(line -> (margin + " * " + line).stripTrailing() + "\n")
                .collect(Collectors.joining("", margin + "/**\n", margin + " */\n"));
    }

    private static String wrapped(String text, String hanging, String margin) {
        int room = WIDTH - (margin + " * " + hanging).length();
        return text.replaceAll("(.{1," + room + "})(?: |$)", "$1\n").strip().replace("\n", "\n" + hanging);
    }

    /** The file's own names and forms are what the record must have, so a warning about them helps nobody. */
    private static String suppression(RecordSchema schema) {
        List<String> tags = Rules.check(schema).isEmpty()
                ? Cautions.check(schema).stream()
                        .map(problem -> literal(problem.tag()))
                        .distinct()
                        .toList()
                : List.of();
        return tags.isEmpty() ? "" : "@SuppressWarnings({" + String.join(", ", tags) + "})\n";
    }

    private String recordAnnotation(RecordSchema schema) {
        Class<?> annotation = switch (schema.kind()) {
            case TABLE -> FitsTable.class;
            case IMAGE -> FitsImage.class;
            case RANDOM_GROUPS -> FitsRandomGroups.class;
            case PRODUCT -> FitsProduct.class;
            case GROUP -> FitsGroup.class;
            default -> FitsHeader.class;
        };
        List<String> attributes = new ArrayList<>();
        text(attributes, "name", schema.name());
        if (schema.format() == TableFormat.ASCII) {
            attributes.add("format = " + use(TableFormat.class) + ".ASCII");
        }
        if (schema.keepLayout()) {
            attributes.add("keepLayout = true");
        }
        return "@" + use(annotation) + (attributes.isEmpty() ? "" : "(" + String.join(", ", attributes) + ")");
    }

    private String declaration(RecordSchema schema, String margin) {
        String components = schema.components().stream()
                .map(component -> "\n" + component(component, margin + INDENT + INDENT))
                .collect(Collectors.joining(","));
        String nested = schema.components().stream()
                .filter(component -> component.role() == Component.Role.EMBEDDED)
                .map(component -> component.type().codec().schema())
                .map(inner -> "\n" + javadoc(inner, List.of(), margin + INDENT) + declaration(inner, margin + INDENT))
                .collect(Collectors.joining());
        String open = margin + "public record " + schema.typeName() + "(";
        String oneLine = components.replaceAll("\n *", " ").strip();
        return open + (open.length() + oneLine.length() + ") {}".length() <= WIDTH ? oneLine : components) + ") {"
                + (nested.isEmpty() ? "" : "\n" + nested + margin) + "}\n";
    }

    private String component(Component component, String margin) {
        String variable = (component.unsigned() ? "@" + use(Unsigned.class) + " " : "") + type(component.type(), false)
                + " " + component.javaName();
        List<String> attributes = attributes(component);
        Class<?> annotation = switch (component.role()) {
            case KEYWORD -> Keyword.class;
            case PARAMETER -> Parameter.class;
            case PART -> Part.class;
            case PIXELS -> Pixels.class;
            case EMBEDDED -> Embedded.class;
            default -> Column.class;
        };
        if (attributes.isEmpty()) {
            boolean needed = annotation == Pixels.class || annotation == Embedded.class;
            return margin + (needed ? "@" + use(annotation) + " " : "") + variable;
        }
        String open = margin + "@" + use(annotation) + "(";
        String line = open + String.join(", ", attributes) + ")";
        if (line.length() + variable.length() + " ) {}".length() <= WIDTH) {
            return line + " " + variable;
        }
        String deeper = "\n" + margin + INDENT + INDENT;
        return (line.length() <= WIDTH ? line : open + deeper + String.join("," + deeper, attributes) + ")") + "\n"
                + margin + variable;
    }

    private static List<String> attributes(Component component) {
        List<String> attributes = new ArrayList<>();
        boolean implied = component.role() != Component.Role.PART
                && component.name().equals(Names.upperSnake(component.javaName()))
                && !(component.role() == Component.Role.KEYWORD && Cautions.needsName(component.name()));
        text(attributes, "name", implied ? "" : component.name());
        if (!component.aliases().isEmpty()) {
            attributes.add(component.aliases().stream()
                    .map(RecordSource::literal)
                    .collect(Collectors.joining(", ", "aliases = {", "}")));
        }
        number(attributes, "version", component.version(), 0);
        number(attributes, "index", component.index(), 0);
        text(attributes, "form", component.form());
        if (component.dims().length > 0) {
            attributes.add("dims = " + JavaArrays.show(component.dims()));
        }
        if (component.fixed()) {
            attributes.add("fixed = true");
        }
        number(attributes, "bitpix", component.bitpix(), 0);
        number(attributes, "scale", component.scale(), 1);
        number(attributes, "zero", component.zero(), 0);
        for (long marker : component.nullValue()) {
            attributes.add("nullValue = " + integer(marker));
        }
        text(attributes, "nullText", component.nullText());
        text(attributes, "unit", component.unit());

        text(attributes, "comment", component.comment());
        return attributes;
    }

    private static void text(List<String> attributes, String name, String value) {
        if (!value.isEmpty()) {
            attributes.add(name + " = " + literal(value));
        }
    }

    private static void number(List<String> attributes, String name, double value, double byDefault) {
        if (value != byDefault) {
            boolean whole = value == Math.rint(value) && Math.abs(value) < 0x1p53;
            attributes.add(name + " = " + (whole ? integer((long) value) : NumberText.of(value)));
        }
    }

    private static String integer(long value) {
        return value + (value == (int) value ? "" : "L");
    }

    private String type(ValueType type, boolean boxed) {
        List<ValueType> arguments = type.arguments();
        String name = switch (type.kind()) {
            case ARRAY -> type(arguments.get(0), false) + "[]";
            case CONVERTED -> use(type.converter().getClass().getEnclosingClass());
            case RECORD -> type.codec().schema().typeName();
            default ->
                type.isPrimitive() && !boxed
                        ? type.kind().name().toLowerCase(Locale.ROOT)
                        : use(classOf(type.kind()))
                                + (arguments.isEmpty()
                                        ? ""
                                        : arguments.stream()
                                                .map(argument -> type(argument, true))
                                                .collect(Collectors.joining(", ", "<", ">")));
        };
        // An annotation of a qualified type stands before its last name.
        int last = name.lastIndexOf('.') + 1;
        return type.isNullable()
                ? name.substring(0, last) + "@" + use(Nullable.class) + " " + name.substring(last)
                : name;
    }

    private static Class<?> classOf(ValueType.Kind kind) {
        return switch (kind) {
            case BOOLEAN -> Boolean.class;
            case BYTE -> Byte.class;
            case SHORT -> Short.class;
            case INT -> Integer.class;
            case LONG -> Long.class;
            case FLOAT -> Float.class;
            case DOUBLE -> Double.class;
            case COMPLEX -> Complex.class;
            case STRING -> String.class;
            case LOCAL_DATE -> LocalDate.class;
            case LOCAL_DATE_TIME -> LocalDateTime.class;
            case BIG_INTEGER -> BigInteger.class;
            case BIG_DECIMAL -> BigDecimal.class;
            case HEADER -> Header.class;
            case RAW_HDU -> RawHdu.class;
            case PIXEL_ARRAY -> PixelArray.class;
            case OPTIONAL -> Optional.class;
            case LIST -> List.class;
            case TABLE -> Table.class;
            case TABLE_ROW -> TableRow.class;
            case REF -> Ref.class;
            case MEMBER -> Member.class;
            default -> throw new IllegalArgumentException("no generated record has a component of the kind " + kind);
        };
    }

    private String use(Class<?> type) {
        if (declared.contains(type.getSimpleName())) {
            return type.getName();
        }
        if (!type.getPackageName().equals("java.lang")) {
            imports.add(type.getName());
        }
        return type.getSimpleName();
    }

    /** Cards hold only printable ASCII. A doubled backslash also keeps a Unicode escape from being one. */
    private static String literal(String text) {
        return '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"';
    }

    /** Spells whatever could end a comment, or start an escape, a tag or markup, as an HTML entity. */
    private static String prose(String text) {
        return text.codePoints()
                .mapToObj(c ->
                        Ascii.isPrintable(c) && "\\*@&<>{}".indexOf(c) < 0 ? Character.toString(c) : "&#" + c + ";")
                .collect(Collectors.joining());
    }
}
