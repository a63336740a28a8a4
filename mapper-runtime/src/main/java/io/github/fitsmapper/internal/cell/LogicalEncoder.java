package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;

/** Encodes T, F and the zero byte. Bits are encoded as these, and then packed. */
final class LogicalEncoder implements Encoder {
    private final boolean bits;
    private final Leaf leaf;

    LogicalEncoder(Element element, Leaf leaf) {
        this.bits = element.code() == 'X';
        this.leaf = leaf;
    }

    @Override
    public void encode(Object values, int from, int count, byte[] bytes, int offset, int stride, Scratch scratch) {
        if (values instanceof boolean[] flags) {
            for (int i = 0; i < count; i++) {
                bytes[offset + i * stride] = (byte) (flags[from + i] ? 'T' : 'F');
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            Boolean flag = (Boolean) ((Object[]) values)[from + i];
            if (flag == null && bits) {
                throw new CellFault(from + i, leaf.label() + " holds null, which a bit cannot be. Use the form L.");
            }
            bytes[offset + i * stride] = (byte) (flag == null ? 0 : flag ? 'T' : 'F');
        }
    }
}
