package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.ValueType;
import org.jspecify.annotations.Nullable;

/** Boxes the primitives of another decoder, with null for the undefined ones where the component allows. */
final class BoxingDecoder implements Decoder {
    private final Decoder primitives;
    private final ValueType arrayType;
    private final boolean nullable;

    BoxingDecoder(Decoder primitives, Shape shape) {
        this.primitives = primitives;
        this.arrayType = Primitives.arrayOf(shape.kind());
        this.nullable = shape.elementNullable();
    }

    @Override
    public void decode(
            byte[] bytes,
            int offset,
            int stride,
            int count,
            Object target,
            int at,
            boolean @Nullable [] undefined,
            Scratch scratch) {
        Object[] boxes = (Object[]) target;
        Object values = scratch.primitives(arrayType);
        boolean[] missing = nullable ? scratch.missing : null;
        for (int done = 0; done < count; done += scratch.chunk()) {
            int n = Math.min(scratch.chunk(), count - done);
            try {
                primitives.decode(bytes, offset + done * stride, stride, n, values, 0, missing, scratch);
            } catch (CellFault fault) {
                throw fault.at(at + done + fault.index());
            }
            box(values, missing, n, boxes, at + done);
            if (undefined != null && missing != null) {
                System.arraycopy(missing, 0, undefined, at + done, n);
            }
        }
    }

    /** The commonest types have loops of their own, which spares a test of the type for each value. */
    private static void box(Object values, boolean @Nullable [] missing, int count, @Nullable Object[] boxes, int at) {
        if (values instanceof float[] floats) {
            for (int i = 0; i < count; i++) {
                boxes[at + i] = missing != null && missing[i] ? null : Float.valueOf(floats[i]);
            }
        } else if (values instanceof double[] doubles) {
            for (int i = 0; i < count; i++) {
                boxes[at + i] = missing != null && missing[i] ? null : Double.valueOf(doubles[i]);
            }
        } else if (values instanceof int[] ints) {
            for (int i = 0; i < count; i++) {
                boxes[at + i] = missing != null && missing[i] ? null : Integer.valueOf(ints[i]);
            }
        } else {
            for (int i = 0; i < count; i++) {
                boxes[at + i] = missing != null && missing[i] ? null : JavaArrays.get(values, i);
            }
        }
    }
}
