package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.value.Complex;
import org.jspecify.annotations.Nullable;

/** Decodes the forms C and M. The scale multiplies both parts, and the zero is a real (FITS 4.0, section 7.3.2). */
final class ComplexDecoder implements Decoder {
    private final Element element;
    private final double zero;
    private final boolean nullable;

    ComplexDecoder(Element element, boolean nullable) {
        this.element = element;
        this.zero = element.zero().doubleValue();
        this.nullable = nullable;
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
        Object[] values = (Object[]) target;
        for (int i = 0; i < count; i++) {
            double re = part(bytes, offset + i * stride, zero, at + i);
            double im = part(bytes, offset + i * stride + element.size() / 2, 0, at + i);
            boolean missing = Double.isNaN(re) && Double.isNaN(im);
            values[at + i] = missing && nullable ? null : new Complex(re, im);
            if (undefined != null) {
                undefined[at + i] = missing;
            }
        }
    }

    private double part(byte[] bytes, int at, double offset, int index) {
        double stored = element.code() == 'C'
                ? Float.intBitsToFloat(Bytes.getInt(bytes, at))
                : Double.longBitsToDouble(Bytes.getLong(bytes, at));
        double value = element.isScaled() ? stored * element.scale() + offset : stored;
        if (Double.isInfinite(value) && Double.isFinite(stored)) {
            throw Scaling.overflow(index, stored);
        }
        return value;
    }
}
