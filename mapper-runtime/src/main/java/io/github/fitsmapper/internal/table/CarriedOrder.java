package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;

/** A TSORTKEY that a table's header brings, where the declaration has no order of its own. */
final class CarriedOrder {
    private CarriedOrder() {}

    static List<String> terms(Header cards) {
        return cards.card("TSORTKEY")
                .filter(card -> !card.text().isBlank())
                .map(card -> SortKey.terms(List.of(card.text())))
                .orElse(List.of());
    }

    /** Returns the cards with each key under the name that its column now has, or without the keyword if one is gone. */
    static Header renamed(Header cards, ColumnMap columns, Place place) {
        List<String> terms = new ArrayList<>();
        for (String term : terms(cards)) {
            SortKey key = SortKey.parse(term);
            String name = key == null
                    ? null
                    : columns.nameOf(
                            key.column(), CardSource.of(cards.card("TSORTKEY").orElseThrow()));
            if (key == null || name == null || !key.canSpell(name)) {
                return without(cards, Ascii.quote(term) + " names no column of this table", place);
            }
            terms.add(name.equalsIgnoreCase(key.column()) ? term : key.spelt(name));
        }
        return terms.equals(terms(cards))
                ? cards
                : cards.with(CardSource.inPlaceOf(
                        cards.card("TSORTKEY").orElseThrow(), Card.of("TSORTKEY", String.join(",", terms))));
    }

    static Header without(Header cards, String reason, Place place) {
        place.at("card TSORTKEY").warn(reason + ", so the keyword was left out.");
        return cards.without("TSORTKEY");
    }
}
