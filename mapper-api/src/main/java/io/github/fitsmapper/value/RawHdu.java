package io.github.fitsmapper.value;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An HDU as the bytes of its file. A {@code List<RawHdu>} in a product carries every HDU that nothing else maps. */
public final class RawHdu {
    private static final int CHUNK = 1 << 20;

    private final int position;
    private final Header header;
    private final byte[][] chunks;

    private RawHdu(int position, Header header, byte[][] chunks) {
        this.position = position;
        this.header = header;
        this.chunks = chunks;
    }

    /**
     * Takes the rest of a stream as the cards, data and fill of the HDU with this position and parsed header.
     *
     * @throws IOException if the stream cannot be read
     */
    public static RawHdu of(int position, Header header, InputStream bytes) throws IOException {
        List<byte[]> chunks = new ArrayList<>();
        for (byte[] chunk = bytes.readNBytes(CHUNK); chunk.length > 0; chunk = bytes.readNBytes(CHUNK)) {
            chunks.add(chunk);
        }
        return new RawHdu(position, header, chunks.toArray(new byte[0][]));
    }

    /** Returns where the HDU stood, counted from 0. A product puts it back there when it can. */
    public int position() {
        return position;
    }

    /** Returns the header. */
    public Header header() {
        return header;
    }

    /**
     * Writes the cards, data and fill.
     *
     * @throws IOException if the stream cannot be written
     */
    public void writeTo(OutputStream out) throws IOException {
        for (byte[] chunk : chunks) {
            out.write(chunk.clone());
        }
    }

    /** Compares the bytes. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof RawHdu that && Arrays.deepEquals(chunks, that.chunks);
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(chunks);
    }

    @Override
    public String toString() {
        return "RawHdu[" + position
                + header.card("EXTNAME").map(card -> ", " + card.text()).orElse("") + "]";
    }
}
