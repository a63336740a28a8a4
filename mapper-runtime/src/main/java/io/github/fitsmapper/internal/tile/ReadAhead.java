package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Source;

/** A reusable view of some stored bytes, which reads ahead so that a run of small tiles costs one read. */
final class ReadAhead {
    /** No byte of Rice or gzip data stands for more than this many values. */
    static final int MAX_RATIO = 1032;

    private static final int MAX_AHEAD = 256 << 10;

    private final Source source;
    private long held;
    private int heldLength;

    /** The array that holds the view. Eight bytes of no meaning follow it, so that a decoder may load whole words. */
    byte[] bytes = new byte[Long.BYTES];

    int start;
    int length;

    ReadAhead(Source source) {
        this.source = source;
    }

    /** Moves the view, in the knowledge that about {@code more} pieces like this one will be wanted next. */
    void move(long position, int count, int more) throws CorruptTile {
        if (position < held || position + count > held + heldLength) {
            int wanted = (int) Math.max(count, Math.min(MAX_AHEAD, count * (more + 1L)));
            heldLength = 0;
            if (bytes.length < wanted + Long.BYTES) {
                requireStored(source.reach(position + count) - position, count);
                bytes = new byte
                        [Math.max(wanted, Math.min(MAX_AHEAD, 2 * Math.min(MAX_AHEAD, bytes.length))) + Long.BYTES];
            }
            held = position;
            heldLength = source.read(position, bytes, 0, wanted);
            requireStored(heldLength, count);
        }
        start = (int) (position - held);
        length = count;
    }

    private static void requireStored(long stored, int count) throws CorruptTile {
        if (stored < count) {
            throw new CorruptTile("the file ends before its bytes do");
        }
    }

    int end() {
        return start + length;
    }

    /** Returns the bits from a place in the array on, at the top of a word. At least 57 of them are there. */
    static long bitsAt(byte[] bytes, long bit) {
        return Bytes.getLong(bytes, (int) (bit >>> 3)) << (bit & 7);
    }

    /** Refuses a count of values that so few bytes cannot hold, before any room is made for them. */
    void requireRoomFor(long values) throws CorruptTile {
        if (values > (long) length * MAX_RATIO) {
            throw new CorruptTile("its " + length + " bytes are too few for " + values + " values");
        }
    }
}
