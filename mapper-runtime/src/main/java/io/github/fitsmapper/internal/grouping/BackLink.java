package io.github.fitsmapper.internal.grouping;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * A member's back-link to a group: GRPIDn, with GRPLCn when the group is in another file.
 *
 * @param version the EXTVER of the GROUPING table
 * @param location the table's file, or empty for the member's own
 */
public record BackLink(int version, String location) {
    /** The highest n for which GRPIDn is a keyword. */
    public static final int MOST = 999;

    public static boolean isLinkCard(Card card) {
        return number(card) > 0;
    }

    /** Returns the n of a GRPIDn or GRPLCn, and 0 for any other card. */
    private static int number(Card card) {
        KeywordName name = KeywordName.of(card);
        boolean link = name != null
                && (name.known() == KnownKeyword.GROUP_ID || name.known() == KnownKeyword.GROUP_LOCATION)
                && Keywords.isStandard(card.keyword())
                && card.keyword().equals(name.spell());
        return link ? Keywords.index(card.keyword()) : 0;
    }

    /** Returns the links of a header by their n. A GRPIDn that is 0 or no integer is none. */
    public static Map<Integer, BackLink> of(Header header) {
        Map<Integer, BackLink> links = new TreeMap<>();
        for (Card card : header) {
            int n = number(card);
            if (n > 0
                    && KeywordName.is(card, KnownKeyword.GROUP_ID)
                    && card.kind() == Card.Kind.INTEGER
                    && card.text().matches("[+-]?0*[1-9]\\d{0,8}")) {
                int id = Integer.parseInt(card.text());
                String location =
                        id > 0 ? "" : header.card("GRPLC" + n).map(Card::text).orElse("");
                links.putIfAbsent(n, new BackLink(Math.abs(id), location.strip()));
            }
        }
        return links;
    }

    /** Returns the GRPIDn cards with a real or a text, which other software may follow and {@link #set} drops. */
    public static Header unreadable(Header header) {
        return header.filter(card -> isLinkCard(card)
                && KeywordName.is(card, KnownKeyword.GROUP_ID)
                && (card.kind() == Card.Kind.REAL || card.kind() == Card.Kind.STRING));
    }

    /**
     * Returns a header with these links and no others, numbered from 1 with no gap, since CFITSIO stops at the first. A
     * link that stays keeps its cards, and its number if it can. Links past {@link #MOST} are left out.
     */
    public static Header set(Header header, Collection<BackLink> links) {
        Set<BackLink> wanted = new LinkedHashSet<>(links);
        int count = Math.min(wanted.size(), MOST);
        Set<String> kept = new HashSet<>();
        of(header).forEach((n, link) -> {
            if (n <= count && wanted.remove(link)) {
                kept.addAll(link.location.isEmpty() ? List.of("GRPID" + n) : List.of("GRPID" + n, "GRPLC" + n));
            }
        });
        List<Card> cards = new ArrayList<>(header.filter(
                        card -> !isLinkCard(card) || kept.remove(card.keyword().toUpperCase(Locale.ROOT)))
                .cards());
        Set<Integer> taken = of(Header.of(cards)).keySet();
        Iterator<BackLink> added = wanted.iterator();
        for (int n = 1; n <= count; n++) {
            if (!taken.contains(n)) {
                cards.addAll(added.next().cards(n));
            }
        }
        return CardSource.inPlaceOf(header, cards);
    }

    /** Returns a header with only the links that pass a test. It is the same header if all do. */
    public static Header retain(Header header, Predicate<BackLink> test) {
        Collection<BackLink> links = of(header).values();
        return links.stream().allMatch(test)
                ? header
                : set(header, links.stream().filter(test).toList());
    }

    /** Returns a header that has this link once. */
    public Header addTo(Header header) {
        List<BackLink> links = new ArrayList<>(of(header).values());
        links.add(this);
        return set(header, links);
    }

    /** Returns the entry that finds the group, from the member's file. */
    public MemberEntry entry() {
        return new MemberEntry("", GroupTable.EXTNAME, version, -1, "", "", "").withLocation(location);
    }

    private List<Card> cards(int n) {
        Card id = Card.of("GRPID" + n, location.isEmpty() ? version : -version)
                .withComment("EXTVER of a group that lists this HDU");
        return location.isEmpty() ? List.of(id) : List.of(id, Card.of("GRPLC" + n, location));
    }
}
