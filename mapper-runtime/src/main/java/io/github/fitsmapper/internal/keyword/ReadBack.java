package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;

/** Reads components back from the header that they will stand in, and tells of each that would take a card which it did not give. */
public final class ReadBack {
    /** A component with the cards that it gives. */
    public record Given(Leaf leaf, Header cards) {
        /** Takes the cards of each leaf by slot. */
        public static List<Given> of(List<Leaf> leaves, List<Header> each) {
            return leaves.stream()
                    .map(leaf -> new Given(leaf, each.get(leaf.slot())))
                    .toList();
        }

        /** A single value that has its card reads no other. */
        private boolean isOpen() {
            return leaf.role() == Component.Role.KEYWORD
                    && !leaf.isOthers()
                    && (cards.cards().isEmpty() || leaf.shape().isList());
        }
    }

    private ReadBack() {}

    /** Takes all the HDU's own cards, and the primary header that it inherits from if it asks to. */
    public static void check(List<Given> components, Header own, Header primary, Place place) {
        for (Given given : components) {
            if (given.isOpen()) {
                check(given, own, InheritedCards.areAskedFor(own) ? primary : Header.EMPTY, place);
            }
        }
    }

    private static void check(Given given, Header own, Header primary, Place place) {
        Leaf leaf = given.leaf;
        // Solutions tells of what a Wcs inherits.
        Header inheritable = KeywordWriter.isWcs(leaf) ? Header.EMPTY : primary;
        List<Card> lines = new ArrayList<>(given.cards.cards());
        // A line that a program adds to a Header is meant to join the others.
        List<Card> foreign = KeywordReader.readBy(leaf, own, inheritable, place).stream()
                .filter(card -> card.kind() == Card.Kind.COMMENTARY
                        ? !lines.remove(card) && (CardSource.of(card) != null || CardSource.isDeclared(card))
                        : !given.cards.contains(card.keyword()))
                .toList();
        String state = leaf.label() + (given.cards.cards().isEmpty() ? " is empty, and " : " has other cards, and ");
        foreign.stream()
                .filter(card -> own.contains(card.keyword()))
                .findFirst()
                .ifPresent(card -> place.at("card " + card.keyword())
                        .notice(state
                                + "will read this card. Take it out of the Header or the component that holds it."));
        foreign.stream()
                .filter(card -> !own.contains(card.keyword()))
                .findFirst()
                .ifPresent(card -> place.at("card " + card.keyword())
                        .notice(state + "the HDU still has the " + card.keyword()
                                + " that it inherited. Remove INHERIT."));
    }
}
