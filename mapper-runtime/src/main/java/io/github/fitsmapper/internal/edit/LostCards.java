package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.AxisFit;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Tells of what an update with a record has taken out of a header, where a program may have meant to keep it. */
final class LostCards {
    private LostCards() {}

    /** A Wcs stands for every axis of every description, though a program may have solved only some of them anew. */
    static void noticeAxes(Header before, Header now, Place place) {
        Map<Character, Integer> left = new AxisCards(now.filter(card -> !AxisFit.isAdded(card)), 0).descriptions();
        AxisCards old = new AxisCards(before, 0);
        Stream<AxisCards.Entry> untyped = old.all(KnownKeyword.CRVAL).stream()
                .filter(value -> old.find(
                                KnownKeyword.CTYPE,
                                value.name().axis(),
                                0,
                                value.name().letter())
                        .isEmpty());
        String lost = Stream.concat(old.all(KnownKeyword.CTYPE).stream(), untyped)
                .filter(entry ->
                        entry.name().axis() > left.getOrDefault(entry.name().letter(), 0)
                                || losesType(entry.card(), now))
                .map(entry -> entry.card().keyword())
                .collect(Collectors.joining(", "));
        if (!left.isEmpty() && !lost.isEmpty()) {
            place.notice("the record's coordinates took the place of all the old ones, so the axes of " + lost
                    + " are no longer described. To keep them, give the Wcs those axes too.");
        }
    }

    private static boolean losesType(Card old, Header now) {
        return !old.text().isBlank()
                && now.card(old.keyword()).filter(card -> card.text().isBlank()).isPresent();
    }

    /** A record's lines stand for all that there are, though a program may have meant to add them. */
    static void noticeCommentary(Header before, Header now, Place place) {
        before.cards().stream()
                .filter(card -> card.kind() == Card.Kind.COMMENTARY)
                .map(Card::keyword)
                .distinct()
                .forEach(keyword -> {
                    Set<String> kept = new HashSet<>(now.commentary(keyword));
                    long lost = before.commentary(keyword).stream()
                            .filter(line -> !kept.contains(line))
                            .count();
                    if (lost > 0 && !kept.isEmpty()) {
                        place.at("card " + keyword)
                                .notice("the record's lines took the place of the old ones, and " + lost
                                        + " of those are gone. To add a line, update with a Header.");
                    }
                });
    }
}
