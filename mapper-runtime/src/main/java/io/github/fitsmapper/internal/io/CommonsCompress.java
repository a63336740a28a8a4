package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.InputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;

/** The only class that links against the optional Commons Compress, so that its absence is met only here. */
final class CommonsCompress {
    private static final int Z_MEMORY_KB = 16 << 10;

    private CommonsCompress() {}

    static InputStream open(String format, InputStream in) throws IOException {
        return format.equals("bzip2")
                ? new BZip2CompressorInputStream(in, true)
                : new ZCompressorInputStream(in, Z_MEMORY_KB);
    }
}
