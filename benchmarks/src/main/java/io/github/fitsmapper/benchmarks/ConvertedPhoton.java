package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;

/** A {@link Photon} whose energy is converted as it is read. */
@FitsTable(name = "EVENTS")
record ConvertedPhoton(
        @Column(unit = "s") double time,
        @Column(unit = "keV", convert = true) float energy,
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
    @Override
    public long digest() {
        return (long) (1000 * time)
                + (int) (1000 * energy + 0.5f)
                + (2 * x + 3 * y + 4 * rawx + 5 * rawy + 8 * detx + 9 * dety + 16 * pha + 17 * grade + 32 * status);
    }
}
