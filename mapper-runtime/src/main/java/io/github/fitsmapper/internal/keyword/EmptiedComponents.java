package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;

/** Keeps what a program has taken out of a component from coming back unseen, through INHERIT. */
public final class EmptiedComponents {
    private EmptiedComponents() {}

    /** Adds a card with no value for each that has been taken out of a component, and would otherwise be inherited again. */
    public static Header hidingInherited(List<Leaf> leaves, Header written) {
        CardSource source = CardSource.of(written);
        if (source == null || !InheritedCards.areAskedFor(written)) {
            return written;
        }
        List<Card> cards = new ArrayList<>(written.cards());
        for (Card card : InheritedCards.of(written, source.inherited())) {
            if (hasValue(card) && leaves.stream().anyMatch(leaf -> wouldInherit(leaf, card.keyword(), written))) {
                cards.add(Origins.with(Card.undefined(card.keyword()), CardSource.Declared.ALONE));
            }
        }
        return CardSource.inPlaceOf(written, cards);
    }

    /** Returns the cards without those of {@link #hidingInherited} that hide nothing of the primary header that they now have. */
    public static Header withoutIdle(Header cards, Header primary) {
        Header inheritable = InheritedCards.areAskedFor(cards) ? primary : Header.EMPTY;
        Header left = cards;
        // Two cards may hide the same, as EQUINOX and EPOCH do, so they go one at a time.
        for (Card card : cards) {
            if (card.kind() == Card.Kind.UNDEFINED && CardSource.isDeclared(card)) {
                Header fewer = left.filter(other -> !other.equals(card));
                left = InheritedCards.of(left, inheritable).equals(InheritedCards.of(fewer, inheritable))
                        ? fewer
                        : left;
            }
        }
        return left;
    }

    /** A component that has written a card reads none under its aliases, but a list reads all those of its own name. */
    public static boolean wouldInherit(Leaf leaf, String keyword, Header written) {
        List<Leaf> own = List.of(leaf);
        return (KeywordWriter.declares(own, keyword) || KeywordReader.standsIn(keyword, leaf))
                && (KeywordWriter.isUnder(leaf, leaf.name(), Keywords.key(keyword))
                        || written.cards().stream()
                                .noneMatch(card ->
                                        CardSource.isDeclared(card) && KeywordWriter.declares(own, card.keyword())));
    }

    private static boolean hasValue(Card card) {
        return card.kind() != Card.Kind.UNDEFINED && !LooseValues.isUnset(card);
    }
}
