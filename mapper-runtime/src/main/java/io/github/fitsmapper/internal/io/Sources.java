package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.FitsException;
import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.zip.GZIPInputStream;
import org.jspecify.annotations.Nullable;

/** Opens files and streams as sources, and undoes the compression of a whole file. */
public final class Sources {
    private Sources() {}

    /** Opens a file as it stood after its last complete edit, or a pipe as a stream. */
    public static Source open(Path path, @Nullable Path spoolFolder) {
        try {
            BasicFileAttributes attributes = Files.readAttributes(path, BasicFileAttributes.class);
            if (attributes.isDirectory()) {
                throw new FileSystemException(path.toString(), null, "is a folder, not a file");
            }
            if (!attributes.isRegularFile()) {
                return open(path.toString(), Files.newInputStream(path), spoolFolder);
            }
            return committed(
                    path.getFileSystem().equals(FileSystems.getDefault())
                            ? new FileSource(path, attributes)
                            : new ChannelSource(path.toString(), Files.newByteChannel(path), true));
        } catch (IOException e) {
            throw FileChannels.failure(path, e);
        }
    }

    /** Returns a source of known size without the part of an edit that was cut short. */
    public static Source committed(Source file) {
        try {
            return Journal.undone(file);
        } catch (RuntimeException e) {
            file.close();
            throw e;
        }
    }

    /** Opens a stream, which is closed with the source. */
    public static Source open(String name, InputStream in, @Nullable Path spoolFolder) {
        return new StreamSource(name, in, () -> {}, null, Long.MAX_VALUE, spoolFolder);
    }

    /** Returns "gzip", "compress" or "bzip2" when the source starts as that format does, and else null. */
    public static @Nullable String compression(Source source) {
        byte[] magic = new byte[3];
        source.read(0, magic, 0, magic.length);
        if (magic[0] == 0x1F) {
            return magic[1] == (byte) 0x8B ? "gzip" : magic[1] == (byte) 0x9D ? "compress" : null;
        }
        return magic[0] == 'B' && magic[1] == 'Z' && magic[2] == 'h' ? "bzip2" : null;
    }

    /** Returns the source itself, or what it decompresses to, which then owns it. */
    public static Source decompressed(String name, Source source, long limit, @Nullable Path spoolFolder) {
        String format = compression(source);
        if (format == null) {
            return source;
        }
        InputStream packed = new SourceStream(source, 0, Long.MAX_VALUE);
        try {
            InputStream in = format.equals("gzip")
                    ? new GZIPInputStream(packed, 1 << 16)
                    : CommonsCompress.open(format, new BufferedInputStream(packed, 1 << 16));
            return new StreamSource(name, in, source::close, format, limit, spoolFolder);
        } catch (IOException | IllegalArgumentException e) {
            throw corrupt(name, format, e);
        } catch (NoClassDefFoundError e) {
            throw new FitsException(
                    name + ": it is compressed with " + format
                            + ", which needs org.apache.commons:commons-compress on the class or module path.",
                    e);
        }
    }

    static FitsException corrupt(String name, String format, Exception e) {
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
