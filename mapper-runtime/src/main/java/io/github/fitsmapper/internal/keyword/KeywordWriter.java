package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns the keyword components of a record into cards. */
public final class KeywordWriter {
    private KeywordWriter() {}

    /** Returns the cards of a header record, for an HDU with these columns. */
    public static <T> Header cards(Codec<T> codec, T value, HduIdentity identity, ColumnMap columns, Place place) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        return cards(leaves, SingleRecords.split(codec, leaves, value, place), identity, columns, place);
    }

    /** Returns the cards of the keywords among some leaves, given their values by slot. */
    public static Header cards(
            List<Leaf> leaves, @Nullable Object[] values, HduIdentity identity, ColumnMap columns, Place place) {
        return joined(leaves, cardsOfEach(leaves, values, place), identity, columns, place);
    }

    /** Returns the cards of each leaf by slot, which no later change to a value can reach. */
    public static List<Header> cardsOfEach(List<Leaf> leaves, @Nullable Object[] values, Place place) {
        CardSource.Declared origin =
                leaves.stream().anyMatch(Leaf::isField) ? CardSource.Declared.BESIDE_DATA : CardSource.Declared.ALONE;
        Header[] each = new Header[values.length];
        for (Leaf leaf : leaves) {
            each[leaf.slot()] = leaf.role() == Component.Role.KEYWORD
                    ? cards(leaf, values[leaf.slot()], origin, place)
                    : Header.EMPTY;
        }
        return Arrays.asList(each);
    }

    /**
     * Returns the cards in the order of their components. A declared keyword displaces its like among the others. Each
     * component may number columns in its own way, so each is renumbered before they meet.
     */
    public static Header joined(
            List<Leaf> leaves, List<Header> each, HduIdentity identity, ColumnMap columns, Place place) {
        List<Card> cards = new ArrayList<>();
        Map<String, Card> earlier = new HashMap<>();
        Header others = Header.EMPTY;
        Header solution = Header.EMPTY;
        boolean solved = false;
        Header frame = Header.EMPTY;
        int othersAt = 0;
        List<Leaf> lists = new ArrayList<>();
        List<ReadBack.Given> given = ReadBack.Given.of(leaves, each);
        columns.noteComponents(given);
        for (Leaf leaf : leaves) {
            if (leaf.role() != Component.Role.KEYWORD) {
                continue;
            }
            Header own = each.get(leaf.slot());
            own = leaf.shape().body().kind() == ValueType.Kind.HEADER
                    ? columns.apply(own, leaf.isOthers(), place)
                    : own;
            if (isFrame(leaf) && !own.cards().isEmpty()) {
                columns.noteFrame();
                frame = own;

            } else if (isWcs(leaf)) {
                solution = own;
                solved = true;
            }
            if (leaf.isOthers()) {
                others = own;
                othersAt = cards.size();
            } else {
                own = leaf.component().convert() ? unstated(own, leaves, each) : own;
                checkAgreement(own.cards(), earlier, leaf, place);
                cards.addAll(own.cards());
                if (leaf.shape().isList() && !own.cards().isEmpty()) {
                    lists.add(leaf);
                }
            }
        }
        Header declared = Header.of(cards);
        identity.checkAgainst(declared, place);
        cards.addAll(
                othersAt,
                Solutions.without(others, solution, place)
                        .filter(card -> card.kind() == Card.Kind.COMMENTARY
                                || !(declared.contains(card.keyword())
                                        || lists.stream()
                                                .anyMatch(list ->
                                                        isUnder(list, list.name(), Keywords.key(card.keyword())))))
                        .cards());
        Header written = CardSource.inPlaceOf(others, cards);
        PlateSolution.check(written, place);
        if (solved) {
            Solutions.warnOfLeftovers(solution, written, place);
        }
        checkFrame(
                frame,
                written.filter(card ->
                        !declared.contains(card.keyword()) || card.keyword().equals("INHERIT")),
                place);
        Header hiding = EmptiedComponents.hidingInherited(leaves, written);
        // The header of a table is whole only once its rows have given their cards too.
        if (columns.size() == 0) {
            CardSource source = CardSource.of(hiding);
            ReadBack.check(given, hiding, source == null ? Header.EMPTY : source.inherited(), place);
        }
        return hiding;
    }

    /** Warns if the cards beside a component's time frame, or those that they inherited, make it another one. */
    public static void checkFrame(Header frame, Header beside, Place place) {
        CardSource source = InheritedCards.areAskedFor(beside) ? CardSource.of(beside) : null;
        Header whole = frame.with(beside);
        Conversions.checkFrame(frame, source == null ? whole : InheritedCards.added(whole, source.inherited()), place);
    }

    /** Returns whether a component is a {@link Wcs}. */
    public static boolean isWcs(Leaf leaf) {
        ValueType converted = leaf.shape().converted();
        return converted != null && (Object) converted.converter() instanceof Wcs.Cards;
    }

    /** Returns whether a component is a {@link TimeFrame}. */
    public static boolean isFrame(Leaf leaf) {
        ValueType converted = leaf.shape().converted();
        return converted != null && (Object) converted.converter() instanceof TimeFrame.Cards;
    }

    /** Returns the cards of a component that converts, without those that a Wcs or a TimeFrame gives in their standard unit. */
    private static Header unstated(Header own, List<Leaf> leaves, List<Header> each) {
        Header stated = Header.of(leaves.stream()
                .filter(leaf -> !leaf.isOthers() && leaf.shape().body().kind() == ValueType.Kind.HEADER)
                .flatMap(leaf -> each.get(leaf.slot()).cards().stream())
                .toList());
        return own.filter(card -> stated.card(card.keyword())
                .filter(other -> KeywordUnits.agrees(card, other, () -> stated))
                .isEmpty());
    }

    /** Two components may give the same keyword, as a Wcs and an equinox do, but only with the same value. */
    private static void checkAgreement(List<Card> own, Map<String, Card> earlier, Leaf leaf, Place place) {
        for (Card card : own) {
            Card other = earlier.get(Keywords.key(card.keyword()));
            if (other != null && !CardEquality.sameValue(card, other)) {
                throw place.at("card " + card.keyword())
                        .error(leaf.label() + " gives " + card.text() + ", but another component gives " + other.text()
                                + ".");
            }
        }
        own.stream()
                .filter(card -> card.kind() != Card.Kind.COMMENTARY)
                .forEach(card -> earlier.putIfAbsent(Keywords.key(card.keyword()), card));
    }

    /** Returns whether a record declares a keyword, so that a card of that name which it does not write has no value. */
    public static boolean declares(List<Leaf> leaves, String keyword) {
        String key = Keywords.key(keyword);
        for (Leaf leaf : leaves) {
            if (leaf.role() == Component.Role.KEYWORD && leaf.shape().body().kind() != ValueType.Kind.HEADER) {
                for (String name : leaf.names()) {
                    if (isUnder(leaf, name, key)) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Returns whether a keyword is one that a component has under one of its names. */
    public static boolean isUnder(Leaf leaf, String name, String key) {
        String stem = Keywords.key(leaf.stem(name));
        return (leaf.shape().isList() && !Keywords.isCommentary(stem))
                ? key.startsWith(stem) && key.substring(stem.length()).matches("[1-9]\\d*")
                : key.equals(stem);
    }

    private static Header cards(Leaf leaf, @Nullable Object component, CardSource.Declared origin, Place place) {
        List<Card> cards = new ArrayList<>();
        try {
            Object value = SingleRecords.unwrapForCard(leaf, leaf.shape(), component, 0);
            if (value instanceof Header header) {
                return header;
            } else if (value instanceof List<?> list) {
                addList(leaf, list, cards);
            } else if (value != null) {
                cards.add(CardValues.write(leaf.name(), value, leaf.shape(), leaf));
            }
            Shape each = leaf.shape().isList() ? Shape.of(leaf.shape().element()) : leaf.shape();
            CardSource.Declared own = leaf.component().convert()
                    ? CardSource.Declared.CONVERTIBLE
                    : each.kind() == ValueType.Kind.INSTANT ? CardSource.Declared.IN_UTC : origin;
            return Header.of(cards.stream()
                    .map(card -> Origins.with(card, DateScales.isAlwaysUtc(card) ? origin : own))
                    .toList());
        } catch (CellFault fault) {
            throw fault.at(
                    leaf.shape().body().kind() == ValueType.Kind.HEADER ? place : place.at("card " + leaf.name()));
        }
    }

    private static void addList(Leaf leaf, List<?> list, List<Card> cards) {
        Shape element = Shape.of(leaf.shape().element());
        String stem = leaf.stem(leaf.name());
        if (list.isEmpty()
                ? leaf.shape().nullable()
                : SingleRecords.unwrapForCard(leaf, element, list.get(list.size() - 1), 0) == null) {
            throw new CellFault(
                    0,
                    leaf.label()
                            + (list.isEmpty()
                                    ? " is empty, and would read back as absent."
                                    : " ends in a missing value, and would read back shorter."));
        }
        int n = 0;
        for (Object item : list) {
            Object value = SingleRecords.unwrapForCard(leaf, element, item, n++);
            if (value == null) {
                continue;
            }
            try {
                cards.add(
                        Keywords.isCommentary(stem)
                                ? Card.commentary(stem, (String) value)
                                : CardValues.write(stem + n, value, element, leaf));
            } catch (IllegalArgumentException e) {
                throw new CellFault(n, leaf.label() + " cannot be written: " + e.getMessage() + ".", e);
            }
        }
    }
}
