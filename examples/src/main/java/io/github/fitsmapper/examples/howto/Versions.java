package io.github.fitsmapper.examples.howto;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;

/** Reads a file of a product's first version with the record of its second. */
public final class Versions {
    private Versions() {}

    @FitsTable(name = "OBJECTS")
    public record OldSource(short id, float counts, @Keyword double exposure) {}

    @FitsTable(name = "SOURCES", aliases = "OBJECTS")
    public record Source(
            long id,
            @Column(aliases = "COUNTS") double signal,
            @Column(defaultValue = "1.0") double weight,
            Optional<Integer> quality,
            // An old file has no such column, so its keyword EXPOSURE is read, and not this default.
            @Column(defaultValue = "0") double exposure,
            @Keyword(name = "FORMATV", defaultValue = "1") int format) {}

    public static void main(String[] args) throws IOException {
        System.out.println(
                readOldFile(Files.createDirectories(Path.of("target")).resolve("version-1.fits")));
    }

    static List<Source> readOldFile(Path path) {
        Fits.write(path, Versions_OldSourceCodec.INSTANCE, List.of(new OldSource((short) 7, 12.5f, 300)));
        return Fits.read(path, Versions_SourceCodec.INSTANCE);
    }
}
