package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import java.util.ArrayList;
import java.util.List;

/** The cards that describe a declared column, beside those that tell how it is stored. */
public final class ColumnDescription {
    private ColumnDescription() {}

    public static List<Card> cards(Leaf leaf, int n) {
        Component component = leaf.component();
        List<Card> cards = new ArrayList<>();
        if (!component.unit().isEmpty()) {
            cards.add(Card.of("TUNIT" + n, component.unit()));
        }
        if (!component.display().isEmpty()) {
            cards.add(Card.of("TDISP" + n, component.display()));
        }
        if (!Double.isNaN(component.min())) {
            cards.add(limit("TLMIN" + n, component.min(), leaf));
        }
        if (!Double.isNaN(component.max())) {
            cards.add(limit("TLMAX" + n, component.max(), leaf));
        }
        return cards;
    }

    /** Returns the cards of an image, or of the array of random groups. */
    public static List<Card> ofPixels(Leaf leaf) {
        return leaf.component().unit().isEmpty()
                ? List.of()
                : List.of(Card.of("BUNIT", leaf.component().unit()));
    }

    private static Card limit(String keyword, double value, Leaf leaf) {
        return leaf.shape().isInteger() && value == Math.rint(value) && Math.abs(value) <= 0x1p63
                ? Card.of(keyword, (long) value)
                : Card.of(keyword, value);
    }
}
