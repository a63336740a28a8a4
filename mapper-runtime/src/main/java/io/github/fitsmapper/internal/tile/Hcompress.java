package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import java.util.Arrays;
import java.util.List;

/**
 * HCOMPRESS_1: the coefficients of an {@link HTransform}, divided by a scale. Each quadrant of them is stored one plane
 * of bits at a time, as a quadtree or plainly, and the signs come last.
 */
final class Hcompress {
    private static final short MAGIC = (short) 0xdd99;
    private static final int HEAD = 25;
    private static final int PLAIN = 0;
    private static final int QUADTREE = 15;
    private static final int LONGEST_CODE = 6;

    /** The fixed Huffman code of a node, by the four bits that say which of its quarters hold anything. */
    private static final List<String> CODES = List.of(
            "111110", "000", "001", "1000", "010", "1001", "11010", "11011", "011", "11100", "1010", "11101", "1011",
            "11110", "111111", "1100");

    /** For any six bits, the length of the code that they start with, times 16, plus its node. */
    private final byte[] nodeByBits = new byte[1 << LONGEST_CODE];

    private final HTransform transform = new HTransform();
    private final ReadAhead in;
    private long[] coefficients = new long[0];
    private byte[] nodes = new byte[0];
    private long bit;
    private int stride;

    Hcompress(ReadAhead in) {
        this.in = in;
        for (int node = 0; node < CODES.size(); node++) {
            String code = CODES.get(node);
            int spare = LONGEST_CODE - code.length();
            int first = Integer.parseInt(code, 2) << spare;
            Arrays.fill(nodeByBits, first, first + (1 << spare), (byte) (code.length() << 4 | node));
        }
    }

    /** Refuses data that are not those of {@code count} pixels. This takes no memory. */
    void check(int count) throws CorruptTile {
        if (in.length < HEAD || Bytes.getShort(in.bytes, in.start) != MAGIC) {
            throw new CorruptTile("its bytes are not HCOMPRESS data");
        }
        if (height() < 1 || (long) height() * width() != count) {
            throw new CorruptTile(
                    "its HCOMPRESS data are of " + width() + " by " + height() + " pixels, not of " + count);
        }
    }

    private int height() {
        return Bytes.getInt(in.bytes, in.start + 2);
    }

    private int width() {
        return Bytes.getInt(in.bytes, in.start + 6);
    }

    /** Decodes data that passed {@link #check}. */
    void decode(boolean smooth, int[] values, int count) throws CorruptTile {
        int height = height();
        int width = width();
        int scale = Bytes.getInt(in.bytes, in.start + 10);
        if (coefficients.length < count) {
            coefficients = new long[count];
        }
        Arrays.fill(coefficients, 0, count, 0);
        stride = width;
        bit = 8L * (in.start + HEAD);
        int top = (height + 1) / 2;
        int left = (width + 1) / 2;
        quadrant(0, top, left, in.bytes[in.start + 22]);
        quadrant(left, top, width - left, in.bytes[in.start + 23]);
        quadrant(top * width, height - top, left, in.bytes[in.start + 23]);
        quadrant(top * width + left, height - top, width - left, in.bytes[in.start + 24]);
        if (take(4) != 0) {
            throw new CorruptTile("its HCOMPRESS planes lack their end mark");
        }
        bit = (bit + 7) & ~7L;
        int factor = Math.max(scale, 1);
        for (int i = 0; i < count; i++) {
            if (coefficients[i] != 0) {
                coefficients[i] *= (1 - 2L * take(1)) * factor;
            }
        }
        coefficients[0] = Bytes.getLong(in.bytes, in.start + 14) * factor;
        transform.invert(coefficients, height, width, smooth ? scale / 2 : 0);
        for (int i = 0; i < count; i++) {
            values[i] = (int) coefficients[i];
        }
    }

    private void quadrant(int origin, int height, int width, int planes) throws CorruptTile {
        if (planes < 0 || planes > Long.SIZE) {
            throw new CorruptTile("its HCOMPRESS data claim " + Byte.toUnsignedInt((byte) planes) + " planes of bits");
        }
        int leaves = HTransform.halved(height, 1) * HTransform.halved(width, 1);
        nodes = BigEndianWords.room(
                nodes,
                Math.max(1, HTransform.halved(Math.max(height, 1), 1) * HTransform.halved(Math.max(width, 1), 1)));
        for (int plane = planes - 1; plane >= 0; plane--) {
            switch (take(4)) {
                case PLAIN -> {
                    for (int i = 0; i < leaves; i++) {
                        nodes[i] = (byte) take(4);
                    }
                }
                case QUADTREE -> quadtree(height, width);
                default -> throw new CorruptTile("an HCOMPRESS plane is in no known form");
            }
            for (int y = 0; y < height; y++) {
                setBits(origin + y * stride, width, (y >> 1) * ((width + 1) >> 1), (y & 1) == 0 ? 2 : 0, plane);
            }
        }
    }

    /** Sets one plane in a line of coefficients, from the upper or the lower two bits of each leaf in a line of them. */
    private void setBits(int line, int width, int leaves, int shift, int plane) {
        for (int i = 0; i < width / 2; i++) {
            long pair = nodes[leaves + i] >> shift;
            coefficients[line + 2 * i] |= ((pair >> 1) & 1) << plane;
            coefficients[line + 2 * i + 1] |= (pair & 1) << plane;
        }
        if (width % 2 == 1) {
            coefficients[line + width - 1] |= ((nodes[leaves + width / 2] >> (shift + 1)) & 1L) << plane;
        }
    }

    /** Grows the tree to its leaves. Each level is stored last node first, so it can overwrite the level above. */
    private void quadtree(int height, int width) throws CorruptTile {
        nodes[0] = node();
        for (int level = HTransform.levels(height, width) - 1; level > 0; level--) {
            int across = HTransform.halved(width, level);
            for (int y = HTransform.halved(height, level) - 1; y >= 0; y--) {
                for (int x = across - 1; x >= 0; x--) {
                    nodes[y * across + x] = quarter(y, x, across) == 0 ? 0 : node();
                }
            }
        }
    }

    /** Returns the bit that the nodes hold for one cell of the level below them, which is {@code width} wide. */
    private int quarter(int y, int x, int width) {
        return (nodes[(y >> 1) * ((width + 1) >> 1) + (x >> 1)] >> (3 - 2 * (y & 1) - (x & 1))) & 1;
    }

    private byte node() throws CorruptTile {
        int entry = nodeByBits[(int) (ReadAhead.bitsAt(in.bytes, bit) >>> -LONGEST_CODE)];
        take(entry >> 4);
        return (byte) (entry & 15);
    }

    private int take(int bits) throws CorruptTile {
        if (bit + bits > 8L * in.end()) {
            throw CorruptTile.endsEarly("HCOMPRESS");
        }
        int taken = (int) (ReadAhead.bitsAt(in.bytes, bit) >>> -bits);
        bit += bits;
        return taken;
    }
}
