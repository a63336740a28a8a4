package io.github.fitsmapper.internal.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What changes when a file does.
 *
 * @param key tells the file from one that took its place, on systems that have such a thing
 */
public record FileStamp(@Nullable Object key, long size, java.nio.file.attribute.FileTime time) {
    public static FileStamp of(Path path) throws IOException {
        return of(Files.readAttributes(path, BasicFileAttributes.class));
    }

    public static FileStamp of(BasicFileAttributes file) {
        return new FileStamp(file.fileKey(), file.size(), file.lastModifiedTime());
    }

    public boolean isSameFile(FileStamp other) {
        return Objects.equals(key, other.key);
    }

    /** Every file that is opened is stamped, and a record's own text costs a new JVM tens of milliseconds. */
    @Override
    public String toString() {
        return key + " " + size + " " + time.to(TimeUnit.NANOSECONDS);
    }
}
