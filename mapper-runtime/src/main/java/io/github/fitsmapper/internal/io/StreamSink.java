package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** An output that cannot seek. A header holds its data's sum, so each HDU is spooled until it is complete. */
final class StreamSink extends Sink {
    private final String name;
    private final OutputStream out;
    private final boolean owned;
    private final @Nullable Path spoolFolder;
    private final Spool hdu;
    private @Nullable FileSink beneath;

    StreamSink(String name, OutputStream out, boolean owned, @Nullable Path spoolFolder) {
        this.name = name;
        this.out = out;
        this.owned = owned;
        this.spoolFolder = spoolFolder;
        this.hdu = new Spool(spoolFolder);
    }

    /** Returns a sink that writes through to a file, which it commits and closes. */
    static StreamSink onto(FileSink file, @Nullable Packing packing, String fileName) throws IOException {
        OutputStream unclosed = new java.io.FilterOutputStream(file) {
            @Override
            public void write(byte[] bytes, int offset, int length) {
                file.write(bytes, offset, length);
            }

            @Override
            public void close() {}
        };
        StreamSink sink = new StreamSink(
                file.name(), packing == null ? unclosed : packing.pack(unclosed, fileName), false, file.spoolFolder());
        sink.beneath = file;
        return sink;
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
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public void commit() {
        endHdu();
        try {
            if (beneath == null) {
                out.flush();
            } else {
                out.close();
                beneath.commit();
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }

    @Override
    public void close() {
        try (hdu) {
            if (beneath != null) {
                beneath.close();
            } else if (owned) {
                out.close();
            }
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }
}
