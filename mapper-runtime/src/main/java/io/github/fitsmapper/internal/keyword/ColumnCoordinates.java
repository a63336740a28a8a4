package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.KnownKeyword.Form;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways in which the coordinates of one column lie in another. */
final class ColumnCoordinates {
    /** What has a default that would take the place of a lost value. */
    private static final Set<KnownKeyword> DEFAULTED = Set.of(
            KnownKeyword.CTYPE,
            KnownKeyword.CUNIT,
            KnownKeyword.CRPIX,
            KnownKeyword.CRVAL,
            KnownKeyword.CDELT,
            KnownKeyword.CROTA,
            KnownKeyword.PC,
            KnownKeyword.CD,
            KnownKeyword.PV);

    private ColumnCoordinates() {}

    /**
     * Warns if a column such as CRVAL1 or 1CRVL7 is gone under that name, and the rest of its axis's description stays.
     *
     * @param moves the new number of each old column, or 0
     */
    static void checkLost(String column, int[] moves, Header cards, ColumnMap columns, Place place) {
        if (KeywordName.parse(column) != null) {
            List<String> names = IntStream.rangeClosed(1, columns.size())
                    .mapToObj(columns::name)
                    .toList();
            checkLost(column, moves, cards, names, keepsArray(moves, columns), place);
        }
    }

    /** Takes the names that the columns now have, and whether any of the old ones among them holds arrays. */
    static void checkLost(
            String column, int[] moves, Header cards, List<String> names, boolean keepsArray, Place place) {
        KeywordName old = KeywordName.parse(column);
        if (old == null || !DEFAULTED.contains(old.known()) || old.column() > moves.length) {
            return;
        }
        int described = old.column() == 0 ? 0 : moves[old.column() - 1];
        if (old.form() == Form.IMAGE ? !keepsArray : described == 0) {
            return;
        }
        List<KeywordName> rest = Stream.concat(
                        cards.cards().stream().map(KeywordName::of),
                        names.stream().map(KeywordName::parse))
                .filter(name -> name != null
                        && name.known().subject() == KnownKeyword.Subject.AXIS
                        && name.form() == old.form()
                        && name.column() == described
                        && name.axis() == old.axis()
                        && name.letter() == old.letter())
                .toList();
        if (!rest.isEmpty()
                && rest.stream()
                        .noneMatch(name -> name.known() == old.known()
                                && name.second() == old.second()
                                && name.numbers().equals(old.numbers()))) {
            place.warn("the column " + column
                    + " is not written, and the coordinates that it completed would take a default in its place.");
        }
    }

    private static boolean keepsArray(int[] moves, ColumnMap columns) {
        return Arrays.stream(moves).filter(n -> n > 0).anyMatch(n -> {
            Leaf leaf = columns.leaf(n);
            return leaf != null && (leaf.shape().rank() > 0 || leaf.shape().isPixelArray());
        });
    }

    /** Warns of each WCSXna that has lost the WCSTna whose column held its coordinates. */
    static void checkTargets(Header cards, CardSource source, Place place) {
        for (Card card : cards) {
            if (isNote(card, "WCSX") && hasTarget(source.header(), card) && !hasTarget(cards, card)) {
                place.at("card " + card.keyword())
                        .warn("it takes the coordinates " + card.text() + " from a column that is not written.");
            }
        }
    }

    private static boolean hasTarget(Header cards, Card reference) {
        return cards.cards().stream()
                .anyMatch(card -> isNote(card, "WCST") && card.text().equals(reference.text()));
    }

    private static boolean isNote(Card card, String stem) {
        return card.keyword().startsWith(stem) && KeywordName.is(card, KnownKeyword.COLUMN_NOTE);
    }

    /** Returns whether a card names the column of this table that has the coordinates, or the index, of a -TAB axis. */
    static boolean namesLookUp(Card card, Header cards) {
        KeywordName name = KeywordName.of(card);
        if (name == null
                || name.known() != KnownKeyword.PS
                || name.column() == 0
                || !Set.of(1, 2).contains(name.numbers().get(0))) {
            return false;
        }
        // Parameter 0 names another table.
        KeywordName table = name.withNumber(0).withRank(0);
        return cards.cards().stream()
                .noneMatch(other -> KeywordName.is(other, KnownKeyword.PS)
                        && Objects.requireNonNull(KeywordName.of(other))
                                .withRank(0)
                                .equals(table)
                        && !other.text().isBlank());
    }
}
