package io.github.fitsmapper.internal.io;

import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** The start of a source, with some runs of bytes replaced. Closing it leaves the source open. */
public final class Overlay implements Source {
    private final Source beneath;
    private final long size;
    private final TreeMap<Long, byte[]> runs = new TreeMap<>();

    /** Takes runs that do not overlap. */
    public Overlay(Source beneath, long size, List<Journal.Patch> patches) {
        this.beneath = beneath;
        this.size = size;
        for (Journal.Patch patch : patches) {
            if (patch.bytes().length > 0) {
                runs.put(patch.position(), patch.bytes());
            }
        }
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) {
        int got = beneath.read(position, target, offset, (int) Math.max(0, Math.min(length, size - position)));
        cover(runs, position, target, offset, got);
        return got;
    }

    /** Lays runs, which are keyed by their positions, over the bytes that were read. */
    public static void cover(NavigableMap<Long, byte[]> runs, long position, byte[] target, int offset, int got) {
        // From the end backwards, one look-up shows that a read meets no run, as most do.
        for (Map.Entry<Long, byte[]> run = runs.lowerEntry(position + got);
                run != null && run.getKey() + run.getValue().length > position;
                run = runs.lowerEntry(run.getKey())) {
            long start = run.getKey();
            long from = Math.max(position, start);
            long to = Math.min(position + got, start + run.getValue().length);
            if (from < to) {
                System.arraycopy(run.getValue(), (int) (from - start), target, offset + (int) (from - position), (int)
                        (to - from));
            }
        }
    }

    @Override
    public long reach(long end) {
        return Math.min(end, size);
    }

    @Override
    public void close() {}
}
