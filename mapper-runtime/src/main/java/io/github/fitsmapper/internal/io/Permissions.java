package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermissions;

/** Gives a new file the POSIX mode, group and owner of an old one, where there are such. */
public final class Permissions {
    private Permissions() {}

    /** Returns what to create a file with, so that nobody else can open it before {@link #copy} has its say. */
    static FileAttribute<?>[] untilCopied(Path old) {
        return Providers.isPosix(old) && Files.exists(old)
                ? new FileAttribute<?>[] {
                    PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------"))
                }
                : new FileAttribute<?>[0];
    }

    /** Copies them if the old file exists. */
    public static void copy(Path old, Path fresh) throws IOException {
        if (!Providers.isPosix(old) || !Files.exists(old)) {
            return;
        }
        PosixFileAttributeView view =
                Files.getFileAttributeView(fresh, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        if (view == null) {
            return;
        }
        PosixFileAttributes wanted = Files.readAttributes(old, PosixFileAttributes.class);
        try {
            view.setGroup(wanted.group());
            view.setOwner(wanted.owner());
        } catch (FileSystemException | UnsupportedOperationException ignored) {
            // Only a privileged user can give a file away, so for others the new file is their own.
        }
        // A file system with one mode for all its files may refuse even to set that one.
        if (!view.readAttributes().permissions().equals(wanted.permissions())) {
            view.setPermissions(wanted.permissions());
        }
    }
}
