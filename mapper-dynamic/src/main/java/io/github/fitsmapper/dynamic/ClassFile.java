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

    /** For the name and descriptor of each constructor and private setter, the names of its locals. */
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
        return fields(constructor, constructor.getDeclaringClass()).stream()
                .map(fields -> fields.isEmpty()
                        ? UNTRACED
                        : fields.size() > 1 ? "" : fields.iterator().next())
                .toList();
    }

    /** Returns what each parameter stands for. Takes the class that is being made, whose methods a superclass's constructor may call. */
    private List<Set<String>> fields(Constructor<?> constructor, Class<?> mapped) {
        Names known =
                locals.getOrDefault("<init>" + Type.getConstructorDescriptor(constructor), new Names(new Writes()));
        List<Set<String>> fields = new ArrayList<>();
        int slot = 1;
        for (Parameter parameter : constructor.getParameters()) {
            fields.add(parameter.isNamePresent() ? Set.of(parameter.getName()) : known.of(slot, parameter, mapped));
            slot += Type.getType(parameter.getType()).getSize();
        }
        return fields;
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
        if (name.equals("<init>")) {
            return locals.computeIfAbsent(name + descriptor, unused -> new Names(new Writes()));
        }
        Writes writes = methods.computeIfAbsent(name + descriptor, unused -> new Writes());
        return isSetter(name, descriptor) && (access & Opcodes.ACC_PRIVATE) != 0
                ? locals.computeIfAbsent(name + descriptor, unused -> new Names(writes))
                : writes;
    }

    private static boolean isSetter(String name, String descriptor) {
        return name.matches("set.+") && Type.getArgumentTypes(descriptor).length == 1;
    }

    /** An argument of a call of this(...) or super(...). */
    private record Argument(String owner, String descriptor, int position) {
        Set<String> fields(Class<?> caller, Class<?> mapped) {
            Class<?> type = Type.getInternalName(caller).equals(owner) ? caller : caller.getSuperclass();
            return Arrays.stream(type.getDeclaredConstructors())
                    .filter(called -> Type.getConstructorDescriptor(called).equals(descriptor))
                    .findFirst()
                    .map(called -> ClassFile.of(type).fields(called, mapped).get(position))
                    .orElse(Set.of());
        }
    }

    /**
     * Takes the names from the debugging table. With none, a parameter is named for the field, the setter or the
     * parameter of another constructor that it goes straight into, if nothing changes that field afterwards.
     */
    private final class Names extends MethodVisitor {
        /** For each local, the fields that it goes into, and the setters by which it does. */
        private final Map<Integer, Set<String>> stored = new HashMap<>();

        private final Map<Integer, Set<String>> setters = new HashMap<>();
        private final Set<Integer> reassigned = new HashSet<>();
        private final Map<Integer, String> declared = new HashMap<>();
        private final Map<Integer, Argument> passed = new HashMap<>();

        /** For each local, what is changed once it has been stored or passed on, or in a branch that may stand in for that. */
        private final Map<Integer, Writes> later = new HashMap<>();

        /** For each local, what is changed from its first use on. An array may be changed before it is stored. */
        private final Map<Integer, Writes> sinceUse = new HashMap<>();

        /** What the whole method changes. */
        private final Writes all;

        private final List<Consumer<Writes>> sinceBranch = new ArrayList<>();
        private boolean branched;

        /** Whether this setter is being looked into, which one that it calls may call again. */
        private boolean entered;

        /** The locals that the instructions just before this one loaded. */
        private final List<Integer> loaded = new ArrayList<>();

        Names(Writes all) {
            super(OpenedClassReader.ASM_API);
            this.all = all;
        }

        /** Returns a parameter's own name, or else those of the fields that end up with its very value. */
        Set<String> of(int slot, Parameter parameter, Class<?> mapped) {
            if (declared.containsKey(slot)) {
                return Set.of(declared.get(slot));
            }
            Argument argument = passed.get(slot);
            Set<String> fields = argument == null || stored.containsKey(slot)
                    ? stored.getOrDefault(slot, Set.of())
                    : argument.fields(parameter.getDeclaringExecutable().getDeclaringClass(), mapped);
            boolean changed = reassigned.contains(slot)
                    || fields.stream()
                            .anyMatch(field ->
                                    later.getOrDefault(slot, new Writes()).assign(mapped, field))
                    || sinceUse.getOrDefault(slot, new Writes()).changeElements(mapped, parameter.getType())
                    || setters.getOrDefault(slot, Set.of()).stream()
                            .anyMatch(setter -> converts(setter, parameter, mapped));
            return changed ? Set.of() : fields;
        }

        /** Only a private setter is looked into. Any other is the way in which a codec would set the field too. */
        private boolean converts(String setter, Parameter parameter, Class<?> mapped) {
            Names inside = locals.get(setter);
            if (inside == null || inside.entered) {
                return false;
            }
            inside.entered = true;
            boolean converts = inside.of(1, parameter, mapped).isEmpty();
            inside.entered = false;
            return converts;
        }

        private void see(Consumer<Writes> instruction) {
            instruction.accept(all);
            sinceUse.values().forEach(instruction);
        }

        private void note(Consumer<Writes> instruction) {
            see(instruction);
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
            see(instruction);
            watch(loaded.get(1));
            later.forEach((slot, writes) -> {
                if (!slot.equals(loaded.get(1))) {
                    instruction.accept(writes);
                }
            });
            stored.computeIfAbsent(loaded.get(1), unused -> new HashSet<>()).add(field);
        }

        @Override
        public void visitVarInsn(int opcode, int slot) {
            if (opcode > Opcodes.ALOAD || slot == 0) {
                loaded.clear();
            }
            if (opcode > Opcodes.ALOAD) {
                reassigned.add(slot);
            } else {
                sinceUse.computeIfAbsent(slot, unused -> new Writes());
                loaded.add(slot);
            }
        }

        @Override
        public void visitIincInsn(int slot, int increment) {
            reassigned.add(slot);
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
            see(writes -> writes.visitInvokeDynamicInsn(name, descriptor, bootstrap, constants));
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
            } else if (isSetter(name, descriptor) && hasLoaded(1)) {
                setters.computeIfAbsent(loaded.get(1), unused -> new HashSet<>())
                        .add(name + descriptor);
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
