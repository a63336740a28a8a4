package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.EnumSet;
import java.util.Set;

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

    /** Gives a file's owner the right to write it, if this user lacks that right and may give it. */
    public static void letOwnerWrite(Path file) throws IOException {
        if (!Providers.isPosix(file) || Files.isWritable(file)) {
            return;
        }
        PosixFileAttributeView view =
                Files.getFileAttributeView(file, PosixFileAttributeView.class, LinkOption.NOFOLLOW_LINKS);
        try {
            if (view != null) {
                Set<PosixFilePermission> mode = EnumSet.of(PosixFilePermission.OWNER_WRITE);
                mode.addAll(view.readAttributes().permissions());
                view.setPermissions(mode);
            }
        } catch (FileSystemException ignored) {
            // It has gone, or is another user's, and opening it will tell.
        }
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
