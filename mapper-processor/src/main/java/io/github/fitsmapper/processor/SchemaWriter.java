package io.github.fitsmapper.processor;

import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.rules.BuiltIns;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.EnumRules;
import io.github.fitsmapper.internal.rules.JavaType;
import io.github.fitsmapper.internal.rules.TypeUse;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import javax.lang.model.element.Modifier;
import javax.lang.model.util.Elements;

/** Writes the expression that builds a schema, leaving out every attribute that has its default. */
final class SchemaWriter {
    private record Attribute<T>(String method, Function<T, Object> value) {}

    private static final List<Attribute<RecordSchema>> OF_RECORD = List.of(
            new Attribute<>("withName", RecordSchema::name),
            new Attribute<>("withAliases", RecordSchema::aliases),
            new Attribute<>("withVersion", RecordSchema::version),
            new Attribute<>("withLevel", RecordSchema::level),
            new Attribute<>("withFormat", RecordSchema::format),
            new Attribute<>("withKeepLayout", RecordSchema::keepLayout),
            new Attribute<>("withSortedBy", RecordSchema::sortedBy));
    private static final List<Attribute<Component>> OF_COMPONENT = List.of(
            new Attribute<>("withName", Component::name),
            new Attribute<>("withVersion", Component::version),
            new Attribute<>("withAliases", Component::aliases),
            new Attribute<>("withIndex", Component::index),
            new Attribute<>("withUnit", Component::unit),
            new Attribute<>("withComment", Component::comment),
            new Attribute<>("withForm", Component::form),
            new Attribute<>(
                    "withDims",
                    component -> Arrays.stream(component.dims()).boxed().toList()),
            new Attribute<>("withBitpix", Component::bitpix),
            new Attribute<>("withScale", Component::scale),
            new Attribute<>("withZero", Component::zero),
            new Attribute<>(
                    "withNullValue",
                    component -> Arrays.stream(component.nullValue()).boxed().toList()),
            new Attribute<>("withNullText", Component::nullText),
            new Attribute<>("withDisplay", Component::display),
            new Attribute<>("withMin", Component::min),
            new Attribute<>("withMax", Component::max),
            new Attribute<>("withConvert", Component::convert),
            new Attribute<>("withFixed", Component::fixed),
            new Attribute<>("withDefaultValue", Component::defaultValue),
            new Attribute<>("withDataRange", Component::dataRange),
            new Attribute<>("withUnsigned", Component::unsigned));

    private final NestedRecords nested;
    private final Elements elements;

    SchemaWriter(NestedRecords nested, Elements elements) {
        this.nested = nested;
        this.elements = elements;
    }

    MethodSpec method(String name, Declaration declaration) {
        RecordSchema schema = declaration.schema();
        Javadoc javadoc = new Javadoc(elements, SourceType.element(declaration.type()));
        CodeBlock.Builder code = CodeBlock.builder()
                .add(
                        "return $T.of($T.$L, $S)$>$>",
                        RecordSchema.class,
                        RecordSchema.Kind.class,
                        schema.kind(),
                        schema.typeName())
                .add(attributes(OF_RECORD, schema, RecordSchema.of(schema.kind(), "")))
                .add(description(javadoc.ofType()));
        if (!declaration.entries().isEmpty()) {
            code.add(
                    "\n.withComponents($>$>\n$L$<$<)",
                    declaration.entries().stream()
                            .map(entry -> CodeBlock.of(
                                    "$L$>$>$L$<$<",
                                    component(entry),
                                    description(javadoc.of(entry.component().javaName()))))
                            .collect(CodeBlock.joining(",\n")));
        }
        return MethodSpec.methodBuilder(name)
                .addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                .returns(RecordSchema.class)
                .addCode(code.add(";$<$<\n").build())
                .build();
    }

    private static CodeBlock description(String text) {
        return text.isEmpty() ? CodeBlock.of("") : CodeBlock.of("\n.withDescription($S)", text);
    }

    private CodeBlock component(Declaration.Entry entry) {
        Component component = entry.component();
        if (entry.nested() != null) {
            JavaType converter = entry.use().converter();
            return CodeBlock.of(
                    "$T.embedded($S, $S, $L())$L",
                    Component.class,
                    component.javaName(),
                    component.name(),
                    nested.method("describe", entry.nested()),
                    converter == null
                            ? ""
                            : CodeBlock.of(
                                    ".withConverted($1T.converted($2S, $1T.other($3S), new $4T()))",
                                    ValueType.class,
                                    entry.use().value(),
                                    entry.nested().schema(),
                                    SourceType.typeName(converter)));
        }
        CodeBlock role = component.role() == Component.Role.DEFAULT
                ? CodeBlock.of("")
                : CodeBlock.of("$T.$L, ", Component.Role.class, component.role());
        return CodeBlock.of(
                "$T.of($L$S, $L)$>$>$L$<$<",
                Component.class,
                role,
                component.javaName(),
                type(entry.use(), component.unit()),
                attributes(OF_COMPONENT, component, Component.of("", component.type())));
    }

