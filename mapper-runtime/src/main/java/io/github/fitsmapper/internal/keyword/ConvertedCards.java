package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Objects;
import java.util.Optional;

/** Keeps the cards that came with some values true once those are in another unit. */
public final class ConvertedCards {
    private ConvertedCards() {}

    /** Returns what becomes of a card of a column, or of pixels, whose values are converted to a unit. */
    static Optional<Card> of(Card card, KeywordName name, String unit, Place place) {
        CardSource source = CardSource.of(card);
        if (source == null || unit.isEmpty()) {
            return Optional.of(card);
        }
        String old = name.known() == KnownKeyword.UNIT ? card.text() : source.text("TUNIT" + name.column());
        double factor = PhysicalUnit.factor(old, unit).orElse(1);
        if (factor == 1) {
            return Optional.of(card);
        }
        return switch (name.known()) {
            case UNIT -> Optional.empty();
            case LEAST, GREATEST, LEGAL_LIMIT ->
                card.decimal()
                        .map(value -> Conversion.ofUnit(factor, old).fromFile(value.doubleValue()))
                        .filter(Double::isFinite)
                        .map(value -> Origins.with(Card.of(card.keyword(), value), source));
            case CRPIX, CRVAL, CDELT, CUNIT, PC, CD -> {
                if (name.form() == KnownKeyword.Form.COLUMN) {
                    throw place.at("card " + card.keyword())
                            .error("it gives coordinates to values in " + old + ", which are now in " + unit
                                    + ". Do not convert the column, or leave its coordinates out.");
                }
                yield Optional.of(card);
            }
            default -> Optional.of(card);
        };
    }

    /** Returns the cards of an array without a BUNIT that its pixels have been converted from. */
    public static Header ofPixels(Header cards, Leaf pixels, Place place) {
        return !pixels.component().convert()
                ? cards
                : cards.filter(card -> !card.keyword().equals("BUNIT")
                        || of(
                                        card,
                                        Objects.requireNonNull(KeywordName.of(card)),
                                        pixels.component().unit(),
                                        place)
                                .isPresent());
    }
}
