package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.value.Complex;

/** Encodes the forms C and M. */
final class ComplexEncoder implements Encoder {
    private final Element element;
    private final Leaf leaf;
    private final char part;

    ComplexEncoder(Element element, Leaf leaf) {
        this.element = element;
        this.leaf = leaf;
        this.part = element.code() == 'C' ? 'E' : 'D';
    }

    @Override
    public void encode(Object values, int from, int count, byte[] bytes, int offset, int stride, Scratch scratch) {
        for (int i = 0; i < count; i++) {
            Complex value = (Complex) ((Object[]) values)[from + i];
            if (value == null
                    && !leaf.shape().elementNullable()
                    && !leaf.shape().nullable()) {
                throw SingleRecords.missing(from + i, leaf);
            }
            put(
                    value == null ? Double.NaN : value.re(),
                    element.zero().doubleValue(),
                    bytes,
                    offset + i * stride,
                    from + i);
            put(value == null ? Double.NaN : value.im(), 0, bytes, offset + i * stride + element.size() / 2, from + i);
        }
    }

    private void put(double value, double zero, byte[] bytes, int at, int index) {
        double stored = element.isScaled() ? (value - zero) / element.scale() : value;
        double back = (part == 'E' ? (float) stored : stored) * element.scale() + zero;
        boolean kept = back == value
                || Double.isNaN(value)
                || (Rounding.onlyBlurs(element, zero, value, back) && !Rounding.swamps(element, value, back));
        if (!kept) {
            throw new CellFault(
                    index,
                    value + " in " + leaf.label() + " does not fit the form " + element.describe()
                            + (element.isScaled()
                                    ? ". It would read back as " + back + "."
                                    : ", whose parts are floats. Use M, or cast the parts to float."));
        }
        NumberEncoder.put(part, stored, bytes, at);
    }
}
