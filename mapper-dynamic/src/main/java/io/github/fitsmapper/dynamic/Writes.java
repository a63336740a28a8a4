package io.github.fitsmapper.dynamic;

import java.util.HashSet;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import net.bytebuddy.jar.asm.Handle;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/** What some instructions may change: fields, the elements of arrays, and whatever the methods that they call do. */
final class Writes extends MethodVisitor {
    private final Set<String> fields = new HashSet<>();
    private final Set<Integer> opcodes = new HashSet<>();
    private final Set<Call> calls = new HashSet<>();

    /** A method, by its name and descriptor. */
    private record Call(String owner, String method) {
        /** Returns whether it is handed an array of this type, or one with more or fewer axes. */
        boolean takesArrayOf(Class<?> element) {
            return method.substring(0, method.indexOf(')')).contains("[" + Type.getDescriptor(element));
        }
    }

    Writes() {
        super(OpenedClassReader.ASM_API);
    }

    /** Returns whether they may assign a field of a class. */
    boolean assign(Class<?> mapped, String field) {
        return reach(
                writes -> writes.fields.contains(field), call -> isOwn(mapped, call) ? mapped : null, new HashSet<>());
    }

    /** Returns whether they may change the elements of an array of some type, which they may hand to any class. */
    boolean changeElements(Class<?> mapped, Class<?> type) {
        Class<?> element = element(type);
        int store = Type.getType(element).getOpcode(Opcodes.IASTORE);
        return type.isArray()
                && reach(
                        writes -> writes.opcodes.contains(store),
                        call -> isOwn(mapped, call) ? mapped : call.takesArrayOf(element) ? owner(mapped, call) : null,
                        new HashSet<>());
    }

    private static Class<?> element(Class<?> type) {
        return type.isArray() ? element(type.getComponentType()) : type;
    }

    /** Follows each call for which the receiver gives a class in which to look for the method. */
    private boolean reach(Predicate<Writes> changes, Function<Call, @Nullable Class<?>> receiver, Set<Call> followed) {
        if (changes.test(this)) {
            return true;
        }
        for (Call call : calls) {
            Class<?> type = followed.add(call) ? receiver.apply(call) : null;
            for (; type != null && type != Object.class; type = type.getSuperclass()) {
                if (ClassFile.of(type).writes(call.method()).reach(changes, receiver, followed)) {
                    return true;
                }
            }
        }
        return false;
    }

    private static @Nullable Class<?> owner(Class<?> mapped, Call call) {
        try {
            return Class.forName(Type.getObjectType(call.owner()).getClassName(), false, mapped.getClassLoader());
        } catch (ClassNotFoundException | NoClassDefFoundError absent) {
            // A method that cannot be loaded cannot run either.
            return null;
        }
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

    /** A lambda or a method reference is taken to be called. */
    @Override
    public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... constants) {
        for (Object constant : constants) {
            if (constant instanceof Handle target && target.getTag() >= Opcodes.H_INVOKEVIRTUAL) {
                calls.add(new Call(target.getOwner(), target.getName() + target.getDesc()));
            }
        }
    }
}
