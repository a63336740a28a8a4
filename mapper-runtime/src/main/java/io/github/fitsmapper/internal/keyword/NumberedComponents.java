package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;

/** Components that hold a keyword with the number of a column. Unlike the cards of a Header, they cannot follow it. */
public final class NumberedComponents {
    private NumberedComponents() {}

    /** Refuses a component such as TLMAX2 that was read from a table whose column of that number is another here. */
    public static void check(Header cards, ColumnMap columns, Place place) {
        CardSource source = CardSource.of(cards);
        for (Card card : cards) {
            KeywordName name = CardSource.isDeclared(card) ? KeywordName.of(card) : null;
            if (source != null
                    && name != null
                    && name.column() > 0
                    && ColumnMap.isColumnOf(source, name)
                    && source.had(card)) {
                int now = columns.match.moves(source.header(), source).applyAsInt(name.column());
                if (now != name.column()) {
                    throw place.at("card " + card.keyword())
                            .error("a component holds what it said of the column "
                                    + source.text("TTYPE" + name.column()) + ", which is "
                                    + (now == 0 ? "not in this table" : "number " + now + " here")
                                    + ". Leave the keyword to a Header, in which it follows its column.");
                }
                Leaf leaf = columns.leaf(now);
                if (leaf != null
                        && leaf.component().convert()
                        && !CardSource.isConvertible(card)
                        && ConvertedCards.isOutdated(name, source, leaf)) {
                    throw place.at("card " + card.keyword())
                            .error("a component holds it in the old unit of a column that " + leaf.label()
                                    + " converts. Leave the keyword to a Header, in which it is converted too.");
                }
            }
        }
    }

    /** Says which components of a record, such as TLMAX2, would be about another column in a copy of some rows that has no Header to show it. */
    public static void notice(RecordSchema record, RecordSchema rows, StoredHdu hdu) {
        List<Leaf> leaves = Leaf.of(record);
        boolean numbered = false;
        for (Leaf leaf : leaves) {
            if (leaf.isOthers()) {
                return;
            }
            KeywordName name = leaf.role() != Component.Role.KEYWORD
                    ? null
                    : KeywordName.parse(leaf.stem(leaf.name()) + (leaf.shape().isList() ? "1" : ""));
            numbered |= name != null && name.column() > 0;
        }
        if (!numbered || !hdu.isTable()) {
            return;
        }
        int[] moves = ColumnMap.onto(rows).match.of(ColumnMatch.names(hdu.source()), hdu.source());
        for (int n = 1; n <= moves.length; n++) {
            for (Card card : moves[n - 1] == n ? List.<Card>of() : hdu.source().cardsOf(n)) {
                if (KeywordWriter.declares(leaves, card.keyword())) {
                    hdu.place()
                            .at("card " + card.keyword())
                            .notice(record.typeName() + " holds it, and its column "
                                    + hdu.source().text("TTYPE" + n) + " has another number in " + rows.typeName()
                                    + ", so a copy would give it to the wrong one.");
                }
            }
        }
    }

    /**
     * Says which components of a record count the axes of an array that its rows hold with fewer.
     *
     * @param column the array's column, or 0 for that of random groups
     */
    public static void noticeAxes(RecordSchema record, int column, StoredHdu hdu) {
        List<Leaf> leaves = Leaf.of(record);
        new AxisCards(hdu.header(), column)
                .entries().stream()
                        .filter(entry -> entry.name().axis() > 0
                                && KeywordWriter.declares(leaves, entry.card().keyword()))
                        .findFirst()
                        .ifPresent(
                                entry -> hdu.place()
                                        .at("card " + entry.card().keyword())
                                        .notice(
                                                record.typeName()
                                                        + " holds it, and it counts the axes of the file, which the rows number in another way. Use a PixelArray."));
    }
}
