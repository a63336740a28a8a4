package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.SeekableByteChannel;

/** A channel that can seek, read by one thread at a time. */
public final class ChannelSource implements Source {
    private final String name;
    private final SeekableByteChannel channel;
    private final boolean owned;
    private volatile long size;

    /** Wraps a channel, which is closed with this source, or when it cannot be measured, only if it is owned. */
    public ChannelSource(String name, SeekableByteChannel channel, boolean owned) {
        this.name = name;
        this.channel = channel;
        this.owned = owned;
        try {
            this.size = channel.size();
        } catch (IOException e) {
            try {
                close();
            } catch (RuntimeException second) {
                e.addSuppressed(second);
            }
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public synchronized int read(long position, byte[] target, int offset, int length) {
        int wanted = (int) Math.max(0, Math.min(length, size - position));
        int done = 0;
        try {
            Sources.checkInterrupt();
            if (wanted > 0) {
                channel.position(position);
            }
            while (done < wanted) {
                int got = channel.read(ByteBuffer.wrap(target, offset + done, Math.min(wanted - done, Bytes.CHUNK)));
                if (got < 0) {
                    break;
                }
                done += got;
            }
            return done;
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public long reach(long end) {
        return Math.min(end, size);
    }

    @Override
    public synchronized long measure() {
        try {
            Sources.checkInterrupt();
            size = channel.size();
            return size;
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public boolean isEditable() {
        return channel instanceof FileChannel;
    }

    @Override
    public void close() {
        try {
            if (owned) {
                channel.close();
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }
}
