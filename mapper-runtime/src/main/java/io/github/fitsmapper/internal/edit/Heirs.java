package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.keyword.RivalCards;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.stream.Collectors;

/** The extensions with INHERIT = T, whose values may depend on cards of the primary header. */
final class Heirs {
    private Heirs() {}

    /** Warns of each one that has a card of its own which says otherwise than a new one that it inherits. */
    static void warnOfRivals(Transaction transaction) {
        CardSource committed = transaction.file().primary().source();
        Header primary = transaction.inheritable();
        Header changed = primary.filter(card -> !committed.had(card));
        if (InheritedCards.of(Header.EMPTY, changed).cards().isEmpty()) {
            return;
        }
        for (StoredHdu old : transaction.file().all()) {
            Header own = transaction.isRemoved(old.index())
                    ? Header.EMPTY
                    : transaction.hdu(old.index()).header();
            if (HduEdit.inherits(own)) {
                RivalCards.warn(
                        own.filter(old.source()::had).with(InheritedCards.of(own, changed)),
                        card -> own.contains(card.keyword()),
                        transaction.placeOf(old));
            }
        }
    }

    /** Warns of each one that loses cards with the primary HDU that has been replaced. */
    static void warnOfLosses(Transaction transaction) {
        for (StoredHdu old : transaction.file().all()) {
            Header own = transaction.isRemoved(old.index())
                    ? Header.EMPTY
                    : transaction.hdu(old.index()).header();
            String lost =
                    InheritedCards.of(own, HduEdit.inherits(own) ? old.inherited() : Header.EMPTY).cards().stream()
                            .map(Card::keyword)
                            .filter(keyword -> !transaction.inheritable().contains(keyword))
                            .collect(Collectors.joining(", "));
            if (!lost.isEmpty()) {
                transaction
                        .placeOf(old)
                        .notice("it no longer inherits " + lost + ", since the primary HDU was replaced.");
            }
        }
    }
}
