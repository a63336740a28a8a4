package io.github.fitsmapper.internal.io;

import java.io.Closeable;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.AsynchronousFileChannel;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.concurrent.AbstractExecutorService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;

/**
 * An open file of the default file system, which threads use side by side.
 *
 * <p>An interrupt of one thread closes a FileChannel for all. A RandomAccessFile cannot open a name that the locale cannot
 * spell, and on Windows keeps its file from being renamed or deleted. An asynchronous channel has none of these faults.
 */
final class Handle implements Closeable {
    private final AsynchronousFileChannel channel;

    Handle(Path path, OpenOption... options) throws IOException {
        // Windows reads asynchronously itself, and needs threads of its own to hear of the results.
        this.channel = AsynchronousFileChannel.open(
                path, Set.of(options), Providers.isPosix(path) ? new CallersThread() : null);
    }

    long size() throws IOException {
        return channel.size();
    }

    /** Reads {@code length} bytes, or fewer at the end of the file, and returns how many. */
    int read(long position, byte[] target, int offset, int length) throws IOException {
        int done = 0;
        for (int got = 0; got >= 0 && done < length; done += Math.max(got, 0)) {
            got = await(channel.read(
                    ByteBuffer.wrap(target, offset + done, Math.min(length - done, Bytes.CHUNK)), position + done));
        }
        return done;
    }

    void write(long position, byte[] bytes, int offset, int length) throws IOException {
        for (int done = 0; done < length; ) {
            done += await(channel.write(
                    ByteBuffer.wrap(bytes, offset + done, Math.min(length - done, Bytes.CHUNK)), position + done));
        }
    }

    /** The array is in use until the call ends, so an interrupt waits for that. */
    private static int await(Future<Integer> call) throws IOException {
        boolean interrupted = false;
        try {
            while (true) {
                try {
                    return call.get();
                } catch (InterruptedException e) {
                    interrupted = true;
                }
            }
        } catch (ExecutionException e) {
            throw e.getCause() instanceof IOException cause ? cause : new IOException(e);
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }

    /** Under POSIX each task is one blocking call, which another thread could only delay. */
    private static final class CallersThread extends AbstractExecutorService {
        @Override
        public void execute(Runnable task) {
            task.run();
        }

        @Override
        public void shutdown() {}

        @Override
        public List<Runnable> shutdownNow() {
            return List.of();
        }

        @Override
        public boolean isShutdown() {
            return false;
        }

        @Override
        public boolean isTerminated() {
            return false;
        }

        @Override
        public boolean awaitTermination(long timeout, TimeUnit unit) {
            return false;
        }
    }
}
