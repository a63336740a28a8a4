package io.github.fitsmapper.internal.tile;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * RICE_1 for values of one width. The first value is stored whole. Then each block has a selector, and the differences
 * between neighbours, folded to be positive: none if all are zero, each whole, or each split into high bits in unary
 * and low bits in binary.
 */
enum Rice {
    BYTE(1, 3, 6),
    SHORT(2, 4, 14),
    INT(4, 5, 25);

    static final int USUAL_BLOCK = 32;

    /** Keeps the greatest ratio of compression under {@link ReadAhead#MAX_RATIO}. */
    static final int MAX_BLOCK = 256;

    private static final int SURE_BITS = 57;

    final int width;
    final int selectorBits;

    /** The count of low bits that stands for whole differences. */
    final int whole;

    Rice(int width, int selectorBits, int whole) {
        this.width = width;
        this.selectorBits = selectorBits;
        this.whole = whole;
    }

    static @Nullable Rice ofWidth(long bytes) {
        return bytes == 1 ? BYTE : bytes == 2 ? SHORT : bytes == 4 ? INT : null;
    }

    /** Decodes values, of which only the low {@link #width} bytes count. */
    void decode(ReadAhead in, int block, int[] values, int count) throws CorruptTile {
        byte[] bytes = in.bytes;
        int bits = 8 * width;
        long end = 8L * in.end();
        int last = (int) (ReadAhead.bitsAt(bytes, 8L * in.start) >>> -bits);
        long at = 8L * in.start + bits;
        for (int from = 0; from < count; ) {
            int to = from + Math.min(block, count - from);
            int low = (int) (load(bytes, at, end) >>> -selectorBits) - 1;
            at += selectorBits;
            if (low < 0) {
                Arrays.fill(values, from, to, last);
            } else if (low < whole) {
                at = splitBlock(bytes, at, end, low, last, values, from, to);
            } else if (low == whole) {
                for (int i = from; i < to; i++, at += bits) {
                    last += unfold((int) (load(bytes, at, end) >>> -bits));
                    values[i] = last;
                }
            } else {
                throw new CorruptTile("a Rice block has the selector " + (low + 1));
            }
            last = values[to - 1];
            from = to;
        }
        if (at > end) {
            throw CorruptTile.endsEarly("Rice");
        }
        // Rice data have no checksum. Bytes left over are the one sign that the codes were read out of step.
        for (int i = (int) ((at + 7) >>> 3); i < in.end(); i++) {
            if (bytes[i] != 0) {
                throw new CorruptTile("its Rice data go on past the last value");
            }
        }
    }

    private static long splitBlock(byte[] bytes, long at, long end, int low, int last, int[] values, int from, int to)
            throws CorruptTile {
        int i = from;
        while (i < to) {
            long word = load(bytes, at, end);
            int left = SURE_BITS;
            do {
                int high = Long.numberOfLeadingZeros(word);
                int length = high + low + 1;
                if (length > left) {
                    break;
                }
                // The code's top bit is the one that ends the unary part, and so stands for one of the high part.
                last += unfold((int) (word >>> -length) + ((high - 1) << low));
                values[i++] = last;
                word <<= length;
                left -= length;
            } while (i < to);
            at += SURE_BITS - left;
            if (left == SURE_BITS) {
                long stop = nextOne(bytes, at, end);
                int lowBits = (int) (load(bytes, stop, end) >>> -(low + 1)) - (1 << low);
                last += unfold((int) (stop - at) << low | lowBits);
                values[i++] = last;
                at = stop + low + 1;
            }
        }
        return at;
    }

    private static long nextOne(byte[] bytes, long at, long end) throws CorruptTile {
        long word;
        while ((word = load(bytes, at, end)) == 0) {
            at += SURE_BITS;
        }
        return at + Long.numberOfLeadingZeros(word);
    }

    private static long load(byte[] bytes, long at, long end) throws CorruptTile {
        if (at >= end) {
            throw CorruptTile.endsEarly("Rice");
        }
        return ReadAhead.bitsAt(bytes, at);
    }

    private static int unfold(int folded) {
        return (folded >>> 1) ^ -(folded & 1);
    }
}
