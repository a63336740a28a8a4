package io.github.fitsmapper.internal.io;

import io.github.fitsmapper.internal.syntax.Ascii;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipInputStream;
import java.util.zip.ZipOutputStream;

/** The one FITS file of a zip archive. Entries that are not FITS are passed over. */
final class ZippedFile extends BlockStream {
    private static final byte[] SIMPLE = "SIMPLE  =".getBytes(StandardCharsets.US_ASCII);

    /** An archive that is sound, but cannot be taken for one FITS file. */
    static final class Unfit extends IOException {
        private static final long serialVersionUID = 1L;

        Unfit(String reason) {
            super("it is a zip archive " + reason);
        }
    }

    /** The JDK's reader takes a header that is cut or damaged for the archive's end. */
    private static final class Entries extends ZipInputStream {
        private static final int END_RECORD = 0x504B0506;
        private static final int MANY = 0xFFFF;

        private long count;
        private String name = "";

        Entries(InputStream in) {
            super(in, StandardCharsets.ISO_8859_1);
        }

        /** Goes to the next entry, and after the last holds their number against the record that ends the archive. */
        boolean next() throws IOException {
            ZipEntry entry = getNextEntry();
            if (entry != null) {
                name = entry.getName();
                count++;
                return true;
            }
            DataInputStream rest = new DataInputStream(in);
            for (int last = 0; last != END_RECORD; ) {
                last = last << 8 | rest.readUnsignedByte();
            }
            byte[] end = new byte[18];
            rest.readFully(end);
            int listed = (end[6] & 0xFF) | (end[7] & 0xFF) << 8;
            if (listed > count && listed != MANY) {
                throw new ZipException("the header of an entry is damaged");
            }
            return false;
        }
    }

    private final Entries zip;
    private final ByteArrayInputStream start = new ByteArrayInputStream(SIMPLE);
    private final Consumer<String> notices;
    private long mayPass;

    /** Takes the most bytes that the other entries may expand to. */
    ZippedFile(InputStream in, long limit, Consumer<String> notices) throws IOException {
        this.notices = notices;
        this.zip = new Entries(in);
        this.mayPass = limit;
        if (!findNext()) {
            throw new Unfit("that holds no FITS file.");
        }
    }

    /** Starts an archive of one entry, with a fixed time so that the same input gives the same bytes. */
    static OutputStream create(OutputStream out, String archiveName) throws IOException {
        String stem = archiveName.substring(0, archiveName.lastIndexOf('.'));
        ZipEntry entry = new ZipEntry(stem.contains(".") ? stem : stem + ".fits");
        entry.setTimeLocal(LocalDateTime.of(1980, 1, 2, 0, 0));
        ZipOutputStream zip = new ZipOutputStream(out);
        zip.putNextEntry(entry);
        return zip;
    }

    private boolean findNext() throws IOException {
        byte[] passed = new byte[1 << 13];
        while (zip.next()) {
            byte[] first = zip.readNBytes(SIMPLE.length);
            if (Arrays.equals(first, SIMPLE)) {
                return true;
            }
            if (Packing.of(first) != null && zip.name.matches("(?is).*\\.(ftz|(\\w*fits|fit|fts)\\.\\w+)")) {
                notices.accept("its entry " + Ascii.quote(zip.name)
                        + " is itself compressed, and was passed over. Unpack the archive to read it.");
            }
            for (int got = 0; got >= 0; got = zip.read(passed)) {
                mayPass -= got;
                if (mayPass < 0) {
                    throw new Unfit(
                            "whose other entries are too large. ReadOptions.withMaxDecompressedBytes raises the limit.");
                }
            }
        }
        return false;
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int got = (start.available() > 0 ? start : zip).read(target, offset, length);
        if (got < 0 && findNext()) {
            throw new Unfit("that holds several FITS files. Unpack it, or open one through FileSystems.newFileSystem.");
        }
        return got;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
