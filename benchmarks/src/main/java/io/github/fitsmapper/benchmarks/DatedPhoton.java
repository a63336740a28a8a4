package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import java.time.Instant;

/** A {@link Photon} whose time is read as an Instant. */
@FitsTable(name = "EVENTS")
record DatedPhoton(
        Instant time,
        @Column(unit = "eV") float energy,
        short x,
        short y,
        short rawx,
        short rawy,
        short detx,
        short dety,
        short pha,
        short grade,
        short status)
        implements Valued {
    /** The start of 1998, less the lead of TT over UTC in the years of the samples. */
    private static final long ORIGIN_MILLIS = 883_612_800_000L - 69_184;

    @Override
    public long digest() {
        return 1000 * time.getEpochSecond()
                + time.getNano() / 1_000_000
                - ORIGIN_MILLIS
                + (int) energy
                + (2 * x + 3 * y + 4 * rawx + 5 * rawy + 8 * detx + 9 * dety + 16 * pha + 17 * grade + 32 * status);
    }
}
