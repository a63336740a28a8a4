package io.github.fitsmapper.examples.ogip;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;

/** One channel of a spectrum. */
@FitsTable(name = "SPECTRUM")
public record Counts(
        @Column(min = 0, max = Crab.CHANNELS - 1) int channel,
        @Column(unit = "count") int counts) {}
