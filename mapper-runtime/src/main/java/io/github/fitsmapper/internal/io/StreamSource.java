package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.FitsException;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipInputStream;
import org.jspecify.annotations.Nullable;

/** A stream that cannot seek. It is read only as far as is asked, and what was read is spooled. */
final class StreamSource implements Source {
    private final String name;
    private final InputStream in;
    private final Runnable release;
    private final @Nullable Packing compression;
    private final long limit;
    private final Spool spool;
    private final byte[] buffer = new byte[1 << 16];
    private boolean ended;
    private @Nullable RuntimeException failure;

    /**
     * @param release closes what the stream reads from
     * @param compression the format that the stream undoes, whose faults are faults of content
     */
    StreamSource(
            String name,
            InputStream in,
            Runnable release,
            @Nullable Packing compression,
            long limit,
            @Nullable Path folder) {
        this.name = name;
        this.in = in;
        this.release = release;
        this.compression = compression;
        this.limit = limit;
        this.spool = new Spool(folder);
    }

    @Override
    public int read(long position, byte[] target, int offset, int length) {
        reach(position + length);
        return spool.read(position, target, offset, length);
    }

    @Override
    public synchronized long reach(long end) {
        try {
            Sources.checkInterrupt();
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
        // A look for what follows the last HDU may pass the limit by a little. A header's claim is refused unread.
        if (!ended && end - limit > Bytes.CHUNK) {
            throw tooLarge();
        }
        // A decompressor checks its CRC only at its end, so it is kept a record ahead: the last HDU's data reach the
        // end.
        long ahead = compression == null ? 0 : Bytes.RECORD + 1;
        while (!ended && spool.size() - ahead < end) {
            if (failure != null) {
                throw failure;
            }
            pull(end - spool.size());
        }
        if (spool.reach(end) > limit) {
            throw tooLarge();
        }
        return spool.reach(end);
    }

    /** The rest is spooled on the way, since it would otherwise have to be decompressed twice. */
    @Override
    public boolean check() {
        // A caller's own decompressor also has its check at the end.
        boolean packed = compression != null || in instanceof GZIPInputStream || in instanceof ZipInputStream;
        for (long end = spool.size(); packed && reach(end + buffer.length) > end; ) {
            end = spool.size();
        }
        return packed;
    }

    private FitsException tooLarge() {
        return new FitsException(name + ": it would decompress to more than " + limit
                + " bytes. ReadOptions.withMaxDecompressedBytes raises the limit.");
    }

    private void pull(long wanted) {
        boolean interrupted = Thread.interrupted();
        try {
            int got = in.read(buffer, 0, compression == null ? (int) Math.min(buffer.length, wanted) : buffer.length);
            ended = got < 0;
            spool.write(buffer, 0, Math.max(got, 0));
        } catch (IOException e) {
            failure = compression == null ? FileChannels.failure(name, e) : Sources.corrupt(name, compression, e);
            throw failure;
        } catch (RuntimeException e) {
            failure = e instanceof UncheckedIOException || compression == null
                    ? e
                    : Sources.corrupt(name, compression, e);
            throw failure;
        } catch (Error e) {
            // Bytes may have left the stream and not reached the spool, so all later ones would be out of place.
            failure = FileChannels.failure(name, new IOException("an earlier read of it failed", e));
            throw e;
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    @Override
    public void close() {
        try (spool;
                in) {
            release.run();
        } catch (IOException e) {
            throw FileChannels.failure(name, e);
        }
    }
}
