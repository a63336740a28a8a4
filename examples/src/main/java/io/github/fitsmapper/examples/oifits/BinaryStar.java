package io.github.fitsmapper.examples.oifits;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.examples.oifits.Oifits.Channel;
import io.github.fitsmapper.examples.oifits.Oifits.Instrument;
import io.github.fitsmapper.examples.oifits.Oifits.Night;
import io.github.fitsmapper.examples.oifits.Oifits.Revision;
import io.github.fitsmapper.examples.oifits.Oifits.Target;
import io.github.fitsmapper.examples.oifits.Oifits.Vis2;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Writes target/binary.oifits: two equal stars, seen through as many channels as the argument says, or seven. */
public final class BinaryStar {
    /** Five milliarcseconds from east to west, in radians. */
    private static final double SEPARATION = Math.toRadians(0.005 / 3600);

    private static final LocalDate DATE = LocalDate.of(2026, 3, 1);
    private static final int MJD_OF_1970 = 40_587;

    private BinaryStar() {}

    public static void main(String[] args) throws IOException {
        Fits.write(
                Files.createDirectories(Path.of("target")).resolve("binary.oifits"),
                OifitsCodec.INSTANCE,
                observe(args.length == 0 ? 7 : Integer.parseInt(args[0])));
    }

    /** Returns six hours on one baseline of 100 m, which the Earth turns. */
    public static Oifits observe(int nwave) {
        float band = 0.4e-6f / (float) nwave;
        List<Channel> channels = IntStream.range(0, nwave)
                .mapToObj(i -> new Channel(2e-6f + ((float) i + 0.5f) * band, band))
                .toList();
        List<Vis2> rows = new ArrayList<>();
        for (int hour = 0; hour < 6; hour++) {
            double u = 100 * Math.cos(Math.toRadians(15 * hour));
            double v = 100 * Math.sin(Math.toRadians(15 * hour));
            double[] squared = channels.stream()
                    .mapToDouble(channel -> Math.pow(Math.cos(Math.PI * u * SEPARATION / channel.effWave()), 2))
                    .toArray();
            double[] error = new double[nwave];
            Arrays.fill(error, 0.01);
            double mjd = (double) DATE.toEpochDay() + MJD_OF_1970 + hour / 24.0;
            rows.add(new Vis2(
                    (short) 1, 3600 * hour, mjd, 60, squared, error, u, v, new short[] {1, 2}, new boolean[nwave]));
        }
        Target star =
                new Target((short) 1, "DEMO AB", 83.8, -89.9, 2000, 0, 0, 0, "LSR", "OPTICAL", 0, 0, 0, 0, 0, 0, "B1V");
        Revision revision = new Revision(1);
        Instrument instrument = new Instrument(revision, "DEMO_K");
        return new Oifits(
                Header.EMPTY,
                new Table<>(revision, List.of(star)),
                new Table<>(instrument, channels),
                new Table<>(new Night(instrument, DATE), rows));
    }
}
