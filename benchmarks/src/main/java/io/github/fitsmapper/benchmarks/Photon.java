package io.github.fitsmapper.benchmarks;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;

/** An event with units. Its time is a whole number of milliseconds, and its energy of electronvolts. */
@FitsTable(name = "EVENTS")
record Photon(
        @Column(unit = "s") double time,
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
    static Header clock() {
        return Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0));
    }

    @Override
    public long digest() {
        return (long) (1000 * time)
                + (int) energy
                + (2 * x + 3 * y + 4 * rawx + 5 * rawy + 8 * detx + 9 * dety + 16 * pha + 17 * grade + 32 * status);
    }
}
