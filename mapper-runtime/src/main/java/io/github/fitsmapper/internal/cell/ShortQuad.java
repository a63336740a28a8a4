package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Four 16-bit columns that lie side by side and need no conversion. Event lists are mostly these, and moving them as one
 * 64-bit word takes under half the time of moving each.
 *
 * @param first the field of the first
 * @param slots their places in a batch
 * @param flip the sign bits of those that are stored with an offset
 */
public record ShortQuad(Field first, int[] slots, long flip) {
    /** Returns the quads among these fields. No slot is in two of them. */
    public static ShortQuad[] find(Map<Leaf, Field> columns) {
        List<Map.Entry<Leaf, Field>> plain = new ArrayList<>();
        for (Map.Entry<Leaf, Field> column : columns.entrySet()) {
            Field field = column.getValue();
            if (column.getKey().shape().isPrimitive()
                    && field.width() == 2
                    && field.element().code() == 'I'
                    && field.addends().isEmpty()
                    && field.element().marker().isEmpty()
                    && column.getKey().component().nullValue().length == 0
                    && DirectCopy.applies(field.element(), column.getKey())) {
                int at = plain.size();
                while (at > 0 && plain.get(at - 1).getValue().offset() > field.offset()) {
                    at--;
                }
                plain.add(at, column);
            }
        }
        List<ShortQuad> quads = new ArrayList<>();
        for (int i = 0; i + 4 <= plain.size(); i++) {
            int[] slots = new int[4];
            long flip = 0;
            int n = 0;
            for (;
                    n < 4
                            && plain.get(i + n).getValue().offset()
                                    == plain.get(i).getValue().offset() + 2L * n;
                    n++) {
                slots[n] = plain.get(i + n).getKey().slot();
                flip = (flip << 16) | plain.get(i + n).getValue().element().offset();
            }
            if (n == 4) {
                quads.add(new ShortQuad(plain.get(i).getValue(), slots, flip));
                i += 3;
            }
        }
        return quads.toArray(new ShortQuad[0]);
    }

    /** Returns for each of this many slots whether a quad has it. */
    public static boolean[] covered(ShortQuad[] quads, int slotCount) {
        boolean[] covered = new boolean[slotCount];
        for (ShortQuad quad : quads) {
            for (int slot : quad.slots) {
                covered[slot] = true;
            }
        }
        return covered;
    }

    public void decode(byte[] bytes, int offset, int stride, int count, Object[] columns) {
        short[] a = (short[]) columns[slots[0]];
        short[] b = (short[]) columns[slots[1]];
        short[] c = (short[]) columns[slots[2]];
        short[] d = (short[]) columns[slots[3]];
        for (int i = 0, at = offset; i < count; i++, at += stride) {
            long word = Bytes.getLong(bytes, at) ^ flip;
            a[i] = (short) (word >>> 48);
            b[i] = (short) (word >>> 32);
            c[i] = (short) (word >>> 16);
            d[i] = (short) word;
        }
    }

    public void encode(Object[] columns, int count, byte[] bytes, int offset, int stride) {
        short[] a = (short[]) columns[slots[0]];
        short[] b = (short[]) columns[slots[1]];
        short[] c = (short[]) columns[slots[2]];
        short[] d = (short[]) columns[slots[3]];
        for (int i = 0, at = offset; i < count; i++, at += stride) {
            Bytes.putLong(bytes, at, join(a[i], b[i], c[i], d[i]) ^ flip);
        }
    }

    static long join(short a, short b, short c, short d) {
        return ((long) a << 48) | ((b & 0xFFFFL) << 32) | ((c & 0xFFFFL) << 16) | (d & 0xFFFFL);
    }
}
