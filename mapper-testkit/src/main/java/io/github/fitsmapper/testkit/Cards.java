package io.github.fitsmapper.testkit;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;

/** Samples the components that are several cards. */
final class Cards {
    private Cards() {}

    /** Returns a few cards that no record is likely to claim. */
    static Header any(Dice dice) {
        List<Card> all = List.of(
                Card.of("SAMPLE_S", "it's / text").withComment("a comment"),
                Card.of("SAMPLE_I", dice.random().nextLong()),
                Card.of("SAMPLE_R", dice.random().nextDouble()),
                Card.of("SAMPLE_L", dice.oneIn(2)),
                Card.of("SAMPLE LONG NAME", "x".repeat(dice.between(0, 100))));
        return Header.of(all.subList(0, dice.between(0, all.size())));
    }

    /** Returns the cards of a frame of time. */
    static Header time(Dice dice) {
        return Header.of(
                Card.of("TIMESYS", dice.any(List.of("TT", "TAI", "UTC", "GPS"))),
                Card.of("MJDREF", dice.between(45_000, 60_000) + dice.between(0, 7) / 8.0),
                Card.of("TIMEUNIT", dice.any(List.of("s", "d"))));
    }

    /** Returns the cards of a celestial coordinate system. */
    static Header wcs(Dice dice) {
        String projection = dice.any(List.of("TAN", "SIN", "ARC", "STG"));
        double step = dice.between(1, 1000) / 1e5;
        return Wcs.builder()
                .axis(
                        "RA---" + projection,
                        dice.between(1, 5),
                        360 * dice.random().nextDouble(),
                        -step)
                .axis(
                        "DEC--" + projection,
                        dice.between(1, 5),
                        170 * dice.random().nextDouble() - 85,
                        step)
                .build()
                .header();
    }
}
