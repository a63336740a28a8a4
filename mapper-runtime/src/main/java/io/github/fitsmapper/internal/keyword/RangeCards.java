package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.cell.ValueRange;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.function.ToIntFunction;

/** Holds DATAMIN, TDMINn and their like against the values that they describe. */
public final class RangeCards {
    /** A card with fewer digits than a float has is not taken for a rounded one. */
    private static final int ROUNDED_DIGITS = 6;

    /** The longest comment that is sure to fit beside any number. */
    private static final int COMMENT_ROOM = 40;

    private RangeCards() {}

    /** Returns the keywords of the least and the greatest value of a column, or with 0 of an image. */
    public static List<String> keywords(int column) {
        return column == 0 ? List.of("DATAMIN", "DATAMAX") : List.of("TDMIN" + column, "TDMAX" + column);
    }

    public static boolean areIn(Header cards, int column) {
        return keywords(column).stream().anyMatch(cards::contains);
    }

    /** Returns the cards of a range, or none when it has no value. */
    public static List<Card> of(ValueRange range, int column) {
        return range.cards(keywords(column).get(0), keywords(column).get(1));
    }

    /** Returns cards that keep room in a header until the range is known. */
    public static List<Card> room(int column) {
        return keywords(column).stream().map(keyword -> Card.of(keyword, 0)).toList();
    }

    /** Returns a user's cards without those that are being computed, which even with no values must not stay. */
    public static Header without(Header cards, int column) {
        return cards.filter(card -> !keywords(column).contains(card.keyword()));
    }

    /** Notes the range that an HDU really has, so that a writer can tell the cards that were false or rounded from exact ones. */
    public static void note(CardSource source, int column, ValueRange range) {
        Header actual = Header.of(of(range, column));
        for (String keyword : keywords(column)) {
            source.header()
                    .card(keyword)
                    .filter(card -> LooseValues.decimal(card).isPresent())
                    .ifPresent(card -> source.noteExtreme(
                            column, card, actual.card(keyword).orElse(null)));
        }
    }

    /** Returns the cards with those of a range made true, or left out if there is no value. */
    public static Header settle(Header cards, int column, ValueRange range, Place place) {
        return settle(cards, column, source -> column, range, place);
    }

    /** Takes what gives the number that the column had in the HDU of a card. */
    public static Header settle(
            Header cards, int column, ToIntFunction<CardSource> was, ValueRange range, Place place) {
        Header actual = Header.of(of(range, column));
        List<Card> settled = new ArrayList<>();
        for (Card card : cards) {
            boolean stated = keywords(column).contains(card.keyword())
                    && LooseValues.decimal(card).isPresent();
            Card value = stated ? actual.card(card.keyword()).orElse(null) : null;
            CardSource source = CardSource.of(card);
            if (!stated
                    || (value != null && agree(card, value) && !hasMoved(card, value, cards, was))
                    || (source != null && source.hadExtreme(was.applyAsInt(source), card, value))) {
                settled.add(card);
                continue;
            }
            String fault = "it is " + card.text() + ", but the data have "
                    + (value == null ? "no defined value" : value.text());
            if (CardSource.isDeclared(card)) {
                place.at("card " + card.keyword()).warn(fault + ". Declare dataRange in place of this component.");
                settled.add(card);
            } else if (value == null) {
                place.at("card " + card.keyword()).warn(fault + ", so it was left out.");
            } else {
                if (source == null) {
                    place.at("card " + card.keyword()).warn(fault + ", which was written in its place.");
                }
                settled.add(Origins.with(
                        value.withComment(
                                card.comment().length() <= COMMENT_ROOM ? KeywordUnits.comment(card) : value.comment()),
                        source));
            }
        }
        return CardSource.inPlaceOf(cards, settled);
    }

    /** Returns cards that keep room for those which {@link #overruling} may add. */
    public static List<Card> roomToOverrule(Header cards, Header seen) {
        return room(0).stream()
                .filter(card -> seen.contains(card.keyword()) && !cards.contains(card.keyword()))
                .toList();
    }

    /** Returns an image's cards with a true extreme of its own for each inherited one that its pixels pass. */
    public static Header overruling(Header cards, Header seen, ValueRange range) {
        return cards.with(Header.of(of(range, 0))
                .filter(actual -> !cards.contains(actual.keyword())
                        && seen.card(actual.keyword())
                                .map(LooseValues::number)
                                .filter(stated -> stated.decimal().isPresent()
                                        && !agree(stated, actual)
                                        && (stated.decimal()
                                                                .orElseThrow()
                                                                .compareTo(actual.decimal()
                                                                        .orElseThrow())
                                                        > 0)
                                                == KeywordName.is(actual, KnownKeyword.LEAST))
                                .isPresent()));
    }

    /** Returns whether an extreme has left a card that was exact in its HDU, and whose few digits are therefore no rounding. */
    private static boolean hasMoved(Card card, Card actual, Header around, ToIntFunction<CardSource> was) {
        Card stated = LooseValues.number(card);
        CardSource source = CardSource.of(card, around);
        return source != null
                && stated.decimal().orElseThrow().compareTo(actual.decimal().orElseThrow()) != 0
                && source.hadExtreme(was.applyAsInt(source), card, stated);
    }

    private static boolean agree(Card given, Card actual) {
        Card stated = LooseValues.number(given);
        BigDecimal claim = stated.decimal().orElseThrow();
        BigDecimal value = actual.decimal().orElseThrow();
        boolean single = actual.kind() == Card.Kind.REAL
                && stated.kind() == Card.Kind.REAL
                && (double) value.floatValue() == value.doubleValue()
                && claim.floatValue() == value.floatValue();
        return claim.compareTo(value) == 0
                || single
                || (stated.kind() == Card.Kind.REAL
                        && claim.stripTrailingZeros().precision() >= ROUNDED_DIGITS
                        && value.round(new MathContext(claim.precision())).compareTo(claim) == 0);
    }
}
