package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.internal.keyword.ColumnMeaning;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The cards that give a column's numbers their time frame or their coordinates, in a form that can go to another process.
 *
 * @param text the cards, as {@link Header#format} prints them
 * @param column the number that the cards know it by
 */
public record MeaningCards(String text, int column) implements Serializable {

    /**
     * Returns null for a column that has no such cards.
     *
     * @param converted whether the numbers are converted to one unit as they are read
     */
    public static @Nullable MeaningCards of(ColumnInfo column, boolean converted) {
        StoredForm stored =
                StoredForm.of(TableSchema.of("", column).schema().components().get(0));
        ColumnMeaning meaning =
                stored == null ? ColumnMeaning.NONE : ColumnMeaning.of(stored.source(), column.number());
        TimeFrame frame = meaning.frame();
        Map<KeywordName, Card> basis = Objects.requireNonNullElse(meaning.basis(), Map.of());
        List<Card> cards = Stream.of(
                        frame == null ? List.<Card>of() : frame.header().cards(),
                        meaning.coordinates().values(),
                        basis.values(),
                        basis.isEmpty() ? List.<Card>of() : List.of(Card.of("TTYPE" + column.number(), column.name())))
                .flatMap(Collection::stream)
                .filter(card -> !converted || !KeywordName.is(card, KnownKeyword.UNIT, KnownKeyword.TIMEUNIT))
                .map(MeaningCards::bare)
                .distinct()
                .toList();
        return cards.isEmpty() ? null : new MeaningCards(Header.of(cards).format(), column.number());
    }

    /** Returns a card's keyword and value alone. One that was tolerated may hold what a new one cannot. */
    private static Card bare(Card card) {
        return card.decimal()
                .map(number -> Card.number(card.keyword(), number.toString()))
                .orElseGet(() -> Card.of(card.keyword(), card.text().replaceAll("[^ -~]", "?")));
    }

    /** Returns the keyword of each card. */
    public List<String> keywords() {
        return Header.parse(text).cards().stream().map(Card::keyword).toList();
    }

    private ColumnMeaning meaning() {
        return ColumnMeaning.of(Header.parse(text), column)[0].withUnit("");
    }

    /** Returns whether the same numbers mean the same in another column, by the rule for rows that join a table. */
    public boolean agreeWith(MeaningCards other) {
        List<String> faults = new ArrayList<>();
        if (!equals(other)) {
            meaning().compare(other.meaning(), (fault, refused) -> faults.add(fault));
        }
        return faults.isEmpty();
    }

    /** Returns the cards that another column lacks, for a message. */
    public String beyond(MeaningCards other) {
        List<Card> theirs = Header.parse(other.text).cards();
        String own = Header.parse(text).cards().stream()
                .filter(card -> !theirs.contains(card))
                .map(Card::toString)
                .collect(Collectors.joining(", "));
        return own.isEmpty() ? "no such card" : own;
    }
}
