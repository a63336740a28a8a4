package io.github.fitsmapper.processor;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.annotation.processing.ProcessingEnvironment;
import javax.lang.model.element.ModuleElement;
import javax.lang.model.element.TypeElement;
import javax.tools.StandardLocation;

/**
 * Finds the Nullable type annotations of a compiled record (JVMS 4.7.20), which javac before 22 hides from processors.
 * Without them a codec would depend on whether a nested record was compiled with it or before it.
 *
 * <p>A place within a type is spelt as a path: {@code [} steps into an array, and {@code 0;} into the first type argument.
 */
final class ClassFileNullness {
    private static final int UTF8 = 1;
    private static final int ARRAY_STEP = 0;
    private static final int ARGUMENT_STEP = 3;

    private final DataInputStream in;
    private final Map<Integer, String> texts = new HashMap<>();

    private ClassFileNullness(byte[] bytes) {
        in = new DataInputStream(new ByteArrayInputStream(bytes));
    }

    /** Returns the nullable places in the type of each field, or nothing if the compiler cannot show the class file. */
    static Map<String, Set<String>> of(ProcessingEnvironment environment, TypeElement record) {
        ModuleElement module = environment.getElementUtils().getModuleOf(record);
        boolean named = module != null && !module.isUnnamed();
        if (named && module.getQualifiedName().toString().matches("(java|jdk)\\..*")) {
            return Map.of(); // The JDK has no such annotations, and javac fails when it is asked for its files.
        }
        String binary = environment.getElementUtils().getBinaryName(record).toString();
        String place = (named ? module.getQualifiedName() + "/" : "") + Mirrors.packageOf(record);
        String file = binary.substring(binary.lastIndexOf('.') + 1) + ".class";
        for (StandardLocation location : List.of(
                named ? StandardLocation.MODULE_PATH : StandardLocation.CLASS_PATH, StandardLocation.CLASS_OUTPUT)) {
            try (InputStream bytes =
                    environment.getFiler().getResource(location, place, file).openInputStream()) {
                return new ClassFileNullness(bytes.readAllBytes()).fields();
            } catch (IOException | IllegalArgumentException elsewhere) {
                // The class is in the next location, or the compiler reads it from source.
            }
        }
        return Map.of();
    }

    private Map<String, Set<String>> fields() throws IOException {
        in.skipNBytes(8); // magic and version
        readConstants();
        in.skipNBytes(6); // flags, class and superclass
        in.skipNBytes(2L * in.readUnsignedShort()); // interfaces
        Map<String, Set<String>> fields = new HashMap<>();
        for (int left = in.readUnsignedShort(); left > 0; left--) {
            in.skipNBytes(2); // flags
            String name = text();
            in.skipNBytes(2); // descriptor
            fields.put(name, nullablePlaces());
        }
        return fields;
    }

    private void readConstants() throws IOException {
        int count = in.readUnsignedShort();
        for (int index = 1; index < count; index++) {
            int tag = in.readUnsignedByte();
            switch (tag) {
                case UTF8 -> texts.put(index, in.readUTF());
                case 7, 8, 16, 19, 20 -> in.skipNBytes(2);
                case 15 -> in.skipNBytes(3);
                case 5, 6 -> {
                    in.skipNBytes(8);
                    index++; // A long or a double takes two entries.
                }
                default -> in.skipNBytes(4);
            }
        }
    }

    private Set<String> nullablePlaces() throws IOException {
        Set<String> places = new HashSet<>();
        for (int attributes = in.readUnsignedShort(); attributes > 0; attributes--) {
            String attribute = text();
            int length = in.readInt();
            if (!attribute.equals("RuntimeVisibleTypeAnnotations")
                    && !attribute.equals("RuntimeInvisibleTypeAnnotations")) {
                in.skipNBytes(length);
                continue;
            }
            for (int annotations = in.readUnsignedShort(); annotations > 0; annotations--) {
                in.skipNBytes(1); // the target, which is always the field
                String path = path();
                if (annotation().matches("L(.*[/$])?Nullable;")) {
                    places.add(path);
                }
            }
        }
        return places;
    }

    private String path() throws IOException {
        StringBuilder path = new StringBuilder();
        for (int steps = in.readUnsignedByte(); steps > 0; steps--) {
            int kind = in.readUnsignedByte();
            int argument = in.readUnsignedByte();
            path.append(kind == ARRAY_STEP ? "[" : kind == ARGUMENT_STEP ? argument + ";" : "");
        }
        return path.toString();
    }

    /** Reads past an annotation, and returns the descriptor of its type. */
    private String annotation() throws IOException {
        String type = text();
        for (int pairs = in.readUnsignedShort(); pairs > 0; pairs--) {
            in.skipNBytes(2); // name
            skipValue();
        }
        return type;
    }

    private void skipValue() throws IOException {
        switch (in.readUnsignedByte()) {
            case 'e' -> in.skipNBytes(4);
            case '@' -> annotation();
            case '[' -> {
                for (int values = in.readUnsignedShort(); values > 0; values--) {
                    skipValue();
                }
            }
            default -> in.skipNBytes(2);
        }
    }

    private String text() throws IOException {
        return texts.getOrDefault(in.readUnsignedShort(), "");
    }
}
