package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import java.io.IOException;
import java.io.OutputStream;

/** Writes the codes that {@link Rice} reads. */
final class RiceWriter {
    private final int[] folded = new int[Rice.USUAL_BLOCK];
    private byte[] out = new byte[0];
    private int size;
    private long pending;
    private int pendingBits;

    /** Compresses values, of which only the low bytes count, and returns how many bytes went to {@code target}. */
    int write(Rice rice, int[] values, int count, OutputStream target) throws IOException {
        int bits = 8 * rice.width;
        int room = count * rice.width + count / Rice.USUAL_BLOCK + 2 * Long.BYTES;
        if (out.length < room) {
            out = new byte[room];
        }
        size = 0;
        pendingBits = 0;
        int last = values[0];
        put(last & (-1 >>> -bits), bits);
        for (int from = 0; from < count; from += Rice.USUAL_BLOCK) {
            int length = Math.min(Rice.USUAL_BLOCK, count - from);
            long sum = 0;
            for (int i = 0; i < length; i++) {
                int difference = (values[from + i] - last) << -bits >> -bits;
                last = values[from + i];
                folded[i] = (difference << 1) ^ (difference >> 31);
                sum += Integer.toUnsignedLong(folded[i]);
            }
            block(rice, length, sum);
        }
        Bytes.putInt(out, size, (int) (pending << (Integer.SIZE - pendingBits)));
        size += (pendingBits + 7) / 8;
        target.write(out, 0, size);
        return size;
    }

    private void block(Rice rice, int length, long sum) {
        if (sum == 0) {
            put(0, rice.selectorBits);
            return;
        }
        // The best split lies near the logarithm of the mean.
        int low = Long.SIZE - Long.numberOfLeadingZeros(Math.max(0, sum - length / 2 - 1) / length / 2);
        int bits = 8 * rice.width;
        if (low >= rice.whole || (sum >>> low) + (long) length * (low + 1) > (long) length * bits) {
            put(rice.whole + 1, rice.selectorBits);
            for (int i = 0; i < length; i++) {
                put(folded[i], bits);
            }
            return;
        }
        put(low + 1, rice.selectorBits);
        for (int i = 0; i < length; i++) {
            int zeros = folded[i] >>> low;
            while (zeros + low >= Integer.SIZE) {
                int some = Math.min(zeros, Integer.SIZE);
                put(0, some);
                zeros -= some;
            }
            put((1 << low) | (folded[i] & ((1 << low) - 1)), zeros + low + 1);
        }
    }

    private void put(int value, int bits) {
        pending = (pending << bits) | Integer.toUnsignedLong(value);
        pendingBits += bits;
        if (pendingBits >= Integer.SIZE) {
            pendingBits -= Integer.SIZE;
            Bytes.putInt(out, size, (int) (pending >>> pendingBits));
            size += Integer.BYTES;
        }
    }
}
