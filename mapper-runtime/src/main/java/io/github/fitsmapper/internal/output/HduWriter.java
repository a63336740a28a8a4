package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.header.HeaderBytes;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Checksum;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.Journal;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Sink;
import io.github.fitsmapper.internal.io.SourceStream;
import io.github.fitsmapper.internal.io.Spool;
import io.github.fitsmapper.value.Header;
import java.io.IOException;
import java.io.OutputStream;
import java.util.Arrays;

/** The data of one HDU, summed as they are written. The header is put in front of them when they end. */
public final class HduWriter extends OutputStream {
    private final Sink sink;
    private final Place place;
    private final int spare;
    private final long start;
    private final int headerSize;
    private final Checksum sum = new Checksum(0);
    private int roomSum;
    private long size;

    HduWriter(Sink sink, Header provisional, int spare, Place place) {
        this.sink = sink;
        this.place = place;
        this.spare = spare;
        this.start = sink.position();
        this.headerSize =
                HeaderBytes.render(HeaderBytes.withSums(provisional, 0), Checksum.BALANCED, spare, 0, place).length;
        sink.write(new byte[headerSize], 0, headerSize);
    }

    @Override
    public void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        sum.add(bytes, offset, length);
        sink.write(bytes, offset, length);
        size += length;
    }

    /** Writes all of a spool. */
    public void write(Spool spool) {
        try {
            SourceStream.copy(spool, 0, spool.size(), this);
        } catch (IOException e) {
            throw FileChannels.failure(sink.name(), e);
        }
    }

    /** Starts the data with room for bytes that are known only later. */
    public void leaveRoom(long length) {
        byte[] zeros = new byte[(int) Math.min(length, Bytes.CHUNK)];
        for (long left = length; left > 0; left -= zeros.length) {
            write(zeros, 0, (int) Math.min(left, zeros.length));
        }
    }

    /** Puts a spool in the room that was left for it. */
    public void fillRoom(Spool spool) {
        for (long at = 0; at < spool.size(); at += Bytes.CHUNK) {
            byte[] bytes = Journal.bytes(spool, at, (int) Math.min(spool.size() - at, Bytes.CHUNK));
            roomSum = Checksum.plus(roomSum, Checksum.of(bytes));
            sink.patch(start + headerSize + at, bytes);
        }
    }

    /** Completes the last record with a byte, and writes the final header. */
    public void finish(Header header, byte fillByte) {
        byte[] fill = new byte[Bytes.fill(size)];
        Arrays.fill(fill, fillByte);
        write(fill, 0, fill.length);
        int dataSum = Checksum.plus(sum.value(), roomSum);
        byte[] bytes = HeaderBytes.render(HeaderBytes.withSums(header, dataSum), ~dataSum, spare, headerSize, place);
        if (bytes.length != headerSize) {
            throw new IllegalStateException(place.text() + ": the header outgrew the room that was left for it");
        }
        sink.patch(start, bytes);
        sink.endHdu();
    }
}
