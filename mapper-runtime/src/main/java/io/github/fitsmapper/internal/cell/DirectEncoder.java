package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import java.util.OptionalLong;

/** The usual case, in which nothing is converted. Boxes, and a run that holds a null marker, go to the general encoder. */
final class DirectEncoder implements Encoder {
    private final long flip;
    private final OptionalLong marker;
    private final long[] nullValue;
    private final Encoder general;

    DirectEncoder(Element element, Leaf leaf, Encoder general) {
        this.flip = element.offset();
        this.marker = element.marker();
        this.nullValue = leaf.component().nullValue();
        this.general = general;
    }

    @Override
    public void encode(Object values, int from, int count, byte[] bytes, int offset, int stride, Scratch scratch) {
        if (values instanceof Object[] || holdsMarker(values, from, from + count)) {
            general.encode(values, from, count, bytes, offset, stride, scratch);
        } else if (values instanceof short[] shorts) {
            copy(shorts, from, count, bytes, offset, stride, (int) flip);
        } else if (values instanceof float[] floats) {
            copy(floats, from, count, bytes, offset, stride);
        } else if (values instanceof double[] doubles) {
            copy(doubles, from, count, bytes, offset, stride);
        } else if (values instanceof int[] ints) {
            copy(ints, from, count, bytes, offset, stride, (int) flip);
        } else if (values instanceof long[] longs) {
            copy(longs, from, count, bytes, offset, stride, flip);
        } else {
            copy((byte[]) values, from, count, bytes, offset, stride, (int) flip);
        }
    }

    private boolean holdsMarker(Object values, int from, int to) {
        return marker.isPresent()
                && (DirectCopy.contains(values, from, to, marker.getAsLong() ^ flip)
                        || (nullValue.length > 0 && DirectCopy.contains(values, from, to, nullValue[0])));
    }

    // Each copy has a loop for packed values, whose constant stride lets the JIT drop its bounds checks.

    private static void copy(byte[] values, int from, int count, byte[] bytes, int offset, int stride, int flip) {
        if (stride == 1) {
            for (int i = 0; i < count; i++) {
                bytes[offset + i] = (byte) (values[from + i] ^ flip);
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                bytes[p] = (byte) (values[from + i] ^ flip);
            }
        }
    }

    private static void copy(short[] values, int from, int count, byte[] bytes, int offset, int stride, int flip) {
        if (stride == 2) {
            int quads = count / 4;
            long flips = (flip & 0xFFFFL) * 0x0001_0001_0001_0001L;
            for (int q = 0; q < quads; q++) {
                int i = from + 4 * q;
                Bytes.putLong(
                        bytes,
                        offset + 8 * q,
                        ShortQuad.join(values[i], values[i + 1], values[i + 2], values[i + 3]) ^ flips);
            }
            for (int i = 4 * quads; i < count; i++) {
                Bytes.putShort(bytes, offset + 2 * i, (short) (values[from + i] ^ flip));
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                Bytes.putShort(bytes, p, (short) (values[from + i] ^ flip));
            }
        }
    }

    private static void copy(int[] values, int from, int count, byte[] bytes, int offset, int stride, int flip) {
        if (stride == 4) {
            for (int i = 0; i < count; i++) {
                Bytes.putInt(bytes, offset + 4 * i, values[from + i] ^ flip);
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                Bytes.putInt(bytes, p, values[from + i] ^ flip);
            }
        }
    }

    private static void copy(long[] values, int from, int count, byte[] bytes, int offset, int stride, long flip) {
        if (stride == 8) {
            for (int i = 0; i < count; i++) {
                Bytes.putLong(bytes, offset + 8 * i, values[from + i] ^ flip);
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                Bytes.putLong(bytes, p, values[from + i] ^ flip);
            }
        }
    }

    private static void copy(float[] values, int from, int count, byte[] bytes, int offset, int stride) {
        if (stride == 4) {
            for (int i = 0; i < count; i++) {
                Bytes.putInt(bytes, offset + 4 * i, Float.floatToRawIntBits(values[from + i]));
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                Bytes.putInt(bytes, p, Float.floatToRawIntBits(values[from + i]));
            }
        }
    }

    private static void copy(double[] values, int from, int count, byte[] bytes, int offset, int stride) {
        if (stride == 8) {
            for (int i = 0; i < count; i++) {
                Bytes.putLong(bytes, offset + 8 * i, Double.doubleToRawLongBits(values[from + i]));
            }
        } else {
            for (int i = 0, p = offset; i < count; i++, p += stride) {
                Bytes.putLong(bytes, p, Double.doubleToRawLongBits(values[from + i]));
            }
        }
    }
}
