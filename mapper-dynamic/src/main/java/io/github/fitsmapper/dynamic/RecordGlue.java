package io.github.fitsmapper.dynamic;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.rules.Assembly;
import io.github.fitsmapper.internal.rules.Declaration;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.bytebuddy.dynamic.DynamicType;
import net.bytebuddy.jar.asm.Opcodes;
import org.jspecify.annotations.Nullable;

/** The methods that make one record from its slots of a batch and take it apart, with those of its nested records. */
final class RecordGlue {
    private static final MethodType READ = MethodType.methodType(Object.class, Batch.class, int.class);
    private static final MethodType WRITE = MethodType.methodType(void.class, Object.class, Batch.class, int.class);
    private static final MethodType WRITE_LOOP =
            MethodType.methodType(int.class, Iterator.class, Batch.class, int.class, int.class);
    private static final MethodType LOOP =
            MethodType.methodType(void.class, Batch.class, int.class, int.class, Consumer.class);

    /**
     * One component.
     *
     * @param type its primitive type where a batch holds it as one, and otherwise Object
     * @param setter null if the constructor takes it
     * @param continues whether the setter returns the instance to go on with
     * @param converter makes its value from its nested record, if that is not the value itself
     */
    private record Cell(
            int slot,
            Class<?> type,
            Code.Constant accessor,
            Code.@Nullable Constant setter,
            boolean continues,
            @Nullable RecordGlue nested,
            Code.@Nullable Constant converter) {}

    private final List<Cell> cells = new ArrayList<>();
    private final List<Cell> arguments;
    private final boolean boxed;
    private final Code.Constant constructor;

    /** Takes the record's first slot, and adds the handles that its methods call to the class's data. */
    RecordGlue(Declaration declaration, int first, Access access, List<MethodHandle> handles)
            throws ReflectiveOperationException {
        Class<?> record = ReflectedType.classOf(declaration.type());
        Assembly assembly = declaration.assembly();
        int slot = first;
        for (Declaration.Entry entry : declaration.entries()) {
            Assembly.Property property = assembly.properties().get(cells.size());
            MethodHandle getter = access.getter(record, property);
            Class<?> type =
                    entry.component().type().isPrimitive() ? getter.type().returnType() : Object.class;
            getter = getter.asType(MethodType.methodType(type, Object.class));
            boolean continues = assembly.continuesFrom(cells.size(), declaration.type());
            Code.Constant setter = assembly.arguments().contains(cells.size())
                    ? null
                    : Code.Constant.of(
                            access.setter(record, property)
                                    .asType(MethodType.methodType(continues ? record : void.class, Object.class, type))
                                    .asType(MethodType.methodType(
                                            continues ? Object.class : void.class, Object.class, type)),
                            handles);
            boolean nested = entry.nested() != null;
            cells.add(new Cell(
                    slot,
                    type,
                    Code.Constant.of(nested ? Conversions.toFits(getter, declaration, entry) : getter, handles),
                    setter,
                    continues,
                    entry.nested() == null ? null : new RecordGlue(entry.nested(), slot, access, handles),
                    nested && entry.use().converter() != null
                            ? Code.Constant.of(Conversions.fromFits(declaration, entry), handles)
                            : null));
            slot += entry.slots();
        }
        arguments = assembly.arguments().stream().map(cells::get).toList();
        Constructor<?> chosen = Access.constructorOf(record, assembly);
        boxed = Access.isTooWide(chosen);
        List<Class<?>> parameters = boxed
                ? List.of(Object[].class)
                : arguments.stream().<Class<?>>map(Cell::type).toList();
        constructor = Code.Constant.of(
                access.constructor(chosen).asType(MethodType.methodType(Object.class, parameters)), handles);
    }

    /** Adds the methods that a codec of this record overrides. */
    DynamicType.Builder<?> addTo(DynamicType.Builder<?> codec, boolean rows) {
        DynamicType.Builder<?> built = addMethods(codec, "", Modifier.PUBLIC);
        if (!rows) {
            return built;
        }
        built = Code.define(built, "read", LOOP, Modifier.PUBLIC, this::loop);
        return Code.define(built, "write", WRITE_LOOP, Modifier.PUBLIC, this::writeLoop);
    }

    private DynamicType.Builder<?> addMethods(DynamicType.Builder<?> codec, String suffix, int modifiers) {
        int first = Modifier.isStatic(modifiers) ? 0 : 1;
        DynamicType.Builder<?> built = Code.define(codec, "read" + suffix, READ, modifiers, code -> {
            construct(code, first, first + 1, Map.of());
            code.instruction(Opcodes.ARETURN);
        });
        built = Code.define(
                built, "write" + suffix, WRITE, modifiers, code -> takeApart(code, first, first + 1, first + 2));
        for (Cell cell : cells) {
            if (cell.nested() != null) {
                built = cell.nested().addMethods(built, cell.nested().suffix(), Modifier.PRIVATE | Modifier.STATIC);
            }
        }
        return built;
    }

