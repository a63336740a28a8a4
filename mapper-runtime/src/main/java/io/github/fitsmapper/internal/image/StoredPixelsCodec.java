package io.github.fitsmapper.internal.image;

import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;

/**
 * A codec whose values hold pixels as they are stored, each with a storage of its own. A batch has the stored array as a
 * {@link StoredPixels} in its first slot, and the cards in its second.
 */
public abstract class StoredPixelsCodec<T> extends ImageCodec<T> {
    protected StoredPixelsCodec(String name) {
        super(RecordSchema.of(RecordSchema.Kind.IMAGE, name)
                .withComponents(
                        Component.of(
                                Component.Role.PIXELS,
                                "pixels",
                                ValueType.DOUBLE.array().pixelArray()),
                        Component.of("header", ValueType.HEADER)));
    }
}
