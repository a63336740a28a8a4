package io.github.fitsmapper.dynamic;

import java.util.HashSet;
import java.util.Set;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.OpenedClassReader;

/** What some instructions may change: fields, the elements of arrays, and whatever the methods that they call do. */
final class Writes extends MethodVisitor {
    private final Set<String> fields = new HashSet<>();
    private final Set<Integer> opcodes = new HashSet<>();
    private final Set<Call> calls = new HashSet<>();

    /** A method, by its name and descriptor. */
    private record Call(String owner, String method) {}

    Writes() {
        super(OpenedClassReader.ASM_API);
    }

    /** Returns whether they may change a field of a class, or the numbers in it if it is an array. */
    boolean reach(Class<?> mapped, String field, Class<?> type) {
        Class<?> element = type;
        while (element.isArray()) {
            element = element.getComponentType();
        }
        int store =
                type.isArray() && element.isPrimitive() ? Type.getType(element).getOpcode(Opcodes.IASTORE) : -1;
        return reach(mapped, field, store, new HashSet<>());
    }

    private boolean reach(Class<?> mapped, String field, int store, Set<Call> followed) {
        if (fields.contains(field) || opcodes.contains(store)) {
            return true;
        }
        for (Call call : calls) {
            if (!isOwn(mapped, call) || !followed.add(call)) {
                continue;
            }
            for (Class<?> type = mapped; type != null && type != Object.class; type = type.getSuperclass()) {
                if (ClassFile.of(type).writes(call.method()).reach(mapped, field, store, followed)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static boolean isOwn(Class<?> type, Call call) {
        return Type.getInternalName(type).equals(call.owner())
                || (type.getSuperclass() != null && isOwn(type.getSuperclass(), call));
    }

    @Override
    public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
        if (opcode == Opcodes.PUTFIELD) {
            fields.add(name);
        }
    }

    @Override
    public void visitInsn(int opcode) {
        opcodes.add(opcode);
    }

    @Override
    public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
        calls.add(new Call(owner, name + descriptor));
    }
}
