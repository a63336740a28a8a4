package io.github.fitsmapper.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.TypeSpec;
import com.palantir.javapoet.WildcardTypeName;
import io.github.fitsmapper.internal.rules.Assembly;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.Declaration.Entry;
import io.github.fitsmapper.internal.rules.JavaType;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;

/** Writes the constructor and setter calls from a batch, and the accessor calls into one. */
final class GlueWriter {
    private static final ClassName BATCH = ClassName.get(CodecWriter.CODECS, "Batch");

    /** The locals that an anonymous class uses are parameters of its constructor, which can have 255. */
    private static final int MOST_CAPTURED = 128;

    private final NestedRecords nested;

    GlueWriter(NestedRecords nested) {
        this.nested = nested;
    }

    /** Returns the methods for the codec's own record, whose slots are constants. */
    List<MethodSpec> overrides(Declaration root) {
        TypeName type = SourceType.typeName(root.type());
        IntFunction<String> slots = Integer::toString;
        List<MethodSpec> methods = new ArrayList<>();
        methods.add(override("read")
                .returns(type)
                .addParameter(BATCH, "batch")
                .addParameter(int.class, "row")
                .addCode(make(root, slots, Map.of(), "return $L"))
                .build());
        if (root.schema().kind() == RecordSchema.Kind.TABLE
                || root.schema().kind() == RecordSchema.Kind.RANDOM_GROUPS) {
            methods.add(loop(root, type));
            methods.add(iterator(root, type));
            methods.add(writeLoop(type));
        }
        methods.add(override("write")
                .addParameter(type, "value")
                .addParameter(BATCH, "batch")
                .addParameter(int.class, "row")
                .addCode(takeApart(root, slots))
                .build());
        return methods;
    }

    /** Returns the methods for a nested record, whose slots count from a parameter. */
    List<MethodSpec> helpers(Declaration record) {
        TypeName type = SourceType.typeName(record.type());
        IntFunction<String> slots = slot -> slot == 0 ? "slot" : "slot + " + slot;
        MethodSpec.Builder read = MethodSpec.methodBuilder(nested.method("read", record))
                .returns(type)
                .addCode(make(record, slots, Map.of(), "return $L"));
        MethodSpec.Builder write = MethodSpec.methodBuilder(nested.method("write", record))
                .addParameter(type, "value")
                .addCode(takeApart(record, slots));
        return Stream.of(read, write)
                .map(method -> method.addModifiers(Modifier.PRIVATE, Modifier.STATIC)
                        .addParameter(BATCH, "batch")
                        .addParameter(int.class, "slot")
                        .addParameter(int.class, "row")
                        .build())
                .toList();
    }

    private static MethodSpec.Builder override(String name) {
        return MethodSpec.methodBuilder(name).addAnnotation(Override.class).addModifiers(Modifier.PUBLIC);
    }

    private static MethodSpec writeLoop(TypeName type) {
        return override("write")
                .returns(int.class)
                .addParameter(
                        ParameterizedTypeName.get(ClassName.get(Iterator.class), WildcardTypeName.subtypeOf(type)),
                        "values")
                .addParameter(BATCH, "batch")
                .addParameter(int.class, "from")
                .addParameter(int.class, "to")
                .addStatement("int row = from")
                .beginControlFlow("for (; row < to && values.hasNext(); row++)")
                .addStatement("$T value = values.next()", type)
                .beginControlFlow("if (value == null)")
                .addStatement("return ~row")
                .endControlFlow()
                .addStatement("write(value, batch, row)")
                .endControlFlow()
                .addStatement("return row")
                .build();
    }

    private MethodSpec loop(Declaration root, TypeName type) {
        MethodSpec.Builder method = override("read")
                .addParameter(BATCH, "batch")
                .addParameter(int.class, "from")
                .addParameter(int.class, "to")
                .addParameter(
                        ParameterizedTypeName.get(ClassName.get(Consumer.class), WildcardTypeName.supertypeOf(type)),
                        "action");
        Map<Integer, String> locals = hoist(root, method, Integer.MAX_VALUE, "from", "to", "action");
        return method.beginControlFlow("for (int row = from; row < to; row++)")
                .addCode(make(root, Integer::toString, locals, "action.accept($L)"))
                .endControlFlow()
                .build();
    }

    private MethodSpec iterator(Declaration root, TypeName type) {
        MethodSpec.Builder method = override("iterator")
                .returns(ParameterizedTypeName.get(ClassName.get(Iterator.class), type))
                .addParameter(ClassName.get(CodecWriter.CODECS, "RowFeed"), "feed")
                .addStatement("$T batch = feed.batch()", BATCH);
        Map<Integer, String> locals = hoist(root, method, MOST_CAPTURED, "feed");
        TypeSpec iterator = TypeSpec.anonymousClassBuilder("feed")
                .superclass(ParameterizedTypeName.get(ClassName.get(CodecWriter.CODECS, "BatchIterator"), type))
                .addMethod(MethodSpec.methodBuilder("make")
                        .addAnnotation(Override.class)
                        .addModifiers(Modifier.PROTECTED)
                        .returns(type)
                        .addParameter(int.class, "row")
                        .addCode(make(root, Integer::toString, locals, "return $L"))
                        .build())
                .build();
        return method.addCode("return $L;\n", iterator).build();
    }

