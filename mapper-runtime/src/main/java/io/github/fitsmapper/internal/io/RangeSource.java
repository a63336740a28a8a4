package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** A remote file that is fetched in windows, which grow while it is read in order. */
final class RangeSource implements Source {
    private static final int LEAST = 64 << 10;
    private static final int MOST = 4 << 20;

    /** Fetches exactly one range. */
    interface Fetcher {
        byte[] fetch(long from, int length) throws IOException;
    }

    private record Window(long start, byte[] bytes) {
        long end() {
            return start + bytes.length;
        }
    }

    private final String name;
    private final long size;
    private final Fetcher fetcher;
    /** The latest first. Rows, their heap and other threads each keep one in use. */
    private final Deque<Window> windows = new ArrayDeque<>();

    RangeSource(String name, long size, byte[] start, Fetcher fetcher) {
        this.name = name;
        this.size = size;
        this.fetcher = fetcher;
        windows.add(new Window(0, start));
    }

    @Override
    public synchronized int read(long position, byte[] target, int offset, int length) {
        int wanted = (int) Math.max(0, Math.min(length, size - position));
        for (int done = 0; done < wanted; ) {
            long at = position + done;
            Window window = window(at, wanted - done);
            int count = (int) Math.min(wanted - done, window.end() - at);
            System.arraycopy(window.bytes, (int) (at - window.start), target, offset + done, count);
            done += count;
        }
        return wanted;
    }

    private Window window(long at, int wanted) {
        long length = Math.max(LEAST, wanted);
        for (Window window : windows) {
            if (at >= window.start && at < window.end()) {
                return window;
            } else if (at == window.end()) {
                length = Math.max(length, 2L * window.bytes.length);
            }
        }
        try {
            windows.addFirst(new Window(at, fetcher.fetch(at, (int) Math.min(Math.min(length, MOST), size - at))));
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
        if (windows.size() > 4) {
            windows.removeLast();
        }
        return windows.getFirst();
    }

    @Override
    public long reach(long end) {
        return Math.min(end, size);
    }

    @Override
    public synchronized void close() {
        windows.clear();
    }
}
