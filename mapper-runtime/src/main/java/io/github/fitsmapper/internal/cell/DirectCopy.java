package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.ValueType;

/** Tells when the stored bits of a number are the component's own, but for byte order and perhaps the sign bit. */
final class DirectCopy {
    private DirectCopy() {}

    public static boolean applies(Element element, Leaf leaf) {
        Shape shape = leaf.shape();
        if (element.ascii() != null) {
            return false;
        }
        if (shape.isReal()) {
            return !element.isScaled() && element.code() == (shape.kind() == ValueType.Kind.FLOAT ? 'E' : 'D');
        }
        if (!element.isInteger() || 8 * element.size() != shape.bits()) {
            return false;
        }
        long least = leaf.component().unsigned() ? 0 : -1L << (shape.bits() - 1);
        return element.offset() == least - BinaryForm.min(element.code());
    }

    /** Returns whether any of these integers has the low bits of a value. */
    public static boolean contains(Object array, int from, int to, long value) {
        boolean found = false;
        if (array instanceof short[] values) {
            for (int i = from; i < to && !found; i++) {
                found = values[i] == (short) value;
            }
        } else if (array instanceof int[] values) {
            for (int i = from; i < to && !found; i++) {
                found = values[i] == (int) value;
            }
        } else if (array instanceof long[] values) {
            for (int i = from; i < to && !found; i++) {
                found = values[i] == value;
            }
        } else if (array instanceof byte[] values) {
            for (int i = from; i < to && !found; i++) {
                found = values[i] == (byte) value;
            }
        }
        return found;
    }
}
