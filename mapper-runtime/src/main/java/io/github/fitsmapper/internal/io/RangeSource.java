package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;

/** A remote file that is fetched in windows, which grow while it is read in order. */
final class RangeSource implements Source {
    private static final int LEAST = 64 << 10;
    private static final int MOST = 4 << 20;
    /** A range that is known to be needed wastes nothing, and a large one waits on disk. */
    private static final int MOST_EXPECTED = 64 << 20;

    private static final int WINDOWS = 4;

    interface Fetcher {
        /** Returns at least the first byte of a range and at most all of it, or else the whole file. */
        Spool fetch(long from, int length) throws IOException;
    }

    private record Window(long start, Spool bytes) {
        long end() {
            return start + bytes.size();
        }
    }

    private final String name;
    private final long size;
    private final Fetcher fetcher;
    /** The one last used comes first. Rows, their heap and other threads each keep one in use. */
    private final Deque<Window> windows = new ArrayDeque<>();

    private long expectedFrom;
    private long expectedTo;

    RangeSource(String name, long size, Spool start, Fetcher fetcher) {
        this.name = name;
        this.size = size;
        this.fetcher = fetcher;
        windows.add(new Window(0, start));
    }

    @Override
    public synchronized void expect(long from, long to) {
        expectedFrom = from;
        expectedTo = to;
    }

    @Override
    public synchronized int read(long position, byte[] target, int offset, int length) {
        int wanted = (int) Math.max(0, Math.min(length, size - position));
        for (int done = 0; done < wanted; ) {
            long at = position + done;
            Window window = window(at, wanted - done);
            windows.remove(window);
            windows.addFirst(window);
            if (windows.size() > WINDOWS) {
                windows.removeLast().bytes.close();
            }
            done += window.bytes.read(at - window.start, target, offset + done, wanted - done);
        }
        return wanted;
    }

    private Window window(long at, int wanted) {
        long length = Math.max(LEAST, wanted);
        for (Window window : windows) {
            if (at >= window.start && at < window.end()) {
                return window;
            } else if (at >= window.end() && at - window.end() < LEAST) {
                length = Math.max(length, 2 * window.bytes.size());
            }
        }
        length = at >= expectedFrom && at < expectedTo
                ? Math.min(Math.max(LEAST, expectedTo - at), MOST_EXPECTED)
                : Math.min(length, MOST);
        try {
            Spool bytes = fetcher.fetch(at, (int) Math.min(length, size - at));
            return new Window(bytes.size() == size ? 0 : at, bytes);
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public long reach(long end) {
        return Math.min(end, size);
    }

    @Override
    public long measure() {
        return size;
    }

    @Override
    public synchronized void close() {
        windows.forEach(window -> window.bytes.close());
        windows.clear();
    }
}
