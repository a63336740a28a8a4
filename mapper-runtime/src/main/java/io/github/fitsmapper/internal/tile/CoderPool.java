package io.github.fitsmapper.internal.tile;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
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
        if (parallel && items > 1) {
            share(items, 4, job, () -> {});
        } else {
            runShare(job, 0, items);
        }
    }

    /** Does a list on several threads, as {@link #run} does. The calling one does something else first. */
    void share(int items, int sharesAThread, Job<C> job, Runnable first) {
        int threads = Runtime.getRuntime().availableProcessors();
        int shares = Math.min(items, sharesAThread * threads);
        @Nullable Throwable[] failures = new Throwable[shares];
        AtomicInteger next = new AtomicInteger();
        Semaphore done = new Semaphore(0);
        Runnable work = () -> {
            for (int share = next.getAndIncrement(); share < shares; share = next.getAndIncrement()) {
                try {
                    runShare(job, (int) ((long) items * share / shares), (int) (items * (share + 1L) / shares));
                } catch (RuntimeException | Error e) {
                    failures[share] = e;
                }
                done.release();
            }
        };
        Deque<ForkJoinTask<?>> forked = new ArrayDeque<>();
        try {
            for (int i = 1; i < Math.min(threads, shares); i++) {
                forked.push(ForkJoinTask.adapt(work).fork());
            }
            first.run();
        } finally {
            // The caller waits only for shares that have begun, so a busy pool cannot hold it up.
            work.run();
            forked.forEach(ForkJoinTask::tryUnfork);
            done.acquireUninterruptibly(shares);
        }
        for (Throwable failure : failures) {
            if (failure instanceof Error error) {
                throw error;
            } else if (failure instanceof RuntimeException exception) {
                throw exception;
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
