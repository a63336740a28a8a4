package io.github.fitsmapper.internal.tile;

import io.github.fitsmapper.internal.io.Bytes;
import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.CRC32;
import java.util.zip.Deflater;

/** Writes gzip members with no name and no time, so that the same input gives the same bytes. */
final class GzipWriter implements AutoCloseable {
    private static final byte UNKNOWN_SYSTEM = -1;

    private final Deflater deflater = new Deflater(Deflater.BEST_SPEED, true);
    private final CRC32 crc = new CRC32();
    private final byte[] buffer = new byte[16 << 10];

    /** Compresses bytes, and returns how many went to {@code target}. */
    int write(byte[] bytes, int size, OutputStream target) throws IOException {
        Bytes.putLong(buffer, 0, (long) Gzip.MAGIC << 40);
        Bytes.putShort(buffer, Long.BYTES, (short) Byte.toUnsignedInt(UNKNOWN_SYSTEM));
        target.write(buffer, 0, Gzip.HEAD);
        deflater.reset();
        deflater.setInput(bytes, 0, size);
        deflater.finish();
        int written = Gzip.HEAD + Gzip.TAIL;
        while (!deflater.finished()) {
            int more = deflater.deflate(buffer);
            target.write(buffer, 0, more);
            written += more;
        }
        crc.reset();
        crc.update(bytes, 0, size);
        Bytes.putLong(buffer, 0, Long.reverseBytes(Gzip.tail(crc, size)));
        target.write(buffer, 0, Gzip.TAIL);
        return written;
    }

    @Override
    public void close() {
        deflater.end();
    }
}
