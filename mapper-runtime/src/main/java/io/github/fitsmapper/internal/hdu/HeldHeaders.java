package io.github.fitsmapper.internal.hdu;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Journal;
import io.github.fitsmapper.internal.io.Overlay;
import io.github.fitsmapper.internal.io.Source;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BooleanSupplier;
import java.util.zip.CRC32;

/**
 * Copies of what an edit in place could overwrite of the HDUs found so far, so that their bytes stay those of their cards.
 * One thread at a time finds HDUs, and any may read.
 */
final class HeldHeaders {
    static final int MOST_BYTES = 8 << 20;
    /** Most headers fit this, and one read of it costs less than a read of each record. */
    private static final int AHEAD = 4 * Bytes.RECORD;

    private final Source file;
    private final NavigableMap<Long, byte[]> runs = new ConcurrentSkipListMap<>();
    private final CRC32 parsed = new CRC32();
    private final byte[] ahead;
    private long bytes;

    HeldHeaders(Source file) {
        this.file = file;
        this.ahead = new byte[(int) file.reach(AHEAD)];
    }

    /** Returns a source to read the next header from, which notes what it gives. */
    Source watch(Source content) {
        return file.isEditable() ? new Reading(content) : content;
    }

    /**
     * Holds the HDU whose header was last watched, unless a commit has met that reading. One that is still under way shows
     * in the size, and one that has ended in a second reading, which must therefore come after the look at the size.
     * Even a header that came in one read needs the second, since that read can fall between two writes of a commit.
     */
    boolean hold(StoredHdu hdu, boolean last, BooleanSupplier sameSize) {
        long dataEnd = hdu.dataStart() + hdu.dataSize();
        byte[] fill = last ? Journal.bytes(file, dataEnd, (int) (hdu.end() - dataEnd)) : new byte[0];
        int length = (int) (hdu.dataStart() - hdu.start());
        // The last HDU can grow, and its new cards would not fit its old data.
        boolean room = (last ? 0 : bytes) + length <= MOST_BYTES;
        if (!sameSize.getAsBoolean()) {
            return false;
        } else if (!room) {
            return Journal.crc(file, hdu.start(), length) == (int) parsed.getValue();
        }
        byte[] header = Journal.bytes(file, hdu.start(), length);
        CRC32 again = new CRC32();
        again.update(header);
        if (again.getValue() != parsed.getValue()) {
            return false;
        }
        bytes += length;
        runs.put(hdu.start(), header);
        if (fill.length > 0) {
            runs.put(dataEnd, fill);
        }
        return true;
    }

    /** Lays the copies over bytes that were read. */
    void cover(long position, byte[] target, int offset, int length) {
        Overlay.cover(runs, position, target, offset, length);
    }

    /** One reading of a header. The CRC is that of the latest run of reads which follow one another. */
    private final class Reading implements Source {
        private final Source content;
        private long aheadStart;
        private int aheadLength;
        private long next = -1;

        Reading(Source content) {
            this.content = content;
        }

        @Override
        public int read(long position, byte[] target, int offset, int length) {
            int got = length > ahead.length
                    ? content.read(position, target, offset, length)
                    : readAhead(position, target, offset, length);
            if (position != next) {
                parsed.reset();
            }
            parsed.update(target, offset, got);
            next = position + got;
            return got;
        }

        private int readAhead(long position, byte[] target, int offset, int length) {
            if (position < aheadStart || position + length > aheadStart + aheadLength) {
                aheadLength = content.read(position, ahead, 0, ahead.length);
                aheadStart = position;
            }
            int from = (int) (position - aheadStart);
            int got = Math.min(length, aheadLength - from);
            System.arraycopy(ahead, from, target, offset, got);
            return got;
        }

        @Override
        public long reach(long end) {
            return content.reach(end);
        }

        @Override
        public void close() {}
    }
}
