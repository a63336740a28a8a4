package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;

/** The polynomial of a plate of the Digitized Sky Survey, which WCSLIB's users read in place of the standard's cards. */
public final class PlateSolution {
    private PlateSolution() {}

    static boolean isPart(Card card) {
        return card.keyword().matches("AMD(RE)?[XY]\\d+|PPO\\d|PLTRA[HMS]|PLTDEC(SN|[DMS])");
    }

    /** Warns if the standard's cards are no longer those that a plate's were read beside. */
    public static void check(Header cards, Place place) {
        CardSource source = cards.contains("AMDX1") ? CardSource.of(cards) : null;
        if (source != null
                && source.header().contains("AMDX1")
                && cards.cards().stream().anyMatch(card -> isNew(card, cards, source))) {
            place.notice(
                    "its coordinates are new, and some readers will go by the old plate solution instead. Remove AMDXn, AMDYn and PLTRAH.");
        }
    }

    /** A cut-out moves CRPIXi and CNPIXi by the same amount in opposite directions. */
    private static boolean isNew(Card card, Header cards, CardSource source) {
        if (card.keyword().matches("CRPIX[12]")) {
            String corner = card.keyword().replace("CR", "CN");
            double was = number(source.header(), card.keyword()) + number(source.header(), corner);
            return Math.abs(number(cards, card.keyword()) + number(cards, corner) - was) > 1e-6;
        }
        return card.keyword().matches("(CRVAL|CDELT|CROTA)[12]|(CD|PC)[12]_[12]") && !source.had(card);
    }

    private static double number(Header cards, String keyword) {
        return cards.card(keyword)
                .flatMap(Card::decimal)
                .map(BigDecimal::doubleValue)
                .orElse(0.0);
    }
}
