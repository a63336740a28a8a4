package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Keeps what a program has taken out of a component from coming back unseen, through INHERIT or an older spelling. */
public final class EmptiedComponents {
    private static final String STANDS_IN =
            " is empty, and will read this card in place of its own. Take it out of the Header.";

    private EmptiedComponents() {}

    /**
     * Returns an HDU's cards with those that keep its emptied components empty, and tells of the components that none can.
     *
     * @param each the cards of each leaf, by slot
     */
    public static Header settled(List<Leaf> leaves, List<Header> each, Header written, Place place) {
        List<Leaf> empty = leaves.stream()
                .filter(leaf -> leaf.role() == Component.Role.KEYWORD
                        && !leaf.isOthers()
                        && each.get(leaf.slot()).cards().isEmpty())
                .toList();
        CardSource source = CardSource.of(written);
        noticeForerunners(empty, written, place);
        if (source == null) {
            return written;
        }
        empty.forEach(leaf -> warnOfAlias(leaf, written, source, place));
        if (!InheritedCards.areAskedFor(written)) {
            return written;
        }
        Header hiding = hidingInherited(leaves, written, source);
        noticeRefilled(empty, written, InheritedCards.added(hiding, source.inherited()), source, place);
        return hiding;
    }

    /** Warns of an alias that a component which has been emptied would read in place of its own keyword. */
    private static void warnOfAlias(Leaf leaf, Header written, CardSource source, Place place) {
        Predicate<Card> own = card -> KeywordWriter.declares(List.of(leaf), card.keyword());
        if (!written.contains(leaf.name())
                && source.header().cards().stream().anyMatch(own.and(card -> !written.contains(card.keyword())))) {
            written.cards().stream()
                    .filter(own.and(card -> !CardSource.isDeclared(card)))
                    .findFirst()
                    .ifPresent(card -> place.at("card " + card.keyword()).warn(leaf.label() + STANDS_IN));
        }
    }

    /** Adds a card with no value for each that has been taken out of a component, and would otherwise be inherited again. */
    private static Header hidingInherited(List<Leaf> leaves, Header written, CardSource source) {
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
        return cards.filter(card -> card.kind() != Card.Kind.UNDEFINED
                || !CardSource.isDeclared(card)
                || !InheritedCards.of(cards, inheritable)
                        .equals(InheritedCards.of(cards.without(card.keyword()), inheritable)));
    }

    /** A component that has written a card reads none under its aliases, but a list reads all those of its own name. */
    private static boolean wouldInherit(Leaf leaf, String keyword, Header written) {
        List<Leaf> own = List.of(leaf);
        return (KeywordWriter.declares(own, keyword) || KeywordReader.standsIn(keyword, leaf))
                && (KeywordWriter.isUnder(leaf, leaf.name(), Keywords.key(keyword))
                        || written.cards().stream()
                                .noneMatch(card ->
                                        CardSource.isDeclared(card) && KeywordWriter.declares(own, card.keyword())));
    }

    /**
     * Tells of each TimeFrame, or other value of several cards, that wrote no card and would read some. Those cannot be hidden, since other readers
     * stumble over such cards with no value. {@link Solutions} tells of a Wcs.
     *
     * @param written the cards of the record
     * @param seen all that will hold for the HDU
     */
    private static void noticeRefilled(List<Leaf> empty, Header written, Header seen, CardSource source, Place place) {
        for (Leaf leaf : empty) {
            List<Card> read = leaf.shape().body().kind() == ValueType.Kind.HEADER && !KeywordWriter.isWcs(leaf)
                    ? KeywordReader.claimedBy(List.of(leaf), seen, source, place)
                            .cards()
                    : List.of();
            read.stream()
                    .filter(card -> !written.contains(card.keyword()))
                    .findFirst()
                    .ifPresent(card -> place.notice(leaf.label() + " is empty, and the HDU still has the "
                            + card.keyword() + " that it inherited. Remove INHERIT."));
        }
    }

    /** Tells of each card such as EPOCH that a component with no card of its own would read. */
    public static void noticeForerunners(List<Leaf> leaves, Header seen, Place place) {
        for (Leaf leaf : leaves) {
            seen.filter(card -> KeywordReader.standsIn(card.keyword(), leaf)
                            && hasValue(card)
                            && leaf.names().stream().noneMatch(seen::contains))
                    .forEach(card -> place.at("card " + card.keyword()).notice(leaf.label() + STANDS_IN));
        }
    }

    private static boolean hasValue(Card card) {
        return card.kind() != Card.Kind.UNDEFINED && !LooseValues.isUnset(card);
    }
}
