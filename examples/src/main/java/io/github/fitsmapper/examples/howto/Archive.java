package io.github.fitsmapper.examples.howto;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.value.TableRow;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Corrects one column of every event list in a folder, and keeps all that it does not understand. */
public final class Archive {
    private Archive() {}

    @FitsTable(name = "EVENTS")
    public record Photon(@Column(unit = "s") double time, TableRow others) {}

    @FitsProduct(keepLayout = true)
    public record EventFile(Header primary, Table<Header, Photon> events, List<RawHdu> rest) {}

    public static void main(String[] args) throws IOException {
        Path from = Files.createDirectories(Path.of("target", "archive"));
        writeSamples(from);
        correctAll(from, Files.createDirectories(Path.of("target", "corrected")))
                .forEach(System.out::println);
    }

    /** Returns a line for each file and each warning. One bad file does not stop the rest. */
    static List<String> correctAll(Path from, Path to) throws IOException {
        List<String> report = new ArrayList<>();
        try (Stream<Path> paths = Files.list(from)) {
            for (Path path : paths.sorted().toList()) {
                try (FitsFile file = FitsFile.open(path)) {
                    EventFile corrected = correct(file.read(Archive_EventFileCodec.INSTANCE));
                    Fits.write(to.resolve(path.getFileName()), Archive_EventFileCodec.INSTANCE, corrected);
                    report.add(path.getFileName() + ": corrected");
                    report.addAll(file.warnings());
                } catch (FitsException e) {
                    report.add(e.getMessage());
                }
            }
        }
        return report;
    }

    private static EventFile correct(EventFile old) {
        List<Photon> later = old.events().rows().stream()
                .map(photon -> new Photon(photon.time() + 0.25, photon.others()))
                .toList();
        Header cards = old.events().header().with(Card.commentary("HISTORY", "TIME moved by 0.25 s"));
        return new EventFile(old.primary(), new Table<>(cards, later), old.rest());
    }

    /** Two files whose columns differ in order, type and number, and one that is no event list. */
    static void writeSamples(Path folder) {
        TableSchema early = TableSchema.of(
                "EVENTS",
                ColumnInfo.of("PHA", short.class),
                ColumnInfo.of("TIME", float.class).withUnit("s"));
        TableSchema late = TableSchema.of(
                "EVENTS",
                ColumnInfo.of("TIME", double.class).withUnit("s"),
                ColumnInfo.of("PI", int.class),
                ColumnInfo.of("GRADE", short.class));
        TableSchema intervals = TableSchema.of("GTI", ColumnInfo.of("START", double.class));
        Fits.write(folder.resolve("1999.fits"), early, List.of(early.row(17, 1.5)));
        try (FitsWriter out = FitsWriter.create(folder.resolve("2024.fits"))) {
            out.add(late, List.of(late.row(2.5, 312, 4)));
            out.add(intervals, List.of(intervals.row(0)));
            out.commit();
        }
        Fits.write(folder.resolve("intervals.fits"), intervals, List.of(intervals.row(0)));
    }
}
