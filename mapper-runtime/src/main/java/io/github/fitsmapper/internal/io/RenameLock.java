package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.FitsException;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a writer's rename out of the moment between an editor's last look at a file and its own rename.
 *
 * <p>The locks are on bytes of the old file that lie past any end. An editor takes them all, and a writer one at random,
 * so that writers do not wait for each other. Only POSIX needs this, since only there can an open file be replaced.
 */
final class RenameLock implements Closeable {
    private static final long FIRST = 1L << 62;
    private static final long COUNT = 1L << 61;
    private static final int ATTEMPTS = 2000;

    private final @Nullable FileChannel held;

    private RenameLock(@Nullable FileChannel held) {
        this.held = held;
    }

    /** Waits some seconds at most for the other side. */
    static RenameLock take(String name, Path target, boolean editor) throws IOException {
        for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
            RenameLock lock = attempt(target, editor);
            if (lock != null) {
                return lock;
            }
            Sources.checkInterrupt();
            LockSupport.parkNanos(1_000_000);
        }
        throw new FitsException(name + ": " + (editor ? "another program" : "an editor")
                + " is replacing the file at this moment, so nothing was written. Try again.");
    }

    private static @Nullable RenameLock attempt(Path target, boolean editor) throws IOException {
        if (!Providers.isPosix(target) || !Files.exists(target)) {
            return new RenameLock(null);
        }
        FileChannel channel = null;
        try {
            FileStamp before = FileStamp.of(target);
            channel = FileChannel.open(target, editor ? StandardOpenOption.WRITE : StandardOpenOption.READ);
            FileLock lock = editor
                    ? channel.tryLock(FIRST, COUNT, false)
                    : channel.tryLock(FIRST + ThreadLocalRandom.current().nextLong(COUNT), 1, true);
            // With no editor there, the lock in the way is another program's, and says nothing about renames.
            if (lock == null ? !FileNames.hasLock(target) : before.isSameFile(FileStamp.of(target))) {
                RenameLock taken = new RenameLock(channel);
                channel = null;
                return taken;
            }
            return null;
        } catch (OverlappingFileLockException e) {
            return FileNames.hasLock(target) ? null : new RenameLock(null);
        } catch (IOException | UnsupportedOperationException e) {
            // Where the file cannot be locked, no editor has it.
            return new RenameLock(null);
        } finally {
            if (channel != null) {
                channel.close();
            }
        }
    }

    @Override
    public void close() throws IOException {
        if (held != null) {
            held.close();
        }
    }
}
