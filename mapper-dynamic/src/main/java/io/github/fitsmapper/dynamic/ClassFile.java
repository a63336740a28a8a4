package io.github.fitsmapper.dynamic;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.Label;
import net.bytebuddy.jar.asm.MethodVisitor;
import net.bytebuddy.jar.asm.Opcodes;
import net.bytebuddy.jar.asm.Type;
import net.bytebuddy.utility.OpenedClassReader;
import org.jspecify.annotations.Nullable;

/**
 * What a class file says and reflection does not: a Nullable that is not retained at run time, which is how Kotlin
 * marks {@code String?}, and the names of a constructor's parameters.
 */
final class ClassFile extends ClassVisitor {
    private final Set<String> nullable = new HashSet<>();

    /** For the descriptor of each constructor, the names of its locals by their slots. */
    private final Map<String, Map<Integer, String>> locals = new HashMap<>();

    private ClassFile() {
        super(OpenedClassReader.ASM_API);
    }

    /** Reads a class's file. One that its loader does not show says nothing, so a null or a constructor is refused. */
    static ClassFile of(Class<?> type) {
        ClassFile file = new ClassFile();
        try (InputStream in = type.getResourceAsStream("/" + Type.getInternalName(type) + ".class")) {
            if (in != null) {
                OpenedClassReader.of(in.readAllBytes(), true).accept(file, ClassReader.SKIP_FRAMES);
            }
            return file;
        } catch (IOException e) {
            throw new IllegalArgumentException("the class file of " + type.getName() + " cannot be read: " + e, e);
        }
    }

    boolean isNullable(String field) {
        return nullable.contains(field);
    }

    /** Returns the name of each parameter, which is empty where it is not known. */
    List<String> names(Constructor<?> constructor) {
        Map<Integer, String> known = locals.getOrDefault(Type.getConstructorDescriptor(constructor), Map.of());
        List<String> names = new ArrayList<>();
        int slot = 1;
        for (Parameter parameter : constructor.getParameters()) {
            names.add(parameter.isNamePresent() ? parameter.getName() : known.getOrDefault(slot, ""));
            slot += Type.getType(parameter.getType()).getSize();
        }
        return names;
    }

    @Override
    public FieldVisitor visitField(int access, String name, String descriptor, String signature, Object value) {
        return new FieldVisitor(api) {
            @Override
            public @Nullable AnnotationVisitor visitAnnotation(String annotation, boolean visible) {
                if (annotation.matches("L(.*[/$])?Nullable;")) {
                    nullable.add(name);
                }
                return null;
            }
        };
    }

    @Override
    public @Nullable MethodVisitor visitMethod(
            int access, String name, String descriptor, String signature, String[] thrown) {
        return name.equals("<init>") ? new Names(locals.computeIfAbsent(descriptor, unused -> new HashMap<>())) : null;
    }

    /** Takes the names from the debugging table. With none, a parameter is named for the field that it goes straight into. */
    private static final class Names extends MethodVisitor {
        private final Map<Integer, String> names;

        /** The locals that the instructions just before this one loaded. */
        private final List<Integer> loaded = new ArrayList<>();

        Names(Map<Integer, String> names) {
            super(OpenedClassReader.ASM_API);
            this.names = names;
        }

        @Override
        public void visitVarInsn(int opcode, int slot) {
            if (opcode > Opcodes.ALOAD || slot == 0) {
                loaded.clear();
            }
            loaded.add(slot);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            if (opcode == Opcodes.PUTFIELD && loaded.size() == 2 && loaded.get(0) == 0) {
                names.merge(loaded.get(1), name, (first, second) -> "");
            }
            loaded.clear();
        }

        @Override
        public void visitInsn(int opcode) {
            loaded.clear();
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            loaded.clear();
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            loaded.clear();
        }

        @Override
        public void visitLocalVariable(
                String name, String descriptor, String signature, Label start, Label end, int slot) {
            names.put(slot, name);
        }
    }
}
