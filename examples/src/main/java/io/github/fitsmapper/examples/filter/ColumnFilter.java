package io.github.fitsmapper.examples.filter;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.value.TableRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Copies a file, and keeps of one table only the rows in which a column is above a limit, without some of its columns. With
 * no arguments it writes target/all.fits and filters that into target/hard.fits.
 *
 * <pre>{@code ColumnFilter FROM TO EXTNAME COLUMN LIMIT [DROPPED...]}</pre>
 */
public final class ColumnFilter {
    private ColumnFilter() {}

    public static void main(String[] args) throws IOException {
        if (args.length == 0) {
            Path folder = Files.createDirectories(Path.of("target"));
            writeSample(folder.resolve("all.fits"));
            filter(folder.resolve("all.fits"), folder.resolve("hard.fits"), "EVENTS", "PI", 500, "RAWX", "RAWY");
        } else if (args.length >= 5) {
            String[] dropped = Arrays.copyOfRange(args, 5, args.length);
            filter(Path.of(args[0]), Path.of(args[1]), args[2], args[3], Double.parseDouble(args[4]), dropped);
        } else {
            throw new IllegalArgumentException("give FROM TO EXTNAME COLUMN LIMIT [DROPPED...]");
        }
    }

    /** Streams the table, whose other columns keep their stored forms and cards. The other HDUs keep their bytes. */
    public static void filter(Path from, Path to, String table, String column, double limit, String... dropped) {
        try (FitsFile file = FitsFile.open(from)) {
            Hdu chosen = file.hdu(table);
            TableSchema schema = chosen.schema();
            TableSchema slim = schema.without(dropped);
            int tested = schema.column(column).number();
            try (FitsWriter out = FitsWriter.create(to)) {
                for (Hdu hdu : file.hdus()) {
                    if (!hdu.equals(chosen)) {
                        out.add(hdu.raw());
                        continue;
                    }
                    try (RowWriter<TableRow> kept = out.table(slim, hdu.header())) {
                        for (TableRow row : hdu.rows(schema)) {
                            // An undefined value is NaN here, which is above nothing.
                            if (row.getDouble(tested) > limit) {
                                kept.add(row);
                            }
                        }
                    }
                }
                out.commit();
            }
        }
    }

    private static void writeSample(Path path) {
        TableSchema events = TableSchema.of(
                "EVENTS",
                ColumnInfo.of("RAWX", short.class).withUnit("pixel"),
                ColumnInfo.of("RAWY", short.class).withUnit("pixel"),
                ColumnInfo.of("TIME", double.class).withUnit("s"),
                ColumnInfo.of("PI", Integer.class).withUnit("chan"),
                ColumnInfo.of("PHAS", short[].class).withDims(3, 3).withUnit("adu"));
        List<TableRow> rows = IntStream.range(0, 100)
                .mapToObj(i -> events.row(
                        i % 10,
                        i / 10,
                        0.5 * i,
                        i % 7 == 0 ? null : 10 * i,
                        IntStream.range(i, i + 9).toArray()))
                .toList();
        Fits.write(path, events, rows);
    }
}
