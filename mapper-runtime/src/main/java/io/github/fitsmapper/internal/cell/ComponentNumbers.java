package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.schema.ValueType;
import java.util.Arrays;

/** Loads a component's numbers into the scratch: integers into the longs, and reals into the doubles. */
final class ComponentNumbers {
    private final Leaf leaf;
    private final boolean integer;
    private final long mask;
    private final boolean nullable;
    private final long[] nullValue;

    /** Takes whether the file can mark a value as undefined; if not, a declared nullValue is stored as any other. */
    ComponentNumbers(Leaf leaf, boolean marked) {
        Shape shape = leaf.shape();
        this.leaf = leaf;
        this.integer = shape.isInteger();
        this.mask = leaf.component().unsigned() ? -1L >>> (64 - shape.bits()) : -1L;
        this.nullable = shape.elementNullable() || shape.nullable();
        this.nullValue =
                marked && integer && !shape.elementNullable() ? leaf.component().nullValue() : new long[0];
    }

    boolean isInteger() {
        return integer;
    }

    /** Returns whether the longs are unsigned in all their 64 bits. */
    boolean isUnsignedLong() {
        return leaf.component().unsigned() && leaf.shape().bits() == 64;
    }

    /** Loads at most a chunk, and flags each value as undefined or not. */
    void load(Object values, int from, int count, Scratch scratch) {
        if (values instanceof Object[] boxes) {
            loadBoxes(boxes, from, count, scratch);
        } else if (integer) {
            loadIntegers(values, from, count, scratch.longs);
            Arrays.fill(scratch.undefined, 0, count, false);
        } else {
            float[] floats = values instanceof float[] array ? array : null;
            for (int i = 0; i < count; i++) {
                scratch.doubles[i] = floats != null ? floats[from + i] : ((double[]) values)[from + i];
                scratch.undefined[i] = Double.isNaN(scratch.doubles[i]);
            }
        }
        for (int i = 0; nullValue.length > 0 && i < count; i++) {
            scratch.undefined[i] |= scratch.longs[i] == nullValue[0];
        }
    }

    private void loadIntegers(Object values, int from, int count, long[] longs) {
        if (values instanceof int[] ints) {
            for (int i = 0; i < count; i++) {
                longs[i] = ints[from + i] & mask;
            }
        } else if (values instanceof short[] shorts) {
            for (int i = 0; i < count; i++) {
                longs[i] = shorts[from + i] & mask;
            }
        } else if (values instanceof byte[] small) {
            for (int i = 0; i < count; i++) {
                longs[i] = small[from + i] & mask;
            }
        } else {
            System.arraycopy(values, from, longs, 0, count);
        }
    }

    private void loadBoxes(Object[] boxes, int from, int count, Scratch scratch) {
        for (int i = 0; i < count; i++) {
            Number box = (Number) boxes[from + i];
            if (box == null && !nullable) {
                throw SingleRecords.missing(i, leaf);
            }
            if (integer) {
                scratch.longs[i] = box == null ? 0 : box.longValue() & mask;
                scratch.undefined[i] = box == null;
            } else {
                scratch.doubles[i] = box == null ? Double.NaN : box.doubleValue();
                scratch.undefined[i] = Double.isNaN(scratch.doubles[i]);
            }
        }
    }

    /** Returns a loaded value for a message. */
    String show(Scratch scratch, int index) {
        if (integer) {
            return Integers.show(scratch.longs[index], isUnsignedLong());
        }
        double value = scratch.doubles[index];
        return leaf.shape().kind() == ValueType.Kind.FLOAT ? Float.toString((float) value) : Double.toString(value);
    }

    /** Returns a loaded value as a double, or throws if that would change it. */
    double exactDouble(Scratch scratch, int index) {
        if (!integer) {
            return scratch.doubles[index];
        }
        if (!Integers.fitsReal(scratch.longs[index], isUnsignedLong(), 53)) {
            throw new CellFault(
                    index,
                    show(scratch, index) + " in " + leaf.label()
                            + " has more digits than a real form can hold. Use an unscaled integer form.");
        }
        return Integers.toDouble(scratch.longs[index], isUnsignedLong());
    }
}
