package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import java.util.zip.CRC32;
import java.util.zip.DataFormatException;
import java.util.zip.Inflater;
import org.jspecify.annotations.Nullable;

/** Reads gzip members (RFC 1952) through one inflater, since a stream for each tile costs more than a small tile. */
final class Gzip implements AutoCloseable {
    static final int HEAD = 10;
    static final int TAIL = 8;

    /** The two bytes that identify gzip, and the one that names deflation. */
    static final int MAGIC = 0x1f8b08;

    private static final int HEAD_CHECKSUM = 2;
    private static final int EXTRA = 4;
    private static final int NAME = 8;
    private static final int COMMENT = 16;

    private final CRC32 crc = new CRC32();
    private final byte[] excess = new byte[1];
    private @Nullable Inflater inflater;

    /** Inflates up to {@code room} bytes, and returns how many there were. */
    int inflate(ReadAhead in, byte[] target, int offset, int room) throws CorruptTile {
        int body = skipHead(in);
        if (inflater == null) {
            inflater = new Inflater(true);
        }
        inflater.reset();
        inflater.setInput(in.bytes, body, in.end() - body);
        int size = 0;
        try {
            while (!inflater.finished()) {
                int more =
                        size < room ? inflater.inflate(target, offset + size, room - size) : inflater.inflate(excess);
                if (more > room - size) {
                    throw new CorruptTile("its gzip data hold more than the " + room + " bytes that it can have");
                }
                if (more == 0 && !inflater.finished()) {
                    throw CorruptTile.endsEarly("gzip");
                }
                size += more;
            }
        } catch (DataFormatException e) {
            throw new CorruptTile("its gzip data are damaged (" + e.getMessage() + ")");
        }
        if (inflater.getRemaining() < TAIL) {
            throw CorruptTile.endsEarly("gzip");
        }
        crc.reset();
        crc.update(target, offset, size);
        if (Long.reverseBytes(Bytes.getLong(in.bytes, in.end() - inflater.getRemaining())) != tail(crc, size)) {
            throw new CorruptTile("its gzip data fail their checksum");
        }
        return size;
    }

    /** Inflates exactly {@code size} bytes. */
    void inflateAll(ReadAhead in, byte[] target, int offset, int size) throws CorruptTile {
        int found = inflate(in, target, offset, size);
        if (found != size) {
            throw new CorruptTile("its gzip data hold " + found + " bytes, not " + size);
        }
    }

    /** Returns the last eight bytes of a member, as a little-endian number. */
    static long tail(CRC32 crc, int size) {
        return (long) size << Integer.SIZE | crc.getValue();
    }

    private static int skipHead(ReadAhead in) throws CorruptTile {
        byte[] bytes = in.bytes;
        if (in.length < HEAD + TAIL || Bytes.getInt(bytes, in.start) >>> 8 != MAGIC) {
            throw new CorruptTile("its bytes are not gzip data");
        }
        int flags = bytes[in.start + 3];
        long at = (long) in.start + HEAD;
        if ((flags & EXTRA) != 0) {
            at += 2 + Short.toUnsignedInt(Short.reverseBytes(Bytes.getShort(bytes, (int) at)));
        }
        for (int texts = Integer.bitCount(flags & (NAME | COMMENT)); texts > 0 && at < in.end(); at++) {
            texts -= bytes[(int) at] == 0 ? 1 : 0;
        }
        at += (flags & HEAD_CHECKSUM) != 0 ? 2 : 0;
        if (at >= in.end()) {
            throw CorruptTile.endsEarly("gzip");
        }
        return (int) at;
    }

    @Override
    public void close() {
        if (inflater != null) {
            inflater.end();
            inflater = null;
        }
    }
}
