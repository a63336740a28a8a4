package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;

/** What the file system of a path can do. */
public final class Providers {
    private Providers() {}

    static boolean isDefault(Path path) {
        return path.getFileSystem().equals(FileSystems.getDefault());
    }

    static boolean isPosix(Path path) {
        return path.getFileSystem().supportedFileAttributeViews().contains("posix");
    }

    /** The channels of the JDK's zip file system work on a copy of the whole entry, which is stored when they close. */
    static boolean isZip(Path path) {
        return path.getFileSystem().provider().getScheme().equals("jar");
    }

    /** Returns whether a file that exists can be locked, and changed in place. */
    public static boolean canEdit(Path path) throws IOException {
        if (isDefault(path) || isZip(path)) {
            return isDefault(path);
        }
        try {
            FileChannel.open(path, StandardOpenOption.READ).close();
            return true;
        } catch (UnsupportedOperationException e) {
            return false;
        }
    }
}
