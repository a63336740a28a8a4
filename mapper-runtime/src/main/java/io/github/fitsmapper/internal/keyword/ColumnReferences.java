package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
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

    /** Warns if a column that is renamed where it stands gave a coordinate by its name. Takes all the new names, and whether any column holds arrays. */
    public static void checkRenamed(String old, List<String> names, boolean hasArray, Header cards, Place place) {
        ColumnCoordinates.checkLost(
                old, IntStream.rangeClosed(1, names.size()).toArray(), cards, names, hasArray, place);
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
        if (name.column() > columns.size() || columns.numberIn(source, name.column()) != name.column()) {
            place.at("column " + column)
                    .warn(describes(source, name.column()) + ", which no longer has the number " + name.column()
                            + ". Rename it.");
        }
    }

    /** Warns of a column such as TDIM7, 1CRPX7, CRPIX1 or MAXIS1 if the cells that it describes have other axes than they had. */
    static void checkCells(
            String column, ColumnMap columns, @Nullable CardSource source, Header structure, Place place) {
        int was = source == null ? 0 : cellsDescribedBy(column, source);
        if (source == null || was == 0 || !ColumnMatch.names(source).contains(column)) {
            return;
        }
        long[] old = ArrayCards.cellAxes(source.header(), was);
        int n = columns.match.of(ColumnMatch.names(source), source)[was - 1];
        long[] now = n == 0 ? null : ArrayCards.largestCell(structure, n);
        if (old != null && now != null && !Arrays.equals(old, now)) {
            place.at("column " + column)
                    .warn(describes(source, was) + ", whose cells had the axes " + Arrays.toString(old)
                            + " and now have " + Arrays.toString(now)
                            + ". Its name and values are true only if you have changed them to suit.");
        }
    }

    /** Returns the column of a table whose shape, or one of whose axes, a name describes; or 0. */
    private static int cellsDescribedBy(String column, CardSource table) {
        KeywordName name = KeywordName.parse(column);
        boolean ofAxis = name != null && name.axis() > 0 && name.known().isCoordinate();
        if (name != null && name.column() > 0) {
            return (ofAxis || name.known() == KnownKeyword.CELL_SHAPE) && ColumnMap.isColumnOf(table, name)
                    ? name.column()
                    : 0;
        }
        return !ofAxis && !SharedCards.isShape(column)
                ? 0
                : IntStream.rangeClosed(1, (int) table.count("TFIELDS"))
                        .filter(n -> table.text("TMATX" + n).equals("T"))
                        .findFirst()
                        .orElse(0);
    }

    private static String describes(CardSource table, int column) {
        return "its name makes it describe " + table.text("TTYPE" + column);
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
