package io.github.fitsmapper.internal.tile;

import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Lends encoders or decoders, with their buffers, to one thread at a time, and shares a list of work among threads. */
final class CoderPool<C extends CoderPool.Coder> {
    /** Holds buffers and perhaps native memory. */
    interface Coder {
        void close();
    }

    /** Does the items of a list from one index up to another. */
    interface Job<C> {
        void run(C coder, int from, int to);
    }

    /** Buffers for tiles larger than this are cheap to make beside their coding, and dear to keep. */
    private static final long MAX_KEPT = 1 << 20;

    private final Queue<C> idle = new ConcurrentLinkedQueue<>();
    private final Supplier<C> maker;
    private final boolean keep;

    CoderPool(long tileBytes, Supplier<C> maker) {
        this.maker = maker;
        this.keep = tileBytes <= MAX_KEPT;
    }

    /** Does a whole list. If items fail, the first one's error is thrown, and only once no thread is at work. */
    void run(int items, boolean parallel, Job<C> job) {
        int shares = parallel ? Math.min(items, 4 * Runtime.getRuntime().availableProcessors()) : 1;
        if (shares <= 1) {
            runShare(job, 0, items);
            return;
        }
        @Nullable RuntimeException[] failures = new RuntimeException[shares];
        IntStream.range(0, shares).parallel().forEach(share -> {
            try {
                runShare(job, (int) ((long) items * share / shares), (int) (items * (share + 1L) / shares));
            } catch (RuntimeException e) {
                failures[share] = e;
            }
        });
        for (RuntimeException failure : failures) {
            if (failure != null) {
                throw failure;
            }
        }
    }

    private void runShare(Job<C> job, int from, int to) {
        C coder = Objects.requireNonNullElseGet(idle.poll(), maker);
        try {
            job.run(coder, from, to);
        } finally {
            if (keep) {
                idle.add(coder);
            } else {
                coder.close();
            }
        }
    }

    void close() {
        for (C coder = idle.poll(); coder != null; coder = idle.poll()) {
            coder.close();
        }
    }
}
