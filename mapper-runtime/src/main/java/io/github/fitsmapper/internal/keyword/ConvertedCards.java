package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.stream.Stream;

/** Keeps the cards that came with some values true once those are in another unit. */
public final class ConvertedCards {
    private ConvertedCards() {}

    /**
     * Returns what becomes of a card of a column that a leaf writes.
     *
     * @param beside the column's TUNITn, if the card has it beside it. A reading that converts takes it away.
     */
    static Optional<Card> of(Card card, KeywordName name, Leaf leaf, Optional<Card> beside, Place place) {
        CardSource source = CardSource.of(card);
        if (source == null) {
            return Optional.of(card);
        }
        boolean stated = beside.map(CardSource::of).isPresent();
        String read = beside.isPresent() ? "" : source.conversionOf("TUNIT" + name.column());
        String unit = leaf.component().unit().isEmpty()
                ? beside.filter(given -> !stated).map(Card::text).orElse(read)
                : leaf.component().unit();
        String old = name.known() == KnownKeyword.UNIT ? card.text() : oldUnit(source, name.column(), leaf);
        OptionalDouble factor =
                converts(leaf) || !read.isEmpty() ? PhysicalUnit.factor(old, unit) : OptionalDouble.empty();
        if (!PhysicalUnit.conflict(old, unit) && factor.orElse(1) == 1) {
            return Optional.of(card);
        }
        Place at = place.at("card " + card.keyword());
        String change = "values in " + old + ", which are now in " + unit;
        if (name.known() == KnownKeyword.UNIT) {
            return factor.isPresent() ? Optional.empty() : Optional.of(card);
        } else if (isAmount(name) && factor.isPresent()) {
            return LooseValues.decimal(card)
                    .map(value -> Conversion.ofUnit(factor.getAsDouble(), old).fromFile(value.doubleValue()))
                    .filter(Double::isFinite)
                    .map(value -> Origins.with(Card.of(card.keyword(), value), source));
        } else if (isAmount(name)
                && !stated
                && name.known() != KnownKeyword.LEAST
                && name.known() != KnownKeyword.GREATEST) {
            at.warn("it was left out, since it describes " + change + ".");
            return Optional.empty();
        } else if (isCoordinate(name) && factor.isPresent()) {
            throw at.error(
                    "it gives coordinates to " + change + ". Do not convert the column, or leave its coordinates out.");
        } else if (isCoordinate(name) && !stated) {
            at.warn("it gives coordinates to " + change + ", and was written unchanged.");
        }
        return Optional.of(card);
    }

    /** Tells of a card that was read from a column in another unit than that of the stored values which it is given to. */
    static void noticeUnit(Card card, KeywordName name, String unit, Place place) {
        CardSource source = CardSource.of(card);
        String old = source == null ? "" : source.text("TUNIT" + name.column());
        // A range is settled by the values themselves.
        if ((isAmount(name) || isCoordinate(name) || name.known() == KnownKeyword.UNIT)
                && !KeywordName.is(card, KnownKeyword.LEAST, KnownKeyword.GREATEST)
                && PhysicalUnit.conflict(old, unit)) {
            place.at("card " + card.keyword())
                    .notice("it comes from a column in " + old + ", and is given to values in " + unit
                            + ". Neither was converted.");
        }
    }

    /** Returns whether a card that a component holds was true of a column only before a leaf converted it. */
    static boolean isOutdated(KeywordName name, CardSource source, Leaf leaf) {
        return (isAmount(name) || isCoordinate(name)) && changesUnit(source, name.column(), leaf);
    }

    /** Returns whether a leaf writes an old column in another unit. */
    static boolean changesUnit(CardSource source, int column, Leaf leaf) {
        return PhysicalUnit.conflict(
                oldUnit(source, column, leaf), leaf.component().unit());
    }

    private static boolean converts(Leaf leaf) {
        return leaf.component().convert() || leaf.shape().kind() == ValueType.Kind.INSTANT;
    }

    private static boolean isAmount(KeywordName name) {
        return Set.of(
                        KnownKeyword.LEAST,
                        KnownKeyword.GREATEST,
                        KnownKeyword.LEGAL_LIMIT,
                        KnownKeyword.ALLOWED_LIMIT,
                        KnownKeyword.BIN)
                .contains(name.known());
    }

    private static boolean isCoordinate(KeywordName name) {
        return name.form() == KnownKeyword.Form.COLUMN
                && Set.of(
                                KnownKeyword.CRPIX,
                                KnownKeyword.CRVAL,
                                KnownKeyword.CDELT,
                                KnownKeyword.CUNIT,
                                KnownKeyword.PC,
                                KnownKeyword.CD,
                                KnownKeyword.CRDER,
                                KnownKeyword.CSYER)
                        .contains(name.known());
    }

    private static String oldUnit(CardSource source, int column, Leaf leaf) {
        String stated = Conversions.statedUnit(source.seen(), column, leaf);
        if (leaf.shape().kind() != ValueType.Kind.INSTANT) {
            return Conversions.unitOfColumn(
                    source.text("TTYPE" + column), stated, leaf, () -> source.seen(), new Place("", warning -> {}));
        }
        Header all = source.seen();
        String named = Stream.of("TCUNI" + column, "TUNIT" + column, "TIMEUNIT")
                .flatMap(keyword -> all.card(keyword).stream())
                .map(Card::text)
                .findFirst()
                .orElse("s");
        // Julian dates are in days, whatever the header says.
        return Stream.of(named, "d")
                .filter(unit -> PhysicalUnit.factor(unit, "s").isPresent()
                        && ColumnMeaning.agree(
                                TimeFrame.from(all, column),
                                TimeFrame.from(all.with(Card.of("TUNIT" + column, unit)), column)))
                .findFirst()
                .orElse(named);
    }

    /** Returns the cards of an array without a BUNIT that its pixels have been converted from. */
    public static Header ofPixels(Header cards, Leaf pixels) {
        return !pixels.component().convert()
                ? cards
                : cards.filter(card -> !card.keyword().equals("BUNIT")
                        || CardSource.of(card) == null
                        || PhysicalUnit.factor(card.text(), pixels.component().unit())
                                        .orElse(1)
                                == 1);
    }
}