    private static <T> CodeBlock attributes(List<Attribute<T>> attributes, T declared, T defaults) {
        CodeBlock.Builder code = CodeBlock.builder();
        for (Attribute<T> attribute : attributes) {
            Object value = attribute.value().apply(declared);
            if (!value.equals(attribute.value().apply(defaults))) {
                code.add("\n.$L($L)", attribute.method(), literal(value));
            }
        }
        return code.build();
    }

    private static CodeBlock literal(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(SchemaWriter::literal).collect(CodeBlock.joining(", "));
        } else if (value instanceof String text) {
            return CodeBlock.of("$S", text);
        } else if (value instanceof TableFormat format) {
            return CodeBlock.of("$T.$L", TableFormat.class, format.name());
        }
        // The text is made here, so that no formatting of numbers by locale can touch it.
        return CodeBlock.of("$L", value + (value instanceof Long number && number != number.intValue() ? "L" : ""));
    }

    private static CodeBlock type(TypeUse use, String unit) {
        ValueType value = use.value();
        List<CodeBlock> arguments =
                use.arguments().stream().map(argument -> type(argument, unit)).toList();
        CodeBlock code = switch (value.kind()) {
            case ENUM ->
                CodeBlock.of("$T.enumOf($S, $T.values())", ValueType.class, value, SourceType.typeName(use.source()));
            case RECORD ->
                CodeBlock.of(
                        "$T.recordOf($S, () -> $T.INSTANCE)",
                        ValueType.class,
                        value,
                        SourceType.codecName(use.source()));
            case CONVERTED ->
                use.converter() == null
                        ? builtIn(use, arguments, unit)
                        : CodeBlock.of(
                                "$T.converted($S, $L, new $T())",
                                ValueType.class,
                                value,
                                arguments.get(0),
                                SourceType.typeName(use.converter()));
            case ARRAY ->
                TypeUse.needsEmptyArray(value.arguments().get(0))
                        ? CodeBlock.of("$L.array(new $L)", arguments.get(0), emptyArray(use.source(), ""))
                        : CodeBlock.of("$L.array()", arguments.get(0));
            case PIXEL_ARRAY -> CodeBlock.of("$L.pixelArray()", arguments.get(0));
            case OPTIONAL -> CodeBlock.of("$L.optional()", arguments.get(0));
            case LIST -> CodeBlock.of("$L.list()", arguments.get(0));
            case REF -> CodeBlock.of("$L.ref()", arguments.get(0));
            case TABLE -> CodeBlock.of("$T.table($L, $L)", ValueType.class, arguments.get(0), arguments.get(1));
            case MEMBER -> CodeBlock.of("$T.member($L, $L)", ValueType.class, arguments.get(0), arguments.get(1));
            default -> CodeBlock.of("$T.$L", ValueType.class, value.kind());
        };
        return value.isNullable() ? CodeBlock.of("$L.nullable()", code) : code;
    }

    private static CodeBlock builtIn(TypeUse use, List<CodeBlock> arguments, String unit) {
        JavaType type = use.source();
        if (!arguments.isEmpty()) {
            return CodeBlock.of("$L.listCell()", arguments.get(0));
        } else if (BuiltIns.isDuration(type)) {
            return CodeBlock.of("$T.duration($S)", ValueType.class, unit);
        } else if (type.sort() != JavaType.Sort.ENUM) {
            return CodeBlock.of("$T.builtIn($S)", ValueType.class, type.simpleName());
        }
        CodeBlock values = EnumRules.values(type).entrySet().stream()
                .map(each -> CodeBlock.of("$T.entry($S, $L)", Map.class, each.getKey(), literal(each.getValue())))
                .collect(CodeBlock.joining(",\n"));
        return CodeBlock.of(
                "$T.enumOf($S, $T.values()).storedAs($T.<$T, $T>ofEntries($>$>\n$L$<$<))",
                ValueType.class,
                type.simpleName(),
                SourceType.typeName(type),
                Map.class,
                String.class,
                Object.class,
                values);
    }

    private static CodeBlock emptyArray(JavaType type, String brackets) {
        return type.sort() == JavaType.Sort.ARRAY
                ? emptyArray(type.arguments().get(0), brackets.isEmpty() ? "[0]" : brackets + "[]")
                : CodeBlock.of("$T$L", SourceType.typeName(type), brackets);
    }
}
