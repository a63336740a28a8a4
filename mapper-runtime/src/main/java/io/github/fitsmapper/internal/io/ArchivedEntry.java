package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.nio.file.ProviderNotFoundException;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipException;

/** A file of the JDK's zip file system, whose own streams never look at the CRC that the archive records. */
final class ArchivedEntry extends BlockStream {
    private final Path path;
    private final long recorded;
    private final CheckedInputStream in;

    ArchivedEntry(Path path) throws IOException {
        this.path = path;
        this.recorded = (Long) Files.getAttribute(path, "zip:crc");
        this.in = summed(path);
    }

    private static CheckedInputStream summed(Path entry) throws IOException {
        return new CheckedInputStream(Files.newInputStream(entry), new CRC32());
    }

    @Override
    public int read(byte[] target, int offset, int length) throws IOException {
        int got = in.read(target, offset, length);
        if (got < 0 && in.getChecksum().getValue() != recorded && !isUnsaved()) {
            throw new ZipException("they fail their CRC");
        }
        return got;
    }

    /** An entry that was written since the archive was opened may have no CRC yet, or that of the entry it replaced. */
    private boolean isUnsaved() {
        // The file system's text is the path of its archive.
        try (FileSystem archive =
                FileSystems.newFileSystem(Path.of(path.getFileSystem().toString()))) {
            Path saved = archive.getPath(path.toString());
            if (!Files.exists(saved)) {
                return true;
            }
            try (CheckedInputStream again = summed(saved)) {
                again.transferTo(OutputStream.nullOutputStream());
                return again.getChecksum().getValue() != in.getChecksum().getValue();
            }
        } catch (IOException | InvalidPathException | ProviderNotFoundException e) {
            // The archive is not on a disk.
            return recorded == 0;
        }
    }

    @Override
    public void close() throws IOException {
        in.close();
    }
}
