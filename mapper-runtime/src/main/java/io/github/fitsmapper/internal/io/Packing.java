package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.WriteOptions;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.zip.GZIPOutputStream;
import org.jspecify.annotations.Nullable;

/** The ways in which a whole file is compressed. Reading goes by content, and writing by name. */
public enum Packing {
    GZIP,
    BZIP2,
    COMPRESS,
    ZIP;

    /** How the warning ends for bytes that decompressing leaves out. */
    public static final String STRAY_BYTES = "bytes that are not gzip follow its gzip data, and were ignored.";

    private static final int BUFFER = 1 << 16;

    /** Returns the format that a source starts as, or null. */
    public static @Nullable Packing of(Source source) {
        byte[] magic = new byte[4];
        source.read(0, magic, 0, magic.length);
        return of(magic);
    }

    /** Returns the format that some first bytes are of, or null. */
    static @Nullable Packing of(byte[] first) {
        int start = Bytes.getInt(Arrays.copyOf(first, 4), 0);
        if (start >>> 16 == 0x1F8B) {
            return GZIP;
        } else if (start >>> 16 == 0x1F9D) {
            return COMPRESS;
        } else if (start >>> 8 == 0x425A68) {
            return BZIP2;
        }
        return start == 0x504B0304 ? ZIP : null;
    }

    /** Returns the format that a name asks for, if it can be written. */
    static @Nullable Packing toWrite(Path path) {
        return switch (ending(path)) {
            case "gz", "gzip", "ftz" -> GZIP;
            case "zip" -> ZIP;
            case "bz2" -> hasCommonsCompress() ? BZIP2 : null;
            default -> null;
        };
    }

    /** Warns of a name that promises a compression which the file will not have. */
    public static void checkPromise(Path path, WriteOptions options, Consumer<String> warnings) {
        String cure = switch (ending(path)) {
            case "fz" ->
                options.compression().isPresent() ? null : "WriteOptions.withCompression writes images as tiles.";
            case "bz2" -> hasCommonsCompress() ? null : "bzip2 needs org.apache.commons:commons-compress.";
            case "z", "xz", "zst", "lz4", "lzma", "7z" -> "That format is not written. Name the file .gz.";
            default -> null;
        };
        if (cure != null) {
            warnings.accept(path + ": the name says that it is compressed, but the writer compresses nothing. " + cure);
        }
        checkLink(path, warnings);
    }

    /** The link's name chooses the format, and the bytes go to a file whose name may promise another. */
    private static void checkLink(Path path, Consumer<String> warnings) {
        Path target;
        try {
            target = FileSink.followLinks(path);
        } catch (IOException e) {
            // Opening the file reports this.
            return;
        }
        Packing promised = toWrite(target);
        if (promised != null && promised != toWrite(path)) {
            warnings.accept(path + ": it links to " + target + ", whose name says " + promised
                    + ", but the link's name chooses how it is written. Write to that file by its own name.");
        }
    }

    private static String ending(Path path) {
        String name = String.valueOf(path.getFileName());
        int dot = name.lastIndexOf('.');
        return dot < 0 ? "" : name.substring(dot + 1).toLowerCase(Locale.ROOT);
    }

    private static boolean hasCommonsCompress() {
        try {
            return CommonsCompress.isPresent();
        } catch (NoClassDefFoundError e) {
            return false;
        }
    }

    InputStream unpack(InputStream in, long limit, Consumer<String> notices) throws IOException {
        return switch (this) {
            case GZIP -> new GzipMembers(in, notices);
            case ZIP -> new ZippedFile(new BufferedInputStream(in, BUFFER), limit, notices);
            case BZIP2, COMPRESS -> CommonsCompress.open(this, new BufferedInputStream(in, BUFFER));
        };
    }

    OutputStream pack(OutputStream out, String fileName) throws IOException {
        return switch (this) {
            case GZIP -> new GZIPOutputStream(out, BUFFER);
            case BZIP2 -> CommonsCompress.bzip2(new java.io.BufferedOutputStream(out, BUFFER));
            case ZIP -> ZippedFile.create(new java.io.BufferedOutputStream(out, BUFFER), fileName);
            case COMPRESS -> throw new IllegalStateException("compress is only read");
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT);
    }
}
