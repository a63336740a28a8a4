package io.github.fitsmapper.examples.howto;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;

/** Reads a mission's electronvolts and seconds of TT as kiloelectronvolts and instants of UTC. */
public final class UnitsAndTimes {
    private UnitsAndTimes() {}

    /** A row as the mission stores it. */
    @FitsTable(name = "EVENTS")
    public record Stored(
            @Column(unit = "s") double time,
            @Column(unit = "eV") float energy) {}

    @FitsTable(name = "EVENTS")
    public record Photon(
            Instant time,
            @Column(unit = "keV", convert = true) double energy) {}

    @FitsHeader(name = "EVENTS")
    public record Timing(TimeFrame frame, double tstart) {}

    public static void main(String[] args) throws IOException {
        Path path = Files.createDirectories(Path.of("target")).resolve("mission.fits");
        writeSample(path);
        System.out.println("start: " + start(path));
        System.out.println(Fits.read(path, UnitsAndTimes_PhotonCodec.INSTANCE));
    }

    static Instant start(Path path) {
        Timing timing = Fits.read(path, UnitsAndTimes_TimingCodec.INSTANCE);
        return timing.frame().toInstant(timing.tstart());
    }

    static void writeSample(Path path) {
        Header cards = Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0), Card.of("TSTART", 86400.0));
        try (FitsWriter out = FitsWriter.create(path)) {
            try (RowWriter<Stored> rows = out.table(UnitsAndTimes_StoredCodec.INSTANCE, cards)) {
                rows.add(new Stored(86500, 6400));
            }
            out.commit();
        }
    }
}
