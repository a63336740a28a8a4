package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.function.Predicate;

/**
 * The two names of a card of a table with more than 999 columns: the plain one, such as TUNIT1000, by which an edit judges
 * it, and the one under which it is stored. A program may give either. In any other HDU they are the same.
 */
final class WideCards {
    private final boolean wide;

    WideCards(StoredHdu hdu) {
        this.wide = hdu.isWide() && !hdu.isPacked();
    }

    String plain(String keyword) {
        return wide ? WideTable.unfolded(keyword) : keyword;
    }

    /** Returns the cards that a program gives under their plain names. It may have added some to the table's own header. */
    Header plain(Header given) {
        if (!wide) {
            return given;
        }
        Header cards = given;
        if (WideTable.isWide(given)) {
            Predicate<Card> added = card -> CardSource.of(card) == null
                    && !stored(card.keyword()).equals(card.keyword())
                    && !(card.keyword().equals("TFORM999") || card.text().equals("XT_MORECOLS"));
            cards = WideTable.unfolded(given.with(stored(given.filter(added))));
        }
        return CardSource.inPlaceOf(
                given,
                cards.cards().stream()
                        .map(card -> plain(card.keyword()).equalsIgnoreCase(card.keyword())
                                ? card
                                : Origins.with(card.withKeyword(plain(card.keyword())), Origins.of(card)))
                        .toList());
    }

    String stored(String keyword) {
        return wide ? WideTable.folded(keyword) : keyword;
    }

    Card stored(Card card) {
        return wide ? WideTable.folded(card) : card;
    }

    private Header stored(Header cards) {
        return Header.of(cards.cards().stream().map(this::stored).toList());
    }

    /** Returns a whole stored header under the plain names. */
    Header shown(Header stored) {
        return wide ? WideTable.unfolded(stored) : stored;
    }
}
