package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Where HDUs are written. Bytes of the current HDU can be patched. Failures are UncheckedIOException. */
public abstract class Sink extends OutputStream {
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

    /** Returns the sink for a path: gzip for a .gz name, a plain stream for a pipe or device. */
    public static Sink open(Path path, boolean sync, @Nullable Path spoolFolder) {
        try {
            if (Files.isDirectory(path)) {
                throw new FileSystemException(path.toString(), null, "is a folder, not a file");
            }
            if (Files.exists(path) && !Files.isRegularFile(path)) {
                return new StreamSink(path.toString(), Files.newOutputStream(path), true, spoolFolder);
            }
            return file(path, path.toString().toLowerCase(Locale.ROOT).endsWith(".gz"), sync, spoolFolder);
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    /** Returns the sink that replaces a regular file on commit. */
    public static Sink file(Path path, boolean gzip, boolean sync, @Nullable Path spoolFolder) throws IOException {
        FileSink file = new FileSink(path, sync, spoolFolder);
        try {
            return gzip ? StreamSink.gzip(file) : file;
        } catch (IOException | RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Returns the sink for a stream, which is flushed on commit and left open. */
    public static Sink open(String name, OutputStream out, @Nullable Path spoolFolder) {
        return new StreamSink(name, out, false, spoolFolder);
    }
}
