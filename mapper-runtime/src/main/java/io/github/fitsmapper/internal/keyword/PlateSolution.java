package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;

/** The polynomial of a plate of the Digitized Sky Survey, which WCSLIB's users read in place of the standard's cards. */
final class PlateSolution {
    private PlateSolution() {}

    static boolean isPart(Card card) {
        return card.keyword().matches("AMD(RE)?[XY]\\d+|PPO\\d|PLTRA[HMS]|PLTDEC(SN|[DMS])");
    }

    /** Warns if a Wcs is no longer the one that a plate's cards were read beside. */
    static void check(Header others, Header wcs, Place place) {
        CardSource source = others.contains("AMDX1") && !wcs.cards().isEmpty() ? CardSource.of(others) : null;
        if (source != null && wcs.cards().stream().anyMatch(card -> isNew(card, others, source))) {
            place.notice(
                    "the Wcs is a new one, and some readers will go by the old plate solution instead. Take AMDXn, AMDYn and PLTRAH out of the Header.");
        }
    }

    /** A cut-out moves CRPIXi and CNPIXi by the same amount in opposite directions. */
    private static boolean isNew(Card card, Header others, CardSource source) {
        if (card.keyword().matches("CRPIX[12]")) {
            String corner = card.keyword().replace("CR", "CN");
            double was = number(source.header(), card.keyword()) + number(source.header(), corner);
            return Math.abs(number(Header.of(card), card.keyword()) + number(others, corner) - was) > 1e-6;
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
