package io.github.fitsmapper.internal.io;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import java.util.zip.ZipException;

/** The members of a gzip file (RFC 1952). The JDK's reader takes a damaged header after the first for the file's end. */
final class GzipMembers extends BlockStream {
    private static final int MAGIC = 0x1F8B08;
    private static final int FIXED_HEADER = 10;
    private static final int HEADER_CRC = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;
    private static final int RESERVED = 0xE0;

    private final byte[] buffer = new byte[1 << 16];
    private final PushbackInputStream in;
    private final Consumer<String> notices;
    private final Inflater inflater = new Inflater(true);
    private final CRC32 crc = new CRC32();
    private int buffered;
    private boolean ended;

    GzipMembers(InputStream packed, Consumer<String> notices) throws IOException {
        this.in = new PushbackInputStream(new BufferedInputStream(packed), buffer.length);
        this.notices = notices;
        readHeader();
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        try {
            while (!ended && length > 0) {
                int got = inflater.inflate(target, offset, length);
                if (got > 0) {
                    crc.update(target, offset, got);
                    return got;
                } else if (inflater.finished()) {
                    endMember();
                } else if (inflater.needsInput()) {
                    buffered = in.read(buffer);
                    if (buffered < 0) {
                        throw new EOFException();
                    }
                    inflater.setInput(buffer, 0, buffered);
                }
            }
            return length == 0 ? 0 : -1;
        } catch (DataFormatException e) {
            throw new IOException(e.getMessage(), e);
        }
    }

    private void readHeader() throws IOException {
        crc.reset();
        int magic = next() << 16 | next() << 8 | next();
        int flags = next();
        if (magic != MAGIC || (flags & RESERVED) != 0) {
            throw new ZipException("the header of a member is damaged");
        }
        skipHeader(FIXED_HEADER - 4);
        skipHeader((flags & EXTRA) == 0 ? 0 : littleEndian(2));
        for (int text : new int[] {NAME, COMMENT}) {
            for (boolean more = (flags & text) != 0; more; ) {
                more = next() != 0;
            }
        }
        long sum = crc.getValue() & 0xFFFF;
        if ((flags & HEADER_CRC) != 0 && littleEndian(2) != sum) {
            throw new ZipException("the header of a member fails its CRC");
        }
        crc.reset();
        inflater.reset();
    }

    private void endMember() throws IOException {
        in.unread(buffer, buffered - inflater.getRemaining(), inflater.getRemaining());
        long sum = crc.getValue();
        if (littleEndian(4) != sum || littleEndian(4) != (inflater.getBytesWritten() & 0xFFFFFFFFL)) {
            throw new ZipException("they fail their CRC");
        }
        byte[] rest = in.readNBytes(512);
        if (isMember(rest)) {
            in.unread(rest);
            readHeader();
            return;
        }
        ended = true;
        // Tapes and some archives pad a file with zeros.
        for (; rest.length > 0; rest = in.readNBytes(buffer.length)) {
            if (!Arrays.equals(rest, new byte[rest.length])) {
                notices.accept(Packing.STRAY_BYTES);
                return;
            }
        }
    }

    /** Tells a member, even one whose magic is cut or damaged, from the rubbish that gzip itself tolerates. */
    private boolean isMember(byte[] start) {
        int matches = 0;
        for (int i = 0; i < Math.min(3, start.length); i++) {
            matches += start[i] == (byte) (MAGIC >> (16 - 8 * i)) ? 1 : 0;
        }
        if (matches >= 2 || start.length <= FIXED_HEADER) {
            return matches > 0;
        }
        int afterName = FIXED_HEADER;
        while (afterName < start.length && start[afterName] != 0) {
            afterName++;
        }
        return inflates(start, FIXED_HEADER) || inflates(start, afterName + 1);
    }

    private boolean inflates(byte[] bytes, int from) {
        inflater.reset();
        inflater.setInput(bytes, Math.min(from, bytes.length), Math.max(0, bytes.length - from));
        try {
            return inflater.inflate(new byte[2 * Bytes.CARD]) == 2 * Bytes.CARD;
        } catch (DataFormatException e) {
            return false;
        }
    }

    private void skipHeader(long count) throws IOException {
        for (long i = 0; i < count; i++) {
            next();
        }
    }

    private long littleEndian(int bytes) throws IOException {
        long value = 0;
        for (int i = 0; i < bytes; i++) {
            value |= (long) next() << (8 * i);
        }
        return value;
    }

    private int next() throws IOException {
        int b = in.read();
        if (b < 0) {
            throw new EOFException();
        }
        crc.update(b);
        return b;
    }

    @Override
    public void close() {
        inflater.end();
    }
}
