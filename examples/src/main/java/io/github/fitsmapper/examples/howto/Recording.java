package io.github.fitsmapper.examples.howto;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.LongStream;

/** Records samples with a checkpoint after every ten. Kill it at any time and run it again: it goes on where the file ends. */
public final class Recording {
    private Recording() {}

    @FitsTable(name = "SAMPLES", sortedBy = "TICK")
    public record Sample(
            long tick,
            @Column(form = "8A") String state,
            @Column(dims = 4, unit = "V") float[] volts) {}

    /** The one argument is the number of checkpoints to make, by default 5. */
    public static void main(String[] args) throws IOException {
        Path path = Files.createDirectories(Path.of("target")).resolve("recording.fits");
        long rows = record(path, args.length > 0 ? Integer.parseInt(args[0]) : 5);
        System.out.println(path + " has " + rows + " rows");
    }

    static long record(Path path, int checkpoints) {
        WriteOptions durable = WriteOptions.DEFAULT.withSync(true).withSpareCards(20);
        if (Files.notExists(path)) {
            Fits.write(path, Recording_SampleCodec.INSTANCE, List.of(), durable);
        }
        // Opening the editor undoes whatever a crash left half done.
        try (FitsEditor edit = FitsEditor.open(path, durable)) {
            long tick = edit.file().hdu("SAMPLES").rowCount();
            for (int i = 0; i < checkpoints; i++, tick += 10) {
                edit.append(
                        Recording_SampleCodec.INSTANCE,
                        LongStream.range(tick, tick + 10)
                                .mapToObj(Recording::measure)
                                .toList());
                edit.checkpoint();
            }
            return tick;
        }
    }

    private static Sample measure(long tick) {
        return new Sample(tick, "TRACKING", new float[] {5, 12, -12, (float) Math.sin(tick / 10.0)});
    }
}
