package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.layout.Element;
import java.util.OptionalLong;

/** Loads the numbers of the forms B, I, J, K, E and D. */
final class BinaryNumbers implements NumberSource {
    private final char code;
    private final OptionalLong marker;
    private final Scaling scaling;
    private final Domain domain;

    BinaryNumbers(Element element) {
        this.code = element.code();
        this.marker = element.marker();
        this.scaling = new Scaling(element);
        if (element.isInteger()) {
            this.domain = element.isUnsignedLong() ? Domain.UNSIGNED : Domain.SIGNED;
        } else {
            this.domain = element.isScaled() ? Domain.ROUNDED : Domain.EXACT;
        }
    }

    @Override
    public Domain domain() {
        return domain;
    }

    @Override
    public boolean load(byte[] bytes, int offset, int stride, int count, Scratch scratch) {
        if (code == 'E' || code == 'D') {
            loadReals(bytes, offset, stride, count, scratch.doubles);
            scaling.reals(count, scratch);
            return false;
        }
        long[] values = scratch.longs;
        loadIntegers(bytes, offset, stride, count, values);
        boolean flagged = marker.isPresent() && DirectCopy.contains(values, 0, count, marker.getAsLong());
        for (int i = 0; flagged && i < count; i++) {
            scratch.undefined[i] = values[i] == marker.getAsLong();
        }
        return scaling.integers(count, flagged, scratch);
    }

    private void loadReals(byte[] bytes, int offset, int stride, int count, double[] values) {
        if (code == 'E') {
            for (int i = 0; i < count; i++) {
                values[i] = Float.intBitsToFloat(Bytes.getInt(bytes, offset + i * stride));
            }
        } else {
            for (int i = 0; i < count; i++) {
                values[i] = Double.longBitsToDouble(Bytes.getLong(bytes, offset + i * stride));
            }
        }
    }

    private void loadIntegers(byte[] bytes, int offset, int stride, int count, long[] values) {
        switch (code) {
            case 'B' -> {
                for (int i = 0; i < count; i++) {
                    values[i] = bytes[offset + i * stride] & 0xFF;
                }
            }
            case 'I' -> {
                for (int i = 0; i < count; i++) {
                    values[i] = Bytes.getShort(bytes, offset + i * stride);
                }
            }
            case 'J' -> {
                for (int i = 0; i < count; i++) {
                    values[i] = Bytes.getInt(bytes, offset + i * stride);
                }
            }
            default -> {
                for (int i = 0; i < count; i++) {
                    values[i] = Bytes.getLong(bytes, offset + i * stride);
                }
            }
        }
    }
}
