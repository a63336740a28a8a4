package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.ValueType;
import org.jspecify.annotations.Nullable;

/**
 * Decodes B, I and J directly, where the form and its scaling show that no stored value can fail a check of the general
 * decoder. That one still takes a run that needs flags, or that has an undefined integer.
 */
final class WideningDecoder implements Decoder {
    /** The JIT of newer JDKs vectorises swapping shorts and widening them, but only as separate loops. */
    private static final boolean TWO_PASSES = Runtime.version().feature() >= 21;

    private static final int PASS = 2048;

    private final int size;
    private final double scale;
    private final double zero;
    private final long shift;

    /** The stored null marker, or a number that cannot be stored. */
    private final long marker;

    private final Decoder general;

    WideningDecoder(Element element, Decoder general) {
        this.size = element.size();
        this.scale = element.scale();
        this.zero = element.zero().doubleValue();
        this.shift = element.offset();
        this.marker = element.marker().orElse(Long.MIN_VALUE);
        this.general = general;
    }

    /** Returns whether the component holds every value that the element can have. */
    static boolean applies(Element element, Leaf leaf) {
        if (element.ascii() != null || !element.storesInteger() || element.code() == 'K') {
            return false;
        }
        double zero = element.zero().doubleValue();
        double first = (double) BinaryForm.min(element.code()) * element.scale() + zero;
        double last = (double) BinaryForm.max(element.code()) * element.scale() + zero;
        double largest = Math.max(Math.abs(first), Math.abs(last));
        Shape shape = leaf.shape();
        if (!(largest < 0x1p53) || Rounding.mayExceedDouble(element)) {
            return false;
        } else if (shape.isReal()) {
            return shape.kind() == ValueType.Kind.DOUBLE || Rounding.floatKeepsAll(element, largest);
        }
        return element.isInteger()
                && shape.bits() >= Short.SIZE
                && largest < Math.scalb(1.0, shape.bits() - 1)
                && (first >= 0 || !leaf.component().unsigned());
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
        if (undefined == null && TWO_PASSES && isPackedShorts(stride)) {
            short[] shorts = scratch.shorts(Math.min(count, PASS));
            for (int done = 0; done < count; done += shorts.length) {
                int length = Math.min(shorts.length, count - done);
                DirectDecoder.copy(bytes, offset + 2 * done, Short.BYTES, length, shorts, 0, 0);
                widen(shorts, length, target, at + done);
            }
        } else if (undefined == null && target instanceof float[] floats && isPackedShorts(stride)) {
            // The usual camera image has a loop with a constant stride and no branch.
            for (int i = 0; i < count; i++) {
                floats[at + i] = (float) Scaling.physical(Bytes.getShort(bytes, offset + 2 * i), scale, zero);
            }
        } else if (undefined == null && target instanceof float[] floats) {
            for (int i = 0; i < count; i++) {
                floats[at + i] = (float) real(stored(bytes, offset + i * stride));
            }
        } else if (undefined == null && target instanceof double[] doubles) {
            for (int i = 0; i < count; i++) {
                doubles[at + i] = real(stored(bytes, offset + i * stride));
            }
        } else if (undefined != null || !integers(bytes, offset, stride, count, target, at)) {
            general.decode(bytes, offset, stride, count, target, at, undefined, scratch);
        }
    }

    private void widen(short[] shorts, int count, Object target, int at) {
        if (target instanceof float[] floats) {
            for (int i = 0; i < count; i++) {
                floats[at + i] = (float) Scaling.physical(shorts[i], scale, zero);
            }
        } else if (target instanceof double[] doubles) {
            for (int i = 0; i < count; i++) {
                doubles[at + i] = Scaling.physical(shorts[i], scale, zero);
            }
        } else if (target instanceof int[] ints) {
            // The sum is exact in a double, and the JIT vectorises that way to an int but not the direct one.
            for (int i = 0; i < count; i++) {
                ints[at + i] = (int) (shorts[i] + zero);
            }
        } else {
            long[] longs = (long[]) target;
            for (int i = 0; i < count; i++) {
                longs[at + i] = shorts[i] + shift;
            }
        }
    }

    private boolean isPackedShorts(int stride) {
        return size == Short.BYTES && stride == Short.BYTES && marker == Long.MIN_VALUE;
    }

    /** Returns false if a value is undefined. */
    private boolean integers(byte[] bytes, int offset, int stride, int count, Object target, int at) {
        for (int i = 0; marker != Long.MIN_VALUE && i < count; i++) {
            if (stored(bytes, offset + i * stride) == marker) {
                return false;
            }
        }
        if (target instanceof int[] ints) {
            for (int i = 0; i < count; i++) {
                ints[at + i] = (int) (stored(bytes, offset + i * stride) + shift);
            }
        } else if (target instanceof long[] longs) {
            for (int i = 0; i < count; i++) {
                longs[at + i] = stored(bytes, offset + i * stride) + shift;
            }
        } else {
            short[] shorts = (short[]) target;
            for (int i = 0; i < count; i++) {
                shorts[at + i] = (short) (stored(bytes, offset + i * stride) + shift);
            }
        }
        return true;
    }

    private int stored(byte[] bytes, int at) {
        return size == Short.BYTES ? Bytes.getShort(bytes, at) : size == 1 ? bytes[at] & 0xFF : Bytes.getInt(bytes, at);
    }

    private double real(int stored) {
        return stored == marker ? Double.NaN : Scaling.physical(stored, scale, zero);
    }
}
