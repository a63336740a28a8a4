package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.value.Card;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.RandomAccess;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cards of a header that was read, as an immutable list with an index of its keywords. Most programs want a few of them,
 * so {@link PlainLines} are parsed when they are first asked for. Many threads may share it.
 */
public final class DeferredCards extends AbstractList<Card> implements RandomAccess {
    private static final CardParser PARSER = new CardParser(fault -> {
        throw new IllegalStateException("a line was taken for plain, but: " + fault);
    });

    /** Each is a card, or the plain line that will be one. */
    private final Object[] slots;

    /** The eight columns of each standard keyword. */
    private final long[] keys;

    // Chains of the keys that share a hash. Each link is a position plus 1, and 0 ends a chain.
    private final int[] heads;
    private final int[] links;

    /** Differs from list to list, so that no choice of keywords makes long chains. */
    private final long multiplier = 0x9E3779B97F4A7C15L * (2L * System.identityHashCode(this) + 1);

    private final Map<String, Card> longNames = new HashMap<>();
    private final List<Card> repeats = new ArrayList<>();

    DeferredCards(Object[] slots) {
        this.slots = slots;
        this.keys = new long[slots.length];
        this.links = new int[slots.length];
        this.heads = new int[2 * Integer.highestOneBit(slots.length + 1)];
        for (int at = 0; at < slots.length; at++) {
            if (!enter(at)) {
                repeats.add(get(at));
            }
        }
    }

    /** Puts a card in the index, and returns false if its keyword is there already. */
    private boolean enter(int at) {
        if (slots[at] instanceof String line) {
            return PlainLines.isCommentary(line) || enter(at, columns(line));
        }
        Card card = get(at);
        if (card.kind() == Card.Kind.COMMENTARY) {
            return true;
        }
        String key = Keywords.key(card.keyword());
        return Keywords.isStandard(key) ? enter(at, columns(key)) : longNames.putIfAbsent(key, card) == null;
    }

    private boolean enter(int at, long key) {
        if (position(key) >= 0) {
            return false;
        }
        int chain = chain(key);
        keys[at] = key;
        links[at] = heads[chain];
        heads[chain] = at + 1;
        return true;
    }

    private static long columns(String text) {
        long columns = 0;
        for (int i = 0; i < 8; i++) {
            columns = (columns << 8) | (i < text.length() ? text.charAt(i) : ' ');
        }
        return columns;
    }

    private int chain(long key) {
        return (int) ((key * multiplier) >>> Long.numberOfLeadingZeros(heads.length - 1));
    }

    private int position(long key) {
        int at = heads[chain(key)] - 1;
        while (at >= 0 && keys[at] != key) {
            at = links[at] - 1;
        }
        return at;
    }

    @Override
    public int size() {
        return slots.length;
    }

    @Override
    public Card get(int index) {
        return slots[index] instanceof Card card ? card : parse(index);
    }

    /** Every thread gets the same card. One that sees it without the lock sees all of it, since its fields are final. */
    private synchronized Card parse(int index) {
        if (slots[index] instanceof String line) {
            slots[index] = PARSER.parse(line);
        }
        return (Card) slots[index];
    }

    /** Returns the cards whose keyword an earlier one has, commentary apart. */
    public List<Card> repeats() {
        return List.copyOf(repeats);
    }

    /** Returns the first card of each {@link Keywords#key}, commentary apart. */
    public Map<String, Card> byKeyword() {
        return new AbstractMap<>() {
            @Override
            public @Nullable Card get(@Nullable Object key) {
                if (key instanceof String name && Keywords.isStandard(name)) {
                    int at = position(columns(name));
                    return at < 0 ? null : DeferredCards.this.get(at);
                }
                return longNames.get(key);
            }

            @Override
            public Set<Entry<String, Card>> entrySet() {
                return Keywords.firstOfEach(DeferredCards.this).entrySet();
            }
        };
    }
}
