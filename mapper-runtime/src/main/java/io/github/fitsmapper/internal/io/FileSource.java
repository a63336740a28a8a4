package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.channels.ClosedChannelException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A regular file. Its handle is one that no interrupt can close, and that threads take in turn. Large reads use a channel
 * instead, on which they run side by side, for as long as no interrupt has closed that.
 */
final class FileSource implements Source {
    /** Above a header's record, so that reading keywords opens the file only once. */
    private static final int LARGE = 8 << 10;

    private final Path path;
    private final BasicFileAttributes seen;
    private final RandomAccessFile handle;
    private final long size;
    private volatile @Nullable FileChannel channel;
    private boolean channelTried;

    FileSource(Path path, BasicFileAttributes seen) throws IOException {
        this.path = path;
        this.seen = seen;
        this.handle = new RandomAccessFile(path.toFile(), "r");
        try {
            this.size = handle.length();
        } catch (IOException e) {
            handle.close();
            throw e;
        }
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) {
        int wanted = (int) Math.max(0, Math.min(length, size - position));
        try {
            Sources.checkInterrupt();
            FileChannel shared = channel == null && wanted > LARGE ? openChannel() : channel;
            if (shared != null && shared.isOpen()) {
                try {
                    return FileChannels.read(shared, position, target, offset, wanted);
                } catch (ClosedChannelException e) {
                    Sources.checkInterrupt();
                }
            }
            return readInTurn(position, target, offset, wanted);
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    private synchronized int readInTurn(long position, byte[] target, int offset, int length) throws IOException {
        handle.seek(position);
        int done = 0;
        for (int got = 0; got >= 0 && done < length; done += Math.max(got, 0)) {
            got = handle.read(target, offset + done, Math.min(length - done, Bytes.CHUNK));
        }
        return done;
    }

    /** Returns a channel, or null if the path has come to name another file, or none. */
    private synchronized @Nullable FileChannel openChannel() throws IOException {
        if (channelTried) {
            return channel;
        }
        channelTried = true;
        FileChannel opened = null;
        try {
            opened = FileChannel.open(path, StandardOpenOption.READ);
            BasicFileAttributes now = Files.readAttributes(path, BasicFileAttributes.class);
            if (Objects.equals(seen.fileKey(), now.fileKey())
                    && seen.size() == now.size()
                    && seen.lastModifiedTime().equals(now.lastModifiedTime())) {
                channel = opened;
            }
        } catch (FileSystemException gone) {
            // The handle still has the file.
        } finally {
            if (opened != null && channel == null) {
                opened.close();
            }
        }
        return channel;
    }

    @Override
    public long reach(long end) {
        return Math.min(end, size);
    }

    @Override
    public synchronized void close() {
        channelTried = true;
        FileChannel opened = channel;
        try (handle) {
            if (opened != null) {
                opened.close();
            }
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }
}
