package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.HeaderBytes;
import io.github.fitsmapper.internal.header.StoredHeader;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnCards;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The cards of an HDU as they are being changed. Those that are left alone keep their bytes. */
public final class HeaderEdit {
    private static final Set<String> SUMS = Set.of("CHECKSUM", "DATASUM", "LONGSTRN");

    private final StoredHdu hdu;
    private final Header original;
    private final IdentityHashMap<Card, String> stored = new IdentityHashMap<>();
    private Header header;

    HeaderEdit(StoredHdu hdu) {
        this.hdu = hdu;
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

    /** Returns a header with new values. A card whose value stays is left alone, and one with no comment keeps the old. */
    static Header withValues(Header header, List<Card> cards) {
        List<Card> changes = new ArrayList<>();
        for (Card card : cards) {
            Card old = card.kind() == Card.Kind.COMMENTARY
                    ? null
                    : header.card(card.keyword()).orElse(null);
            Card commented = old != null && card.comment().isEmpty() ? card.withComment(old.comment()) : card;
            if (old == null
                    || !KeywordWriter.sameValue(old, card)
                    || !old.comment().equals(commented.comment())) {
                changes.add(commented);
            }
        }
        return header.with(Header.of(changes));
    }

    /** Sets keywords and adds commentary. Commentary that repeats all there is under its keyword adds only what is new. */
    public void update(Header cards) {
        Header own = ColumnCards.follow(
                cards,
                !hdu.isTable()
                        ? List.of()
                        : hdu.table().fields().stream()
                                .map(field -> List.of(field.name()))
                                .toList());
        Map<String, Integer> repeated = new HashMap<>();
        List<Card> changes = new ArrayList<>();
        for (Card card : own) {
            String keyword = card.keyword();
            if (card.kind() == Card.Kind.COMMENTARY) {
                int left = repeated.computeIfAbsent(
                        keyword,
                        key -> continues(cards, key) ? header.commentary(key).size() : 0);
                repeated.put(keyword, left - 1);
                if (left <= 0) {
                    changes.add(card);
                }
            } else if (!isStructural(keyword)) {
                changes.add(card);
            } else if (keyword.startsWith("TTYPE")
                    ? own.cards().size() == cards.cards().size() && namesNoColumn(card)
                    : !SUMS.contains(keyword)
                            && hdu.header()
                                    .card(keyword)
                                    .filter(old -> KeywordWriter.sameValue(old, card))
                                    .isEmpty()) {
                throw refusal(keyword);
            }
        }
        Header changed = withValues(header, changes);
        header = withAxesFirst(
                changed,
                changes.stream()
                        .filter(card -> card.keyword().matches("WCSAXES[A-Z]?") && !header.contains(card.keyword()))
                        .toList());
    }

    /** The standard wants WCSAXES before every other coordinate keyword, so a new one cannot go at the end. */
    private static Header withAxesFirst(Header cards, List<Card> counts) {
        List<Card> all = new ArrayList<>(cards.cards());
        all.removeAll(counts);
        int first = 0;
        while (first < all.size()
                && !all.get(first)
                        .keyword()
                        .matches(
                                "(C(TYPE|UNIT|RVAL|RPIX|DELT|ROTA|NAME|RDER|SYER)\\d+|(PC|CD|PV|PS)\\d+_\\d+)[A-Z]?")) {
            first++;
        }
        all.addAll(first, counts);
        return Header.of(all);
    }

    /** A TTYPEn only says whose the other cards of its number are. One that took none with it was meant to rename. */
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
        Header cards = KeywordWriter.cards(codec, value, HduIdentity.NONE, hdu.place());
        KeywordReader old = new KeywordReader(header, Header.EMPTY, new Place("", warning -> {}));
        leaves.stream().filter(leaf -> leaf.shape().converted() != null).forEach(old::read);
        header = header.filter(card -> isStructural(card.keyword())
                || !(old.isClaimed(card.keyword()) || KeywordWriter.declares(leaves, card.keyword()))
                || (card.kind() == Card.Kind.COMMENTARY
                        ? continues(cards, card.keyword())
                        : cards.contains(card.keyword())));
        update(cards);
    }

    public void remove(String keyword) {
        if (isStructural(Keywords.key(keyword))) {
            throw refusal(keyword);
        }
        header = header.without(keyword);
    }

    /** Under tile compression the cards that the plain header lacks are structure too. */
    private boolean isStructural(String keyword) {
        return Keywords.isOwned(keyword)
                || (hdu.isPacked()
                        && keyword.startsWith("Z")
                        && original.contains(keyword)
                        && !hdu.header().contains(keyword));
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
