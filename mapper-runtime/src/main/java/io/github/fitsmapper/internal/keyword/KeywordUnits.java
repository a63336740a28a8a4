package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.value.Card;

/** The unit of a keyword, which stands in brackets at the start of its comment. */
public final class KeywordUnits {
    private KeywordUnits() {}

    /** Returns the unit, or "". */
    public static String of(Card card) {
        int close = card.comment().indexOf(']');
        return card.comment().startsWith("[") && close > 1 ? card.comment().substring(1, close) : "";
    }
}
