package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What refers to a column in another way than by the number in a keyword. */
public final class ColumnReferences {
    private ColumnReferences() {}

    /** Returns a table's cards with the names of columns followed, and warns of those that rest on a column which is gone. */
    static Header settled(Header cards, ColumnMap columns, Place place) {
        CardSource source = CardSource.of(cards);
        if (source != null && source.isTable()) {
            List<String> old = ColumnMatch.names(source);
            int[] moves = columns.match.of(old, source);
            for (int was = 0; was < moves.length; was++) {
                String name = old.get(was).strip();
                String now = moves[was] == 0 ? "" : columns.name(moves[was]);
                if (name.equalsIgnoreCase(now)) {
                    continue;
                }
                ColumnCoordinates.checkLost(name, moves, cards, columns, place);
                for (Card card : now.isEmpty() ? Header.EMPTY : cards) {
                    if (mayListColumns(card) && source.had(card)) {
                        noteOldName(card, name, now, place);
                    }
                }
            }
            ColumnCoordinates.checkTargets(cards, source, place);
        }
        return CardSource.inPlaceOf(
                cards,
                cards.cards().stream()
                        .map(card -> followed(card, cards, columns, place))
                        .toList());
    }

    private static boolean mayListColumns(Card card) {
        return KeywordName.of(card) == null || card.keyword().startsWith("CREF");
    }

    /** Many conventions name columns in the value of a card, such as MFORM1 = 'X,Y', and none is known here. */
    public static void noteOldName(Card card, String old, String now, Place place) {
        if (card.kind() == Card.Kind.STRING
                && !old.isEmpty()
                && !old.equalsIgnoreCase(now)
                && Stream.of(",", "[,:()]")
                        .flatMap(separator -> Stream.of(card.text().split(separator, -1)))
                        .map(String::strip)
                        .anyMatch(old::equalsIgnoreCase)) {
            place.at("card " + card.keyword())
                    .notice("it still says " + old + ", and that column is now named " + now + ".");
        }
    }

    /** By the Green Bank convention, a column named TDIM7 or 1CRVL7 gives that keyword for each row. */
    static void checkName(String column, ColumnMap columns, @Nullable CardSource source, Place place) {
        KeywordName name = KeywordName.parse(column);
        if (name == null
                || name.column() == 0
                || source == null
                || !ColumnMap.isColumnOf(source, name)
                || !(name.isReserved()
                        || name.known() == KnownKeyword.CELL_SHAPE
                        || name.known().isCoordinate()
                        || name.known().subject() == KnownKeyword.Subject.HDU)
                || !ColumnMatch.names(source).contains(column)) {
            return;
        }
        String describes = "its name makes it describe " + source.text("TTYPE" + name.column());
        if (name.column() > columns.size() || columns.numberIn(source, name.column()) != name.column()) {
            place.at("column " + column)
                    .warn(describes + ", which no longer has the number " + name.column() + ". Rename it.");
        } else if (name.axis() > 0 && isReshaped(columns.leaf(name.column()), source, name.column())) {
            place.at("column " + column).warn(describes + ", whose cells now have other axes. Rename it if need be.");
        }
    }

    private static boolean isReshaped(@Nullable Leaf leaf, CardSource source, int column) {
        long[] old = ArrayCards.cellAxes(source.header(), column);
        if (leaf == null || old == null) {
            return false;
        }
        int[] dims = leaf.component().dims();
        return dims.length > 0
                ? dims.length != old.length
                        || IntStream.range(0, old.length).anyMatch(i -> old[i] != dims[dims.length - 1 - i])
                : StoredForm.of(leaf) == null
                        && !leaf.shape().isPixelArray()
                        && leaf.shape().rank() != old.length;
    }

    /** Returns a card with the columns that TREFDIR, TRDIRn (FITS 4.0, section 9.2.4) or a look-up axis names under their new names. */
    private static Card followed(Card card, Header cards, ColumnMap columns, Place place) {
        CardSource source = CardSource.of(card);
        if (source == null
                || !source.isTable()
                || !(card.keyword().equals("TREFDIR")
                        || card.keyword().startsWith("TRDIR")
                        || ColumnCoordinates.namesLookUp(card, cards))) {
            return card;
        }
        List<String> names = new ArrayList<>();
        boolean renamed = false;
        for (String part : card.text().split(",", -1)) {
            String old = part.strip();
            boolean column = ColumnMatch.names(source).stream().anyMatch(old::equalsIgnoreCase);
            String name = column ? columns.nameOf(old, source) : old;
            if (name == null) {
                place.at("card " + card.keyword()).warn("it names the column " + old + ", which is not written.");
            }
            renamed |= name != null && !name.equalsIgnoreCase(old);
            names.add(Objects.requireNonNullElse(name, old));
        }
        return renamed ? CardSource.inPlaceOf(card, Card.of(card.keyword(), String.join(",", names))) : card;
    }
}
