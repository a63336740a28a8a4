package io.github.fitsmapper.processor;

import com.palantir.javapoet.ClassName;
import com.palantir.javapoet.CodeBlock;
import com.palantir.javapoet.MethodSpec;
import com.palantir.javapoet.NameAllocator;
import com.palantir.javapoet.ParameterizedTypeName;
import com.palantir.javapoet.TypeName;
import com.palantir.javapoet.WildcardTypeName;
import io.github.fitsmapper.internal.rules.Declaration;
import io.github.fitsmapper.internal.rules.Declaration.Entry;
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

/** Writes the constructor calls from a batch, and the accessor calls into one. */
final class GlueWriter {
    private static final ClassName BATCH = ClassName.get(CodecWriter.CODECS, "Batch");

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
                .addStatement("return $L", construct(root, slots, Map.of()))
                .build());
        if (root.schema().kind() == RecordSchema.Kind.TABLE
                || root.schema().kind() == RecordSchema.Kind.RANDOM_GROUPS) {
            methods.add(loop(root, type));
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
                .addStatement("return $L", construct(record, slots, Map.of()));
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
        NameAllocator names = new NameAllocator();
        List.of("batch", "from", "to", "action", "row").forEach(names::newName);
        Map<Integer, String> locals = new HashMap<>();
        int slot = 0;
        for (Entry entry : root.entries()) {
            if (entry.component().type().isPrimitive()) {
                String local = names.newName(entry.component().javaName());
                locals.put(slot, local);
                method.addStatement(
                        "$L[] $L = $L", entry.component().type(), local, column(entry, Integer.toString(slot)));
            }
            slot += entry.slots();
        }
        return method.beginControlFlow("for (int row = from; row < to; row++)")
                .addStatement("action.accept($L)", construct(root, Integer::toString, locals))
                .endControlFlow()
                .build();
    }

    private CodeBlock construct(Declaration record, IntFunction<String> slots, Map<Integer, String> locals) {
        List<CodeBlock> arguments = new ArrayList<>();
        int slot = 0;
        for (Entry entry : record.entries()) {
            arguments.add(
                    locals.containsKey(slot) && entry.nested() == null
                            ? CodeBlock.of("$L[row]", locals.get(slot))
                            : argument(entry, slots.apply(slot)));
            slot += entry.slots();
        }
        return CodeBlock.of(
                "new $T($L$L)",
                SourceType.typeName(record.type()),
                arguments.size() > 1 ? "\n" : "",
                CodeBlock.join(arguments, ",\n"));
    }

    private CodeBlock argument(Entry entry, String slot) {
        if (entry.nested() != null) {
            return CodeBlock.of("$L(batch, $L, row)", nested.method("read", entry.nested()), slot);
        } else if (entry.component().type().isPrimitive()) {
            return CodeBlock.of("$L[row]", column(entry, slot));
        }
        TypeName type = SourceType.typeName(entry.use().source());
        CodeBlock value = CodeBlock.of("batch.<$T>get($L, row)", type.box(), slot);
        // A converter gives a box, and without the cast another constructor might take it.
        return type.isPrimitive() ? CodeBlock.of("($T) $L", type, value) : value;
    }

    private CodeBlock takeApart(Declaration record, IntFunction<String> slots) {
        CodeBlock.Builder code = CodeBlock.builder();
        int slot = 0;
        for (Entry entry : record.entries()) {
            String name = entry.component().javaName();
            if (entry.nested() != null) {
                code.addStatement(
                        "$L(\n$T.requireNonNull(value.$L(), $S),\nbatch, $L, row)",
                        nested.method("write", entry.nested()),
                        Objects.class,
                        name,
                        record.nullMessage(entry),
                        slots.apply(slot));
            } else if (entry.component().type().isPrimitive()) {
                code.addStatement("$L[row] = value.$L()", column(entry, slots.apply(slot)), name);
            } else {
                code.addStatement("batch.set($L, row, value.$L())", slots.apply(slot), name);
            }
            slot += entry.slots();
        }
        return code.build();
    }

    private static CodeBlock column(Entry entry, String slot) {
        return CodeBlock.of("batch.$Ls($L)", entry.component().type(), slot);
    }
}
