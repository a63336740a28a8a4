package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorInputStream;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.apache.commons.compress.compressors.z.ZCompressorInputStream;

/** The only class that links against the optional Commons Compress, so that its absence is met only here. */
final class CommonsCompress {
    private static final int Z_MEMORY_KB = 16 << 10;

    private CommonsCompress() {}

    /** Returns true, or throws NoClassDefFoundError. */
    static boolean isPresent() {
        return BZip2CompressorOutputStream.chooseBlockSize(1) > 0;
    }

    static OutputStream bzip2(OutputStream out) throws IOException {
        return new BZip2CompressorOutputStream(out);
    }

    static InputStream open(Packing format, InputStream in) throws IOException {
        return format == Packing.BZIP2
                ? new BZip2CompressorInputStream(in, true)
                : new ZCompressorInputStream(in, Z_MEMORY_KB);
    }
}
