package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.KeywordUnits;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Keeps the way in which a stored header spells the keywords of a record that updates it: their names, units and digits. */
final class StoredSpellings {
    private final Header header;
    private final UnaryOperator<Header> inherited;
    private final StoredHdu hdu;
    private final Place place;

    /** Takes the cards as they stand, and what gives the primary header that some cards inherit from. */
    StoredSpellings(Header header, UnaryOperator<Header> inherited, StoredHdu hdu, Place place) {
        this.header = header;
        this.inherited = inherited;
        this.hdu = hdu;
        this.place = place;
    }

    /**
     * Puts the stored cards in the place of those of each component that would read its value from them. They may say it in
     * another unit, under an alias, with more digits, or as a date with its time of day beside it.
     */
    Header withUnchanged(Header cards, List<Leaf> leaves, @Nullable Object[] values) {
        Map<String, Card> kept = new HashMap<>();
        for (Leaf leaf : leaves) {
            Predicate<Card> own = card -> KeywordWriter.declares(List.of(leaf), card.keyword());
            Map<String, Card> respelt = new HashMap<>();
            for (Card card : cards.filter(own)) {
                boolean named =
                        !leaf.shape().isList() && Keywords.key(leaf.name()).equals(Keywords.key(card.keyword()));
                (named ? leaf.names().stream() : Stream.of(card.keyword()))
                        .flatMap(name -> header.card(name).stream())
                        .findFirst()
                        .filter(old -> isSpeltOtherwise(old, card))
                        .ifPresent(old -> respelt.put(card.keyword(), old));
            }
            if (!respelt.isEmpty()) {
                Header around = header.with(cards.filter(own.negate()));
                Object stored =
                        new KeywordReader(around, inherited.apply(around), hdu::source, place.muted()).read(leaf);
                if (Objects.equals(stored, values[leaf.slot()])) {
                    kept.putAll(respelt);
                } else {
                    respelt.forEach((keyword, old) -> inUnitOf(
                                    old,
                                    cards.card(keyword).orElseThrow(),
                                    leaf,
                                    inherited.apply(around).with(around))
                            .ifPresent(card -> kept.put(keyword, card)));
                }
            }
        }
        return CardSource.inPlaceOf(
                cards,
                cards.cards().stream()
                        .map(card -> kept.getOrDefault(card.keyword(), card))
                        .toList());
    }

    private static boolean isSpeltOtherwise(Card old, Card card) {
        String unit = KeywordUnits.of(old);
        return old.kind() != Card.Kind.COMMENTARY
                && old.kind() != Card.Kind.UNDEFINED
                && (!CardEquality.sameValue(old, card)
                        || !Keywords.key(old.keyword()).equals(Keywords.key(card.keyword()))
                        || (!unit.isEmpty() && !unit.equals(KeywordUnits.of(card))));
    }

    /** Returns the aliases that a component with a value neither has read nor will read. Their cards are not its own. */
    static Set<String> spareAliases(Header header, Header primary, List<Leaf> leaves, Set<String> given) {
        List<String> own = keys(header);
        List<String> seen = keys(header.with(primary));
        Set<String> spare = new HashSet<>();
        for (Leaf leaf : leaves) {
            if (given.stream().anyMatch(key -> KeywordWriter.declares(List.of(leaf), key))) {
                String read = leaf.names().stream()
                        .filter(name -> own.stream().anyMatch(key -> KeywordWriter.isUnder(leaf, name, key)))
                        .findFirst()
                        .orElse(leaf.name());
                seen.stream()
                        .filter(key ->
                                KeywordWriter.declares(List.of(leaf), key) && !KeywordWriter.isUnder(leaf, read, key))
                        .filter(key -> !leaf.shape().isList() || !KeywordWriter.isUnder(leaf, leaf.name(), key))
                        .forEach(spare::add);
            }
        }
        return spare;
    }

    private static List<String> keys(Header cards) {
        return cards.cards().stream().map(card -> Keywords.key(card.keyword())).toList();
    }

    /** Returns a new value in the unit of the old card, which other readers expect, if its component converts. */
    private Optional<Card> inUnitOf(Card old, Card card, Leaf leaf, Header around) {
        Place at = place.at("card " + old.keyword());
        String implied = KeywordUnits.implied(old.keyword(), () -> around);
        // The same update may give the header another unit than the old comment has.
        String own = PhysicalUnit.conflict(KeywordUnits.of(old), implied)
                        && !implied.equals(KeywordUnits.implied(
                                old.keyword(), () -> inherited.apply(header).with(header)))
                ? ""
                : KeywordUnits.stated(old, () -> around, leaf.component().unit().isEmpty() ? at.muted() : at);
        String unit = Conversions.unitOf(old.keyword(), own, leaf, () -> around, at);
        if (card.decimal().isEmpty() || leaf.component().unit().isEmpty()) {
            return Optional.empty();
        }
        Conversion conversion;
        try {
            conversion = Conversions.ofUnit(unit, leaf, at);
        } catch (CellFault fault) {
            throw fault.at(at);
        }
        if (conversion == null) {
            return Optional.empty();
        }
        BigDecimal number = card.decimal().orElseThrow();
        double value = conversion.toFile(number.doubleValue());
        Card converted = Elements.converter(leaf.component().type()) instanceof Durations declared
                ? KeywordUnits.convertedDuration(old.keyword(), number, declared, conversion.unit())
                : Double.isFinite(value) ? Card.of(old.keyword(), value) : null;
        return Optional.ofNullable(converted)
                .map(made -> made.withComment(own.isEmpty() ? KeywordUnits.comment(old) : old.comment()));
    }
}
