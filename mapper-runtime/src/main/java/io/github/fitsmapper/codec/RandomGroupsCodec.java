package io.github.fitsmapper.codec;

import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;

/**
 * The codec of a random group. It reads random groups, and the binary table that {@link #asTable()} writes.
 *
 * @param <T> the record
 */
public abstract class RandomGroupsCodec<T> extends TableCodec<T> {
    /** Takes a schema of the kind RANDOM_GROUPS. */
    protected RandomGroupsCodec(RecordSchema schema) {
        super(schema, RecordSchema.Kind.RANDOM_GROUPS);
    }

    /** Returns a codec that writes the same record as a binary table: a column for each parameter, and one for the array. */
    public final TableCodec<T> asTable() {
        RandomGroupsCodec<T> groups = this;
        RecordSchema table = RecordSchema.of(RecordSchema.Kind.TABLE, schema().typeName())
                .withName(schema().name())
                .withComponents(unscaled(schema()));
        return new TableCodec<>(table) {
            @Override
            public T read(Batch batch, int row) {
                return groups.read(batch, row);
            }

            @Override
            public void write(T value, Batch batch, int row) {
                groups.write(value, batch, row);
            }
        };
    }

    /** A parameter's scaling exists to fit it into the array's BITPIX, and a column of its own needs none. */
    private static Component[] unscaled(RecordSchema schema) {
        return schema.components().stream()
                .map(component -> switch (component.role()) {
                    case PARAMETER -> component.withScale(1).withZero(0);
                    case EMBEDDED -> {
                        RecordSchema nested = component.type().codec().schema();
                        Component plain = Component.embedded(
                                component.javaName(), component.name(), nested.withComponents(unscaled(nested)));
                        yield component.converted().map(plain::withConverted).orElse(plain);
                    }
                    default -> component;
                })
                .toArray(Component[]::new);
    }
}
