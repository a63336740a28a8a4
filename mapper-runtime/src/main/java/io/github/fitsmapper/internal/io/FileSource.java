package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** A regular file of the default file system. */
final class FileSource implements Source {
    private final Path path;
    private final Handle handle;
    private volatile long size;

    FileSource(Path path) throws IOException {
        this.path = path;
        this.handle = new Handle(path, StandardOpenOption.READ);
        try {
            this.size = handle.size();
        } catch (IOException e) {
            handle.close();
            throw e;
        }
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) {
        try {
            Sources.checkInterrupt();
            return handle.read(position, target, offset, (int) Math.max(0, Math.min(length, size - position)));
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    @Override
    public long reach(long end) {
        return Math.min(end, size);
    }

    @Override
    public long measure() {
        try {
            long now = handle.size();
            size = now;
            return now;
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    @Override
    public boolean isEditable() {
        return true;
    }

    @Override
    public void close() {
        try {
            handle.close();
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }
}