    /** Declares a local for the arrays of the first primitive components, and returns their names by slot. */
    private static Map<Integer, String> hoist(Declaration root, MethodSpec.Builder method, int most, String... taken) {
        NameAllocator names = new NameAllocator();
        List.of("batch", "row").forEach(names::newName);
        List.of(taken).forEach(names::newName);
        if (!root.assembly().assigned().isEmpty()) {
            names.newName("value");
        }
        Map<Integer, String> locals = new HashMap<>();
        int slot = 0;
        for (Entry entry : root.entries()) {
            if (entry.component().type().isPrimitive() && locals.size() < most) {
                String local = names.newName(entry.component().javaName());
                locals.put(slot, local);
                method.addStatement(
                        "$L[] $L = $L", entry.component().type(), local, column(entry, Integer.toString(slot)));
            }
            slot += entry.slots();
        }
        return locals;
    }

    /** Returns the statements that make an instance, of which the last is {@code use} with the instance filled in. */
    private CodeBlock make(Declaration record, IntFunction<String> slots, Map<Integer, String> locals, String use) {
        List<CodeBlock> arguments = new ArrayList<>();
        int slot = 0;
        for (Entry entry : record.entries()) {
            arguments.add(
                    locals.containsKey(slot) && entry.nested() == null
                            ? CodeBlock.of("$L[row]", locals.get(slot))
                            : argument(record, entry, slots.apply(slot)));
            slot += entry.slots();
        }
        Assembly assembly = record.assembly();
        TypeName type = SourceType.typeName(record.type());
        CodeBlock instance = CodeBlock.of(
                "new $T($L$L)",
                type,
                assembly.arguments().size() > 1 ? "\n" : "",
                assembly.arguments().stream().map(arguments::get).collect(CodeBlock.joining(",\n")));
        CodeBlock.Builder code = CodeBlock.builder();
        if (assembly.assigned().isEmpty()) {
            return code.addStatement(use, instance).build();
        }
        code.addStatement("$T value = $L", type, instance);
        for (int at : assembly.assigned()) {
            Assembly.Property property = assembly.properties().get(at);
            if (property.setter() == null) {
                code.addStatement("value.$L = $L", property.field().name(), arguments.get(at));
            } else {
                code.addStatement(
                        "$Lvalue.$L($L)",
                        assembly.continuesFrom(at, record.type()) ? goingOn(type, property.setter()) : "",
                        property.setter().name(),
                        arguments.get(at));
            }
        }
        return code.addStatement(use, "value").build();
    }

    /** Returns the start of a statement that takes a setter's result, which may be declared as a supertype, for the instance. */
    private static CodeBlock goingOn(TypeName type, JavaType.Routine setter) {
        return SourceType.typeName(setter.result()).withoutAnnotations().equals(type)
                ? CodeBlock.of("value = ")
                : CodeBlock.of("value = ($T) ", type);
    }

    private CodeBlock argument(Declaration record, Entry entry, String slot) {
        if (entry.component().type().isPrimitive()) {
            return CodeBlock.of("$L[row]", column(entry, slot));
        }
        TypeName type = SourceType.typeName(entry.use().source());
        CodeBlock value = entry.nested() == null
                ? CodeBlock.of("batch.<$T>get($L, row)", type.box(), slot)
                : convert(
                        record,
                        entry,
                        "fromFits",
                        CodeBlock.of("$L(batch, $L, row)", nested.method("read", entry.nested()), slot));
        // A converter gives a box, and without the cast another constructor might take it.
        return type.isPrimitive() ? CodeBlock.of("($T) $L", type, value) : value;
    }

    /** Passes a nested record through the converter whose stored side it is, if there is one. */
    private CodeBlock convert(Declaration record, Entry entry, String method, CodeBlock value) {
        JavaType converter = entry.use().converter();
        return converter == null
                ? value
                : CodeBlock.of(
                        "$T.requireNonNull($L.$L($L), $S)",
                        Objects.class,
                        nested.converters().get(SourceType.typeName(converter)),
                        method,
                        value,
                        record.converterMessage(entry));
    }

    private static CodeBlock getter(Declaration record, Assembly.Property property) {
        return property.getter() != null
                ? CodeBlock.of("value.$L()", property.getter().name())
                : CodeBlock.of(
                        record.type().sort() == JavaType.Sort.RECORD ? "value.$L()" : "value.$L",
                        property.field().name());
    }

    private CodeBlock takeApart(Declaration record, IntFunction<String> slots) {
        CodeBlock.Builder code = CodeBlock.builder();
        int slot = 0;
        for (int at = 0; at < record.entries().size(); at++) {
            Entry entry = record.entries().get(at);
            CodeBlock value = getter(record, record.assembly().properties().get(at));
            if (entry.nested() != null) {
                CodeBlock present = entry.use().source().sort() == JavaType.Sort.PRIMITIVE
                        ? value
                        : CodeBlock.of("$T.requireNonNull($L, $S)", Objects.class, value, record.nullMessage(entry));
                code.addStatement(
                        "$L(\n$L,\nbatch, $L, row)",
                        nested.method("write", entry.nested()),
                        convert(record, entry, "toFits", present),
                        slots.apply(slot));
            } else if (entry.component().type().isPrimitive()) {
                code.addStatement("$L[row] = $L", column(entry, slots.apply(slot)), value);
            } else {
                code.addStatement("batch.set($L, row, $L)", slots.apply(slot), value);
            }
            slot += entry.slots();
        }
        return code.build();
    }

    private static CodeBlock column(Entry entry, String slot) {
        return CodeBlock.of("batch.$Ls($L)", entry.component().type(), slot);
    }
}
