package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.List;
import java.util.function.Predicate;

/** The cards of a table that its rows hold, and that a table with no rows would lose. */
public final class RowKeywords {
    private RowKeywords() {}

    /** Returns the cards of a table that the leaves of its rows hold and those of its header record do not, a Header component apart. */
    public static Header of(List<Leaf> ofRows, List<Leaf> ofHeader, CardSource table, Place place) {
        Header constants = standingForColumns(ofRows, table, place);
        return table.header()
                .filter(heldBy(ofRows, table, place)
                        .or(constants.cards()::contains)
                        .and(heldBy(ofHeader, table, place).negate())
                        .and(card -> card.kind() == Card.Kind.COMMENTARY || !Keywords.isOwned(card.keyword())));
    }

    private static Predicate<Card> heldBy(List<Leaf> leaves, CardSource table, Place place) {
        Header claimed = KeywordReader.claimedBy(leaves, table.header(), table, place);
        return card -> claimed.cards().contains(card)
                || (card.kind() != Card.Kind.COMMENTARY && KeywordWriter.declares(leaves, card.keyword()));
    }

    /** Returns the cards that are read in place of columns which the table lacks. */
    private static Header standingForColumns(List<Leaf> leaves, CardSource table, Place place) {
        List<String> names = StoredForm.names(table);
        ColumnNames columns = new ColumnNames(names, !table.isTable());
        KeywordReader keywords = new KeywordReader(table.header(), Header.EMPTY, () -> table, place.muted());
        return Header.of(leaves.stream()
                .filter(leaf -> Binding.standsForColumn(leaf, keywords)
                        && !leaf.shape().isVector()
                        && StoredForm.of(leaf) == null
                        && (leaf.component().index() == 0 || leaf.component().index() > names.size())
                        && columns.find(leaf.names()) < 0)
                .flatMap(leaf -> table.header().card(leaf.names().get(keywords.nameFound(leaf))).stream())
                .toList());
    }
}
