package io.github.fitsmapper.internal.io;

import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An output that cannot seek. A header holds its data's sum, so each HDU is spooled until it is complete. */
final class StreamSink extends Sink {
    private final String name;
    private final OutputStream out;
    /** What this sink opened and must close. It lies beneath {@link #out}. */
    private final @Nullable OutputStream owned;

    private final @Nullable Path spoolFolder;
    private final Spool hdu;

    StreamSink(String name, OutputStream out, @Nullable OutputStream owned, @Nullable Path spoolFolder) {
        this.name = name;
        this.out = out;
        this.owned = owned;
        this.spoolFolder = spoolFolder;
        this.hdu = new Spool(spoolFolder);
    }

    /** Returns a sink that writes through to a file or a pipe, which it commits and closes. */
    static StreamSink onto(Path path, OutputStream target, @Nullable Packing packing, @Nullable Path spoolFolder)
            throws IOException {
        OutputStream unclosed = new FilterOutputStream(target) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                target.write(bytes, offset, length);
            }

            @Override
            public void close() {}
        };
        try {
            return new StreamSink(
                    path.toString(),
                    packing == null ? unclosed : packing.pack(unclosed, FileNames.of(path)),
                    target,
                    spoolFolder);
        } catch (IOException | RuntimeException e) {
            target.close();
            throw e;
        }
    }

    @Override
    public String name() {
        return name;
    }

    @Override
    public @Nullable Path spoolFolder() {
        return spoolFolder;
    }

    @Override
    public long position() {
        return hdu.size();
    }

    @Override
    public void write(byte[] bytes, int offset, int length) {
        hdu.write(bytes, offset, length);
    }

    @Override
    public void patch(long position, byte[] bytes) {
        hdu.patch(position, bytes);
    }

    @Override
    public void endHdu() {
        try (hdu) {
            SourceStream.copy(hdu, 0, hdu.size(), out);
            if (out instanceof PrintStream printed && printed.checkError()) {
                throw new IOException("a write failed, and a PrintStream does not tell why");
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public void commit() {
        endHdu();
        try {
            if (owned == null) {
                out.flush();
            } else {
                out.close();
            }
            if (owned instanceof FileSink file) {
                file.commit();
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public void close() {
        try (hdu) {
            if (owned != null) {
                owned.close();
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }
}
