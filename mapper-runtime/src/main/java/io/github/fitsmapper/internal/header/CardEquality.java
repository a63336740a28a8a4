package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Objects;

/** Compares cards by what they mean. */
public final class CardEquality {
    private CardEquality() {}

    /** Returns whether two cards hold the same value, however it is spelt. */
    public static boolean sameValue(Card a, Card b) {
        return (a.decimal().isPresent() && b.decimal().isPresent())
                ? a.decimal().get().compareTo(b.decimal().get()) == 0
                : Objects.equals(a.value(), b.value());
    }

    /** Returns whether a header has a card's keyword with the same value. */
    public static boolean gives(Header header, Card card) {
        return header.card(card.keyword())
                .filter(other -> sameValue(card, other))
                .isPresent();
    }
}
