package io.github.fitsmapper.examples.ogip;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.examples.ogip.Response.Band;
import io.github.fitsmapper.examples.ogip.Response.Bounds;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Writes target/crab.rsp, the response of a made-up detector, and target/crab.pha, the counts that it expects from a
 * power law.
 */
public final class Crab {
    static final int CHANNELS = 64;

    private static final float KEV_PER_CHANNEL = 0.125f;
    private static final double EXPOSURE = 1000;

    /** An escaping photon leaves an event this many channels too low. */
    private static final int ESCAPE = 14;

    private static final Header DETECTOR = Header.parse("""
            TELESCOP= 'DEMO    '
            INSTRUME= 'CCD     '
            FILTER  = 'NONE    '
            CHANTYPE= 'PI      '           / channels are corrected for gain
            HDUCLASS= 'OGIP    '
            """).with(Card.of("DETCHANS", CHANNELS));

    private static final Header SPECTRUM = Header.parse("""
            HDUCLAS1= 'SPECTRUM'
            HDUVERS = '1.2.1   '
            EXPOSURE=                  0.0 / [s] live time
            RESPFILE= 'crab.rsp'
            ANCRFILE= 'none    '           / the response includes the area
            BACKFILE= 'none    '
            CORRFILE= 'none    '
            AREASCAL=                  1.0
            BACKSCAL=                  1.0
            CORRSCAL=                  0.0
            POISSERR=                    T
            SYS_ERR =                    0
            QUALITY =                    0
            GROUPING=                    0
            """);

    private Crab() {}

    public static void main(String[] args) throws IOException {
        Path folder = Files.createDirectories(Path.of("target"));
        Response response = response();
        Fits.write(folder.resolve("crab.rsp"), ResponseCodec.INSTANCE, response);

        // Ten photons each second, cm² and keV at 1 keV, with a photon index of 2.
        double[] rates = response.fold((low, high) -> 10 * (1 / low - 1 / high));
        Header cards = DETECTOR.with(SPECTRUM).withValue(Card.of("EXPOSURE", EXPOSURE));
        try (FitsWriter out = FitsWriter.create(folder.resolve("crab.pha"))) {
            try (RowWriter<Counts> rows = out.table(CountsCodec.INSTANCE, cards)) {
                for (int channel = 0; channel < CHANNELS; channel++) {
                    rows.add(new Counts(channel, Math.toIntExact(Math.round(EXPOSURE * rates[channel]))));
                }
            }
            out.commit();
        }
    }

    /** Returns 100 cm² at each energy, in a peak of three channels and, where there is room, an escape peak. */
    public static Response response() {
        List<Band> bands = new ArrayList<>();
        List<Bounds> bounds = new ArrayList<>();
        for (int channel = 0; channel < CHANNELS; channel++) {
            float low = (float) channel * KEV_PER_CHANNEL;
            float high = low + KEV_PER_CHANNEL;
            bounds.add(new Bounds(channel, low, high));
            if (channel > ESCAPE && channel < CHANNELS - 1) {
                int[] first = {channel - ESCAPE, channel - 1};
                bands.add(new Band(low, high, (short) 2, first, new int[] {1, 3}, new float[] {4, 24, 48, 24}));
            } else if (channel > 0 && channel <= ESCAPE) {
                int[] first = {channel - 1};
                bands.add(new Band(low, high, (short) 1, first, new int[] {3}, new float[] {25, 50, 25}));
            }
        }
        return new Response(
                Header.EMPTY,
                new Table<>(classified("RSP_MATRIX", "1.3.0").with(Card.of("HDUCLAS3", "FULL")), bands),
                new Table<>(classified("EBOUNDS", "1.2.0"), bounds));
    }

    private static Header classified(String kind, String version) {
        return DETECTOR.with(Card.of("HDUCLAS1", "RESPONSE"), Card.of("HDUCLAS2", kind), Card.of("HDUVERS", version));
    }
}
