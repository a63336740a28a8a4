package io.github.fitsmapper.dynamic;

import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Parameter;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import net.bytebuddy.jar.asm.AnnotationVisitor;
import net.bytebuddy.jar.asm.ClassReader;
import net.bytebuddy.jar.asm.ClassVisitor;
import net.bytebuddy.jar.asm.FieldVisitor;
import net.bytebuddy.jar.asm.Handle;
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
    /** Stands for a parameter that is not seen to reach a field unchanged. No field has this name, so none is matched. */
    private static final String UNTRACED = "?";

    private final Set<String> nullable = new HashSet<>();

    /** For the descriptor of each constructor, the names of its locals. */
    private final Map<String, Names> locals = new HashMap<>();

    /** For the name and descriptor of each method, what it changes. */
    private final Map<String, Writes> methods = new HashMap<>();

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

    /** Returns the name of each parameter, which is empty for one that goes straight into several fields. */
    List<String> names(Constructor<?> constructor) {
        return names(constructor, constructor.getDeclaringClass());
    }

    /** Takes the class that is being made, whose methods a superclass's constructor may call. */
    private List<String> names(Constructor<?> constructor, Class<?> mapped) {
        Names known = locals.getOrDefault(Type.getConstructorDescriptor(constructor), new Names());
        List<String> names = new ArrayList<>();
        int slot = 1;
        for (Parameter parameter : constructor.getParameters()) {
            names.add(parameter.isNamePresent() ? parameter.getName() : known.of(slot, parameter, mapped));
            slot += Type.getType(parameter.getType()).getSize();
        }
        return names;
    }

    Writes writes(String method) {
        return methods.getOrDefault(method, new Writes());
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
    public MethodVisitor visitMethod(int access, String name, String descriptor, String signature, String[] thrown) {
        return name.equals("<init>")
                ? locals.computeIfAbsent(descriptor, unused -> new Names())
                : methods.computeIfAbsent(name + descriptor, unused -> new Writes());
    }

    /** An argument of a call of this(...) or super(...). */
    private record Argument(String owner, String descriptor, int position) {
        String name(Class<?> caller, Class<?> mapped) {
            Class<?> type = Type.getInternalName(caller).equals(owner) ? caller : caller.getSuperclass();
            return Arrays.stream(type.getDeclaredConstructors())
                    .filter(called -> Type.getConstructorDescriptor(called).equals(descriptor))
                    .findFirst()
                    .map(called -> ClassFile.of(type).names(called, mapped).get(position))
                    .orElse(UNTRACED);
        }
    }

    /**
     * Takes the names from the debugging table. With none, a parameter is named for the field, the setter or the
     * parameter of another constructor that it goes straight into, if nothing changes that field afterwards.
     */
    private static final class Names extends MethodVisitor {
        private final Map<Integer, String> names = new HashMap<>();
        private final Map<Integer, String> declared = new HashMap<>();
        private final Map<Integer, Argument> passed = new HashMap<>();

        /** For each local, what is changed once it has been stored or passed on, or in a branch that may stand in for that. */
        private final Map<Integer, Writes> later = new HashMap<>();

        private final List<Consumer<Writes>> sinceBranch = new ArrayList<>();
        private boolean branched;

        /** The locals that the instructions just before this one loaded. */
        private final List<Integer> loaded = new ArrayList<>();

        Names() {
            super(OpenedClassReader.ASM_API);
        }

        String of(int slot, Parameter parameter, Class<?> mapped) {
            if (declared.containsKey(slot)) {
                return declared.get(slot);
            }
            Argument argument = passed.get(slot);
            String name = argument == null || names.containsKey(slot)
                    ? names.getOrDefault(slot, UNTRACED)
                    : argument.name(parameter.getDeclaringExecutable().getDeclaringClass(), mapped);
            Writes writes = later.get(slot);
            return writes != null && writes.reach(mapped, name, parameter.getType()) ? UNTRACED : name;
        }

        private void note(Consumer<Writes> instruction) {
            later.values().forEach(instruction);
            if (branched) {
                sinceBranch.add(instruction);
            }
        }

        private void watch(int slot) {
            Writes writes = later.computeIfAbsent(slot, unused -> new Writes());
            sinceBranch.forEach(instruction -> instruction.accept(writes));
        }

        /** Returns whether what was loaded is the instance and so many locals. */
        private boolean hasLoaded(int count) {
            return loaded.size() == count + 1 && loaded.get(0) == 0;
        }

        private void store(String field, Consumer<Writes> instruction) {
            watch(loaded.get(1));
            later.forEach((slot, writes) -> {
                if (!slot.equals(loaded.get(1))) {
                    instruction.accept(writes);
                }
            });
            names.merge(loaded.get(1), field, (first, second) -> first.equals(UNTRACED) ? first : "");
        }

        @Override
        public void visitVarInsn(int opcode, int slot) {
            if (opcode > Opcodes.ALOAD || slot == 0) {
                loaded.clear();
            }
            if (opcode > Opcodes.ALOAD) {
                names.put(slot, UNTRACED);
            } else {
                loaded.add(slot);
            }
        }

        @Override
        public void visitIincInsn(int slot, int increment) {
            names.put(slot, UNTRACED);
        }

        @Override
        public void visitFieldInsn(int opcode, String owner, String name, String descriptor) {
            Consumer<Writes> instruction = writes -> writes.visitFieldInsn(opcode, owner, name, descriptor);
            if (opcode == Opcodes.PUTFIELD && hasLoaded(1)) {
                store(name, instruction);
            } else {
                note(instruction);
            }
            loaded.clear();
        }

        @Override
        public void visitInsn(int opcode) {
            note(writes -> writes.visitInsn(opcode));
            loaded.clear();
        }

        @Override
        public void visitJumpInsn(int opcode, Label label) {
            branched = true;
            loaded.clear();
        }

        @Override
        public void visitTableSwitchInsn(int min, int max, Label otherwise, Label... labels) {
            visitJumpInsn(Opcodes.TABLESWITCH, otherwise);
        }

        @Override
        public void visitLookupSwitchInsn(Label otherwise, int[] keys, Label[] labels) {
            visitJumpInsn(Opcodes.LOOKUPSWITCH, otherwise);
        }

        /** Strings are joined by such a call. One with no arguments, such as a lambda for a message, uses no local. */
        @Override
        public void visitInvokeDynamicInsn(String name, String descriptor, Handle bootstrap, Object... constants) {
            if (Type.getArgumentTypes(descriptor).length > 0) {
                loaded.clear();
            }
        }

        @Override
        public void visitMethodInsn(int opcode, String owner, String name, String descriptor, boolean isInterface) {
            if ((owner + "." + name)
                    .matches("java/util/Objects\\.requireNonNull|java/util/List\\.copyOf|\\[.*\\.clone")) {
                // The result has the content of the local.
                return;
            }
            Consumer<Writes> instruction =
                    writes -> writes.visitMethodInsn(opcode, owner, name, descriptor, isInterface);
            int count = Type.getArgumentTypes(descriptor).length;
            if (name.equals("<init>") && hasLoaded(count)) {
                for (int position = 0; position < count; position++) {
                    passed.put(loaded.get(position + 1), new Argument(owner, descriptor, position));
                    watch(loaded.get(position + 1));
                }
            } else if (name.matches("set.+") && count == 1 && hasLoaded(1)) {
                store(Character.toLowerCase(name.charAt(3)) + name.substring(4), instruction);
            } else {
                note(instruction);
            }
            loaded.clear();
        }

        @Override
        public void visitLocalVariable(
                String name, String descriptor, String signature, Label start, Label end, int slot) {
            declared.put(slot, name);
        }
    }
}
