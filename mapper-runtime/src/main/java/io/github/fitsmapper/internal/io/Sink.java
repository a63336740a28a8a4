package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.jspecify.annotations.Nullable;

/** Where HDUs are written. Bytes of the current HDU can be patched. Failures are UncheckedIOException. */
public abstract class Sink extends OutputStream {
    /** An editor's last word before a new file takes the place of the one that it read. */
    public interface Guard {
        /** Throws if the move must not be made. It is given the stamp of the new file. */
        void beforeMove(FileStamp fresh) throws IOException;
    }

    /** Returns how messages name the output. */
    public abstract String name();

    /** Returns the folder for temporary files, or null for the system's. */
    public abstract @Nullable Path spoolFolder();

    /** Returns where the next byte goes, as {@link #patch} counts. */
    public abstract long position();

    @Override
    public final void write(int b) {
        write(new byte[] {(byte) b}, 0, 1);
    }

    @Override
    public abstract void write(byte[] bytes, int offset, int length);

    public abstract void patch(long position, byte[] bytes);

    /** Says that the bytes so far are final. */
    public abstract void endHdu();

    /** Makes the output the target's content. */
    public abstract void commit();

    /** Gives up what was not committed, and frees everything. */
    @Override
    public abstract void close();

    /** Returns the sink for a path: packed as its name says, and a stream if it is a pipe, a device or a descriptor. */
    public static Sink open(Path path, boolean sync, @Nullable Path spoolFolder) {
        return open(path, Packing.toWrite(path), sync, spoolFolder);
    }

    /** Returns such a sink with a packing that the name has no say in. */
    public static Sink open(Path path, @Nullable Packing packing, boolean sync, @Nullable Path spoolFolder) {
        try {
            if (Files.isDirectory(path)) {
                throw new FileSystemException(path.toString(), null, "is a folder, not a file");
            }
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                return StreamSink.onto(path, Files.newOutputStream(path), packing, spoolFolder);
            }
            if (isDescriptor(path)) {
                OutputStream out = Files.newOutputStream(path, StandardOpenOption.APPEND);
                return StreamSink.onto(path, out, null, spoolFolder);
            }
            return file(path, packing, sync, spoolFolder, null);
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        } catch (UnsupportedOperationException e) {
            throw FileChannels.failure(path, new IOException("its file system cannot write files", e));
        }
    }

    /** Whoever holds such a file open would never see one that was renamed over it. */
    private static boolean isDescriptor(Path path) {
        String name = path.toString();
        return Providers.isDefault(path)
                && (name.startsWith("/dev/") || name.startsWith("/proc/"))
                && name.matches("/dev/std(out|err)|/(dev|proc/self)/fd/\\d+");
    }

    /** Returns the sink that replaces a regular file on commit. */
    public static Sink file(
            Path path, @Nullable Packing packing, boolean sync, @Nullable Path spoolFolder, @Nullable Guard guard)
            throws IOException {
        FileSink file = new FileSink(path, sync, spoolFolder, guard);
        return packing == null && file.canSeek() ? file : StreamSink.onto(path, file, packing, file.spoolFolder());
    }

    /** Returns the sink for a stream, which is flushed on commit and left open. */
    public static Sink open(String name, OutputStream out, @Nullable Path spoolFolder) {
        return new StreamSink(name, out, null, spoolFolder);
    }
}
