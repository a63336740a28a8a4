package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.HeaderBytes;
import io.github.fitsmapper.internal.header.StoredHeader;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.AxisFit;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.output.HeaderGate;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.tile.Tiles;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The cards of an HDU as they are being changed. Those that are left alone keep their bytes. */
public final class HeaderEdit {
    private static final Set<String> SUMS = Set.of("CHECKSUM", "DATASUM", "LONGSTRN");

    private final StoredHdu hdu;
    private final Header original;
    private final IdentityHashMap<Card, String> stored = new IdentityHashMap<>();
    private Header header;

    private final Place place;

    /** Takes the place that hears what is said about the edit. */
    HeaderEdit(StoredHdu hdu, Place place) {
        this.hdu = hdu;
        this.place = place;
        StoredHeader read = StoredHeader.read(hdu.file().source(), hdu.start(), Integer.MAX_VALUE, hdu.place());
        byte[] bytes = new byte[read.size()];
        hdu.file().source().read(hdu.start(), bytes, 0, bytes.length);
        this.original = read.header();
        this.header = original;
        int[] lines = read.lines();
        for (int i = 0; i < original.cards().size(); i++) {
            stored.put(
                    original.cards().get(i),
                    new String(
                            bytes,
                            lines[i] * Bytes.CARD,
                            (lines[i + 1] - lines[i]) * Bytes.CARD,
                            StandardCharsets.ISO_8859_1));
        }
    }

    public Header header() {
        return header;
    }

    boolean isChanged() {
        return !header.equals(original);
    }

    /** Takes a header made from {@link #header()}, with no check. */
    public void set(Header changed) {
        header = changed;
    }

    /**
     * Returns a header with new values. A card whose value stays is left alone, and one with no comment keeps the old. The
     * cards of a keyword that stands several times are taken together.
     */
    static Header withValues(Header header, List<Card> cards) {
        Map<String, List<Card>> old = byKeyword(header.cards());
        Map<String, List<Card>> given =
                byKeyword(Header.EMPTY.with(Header.of(cards)).cards());
        List<Card> merged = new ArrayList<>();
        Map<String, Integer> seen = new HashMap<>();
        for (Card card : header) {
            String key = Keywords.key(card.keyword());
            List<Card> now = card.kind() == Card.Kind.COMMENTARY ? null : given.get(key);
            if (now == null) {
                merged.add(card);
                continue;
            }
            int count = Objects.requireNonNull(old.get(key)).size();
            int at = seen.merge(key, 1, Integer::sum) - 1;
            if (at < now.size()) {
                merged.add(revalued(card, now.get(at)));
            } else if (now.size() == 1
                    && CardEquality.sameValue(now.get(0), header.card(key).orElseThrow())) {
                merged.add(card);
            }
            if (at == count - 1 && now.size() > count) {
                merged.addAll(now.subList(count, now.size()));
            }
        }
        for (Card card : cards) {
            String key = Keywords.key(card.keyword());
            if (card.kind() == Card.Kind.COMMENTARY) {
                merged.add(card);
            } else if (seen.putIfAbsent(key, 0) == null) {
                merged.addAll(Objects.requireNonNull(given.get(key)));
            }
        }
        return Header.of(merged);
    }

    private static Map<String, List<Card>> byKeyword(List<Card> cards) {
        return cards.stream()
                .filter(card -> card.kind() != Card.Kind.COMMENTARY)
                .collect(Collectors.groupingBy(card -> Keywords.key(card.keyword())));
    }

    private static Card revalued(Card old, Card card) {
        Card commented = card.comment().isEmpty() ? card.withComment(old.comment()) : card;
        return CardEquality.sameValue(old, card) && old.comment().equals(commented.comment()) ? old : commented;
    }

    /** Sets keywords and adds commentary. */
    public void update(Header cards) {
        Header own = ColumnMap.onto(hdu).apply(cards, place);
        for (Card card : cards) {
            // A TTYPEn only says whose the other cards of its number are. One that a program made for no column was
            // meant to rename.
            if (KeywordName.is(card, KnownKeyword.COLUMN_NAME) && CardSource.of(card) == null && namesNoColumn(card)) {
                throw refusal(card.keyword());
            }
        }
        apply(own, CardSource.of(cards) != null);
    }

