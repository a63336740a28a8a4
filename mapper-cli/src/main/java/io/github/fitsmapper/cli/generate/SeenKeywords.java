package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The wanted keywords of all the headers that one record maps. */
final class SeenKeywords {
    /** Bounds the memory where keywords have numbers in their names that differ from file to file. */
    private static final int MAX_KEYWORDS = 4096;

    private static final Set<KnownKeyword> PLACING =
            EnumSet.of(KnownKeyword.CRVAL, KnownKeyword.CDELT, KnownKeyword.CD, KnownKeyword.PC);

    /** A keyword, or some cards that one component holds together. */
    static final class Seen {
        final Variants<Card> cards =
                new Variants<>(List.of(KeywordComponents::traits), List.of(KeywordComponents::unit, Card::comment));
        /** The headers that have it. */
        long count;
        /** A component claims every card of its name, and would write only the first. */
        boolean repeated;

        void addAll(Seen other) {
            cards.addAll(other.cards);
            count += other.count;
            repeated |= other.repeated;
        }

        boolean isUsable() {
            return count > 0 && !repeated;
        }
    }

    final Seen wcs = new Seen();
    final Seen timeFrame = new Seen();
    long count;

    private final Map<String, Seen> wanted = new LinkedHashMap<>();
    /** The kinds of value that each keyword of a table has, wanted or not. */
    private final Map<String, Set<Card.Kind>> kinds = new HashMap<>();

    void add(Header header, KeywordChoice choice, boolean table) {
        count++;
        Set<String> once = new HashSet<>();
        Set<String> repeated = new HashSet<>();
        for (Card card : header) {
            String key = Keywords.key(card.keyword());
            boolean again = !once.add(key) || card.kind() == Card.Kind.COMMENTARY;
            if (again) {
                repeated.add(key);
            }
            if (table) {
                kindsOf(key).add(card.kind());
            }
            if (choice.isWanted(key)) {
                Seen seen = seen(key);
                seen.repeated |= again;
                if (!again && card.kind() != Card.Kind.UNDEFINED) {
                    seen.count++;
                    seen.cards.add(Origins.with(card, null));
                }
            }
        }
        Wcs.from(header).map(Wcs::header).ifPresent(cards -> note(wcs, cards, repeated, placesAnAxis(cards)));
        TimeFrame frame = TimeFrame.from(header);
        note(
                timeFrame,
                frame.header(),
                repeated,
                frame.hasReference() || frame.header().contains("TIMESYS"));
    }

    /** An EQUINOX or the name of an axis alone gives no coordinates. */
    private static boolean placesAnAxis(Header cards) {
        return cards.cards().stream()
                .map(KeywordName::of)
                .anyMatch(name -> name != null && PLACING.contains(name.known()));
    }

    private static void note(Seen seen, Header cards, Set<String> repeated, boolean telling) {
        seen.count += telling ? 1 : 0;
        seen.repeated |= cards.cards().stream().anyMatch(card -> repeated.contains(Keywords.key(card.keyword())));
    }

    private Seen seen(String key) {
        return wanted.size() < MAX_KEYWORDS
                ? wanted.computeIfAbsent(key, any -> new Seen())
                : wanted.getOrDefault(key, new Seen());
    }

    private Set<Card.Kind> kindsOf(String key) {
        Set<Card.Kind> none = EnumSet.noneOf(Card.Kind.class);
        return kinds.size() < MAX_KEYWORDS ? kinds.computeIfAbsent(key, any -> none) : kinds.getOrDefault(key, none);
    }

    void addAll(SeenKeywords other) {
        count += other.count;
        wcs.addAll(other.wcs);
        timeFrame.addAll(other.timeFrame);
        other.wanted.forEach((key, seen) -> seen(key).addAll(seen));
        other.kinds.forEach((key, found) -> kindsOf(key).addAll(found));
    }

    Map<String, Seen> usable() {
        Map<String, Seen> usable = new LinkedHashMap<>(wanted);
        usable.values().removeIf(seen -> !seen.isUsable());
        return usable;
    }

    /**
     * A keyword is read in place of a column of its name that a table lacks. Returns whether a component of this type
     * then holds its value, and has a row to hold it in.
     */
    boolean mayStandFor(String column, ValueType element, boolean noRows) {
        Set<Card.Kind> held = switch (element.kind()) {
            case STRING -> Set.of(Card.Kind.STRING);
            case BOOLEAN -> Set.of(Card.Kind.LOGICAL);
            case DOUBLE -> Set.of(Card.Kind.REAL, Card.Kind.INTEGER);
            case INT, LONG -> Set.of(Card.Kind.INTEGER);
            default -> Set.of();
        };
        return kinds.getOrDefault(Keywords.key(column), Set.of()).stream()
                .allMatch(kind -> kind == Card.Kind.UNDEFINED || (!noRows && held.contains(kind)));
    }
}
