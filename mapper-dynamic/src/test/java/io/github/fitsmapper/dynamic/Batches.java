package io.github.fitsmapper.dynamic;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.ValueType;
import java.lang.reflect.Array;

/** Batches for tests of the glue alone. */
final class Batches {
    private Batches() {}

    static Batch of(Codec<?> codec, int rows) {
        return new Batch(Leaf.of(codec.schema()).stream()
                .map(leaf -> Array.newInstance(element(leaf.component().type()), rows))
                .toArray());
    }

    private static Class<?> element(ValueType type) {
        return switch (type.isPrimitive() ? type.kind() : ValueType.Kind.OTHER) {
            case BOOLEAN -> boolean.class;
            case BYTE -> byte.class;
            case SHORT -> short.class;
            case INT -> int.class;
            case LONG -> long.class;
            case FLOAT -> float.class;
            case DOUBLE -> double.class;
            default -> Object.class;
        };
    }

    static <T> T through(Codec<T> codec, T value) {
        Batch batch = of(codec, 2);
        codec.write(value, batch, 1);
        return codec.read(batch, 1);
    }
}
