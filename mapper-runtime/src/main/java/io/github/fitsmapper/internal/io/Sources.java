package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.ReadOptions;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import org.jspecify.annotations.Nullable;

/** Opens files and streams as sources, and undoes the compression of a whole file. */
public final class Sources {
    private Sources() {}

    /** Opens a file, or a pipe as a stream. */
    public static Source open(Path path, @Nullable Path spoolFolder) {
        return open(path, attributes(path), spoolFolder);
    }

    public static BasicFileAttributes attributes(Path path) {
        try {
            return Files.readAttributes(path, BasicFileAttributes.class);
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    /** Returns the attributes of a regular file of the default file system that is no symbolic link, and else null. */
    public static @Nullable BasicFileAttributes plainAttributes(Path path) {
        try {
            BasicFileAttributes own = Providers.isDefault(path)
                    ? Files.readAttributes(path, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
                    : null;
            return own != null && own.isRegularFile() ? own : null;
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    /** Opens a file whose attributes have just been read. */
    public static Source open(Path path, BasicFileAttributes attributes, @Nullable Path spoolFolder) {
        try {
            if (attributes.isDirectory()) {
                throw new FileSystemException(path.toString(), null, "is a folder, not a file");
            }
            if (!attributes.isRegularFile()) {
                return open(path.toString(), Files.newInputStream(path), spoolFolder);
            }
            return Providers.isDefault(path) ? new FileSource(path) : foreign(path, attributes.size(), spoolFolder);
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    private static Source foreign(Path path, long size, @Nullable Path spoolFolder) throws IOException {
        try {
            if (!Providers.isZip(path)) {
                return new ChannelSource(path.toString(), Files.newByteChannel(path), true);
            }
        } catch (UnsupportedOperationException ignored) {
            // A provider with no channels still has streams.
        }
        Source stream = Providers.isZip(path)
                ? new StreamSource(
                        path.toString(), new ArchivedEntry(path), () -> {}, Packing.ZIP, Long.MAX_VALUE, spoolFolder)
                : open(path.toString(), Files.newInputStream(path), spoolFolder);
        if (!Journal.mayEnd(size)) {
            return stream;
        }
        // A journal is found from the end, which a stream would reach too late.
        Spool whole = new Spool(spoolFolder);
        try (stream) {
            new SourceStream(stream, 0, Long.MAX_VALUE).transferTo(whole);
            return whole;
        } catch (IOException | RuntimeException e) {
            whole.close();
            throw e;
        }
    }

    /** Opens a stream, which is closed with the source. */
    public static Source open(String name, InputStream in, @Nullable Path spoolFolder) {
        return new StreamSource(name, in, () -> {}, null, Long.MAX_VALUE, spoolFolder);
    }

    /** Returns what a source decompresses to, which then owns it. */
    public static Source decompressed(Place place, Source source, Packing format, ReadOptions options) {
        String name = place.text();
        long limit = options.maxDecompressedBytes();
        try {
            InputStream in = format.unpack(new SourceStream(source, 0, Long.MAX_VALUE), limit, place::notice);
            return new StreamSource(
                    name,
                    in,
                    source::close,
                    format,
                    limit,
                    options.spoolFolder().orElse(null));
        } catch (IOException | IllegalArgumentException e) {
            throw corrupt(name, format, e);
        } catch (NoClassDefFoundError e) {
            throw new FitsException(
                    name + ": it is compressed with " + format
                            + ", which needs org.apache.commons:commons-compress on the class or module path.",
                    e);
        }
    }

    static FitsException corrupt(String name, Packing format, Exception e) {
        if (e instanceof ZippedFile.Unfit) {
            return new FitsException(name + ": " + e.getMessage(), e);
        }
        if (format == Packing.ZIP && !(e instanceof EOFException)) {
            return new FitsException(
                    name + ": its zip data are corrupt, or in a form that must be unpacked first: " + e.getMessage(),
                    e);
        }
        return new FitsException(
                name + ": its " + format + " data are "
                        + (e instanceof EOFException ? "cut short." : "corrupt: " + e.getMessage()),
                e);
    }

    /** Stops an interrupted thread before it reaches a channel, which the interrupt would close for all. */
    static void checkInterrupt() throws InterruptedIOException {
        if (Thread.currentThread().isInterrupted()) {
            throw new InterruptedIOException("the reading thread was interrupted");
        }
    }
}