    /** Takes whether the cards are a whole header, whose commentary adds only what follows the lines that are there already. */
    private void apply(Header cards, boolean whole) {
        HeaderGate gate = new HeaderGate(hdu.header().filter(card -> Keywords.isOwned(card.keyword())), place);
        CardSource source = hdu.source();
        Map<String, Integer> repeated = new HashMap<>();
        List<Card> changes = new ArrayList<>();
        for (Card card : gate.fitAxes(cards)) {
            String keyword = card.keyword();
            if (card.kind() == Card.Kind.COMMENTARY) {
                int left = repeated.computeIfAbsent(
                        keyword,
                        key -> continues(cards, key)
                                        && (whole || cards.commentary(key).size() > 1)
                                ? header.commentary(key).size()
                                : 0);
                repeated.put(keyword, left - 1);
                if (left <= 0) {
                    changes.add(card);
                }
            } else if (!isStructural(keyword)) {
                changes.add(source.had(card) ? card : gate.admit(card, null));
            } else if (!SUMS.contains(keyword)
                    && !source.had(card)
                    && original.card(keyword)
                            .filter(old -> CardEquality.sameValue(old, card))
                            .isEmpty()) {
                throw refusal(keyword);
            }
        }
        Header changed = withValues(header, changes);
        boolean newAxes = !new AxisCards(changed.filter(card -> !header.contains(card.keyword())), 0)
                .entries()
                .isEmpty();
        header = newAxes && !hdu.isTable() ? AxisFit.withCounts(changed, (int) source.count("NAXIS")) : changed;
    }

    /** Returns whether a keyword has been given a new value. */
    boolean hasChanged(String keyword) {
        return header.contains(keyword) && !header.card(keyword).equals(original.card(keyword));
    }

    private boolean namesNoColumn(Card name) {
        return !hdu.isTable()
                || hdu.table().fields().stream().noneMatch(field -> field.name().equalsIgnoreCase(name.text()));
    }

    private boolean continues(Header cards, String keyword) {
        List<String> old = header.commentary(keyword);
        List<String> given = cards.commentary(keyword);
        return given.size() >= old.size() && given.subList(0, old.size()).equals(old);
    }

    /** Sets the keywords of a record, and removes those that it maps and has no value for. */
    public <T> void update(HeaderCodec<T> codec, T value) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        Header cards = KeywordWriter.cards(codec, value, HduIdentity.NONE, ColumnMap.onto(hdu), place);
        KeywordReader old = new KeywordReader(header, Header.EMPTY, hdu::source, place.muted());
        leaves.stream().filter(leaf -> leaf.shape().converted() != null).forEach(old::read);
        header = header.filter(card -> isStructural(card.keyword())
                || !(old.isClaimed(card.keyword()) || KeywordWriter.declares(leaves, card.keyword()))
                || (card.kind() == Card.Kind.COMMENTARY
                        ? continues(cards, card.keyword())
                        : cards.contains(card.keyword())));
        apply(cards, true);
    }

    public void remove(String keyword) {
        if (isStructural(Keywords.key(keyword))) {
            throw refusal(keyword);
        }
        header = header.without(keyword);
    }

    /** Under tile compression no keyword of the tiles may change, whether the header has it yet or not. */
    private boolean isStructural(String keyword) {
        return Keywords.isOwned(keyword) || (hdu.isPacked() && Tiles.owns(hdu.storedKeywords(), keyword));
    }

    private FitsException refusal(String keyword) {
        return hdu.place()
                .at("card " + keyword)
                .error(
                        "the keyword tells how the data are stored, so it cannot be changed alone. Replace the HDU instead.");
    }

    /** Returns the records of a header made from this one, in the old number of them if it fits, and else with spare cards. */
    byte[] render(Header cards, int sum, int spare) {
        int size = (int) (hdu.dataStart() - hdu.start());
        byte[] bytes = HeaderBytes.render(cards, stored, sum, 0, size, hdu.place());
        return bytes.length == size ? bytes : HeaderBytes.render(cards, stored, sum, spare, size, hdu.place());
    }
}
