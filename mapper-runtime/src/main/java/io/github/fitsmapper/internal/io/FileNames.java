package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;

/**
 * File names as text. A path keeps the bytes of a name that the locale cannot spell, but its string does not, so such a
 * name goes by way of a URI, as UTF-8.
 */
public final class FileNames {
    /** A name of this many characters still fits 255 bytes of UTF-8 with what the lock's name adds. */
    private static final int LONGEST_NAME = 60;

    private FileNames() {}

    /** Returns the last name of a path. */
    static String of(Path path) {
        String name = String.valueOf(path.getFileName());
        if (name.indexOf('\uFFFD') < 0 || !Providers.isDefault(path)) {
            return name;
        }
        String whole = path.toUri().getPath().replaceFirst("/$", "");
        return whole.substring(whole.lastIndexOf('/') + 1);
    }

    /** Resolves names that are separated by slashes. */
    static Path resolve(Path folder, String names) {
        try {
            return folder.resolve(names);
        } catch (InvalidPathException e) {
            if (!Providers.isDefault(folder) || !Providers.isPosix(folder) || names.indexOf(0) >= 0) {
                throw e;
            }
            String base = names.startsWith("/")
                    ? "file://"
                    : folder.toUri().toString().replaceFirst("/?$", "/");
            return Path.of(URI.create((base + Urls.encode(names, "/-._~")).replaceAll("(?<=[^:/])/+", "/")));
        }
    }

    static Path sibling(Path file, String name) {
        Path folder = file.getParent();
        return resolve(folder == null ? file.getFileSystem().getPath("") : folder, name);
    }

    /** Returns a number below 2^62 that stands for a file's name. */
    public static long digest(Path file) {
        return java.util
                        .UUID
                        .nameUUIDFromBytes(of(file).getBytes(StandardCharsets.UTF_8))
                        .getLeastSignificantBits()
                & (Long.MAX_VALUE >> 1);
    }

    /** Returns the side file that an editor locks, for a path that is no symbolic link. */
    public static Path lock(Path file) {
        String name = of(file);
        return sibling(file, "." + (name.length() > LONGEST_NAME ? Long.toHexString(digest(file)) : name) + ".lock");
    }

    /** Returns whether an editor has a file open, or was killed while it had. */
    public static boolean hasLock(Path file) {
        return hasLock(file, true);
    }

    /** Spares a system call where the path is known to be no symbolic link. */
    public static boolean hasLock(Path file, boolean mayBeLink) {
        try {
            return Files.exists(lock(mayBeLink && Files.isSymbolicLink(file) ? file.toRealPath() : file));
        } catch (IOException e) {
            return false;
        }
    }
}
