package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import java.util.Arrays;

/**
 * PLIO_1, the line lists of IRAF's masks: a header, and then words of 16 bits, each an instruction with 12 bits of data.
 * They write runs of zero and of a "high" value, and change that value. Pixels past the last instruction are zero.
 */
final class Plio {
    private static final int ZEROS = 0;
    private static final int SET_HIGH = 1;
    private static final int RAISE = 2;
    private static final int LOWER = 3;
    private static final int HIGHS = 4;
    private static final int ZEROS_THEN_HIGH = 5;
    private static final int RAISE_AND_WRITE = 6;
    private static final int LOWER_AND_WRITE = 7;

    /** The most pixels that one instruction writes. */
    private static final int LONGEST_RUN = 0xfff;

    /** The most zeros that a list is taken to have left out at its end. */
    private static final int MAX_LEFT_OUT = 1 << 16;

    private Plio() {}

    /** Refuses a list that is far too short for {@code count} pixels. This takes no memory. */
    static void check(ReadAhead in, int count) throws CorruptTile {
        if (count > (long) (in.length / 2) * LONGEST_RUN + MAX_LEFT_OUT) {
            throw new CorruptTile(
                    "its PLIO line list of " + in.length + " bytes is too short for " + count + " pixels");
        }
    }

    static void decode(ReadAhead in, int[] values, int count) throws CorruptTile {
        // The short form of the header has the list's length in its third word, where the long form has a negative.
        boolean brief = word(in, 2) > 0;
        int first = brief ? 3 : word(in, 1);
        int words = brief ? word(in, 2) : word(in, 3) + (word(in, 4) << 15);
        if (first < 3 || words < first) {
            throw new CorruptTile("its bytes are not a PLIO line list");
        }
        Arrays.fill(values, 0, count, 0);
        int high = 1;
        int filled = 0;
        for (int i = first; i < words; i++) {
            int instruction = word(in, i);
            int data = instruction & 0xfff;
            int run = 0;
            int highs = 0;
            switch (instruction >> 12) {
                case ZEROS -> run = data;
                case SET_HIGH -> high = (word(in, ++i) << 12) + data;
                case RAISE -> high += data;
                case LOWER -> high -= data;
                case HIGHS -> {
                    run = data;
                    highs = data;
                }
                case ZEROS_THEN_HIGH -> {
                    run = data;
                    highs = Math.min(data, 1);
                }
                case RAISE_AND_WRITE, LOWER_AND_WRITE -> {
                    high += instruction >> 12 == RAISE_AND_WRITE ? data : -data;
                    run = 1;
                    highs = 1;
                }
                default -> throw new CorruptTile("its PLIO line list has an unknown instruction");
            }
            if (run > count - filled) {
                throw new CorruptTile("its PLIO line list holds more than " + count + " pixels");
            }
            filled += run;
            Arrays.fill(values, filled - highs, filled, high);
        }
    }

    private static int word(ReadAhead in, int index) throws CorruptTile {
        if (index >= in.length / 2) {
            throw CorruptTile.endsEarly("PLIO");
        }
        return Bytes.getShort(in.bytes, in.start + 2 * index);
    }
}
