package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * The keywords that belong to one column, such as TUNITn and TCRPXn. A header taken from a table keeps the TTYPEn of
 * each column that has any, and on another table they follow the column of that name, or go.
 */
public final class ColumnCards {
    private static final Pattern ONE =
            Pattern.compile("(T(?:UNIT|DISP|[LD]M(?:IN|AX)|MATX|COMM|DESC|UCD|BUCD|UTYP|XTYP|DBIN|ALEN|RPOS|RDIR|WCS"
                    + "|CTYP?|CUNI?|CRVL?|CDLT|CDE|CRPX?|CROT|CNAM?|CRDE?|CSYE?|CZPH?|CPER?|CPR)"
                    + "|[1-9](?:CTYP?|CUNI?|CRVL?|CDLT|CDE|CRPX?|CROT|CNAM?|CRDE?|CSYE?|PV|PS|V|S)|[1-9]{2}(?:PC|CD)|TPV|TPS|TV|TS"
                    + "|WCAX|WCSN|WCST|WCSX|LONP|LATP|EQUI|RADE|RFRQ|RWAV|SPEC|SOBS|SSRC|VSYS|ZSOU|VANG|OBSG[XYZ]|MJDOB|MJDA|DOBS|DAVG)"
                    + "([1-9]\\d{0,2})((?:_\\d+)?[A-Z]?)");
    private static final Pattern TWO = Pattern.compile("(TPC|TCD|TP|TC)([1-9]\\d{0,2})_([1-9]\\d{0,2})([A-Z]?)");

    private ColumnCards() {}

    /** Returns the cards that pass a test and that the writer does not own, with the TTYPEn that they need. */
    static Header withoutOwned(Header header, Predicate<Card> wanted) {
        Predicate<Card> stays =
                wanted.and(card -> !Keywords.isOwned(card.keyword()) || card.kind() == Card.Kind.COMMENTARY);
        Header kept = header.filter(stays);
        if (!header.contains("TFIELDS")) {
            return kept;
        }
        Set<String> names = new HashSet<>();
        for (Card card : kept) {
            Matcher match = match(card);
            if (match != null) {
                names.add("TTYPE" + match.group(2));
                names.add("TTYPE" + (match.groupCount() == 4 ? match.group(3) : match.group(2)));
            }
        }
        return header.filter(card -> names.contains(card.keyword()) || stays.test(card));
    }

    private static @Nullable Matcher match(Card card) {
        if (card.kind() == Card.Kind.COMMENTARY) {
            return null;
        }
        Matcher two = TWO.matcher(card.keyword());
        Matcher one = ONE.matcher(card.keyword());
        return two.matches() ? two : one.matches() ? one : null;
    }

    /**
     * Renumbers the cards for a table, and drops those of the columns that it lacks.
     *
     * @param columns the names of each column of the table in order, its own first and then any aliases
     */
    public static Header follow(Header cards, List<List<String>> columns) {
        Map<String, Integer> moves = new HashMap<>();
        for (Card card : cards) {
            if (card.keyword().startsWith("TTYPE")
                    && Keywords.isOwned(card.keyword())
                    && !card.text().isEmpty()) {
                moves.putIfAbsent(
                        card.keyword().substring(5), position(card.text(), Keywords.index(card.keyword()), columns));
            }
        }
        if (moves.isEmpty()) {
            return cards;
        }
        List<Card> moved = new ArrayList<>();
        for (Card card : cards) {
            Matcher match = match(card);
            if (match == null) {
                moved.add(card);
                continue;
            }
            boolean pair = match.groupCount() == 4;
            int first = moves.getOrDefault(match.group(2), Integer.parseInt(match.group(2)));
            int second = pair ? moves.getOrDefault(match.group(3), Integer.parseInt(match.group(3))) : first;
            if (first > 0 && second > 0) {
                moved.add(card.withKeyword(
                        match.group(1) + first + (pair ? "_" + second : "") + match.group(match.groupCount())));
            }
        }
        return Header.of(moved);
    }

    /** Returns the number of the column with a name, or 0. Where names repeat, a column stays where it was. */
    private static int position(String name, int was, List<List<String>> columns) {
        if (was <= columns.size() && columns.get(was - 1).get(0).equals(name)) {
            return was;
        }
        List<Predicate<List<String>>> tests = List.of(
                names -> names.get(0).equals(name),
                names -> names.stream().anyMatch(other -> other.strip().equalsIgnoreCase(name.strip())));
        for (Predicate<List<String>> test : tests) {
            for (int n = 1; n <= columns.size(); n++) {
                if (test.test(columns.get(n - 1))) {
                    return n;
                }
            }
        }
        return 0;
    }
}
