package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.value.Header;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Turns one keyword component into cards and back, with no file and no warnings. A record's values are given by slot. */
public final class KeywordCards {
    private static final Place UNHEARD = new Place("", warning -> {});

    private KeywordCards() {}

    /** Returns whether a component is a Wcs or a TimeFrame. */
    public static boolean isWcsOrFrame(Leaf leaf) {
        return KeywordWriter.isWcs(leaf) || KeywordWriter.isFrame(leaf);
    }

    /** Returns whether some card has a component's own name. */
    public static boolean areIn(Header cards, Leaf leaf) {
        return cards.cards().stream().anyMatch(card -> KeywordWriter.isUnder(leaf, leaf.name(), card.keyword()));
    }

    /** Returns the cards of a component, or none if its value cannot be written. */
    public static Header of(Leaf leaf, @Nullable Object[] values) {
        try {
            return KeywordWriter.cardsOfEach(List.of(leaf), values, UNHEARD).get(leaf.slot());
        } catch (FitsException unwritable) {
            return Header.EMPTY;
        }
    }

    /** Gives a component the value that it reads from some cards, and returns whether they hold one for it. */
    public static boolean take(Leaf leaf, Header cards, @Nullable Object[] values) {
        KeywordReader reader = new KeywordReader(
                cards, Header.EMPTY, () -> new CardSource(cards, 0, cards, Header.EMPTY, new long[0]), UNHEARD);
        Object value = reader.read(leaf);
        try {
            reader.check(leaf.label());
        } catch (FitsException unreadable) {
            return false;
        }
        boolean found = cards.cards().stream().anyMatch(card -> reader.isClaimed(card.keyword()));
        if (found) {
            values[leaf.slot()] = value;
        }
        return found;
    }
}