    private String suffix() {
        return Integer.toString(constructor.index());
    }

    /** Like the processor's loop, it takes the arrays of primitives out of the batch once. */
    private void loop(Code code) {
        int batch = 1;
        int row = 2;
        int to = 3;
        int action = 4;
        Map<Cell, Integer> hoisted = new HashMap<>();
        for (Cell cell : cells) {
            if (cell.type().isPrimitive()) {
                column(code, cell, batch);
                hoisted.put(cell, code.storeLocal());
            }
        }
        code.countUp(row, to, () -> {
            code.load(Object.class, action);
            construct(code, batch, row, hoisted);
            code.call(Opcodes.INVOKEINTERFACE, Consumer.class, "accept", void.class, Object.class);
        });
        code.instruction(Opcodes.RETURN);
    }

    private void writeLoop(Code code) {
        int values = 1;
        int batch = 2;
        int row = 3;
        int to = 4;
        code.countUp(row, to, () -> {
            code.load(Object.class, values).call(Opcodes.INVOKEINTERFACE, Iterator.class, "hasNext", boolean.class);
            code.unless(Opcodes.IFNE, () -> code.load(int.class, row).instruction(Opcodes.IRETURN));
            int value = code.load(Object.class, values)
                    .call(Opcodes.INVOKEINTERFACE, Iterator.class, "next", Object.class)
                    .storeLocal();
            code.load(Object.class, value)
                    .unless(
                            Opcodes.IFNONNULL,
                            () -> code.load(int.class, row)
                                    .push(-1)
                                    .instruction(Opcodes.IXOR)
                                    .instruction(Opcodes.IRETURN));
            code.load(Object.class, 0)
                    .load(Object.class, value)
                    .load(Object.class, batch)
                    .load(int.class, row);
            code.call(Opcodes.INVOKEVIRTUAL, Codec.class, "write", void.class, Object.class, Batch.class, int.class);
        });
        code.load(int.class, row).instruction(Opcodes.IRETURN);
    }

    private void construct(Code code, int batch, int row, Map<Cell, Integer> hoisted) {
        code.invoke(constructor, () -> {
            if (boxed) {
                code.newArray(arguments.size(), at -> {
                    argument(code, arguments.get(at), batch, row, hoisted);
                    code.box(arguments.get(at).type());
                });
            } else {
                arguments.forEach(cell -> argument(code, cell, batch, row, hoisted));
            }
        });
        if (arguments.size() == cells.size()) {
            return;
        }
        int value = code.storeLocal();
        for (Cell cell : cells) {
            if (cell.setter() != null) {
                int current = value;
                code.invoke(cell.setter(), () -> argument(code.load(Object.class, current), cell, batch, row, hoisted));
                value = cell.continues() ? code.storeLocal() : value;
            }
        }
        code.load(Object.class, value);
    }

    private static void argument(Code code, Cell cell, int batch, int row, Map<Cell, Integer> hoisted) {
        if (cell.nested() != null) {
            String method = "read" + cell.nested().suffix();
            Runnable read =
                    () -> code.load(Object.class, batch).load(int.class, row).callOwn(method, READ);
            if (cell.converter() == null) {
                read.run();
            } else {
                code.invoke(cell.converter(), read);
            }
        } else if (cell.type().isPrimitive()) {
            Integer local = hoisted.get(cell);
            (local == null ? column(code, cell, batch) : code.load(Object.class, local))
                    .load(int.class, row)
                    .instruction(cell.type(), Opcodes.IALOAD);
        } else {
            code.load(Object.class, batch)
                    .push(cell.slot())
                    .load(int.class, row)
                    .call(Opcodes.INVOKEVIRTUAL, Batch.class, "get", Object.class, int.class, int.class);
        }
    }

    private void takeApart(Code code, int value, int batch, int row) {
        for (Cell cell : cells) {
            Runnable record = () -> code.load(Object.class, value);
            if (cell.nested() != null) {
                code.invoke(cell.accessor(), record)
                        .load(Object.class, batch)
                        .load(int.class, row)
                        .callOwn("write" + cell.nested().suffix(), WRITE);
            } else if (cell.type().isPrimitive()) {
                column(code, cell, batch)
                        .load(int.class, row)
                        .invoke(cell.accessor(), record)
                        .instruction(cell.type(), Opcodes.IASTORE);
            } else {
                code.load(Object.class, batch)
                        .push(cell.slot())
                        .load(int.class, row)
                        .invoke(cell.accessor(), record)
                        .call(
                                Opcodes.INVOKEVIRTUAL,
                                Batch.class,
                                "set",
                                void.class,
                                int.class,
                                int.class,
                                Object.class);
            }
        }
        code.instruction(Opcodes.RETURN);
    }

    private static Code column(Code code, Cell cell, int batch) {
        return code.load(Object.class, batch)
                .push(cell.slot())
                .call(
                        Opcodes.INVOKEVIRTUAL,
                        Batch.class,
                        cell.type().getName() + "s",
                        cell.type().arrayType(),
                        int.class);
    }
}
