package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Element;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/** The usual case, in which nothing is converted. A run with a null marker and no flags for it goes to the general decoder. */
final class DirectDecoder implements Decoder {
    /** From this many packed reals on, the JDK's own swapping copy is worth its call. */
    private static final int BULK = 1024;

    private final char code;
    /** The offset between signed and unsigned, which flips the sign bit and nothing else. */
    private final long flip;

    private final OptionalLong marker;
    private final Decoder general;

    DirectDecoder(Element element, Decoder general) {
        this.code = element.code();
        this.flip = element.offset();
        this.marker = element.marker();
        this.general = general;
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
        switch (code) {
            case 'B' -> copy(bytes, offset, stride, count, (byte[]) target, at, (int) flip);
            case 'I' -> copy(bytes, offset, stride, count, (short[]) target, at, (int) flip);
            case 'J' -> copy(bytes, offset, stride, count, (int[]) target, at, (int) flip);
            case 'K' -> copy(bytes, offset, stride, count, (long[]) target, at, flip);
            case 'E' -> copy(bytes, offset, stride, count, (float[]) target, at);
            default -> copy(bytes, offset, stride, count, (double[]) target, at);
        }
        if (marker.isPresent()
                && undefined == null
                && DirectCopy.contains(target, at, at + count, marker.getAsLong() ^ flip)) {
            general.decode(bytes, offset, stride, count, target, at, null, scratch);
        } else if (undefined != null) {
            flag(target, at, at + count, undefined);
        }
    }

    private void flag(Object target, int from, int to, boolean[] undefined) {
        if (target instanceof float[] floats) {
            for (int i = from; i < to; i++) {
                undefined[i] = Float.isNaN(floats[i]);
            }
        } else if (target instanceof double[] doubles) {
            for (int i = from; i < to; i++) {
                undefined[i] = Double.isNaN(doubles[i]);
            }
        } else if (marker.isEmpty()) {
            Arrays.fill(undefined, from, to, false);
        } else {
            long mark = marker.getAsLong() ^ flip;
            for (int i = from; i < to; i++) {
                undefined[i] = target instanceof int[] ints
                        ? ints[i] == (int) mark
                        : target instanceof short[] shorts
                                ? shorts[i] == (short) mark
                                : target instanceof long[] longs
                                        ? longs[i] == mark
                                        : ((byte[]) target)[i] == (byte) mark;
            }
        }
    }

    // Each copy has a loop for packed values, whose constant stride lets the JIT drop its bounds checks.

    private static void copy(byte[] bytes, int offset, int stride, int count, byte[] target, int at, int flip) {
        if (stride == 1) {
            for (int i = 0; i < count; i++) {
                target[at + i] = (byte) (bytes[offset + i] ^ flip);
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                target[at + i] = (byte) (bytes[p] ^ flip);
            }
        }
    }

    static void copy(byte[] bytes, int offset, int stride, int count, short[] target, int at, int flip) {
        if (stride == 2) {
            for (int i = 0; i < count; i++) {
                target[at + i] = (short) (Bytes.getShort(bytes, offset + 2 * i) ^ flip);
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                target[at + i] = (short) (Bytes.getShort(bytes, p) ^ flip);
            }
        }
    }

    private static void copy(byte[] bytes, int offset, int stride, int count, int[] target, int at, int flip) {
        if (stride == 4) {
            for (int i = 0; i < count; i++) {
                target[at + i] = Bytes.getInt(bytes, offset + 4 * i) ^ flip;
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                target[at + i] = Bytes.getInt(bytes, p) ^ flip;
            }
        }
    }

    private static void copy(byte[] bytes, int offset, int stride, int count, long[] target, int at, long flip) {
        if (stride == 8) {
            for (int i = 0; i < count; i++) {
                target[at + i] = Bytes.getLong(bytes, offset + 8 * i) ^ flip;
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                target[at + i] = Bytes.getLong(bytes, p) ^ flip;
            }
        }
    }

    private static void copy(byte[] bytes, int offset, int stride, int count, float[] target, int at) {
        if (stride == 4 && count >= BULK) {
            ByteBuffer.wrap(bytes, offset, 4 * count).asFloatBuffer().get(target, at, count);
        } else if (stride == 4) {
            for (int i = 0; i < count; i++) {
                target[at + i] = Float.intBitsToFloat(Bytes.getInt(bytes, offset + 4 * i));
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                target[at + i] = Float.intBitsToFloat(Bytes.getInt(bytes, p));
            }
        }
    }

    private static void copy(byte[] bytes, int offset, int stride, int count, double[] target, int at) {
        if (stride == 8 && count >= BULK) {
            ByteBuffer.wrap(bytes, offset, 8 * count).asDoubleBuffer().get(target, at, count);
        } else if (stride == 8) {
            for (int i = 0; i < count; i++) {
                target[at + i] = Double.longBitsToDouble(Bytes.getLong(bytes, offset + 8 * i));
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                target[at + i] = Double.longBitsToDouble(Bytes.getLong(bytes, p));
            }
        }
    }
}
