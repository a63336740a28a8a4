package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.HashMap;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Reports the waiting changes of one HDU that a later call overwrites with what may have been read from the committed file. */
final class LostChanges {
    /** What each such warning ends with. */
    static final String ADVICE =
            " FitsEditor.file() does not show waiting changes, so call checkpoint() before you read it.";

    private final Transaction transaction;
    private final StoredHdu origin;
    /** By column, the first and the end of each run of replaced rows. The runs do not overlap. */
    private final Map<Integer, NavigableMap<Long, Long>> replaced = new HashMap<>();

    private boolean warnedOfRows;

    LostChanges(Transaction transaction, StoredHdu origin) {
        this.transaction = transaction;
        this.origin = origin;
    }

    private boolean mayHaveBeenRead() {
        return transaction.imports().isViewed() && origin.file().equals(transaction.file());
    }

    /** Warns of each keyword that an update has put back to its committed state. */
    void noteUpdate(Header before, Header after) {
        if (!mayHaveBeenRead()) {
            return;
        }
        Header committed = origin.storedKeywords().header();
        Stream.concat(before.cards().stream(), after.cards().stream())
                .filter(card -> card.kind() != Card.Kind.COMMENTARY)
                .map(Card::keyword)
                .distinct()
                .filter(keyword -> !agree(after, before, keyword) && agree(after, committed, keyword))
                .forEach(keyword -> transaction
                        .placeOf(origin)
                        .at("card " + keyword)
                        .notice("its earlier change in this edit was undone." + ADVICE));
    }

    private static boolean agree(Header one, Header other, String keyword) {
        Optional<Card> card = other.card(keyword);
        return one.card(keyword)
                .map(own -> card.isPresent() && CardEquality.sameValue(own, card.get()))
                .orElse(card.isEmpty());
    }

    /** Warns, once, if cells of committed rows are replaced a second time. */
    void noteRows(long from, long to, int[] columns) {
        long end = Math.min(to, origin.table().rows());
        for (int column : from < end ? columns : new int[0]) {
            if (cover(replaced.computeIfAbsent(column, key -> new TreeMap<>()), from, end)
                    && !warnedOfRows
                    && mayHaveBeenRead()) {
                warnedOfRows = true;
                transaction
                        .placeOf(origin)
                        .at(origin.table().fields().get(column).title())
                        .notice("values that this edit had replaced were replaced again." + ADVICE);
            }
        }
    }

    /** Adds a run, and returns whether it overlaps an earlier one. */
    private static boolean cover(NavigableMap<Long, Long> runs, long from, long to) {
        long first = from;
        long end = to;
        boolean overlaps = false;
        for (Map.Entry<Long, Long> run = runs.floorEntry(to);
                run != null && run.getValue() >= from;
                run = runs.floorEntry(to)) {
            overlaps |= run.getKey() < to && run.getValue() > from;
            first = Math.min(first, run.getKey());
            end = Math.max(end, run.getValue());
            runs.remove(run.getKey());
        }
        runs.put(first, end);
        return overlaps;
    }
}
