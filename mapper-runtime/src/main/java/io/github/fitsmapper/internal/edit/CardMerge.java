package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** Gives cards new values where they stand. */
final class CardMerge {
    private CardMerge() {}

    static Map<String, List<Card>> byKey(List<Card> cards) {
        return cards.stream()
                .filter(card -> card.kind() != Card.Kind.COMMENTARY)
                .collect(Collectors.groupingBy(Keywords::subject));
    }

    /**
     * Returns a header with new values. A card whose value stays is left alone, and one with no comment keeps the old. The
     * cards of a keyword that stands several times are taken together.
     */
    static Header withValues(Header header, List<Card> cards) {
        Map<String, List<Card>> old = byKey(header.cards());
        Map<String, List<Card>> given =
                byKey(Header.EMPTY.with(Header.of(cards)).cards());
        List<Card> merged = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Card card : header) {
            String key = Keywords.subject(card);
            List<Card> now = card.kind() == Card.Kind.COMMENTARY ? null : given.get(key);
            if (now == null) {
                merged.add(card);
                continue;
            }
            List<Card> before = Objects.requireNonNull(old.get(key));
            int at = seen.merge(key, 1, Integer::sum) - 1;
            if (at < now.size()) {
                merged.add(revalued(card, now.get(at)));
            } else if (now.size() == 1 && CardEquality.sameValue(now.get(0), before.get(0))) {
                merged.add(card);
            }
            if (at == before.size() - 1 && now.size() > before.size()) {
                merged.addAll(now.subList(before.size(), now.size()));
            }
        }
        for (Card card : cards) {
            if (card.kind() == Card.Kind.COMMENTARY) {
                merged.add(card);
            } else if (seen.putIfAbsent(Keywords.subject(card), 0) == null) {
                merged.addAll(given.getOrDefault(Keywords.subject(card), List.of()));
            }
        }
        return Header.of(merged);
    }

    private static Card revalued(Card old, Card card) {
        Card commented = card.comment().isEmpty() ? card.withComment(old.comment()) : card;
        return CardEquality.sameValue(old, card) && old.comment().equals(commented.comment()) ? old : commented;
    }
}
