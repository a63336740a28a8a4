package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Keeps what an extension inherited about its data true, when it is copied under another primary header or with other axes. */
final class Inheritance {
    ;

    private Inheritance() {}

    /**
     * Returns the cards with each inherited unit, coordinate or time keyword that the new file would not give made their own.
     *
     * @param primary the header that the HDU inherits from in the new file, which is empty if there is none
     * @param axes the lengths of the new array, the fastest first, or null if the HDU is a table
     */
    static Header settle(Header cards, Header primary, long @Nullable [] axes) {
        Card inherit =
                cards.card("INHERIT").filter(card -> card.text().equals("T")).orElse(null);
        CardSource source = inherit == null ? null : CardSource.of(inherit);
        if (source == null) {
            return cards;
        }
        Header old = KeywordReader.inheritable(cards, source.inherited())
                .filter(card -> !source.header().contains(card.keyword())
                        && (AxisCards.isCoordinate(card)
                                || Conversions.givesFrame(card)
                                || (axes != null && card.keyword().equals("BUNIT"))));
        boolean reshaped = axes != null && !Arrays.equals(axes, source.axes());
        Header lost = old.filter(card -> reshaped
                || primary.card(card.keyword())
                        .filter(now -> CardEquality.sameValue(card, now))
                        .isEmpty());
        return lost.cards().isEmpty() ? cards : cards.with(source.stamp(old));
    }
}
