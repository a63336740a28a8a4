package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import java.io.IOException;
import java.io.OutputStream;

/** Writes the codes that {@link Rice} reads. */
final class RiceWriter {
    /** The most bits that fit in a word beside those of an unfinished byte. */
    private static final int MAX_CODE = Long.SIZE - 7;

    private final int[] folded = new int[Rice.USUAL_BLOCK];
    private byte[] out = new byte[0];
    private int size;
    private long pending;
    private int pendingBits;

    /** Compresses values, of which only the low bytes count, and returns how many bytes went to {@code target}. */
    int write(Rice rice, int[] values, int count, OutputStream target) throws IOException {
        int bits = 8 * rice.width;
        int room = count * rice.width + count / Rice.USUAL_BLOCK + 3 * Long.BYTES;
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
            int any = 0;
            for (int i = 0; i < length; i++) {
                int difference = (values[from + i] - last) << -bits >> -bits;
                last = values[from + i];
                folded[i] = (difference << 1) ^ (difference >> 31);
                sum += Integer.toUnsignedLong(folded[i]);
                any |= folded[i];
            }
            block(rice, length, sum, Integer.toUnsignedLong(any));
        }
        size += (pendingBits + 7) / 8;
        target.write(out, 0, size);
        return size;
    }

    /** Takes the sum of the differences, and the bits that any of them has. */
    private void block(Rice rice, int length, long sum, long any) {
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
        if ((any >>> low) + low >= MAX_CODE) {
            longCodes(length, low);
            return;
        }
        // This is put, with the state in registers.
        byte[] bytes = out;
        long word = pending;
        int used = pendingBits;
        int at = size;
        int i = 0;
        // Two codes share a store where any two fit a word.
        for (int paired = 2 * ((any >>> low) + low + 1) <= MAX_CODE ? length - 1 : 0; i < paired; i += 2) {
            int secondBits = (folded[i + 1] >>> low) + low + 1;
            int bothBits = (folded[i] >>> low) + low + 1 + secondBits;
            word = (word << bothBits) | ((long) tail(folded[i], low) << secondBits) | tail(folded[i + 1], low);
            used += bothBits;
            Bytes.putLong(bytes, at, word << -used);
            at += used >>> 3;
            used &= 7;
        }
        for (; i < length; i++) {
            int codeBits = (folded[i] >>> low) + low + 1;
            word = (word << codeBits) | tail(folded[i], low);
            used += codeBits;
            Bytes.putLong(bytes, at, word << -used);
            at += used >>> 3;
            used &= 7;
        }
        pending = word;
        pendingBits = used;
        size = at;
    }

    private void longCodes(int length, int low) {
        for (int i = 0; i < length; i++) {
            for (int zeros = folded[i] >>> low; zeros > 0; zeros -= Integer.SIZE) {
                put(0, Math.min(zeros, Integer.SIZE));
            }
            put(tail(folded[i], low), low + 1);
        }
    }

    /** Returns what follows the zeros of a code: a one, and the low bits. */
    private static int tail(int value, int low) {
        return (1 << low) | (value & ((1 << low) - 1));
    }

    /** Stores a whole word each time, which costs less than asking whether one is full. */
    private void put(int value, int bits) {
        pending = (pending << bits) | Integer.toUnsignedLong(value);
        pendingBits += bits;
        Bytes.putLong(out, size, pending << -pendingBits);
        size += pendingBits >>> 3;
        pendingBits &= 7;
    }
}
