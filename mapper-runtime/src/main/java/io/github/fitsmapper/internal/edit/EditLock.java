package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.io.FileNames;
import io.github.fitsmapper.internal.io.FileStamp;
import io.github.fitsmapper.internal.io.Permissions;
import io.github.fitsmapper.internal.io.Providers;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a second editor off a file.
 *
 * <p>POSIX drops a process's locks on a file whenever any of its handles on that file is closed, and a rewrite gives the
 * path a new file. So other processes are kept off by the lock on a side file. Nothing else in this JVM may even open
 * that one, so its editors must first pass a gate: a shared lock on a byte of the folder, which troubles no other
 * process, and which the JVM itself grants only once. Last, the file is locked too, against editors of its other names.
 */
final class EditLock implements AutoCloseable {
    /** A byte that no file has, so that where locks are mandatory it blocks no reader. */
    private static final long FAR = Long.MAX_VALUE - 1;

    private final String name;
    private final Path path;
    private final Path side;
    private @Nullable FileChannel gate;
    private @Nullable FileChannel sideFile;
    private @Nullable FileChannel file;
    private @Nullable FileStamp opened;
    private boolean madeSide;

    EditLock(Path given) throws IOException {
        this.name = given.toString();
        this.path = given.toRealPath();
        if (!Files.isRegularFile(path)) {
            throw new FileSystemException(name, null, "is not a regular file");
        }
        if (!Providers.canEdit(path)) {
            throw new FileSystemException(
                    name,
                    null,
                    "its file system can neither lock a file nor change one in place. Edit a copy on a disk");
        }
        if (!Files.isWritable(path)) {
            throw new AccessDeniedException(name);
        }
        this.side = FileNames.lock(path);
        try {
            passGate(FileNames.digest(path));
            lockSide();
            reopen();
        } catch (UnsupportedOperationException e) {
            close();
            deleteSide();
            throw new IOException("its file system cannot lock a file. Edit a copy on a disk", e);
        } catch (IOException e) {
            if (madeSide && sideFile == null) {
                deleteSide();
            }
            close();
            throw e;
        } catch (RuntimeException e) {
            close();
            throw e;
        }
    }

    private void passGate(long position) throws IOException {
        try {
            gate = FileChannel.open(path.getParent(), StandardOpenOption.READ);
            gate.tryLock(position, 1, true);
        } catch (OverlappingFileLockException e) {
            throw refusal();
        } catch (IOException | UnsupportedOperationException ignored) {
            // Windows opens no folder, and needs no gate: there a lock belongs to its handle.
        }
    }

    /** The holder deletes the side file as it leaves, so a lock counts only if the path still names the file it is on. */
    private void lockSide() throws IOException {
        while (sideFile == null) {
            Object before = key();
            FileChannel channel = locked(openSide(before == null));
            try {
                sideFile = before != null && before.equals(key()) ? channel : null;
            } finally {
                if (sideFile == null) {
                    channel.close();
                }
            }
        }
    }

    private FileChannel openSide(boolean absent) throws IOException {
        try {
            if (absent) {
                createSide();
            }
            Permissions.letOwnerWrite(side);
            return FileChannel.open(
                    side, StandardOpenOption.CREATE, StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS);
        } catch (AccessDeniedException e) {
            FileSystemException denied = new FileSystemException(
                    name,
                    null,
                    "permission denied to write its lock, " + side
                            + (absent ? "" : ". Delete that file if no editor is running"));
            denied.initCause(e);
            throw denied;
        }
    }

    /** Whoever may edit the file must be able to take a side file that a killed editor left. */
    private void createSide() throws IOException {
        try {
            Files.createFile(side);
            madeSide = true;
            Permissions.copy(path, side);
        } catch (FileAlreadyExistsException | NoSuchFileException ignored) {
            // Another editor came or went meanwhile, and the lock decides between the two.
        }
    }

    private @Nullable Object key() throws IOException {
        try {
            return Objects.requireNonNullElse(
                    Files.readAttributes(side, BasicFileAttributes.class).fileKey(), side);
        } catch (NoSuchFileException e) {
            return null;
        }
    }

    private FileChannel locked(FileChannel channel) throws IOException {
        boolean held = false;
        try {
            held = channel.tryLock(FAR, 1, false) != null;
        } catch (OverlappingFileLockException inThisJvm) {
            held = false;
        } finally {
            if (!held) {
                channel.close();
            }
        }
        if (!held) {
            throw refusal();
        }
        return channel;
    }

    private FitsException refusal() {
        return new FitsException(
                name + ": another editor has the file open, and holds its lock. Try again when that one is closed.");
    }

    /** Returns the file's real path. */
    Path path() {
        return path;
    }

    FileChannel channel() {
        return Objects.requireNonNull(file);
    }

    /** Returns the stamp that the file of {@link #channel} had when it was opened. */
    FileStamp opened() {
        return Objects.requireNonNull(opened);
    }

    /** Takes hold of the file that the path names now. */
    void reopen() throws IOException {
        do {
            if (file != null) {
                file.close();
            }
            opened = FileStamp.of(path);
            file = locked(FileChannel.open(path, StandardOpenOption.READ, StandardOpenOption.WRITE));
        } while (!opened.isSameFile(FileStamp.of(path)));
    }

    /** Lets go in the reverse order, so that whoever passes one lock finds the later ones free. */
    @Override
    @SuppressWarnings("try") // The gate is named only to be closed.
    public void close() throws IOException {
        try (FileChannel passed = gate;
                FileChannel held = sideFile) {
            if (file != null) {
                file.close();
            }
            if (held != null) {
                deleteSide();
            }
        }
    }

    private void deleteSide() {
        try {
            Files.deleteIfExists(side);
        } catch (IOException ignored) {
            // A side file that nobody holds stops no editor, and a commit that was made must not seem to have failed.
        }
    }
}
