package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.cell.ValueRange;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.table.StoredValues;
import io.github.fitsmapper.internal.table.TimeSpan;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Widens TDMINn and TDMAXn, or DATAMIN and DATAMAX of random groups, to cover the new rows of a table. */
final class RangeEdit {
    private final StoredHdu hdu;
    private final boolean hadRows;

    /** The least and greatest of the new values, by keyword. */
    private final Map<String, Card> extremes = new LinkedHashMap<>();

    private final Set<Integer> stated = new HashSet<>();
    /** The fields that have been given values which were not gathered. */
    private final Set<Integer> unseen = new HashSet<>();

    /** The keywords that a component with dataRange has asked for, and that have not been removed since. */
    private final Set<String> asked = new HashSet<>();

    private final Map<String, Field> fields = new HashMap<>();
    private final Map<Integer, Boolean> hadValues = new HashMap<>();
    private final TimeSpan times;

    RangeEdit(StoredHdu hdu, TimeSpan times) {
        this.times = times;
        this.hdu = hdu;
        this.hadRows = hdu.table().rows() > 0;
    }

    /** Returns what gathers the new values of a field, or null if no card depends on their range. */
    @Nullable
    ValueRange track(Field field, Leaf leaf, Header header) {
        boolean inHeader = keywords(field).stream().anyMatch(header::contains);
        boolean hasCards = StoredValues.rangeColumn(hdu, field) >= 0
                && (inHeader
                        || stated.contains(field.number())
                        || leaf.component().dataRange());
        (hasCards ? stated : unseen).add(field.number());
        if (hasCards && leaf.component().dataRange()) {
            asked.addAll(keywords(field));
        }
        return hasCards || TimeSpan.holdsTimes(field) ? new ValueRange(field.element(), leaf) : null;
    }

    /** Notes that a field gets values which nothing gathers. */
    void skip(Field field) {
        unseen.add(field.number());
    }

    /** Notes that a program has removed a keyword, which the rows so far must not bring back. */
    void withdraw(String keyword) {
        asked.remove(keyword);
    }

    /** Takes in what {@link #track} has gathered. */
    void cover(Field field, @Nullable ValueRange range) {
        if (range != null && TimeSpan.holdsTimes(field)) {
            times.cover(field, range);
        }
        if (range != null && stated.contains(field.number())) {
            List<String> keywords = keywords(field);
            for (Card card : range.cards(keywords.get(0), keywords.get(1))) {
                fields.put(card.keyword(), field);
                extremes.merge(card.keyword(), card, RangeEdit::wider);
            }
        }
    }

    /** Returns the widened cards. One that the header lacks is added only if it was asked for, and the new values are all the defined ones. */
    List<Card> cards(Header header) {
        return extremes.values().stream()
                .filter(card -> header.contains(card.keyword())
                        || (asked.contains(card.keyword())
                                && hasOnlyNewValues(Objects.requireNonNull(fields.get(card.keyword())))))
                .map(card -> header.card(card.keyword())
                        .filter(old -> hadRows)
                        .map(old -> wider(old, card))
                        .orElse(card))
                .toList();
    }

    private boolean hasOnlyNewValues(Field field) {
        return !unseen.contains(field.number())
                && !(hadRows && hadValues.computeIfAbsent(field.number(), key -> StoredValues.hasRange(hdu, field)));
    }

    private List<String> keywords(Field field) {
        return RangeCards.keywords(hdu.isTable() ? field.number() : 0);
    }

    private static Card wider(Card old, Card card) {
        int order = LooseValues.decimal(old)
                .map(card.decimal().orElseThrow()::compareTo)
                .orElse(0);
        return LooseValues.decimal(old).isEmpty() || (KeywordName.is(card, KnownKeyword.LEAST) ? order < 0 : order > 0)
                ? card
                : old;
    }
}
