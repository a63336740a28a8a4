package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.grouping.BackLink;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.HeaderBytes;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.header.StoredHeader;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.AxisFit;
import io.github.fitsmapper.internal.keyword.ColumnMap;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.keyword.EmptiedComponents;
import io.github.fitsmapper.internal.keyword.GainedAxes;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.keyword.NumberedComponents;
import io.github.fitsmapper.internal.keyword.ReadBack;
import io.github.fitsmapper.internal.keyword.Solutions;
import io.github.fitsmapper.internal.mapping.PartNames;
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
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The cards of an HDU as they are being changed. Those that are left alone keep their bytes. */
public final class HeaderEdit {
    private static final Set<String> SUMS = Set.of("CHECKSUM", "DATASUM", "LONGSTRN");

    private final StoredHdu hdu;
    private final StoredHdu origin;
    private final Header original;
    private final IdentityHashMap<Card, String> stored = new IdentityHashMap<>();
    private final Set<String> lapsed = new HashSet<>();
    private final Set<String> updated = new HashSet<>();
    private Header header;

    private final Place place;
    private final WideCards wide;
    private final Supplier<Header> primary;

    /** Takes the HDU as it was before any change too, the cards that it can inherit now, and the place that hears what is said about the edit. */
    HeaderEdit(StoredHdu hdu, StoredHdu origin, Supplier<Header> primary, Place place) {
        this.wide = new WideCards(hdu);
        this.primary = primary;
        this.hdu = hdu;
        this.origin = origin;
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

    /** Returns the keywords that updates have given, with a new value or with the old one. */
    Set<String> updated() {
        return updated;
    }

    boolean isChanged() {
        return !header.equals(original);
    }

    /** Takes a header made from {@link #header()}, with no check. */
    public void set(Header changed) {
        header = changed;
    }

    /** Sets keywords and adds commentary. */
    public void update(Header cards) {
        ColumnRenames renames = new ColumnRenames(hdu, origin, place);
        apply(fitted(ColumnMap.onto(hdu, shown()).apply(renames.take(cards), place)), cards.contains("BITPIX"));
        header = renames.applyTo(header);
    }

    /** Returns cards for the HDU's axes. One that they say nothing of keeps its description. */
    private Header fitted(Header cards) {
        return GainedAxes.leftTo(InheritedCards.added(shown(), inherited(header)), cards, gate().fitAxes(cards));
    }

    private HeaderGate gate() {
        return new HeaderGate(hdu.header().filter(card -> Keywords.isOwned(card.keyword())), place);
    }

    /**
     * Takes cards that fit the HDU's axes, and whether they tell all that the header is to hold of their keywords. A line of commentary that stands there
     * already is then not added again, and neither is one that was read from a file.
     */
    private void apply(Header cards, boolean whole) {
        cards.forEach(card -> updated.add(card.keyword()));
        HeaderGate gate = gate();
        Map<Card, Integer> lines = new HashMap<>();
        header.filter(card -> card.kind() == Card.Kind.COMMENTARY).forEach(card -> lines.merge(card, 1, Integer::sum));
        Map<String, List<Card>> known = CardMerge.byKey(Stream.of(hdu, origin)
                .flatMap(one -> Stream.of(one.header(), one.storedKeywords().header()))
                .flatMap(one -> one.cards().stream())
                .toList());
        List<Card> changes = new ArrayList<>();
        Header scaled = Conversions.inScale(
                PartNames.withoutOtherPart(header, cards, place),
                () -> inherited(header.with(cards)).with(header).with(cards),
                place);
        for (Card card : scaled.filter(given -> !isShownName(given) && !gate.isInheritInPrimary(given))) {
            String keyword = card.keyword();
            boolean had = known.getOrDefault(Keywords.subject(card), List.of()).stream()
                    .anyMatch(old -> CardEquality.sameValue(old, card));
            if (card.kind() == Card.Kind.COMMENTARY) {
                boolean present = (whole || CardSource.of(card) != null) && lines.merge(card, -1, Integer::sum) >= 0;
                if (!present && isStructural(keyword)) {
                    throw refusal(keyword);
                } else if (!present) {
                    changes.add(card);
                }
            } else if (!isStructural(keyword)) {
                changes.add(wide.stored(had ? card : gate.admit(card, null)));
            } else if (!had && !SUMS.contains(keyword)) {
                throw refusal(keyword);
            } else if (!SUMS.contains(keyword) && hasOwnComment(card)) {
                recommented(card).ifPresent(changes::add);
            }
        }
        Header changed = withIdentityRepeated(CardMerge.withValues(header, changes), cards);
        warnOfRepeats(changes, CardMerge.byKey(changed.cards()));
        warnOfDisplacedLinks(cards, changed);
        boolean newAxes =
                !new AxisCards(changed.filter(this::altersAxes), 0).entries().isEmpty();
        boolean newHeir = HduEdit.inherits(changed) && !HduEdit.inherits(header);
        if (newHeir) {
            Heirs.noticeCopiedInherit(cards, InheritedCards.of(changed, primary.get()), hdu.source(), place);
        }
        header = newAxes ? completed(changed) : newHeir ? AxisFit.withCountsOfHeir(changed, primary.get()) : changed;
    }

    /** Returns whether a card is new, or gives another number of axes. */
    private boolean altersAxes(Card card) {
        return !header.contains(card.keyword())
                || (KeywordName.is(card, KnownKeyword.WCSAXES) && !CardEquality.gives(header, card));
    }

    /** Returns an image's cards with the counts and the scales that the writer adds. Other programs see two axes in a packed one. */
    private Header completed(Header cards) {
        if (hdu.isTable()) {
            return cards;
        }
        int rank = (int) hdu.source().count("NAXIS");
        Header counted = AxisFit.withCounts(AxisFit.withScales(cards, rank), hdu.isPacked() ? Math.min(2, rank) : rank);
        return AxisFit.withCountsOfHeir(counted, inherited(counted));
    }

    /** An HDUNAME or HDUVER that repeated the old identity repeats the new one, as in a copy, unless a program gives it. */
    private Header withIdentityRepeated(Header changed, Header given) {
        return CardMerge.withValues(
                changed,
                Stream.of("NAME", "VER")
                        .filter(part -> given.card("HDU" + part)
                                .filter(card -> CardSource.of(card) == null)
                                .isEmpty())
                        .filter(part -> changed.card("HDU" + part)
                                        .flatMap(repeat -> header.card("EXT" + part)
                                                .filter(old -> CardEquality.sameValue(old, repeat)))
                                        .isPresent()
                                && changed.card("HDU" + part).equals(header.card("HDU" + part)))
                        .flatMap(part ->
                                changed
                                        .card("EXT" + part)
                                        .map(now ->
                                                now.withKeyword("HDU" + part).withComment(""))
                                        .stream())
                        .toList());
    }

    private void warnOfRepeats(List<Card> changes, Map<String, List<Card>> written) {
        CardMerge.byKey(changes)
                .forEach((keyword, all) -> all.stream()
                        .filter(card -> CardSource.of(card) == null
                                && !CardEquality.sameValue(all.get(0), card)
                                && written.getOrDefault(keyword, List.of()).stream()
                                        .noneMatch(kept -> CardEquality.sameValue(kept, card)))
                        .forEach(card -> place.at("card " + keyword)
                                .notice("it stands twice, so " + all.get(0).text() + " counts, and " + card.text()
                                        + " was left out.")));
    }

    /** Returns whether a program has given a card its comment, and has not merely read it. */
    private static boolean hasOwnComment(Card card) {
        CardSource source = CardSource.of(card);
        return !card.comment().isEmpty()
                && (source == null
                        || source.header().cards().stream()
                                .noneMatch(read -> read.comment().equals(card.comment())));
    }

    /** Returns the stored card of structure with another's comment. Its value may have moved on with the rows. */
    private Optional<Card> recommented(Card card) {
        Optional<Card> old = header.card(wide.stored(card.keyword()));
        if (old.isPresent() && !hdu.isPacked()) {
            return old.map(stored -> stored.withComment(card.comment()));
        } else if (hdu.header()
                .card(card.keyword())
                .filter(shown -> shown.comment().equals(card.comment()))
                .isEmpty()) {
            place.at("card " + card.keyword()).notice("it describes compressed data, so it keeps its old comment.");
        }
        return Optional.empty();
    }

    /** Cards that are copied from another HDU may bring its GRPIDn, which then takes the place of this one's. */
    private void warnOfDisplacedLinks(Header given, Header changed) {
        BackLink.of(header).forEach((n, link) -> {
            if (given.card("GRPID" + n).map(CardSource::of).isPresent()
                    && !BackLink.of(changed).containsValue(link)) {
                place.at("card GRPID" + n)
                        .notice("a copied card took its place, so the HDU has lost its link to the group of EXTVER "
                                + link.version() + (link.location().isEmpty() ? "" : " in " + link.location())
                                + ". Leave GRPIDn and GRPLCn out of the update.");
            }
        });
    }

    /** A tiled HDU may have a second EXTNAME, of the table that holds it, which its own must not displace. */
    private boolean isShownName(Card card) {
        return hdu.isPacked()
                && KeywordName.is(card, KnownKeyword.IDENTITY_NAME)
                && hdu.header().card(card.keyword()).equals(Optional.of(card))
                && header.card(card.keyword()).equals(original.card(card.keyword()));
    }

    /** Says that the file has extensions. The card belongs right after those that every primary header starts with. */
    void allowExtensions() {
        Card extend = Card.of("EXTEND", true);
        if (header.contains("EXTEND")) {
            header = CardMerge.withValues(header, List.of(extend));
            return;
        }
        List<Card> cards = new ArrayList<>(header.cards());
        int at = 0;
        while (at < cards.size()
                && KeywordName.is(cards.get(at), KnownKeyword.FRAME, KnownKeyword.CONVENTION)
                && !SUMS.contains(cards.get(at).keyword())) {
            at++;
        }
        cards.add(at, extend);
        header = Header.of(cards);
    }

    /** Returns the cards as they now stand, with each column of a wide table under its own keywords. */
    Header shown() {
        return wide.shown(header);
    }

    /** Gives a keyword that the header has its card among others, or removes it if it has none there. */
    void follow(String keyword, Header cards) {
        Optional<Card> card = cards.card(keyword).map(wide::stored);
        header = card.isPresent()
                ? CardMerge.withValues(header, List.of(card.get()))
                : header.without(wide.stored(keyword));
    }

    /** Returns whether a column has been given another name. */
    boolean renamesColumns() {
        return shown().cards().stream()
                .anyMatch(card -> KeywordName.is(card, KnownKeyword.COLUMN_NAME) && hasChanged(card.keyword()));
    }

    /** Notes the ranges and the order that are not in force while rows are written. To put one back is then a change. */
    void noteLapsed() {
        original.filter(card -> KeywordName.is(card, KnownKeyword.LEAST, KnownKeyword.GREATEST, KnownKeyword.SORT_KEY)
                        && !header.card(card.keyword()).equals(original.card(card.keyword())))
                .forEach(card -> lapsed.add(card.keyword()));
    }

    /** Returns whether a keyword has been given a new value. */
    boolean hasChanged(String keyword) {
        String key = wide.stored(keyword);
        return header.contains(key)
                && (lapsed.contains(key) || !header.card(key).equals(original.card(key)));
    }

    private boolean continues(Header cards, String keyword) {
        List<String> old = header.commentary(keyword);
        List<String> given = cards.commentary(keyword);
        return given.size() >= old.size() && given.subList(0, old.size()).equals(old);
    }

    /** Sets the keywords of a record, and removes those that it maps and has no value for. */
    public <T> void update(HeaderCodec<T> codec, T value) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        ColumnRenames renames = new ColumnRenames(hdu, origin, place);
        @Nullable Object[] values = SingleRecords.split(codec, leaves, value, place);
        for (int slot = 0; slot < values.length; slot++) {
            if (values[slot] instanceof Header others) {
                values[slot] = renames.take(others);
            }
        }
        List<Header> each = KeywordWriter.cardsOfEach(leaves, values, place);
        ColumnMap columns = ColumnMap.onto(hdu, shown());
        Header written = KeywordWriter.joined(leaves, each, HduIdentity.NONE, columns, place);
        NumberedComponents.check(changesAmong(written), columns, place);
        Header stated = EmptiedComponents.withoutIdle(written, inherited(header.with(written)));
        boolean solved = leaves.stream().anyMatch(KeywordWriter::isWcs);
        Header cards = new StoredSpellings(header, this::inherited, hdu, place)
                .withUnchanged(solved ? gate().fitAxes(stated) : fitted(stated), leaves, values);
        Set<String> given = CardMerge.byKey(cards.cards()).keySet();
        KeywordReader old = new KeywordReader(header, inherited(header), hdu::source, place.muted());
        leaves.stream().filter(leaf -> leaf.shape().converted() != null).forEach(old::read);
        Set<String> spare = StoredSpellings.spareAliases(header, inherited(header), leaves, given);
        Header before = header;
        header = header.filter(card -> isStructural(card.keyword())
                || spare.contains(Keywords.key(card.keyword()))
                || !(old.isClaimed(card.keyword()) || KeywordWriter.declares(leaves, wide.plain(card.keyword())))
                || (card.kind() == Card.Kind.COMMENTARY
                        ? continues(cards, card.keyword())
                        : given.contains(wide.plain(Keywords.subject(card)))));
        Header uncounted = solved ? AxisFit.withoutStaleCounts(header, cards) : header;
        boolean recount = !uncounted.equals(header);
        header = uncounted;
        Header inherited = InheritedCards.of(header, inherited(header));
        // A Wcs has its own notices of what is still inherited.
        (solved ? inherited.with(cards) : cards).forEach(card -> updated.add(card.keyword()));
        apply(cards.filter(card -> !isInheritedCoordinate(card, inherited)), true);
        header = renames.applyTo(recount ? completed(header) : header);
        Set<String> unread = StoredSpellings.spareAliases(header, inherited(header), leaves, given);
        warnIfInherited(
                before,
                keyword -> (KeywordWriter.declares(leaves, keyword)
                                ? leaves.stream()
                                        .anyMatch(leaf -> EmptiedComponents.wouldInherit(leaf, keyword, written))
                                : old.isClaimed(keyword))
                        && !given.contains(Keywords.key(keyword))
                        && !unread.contains(Keywords.key(keyword)),
                given);
        Header seen = InheritedCards.added(header, inherited(header));
        if (solved) {
            LostCards.noticeAxes(before, seen, place);
            Solutions.warnOfFrame(cards, seen, place);
        }
        LostCards.noticeCommentary(before, header, place);
        // What is still inherited of the record's own keywords has been told of.
        Header untold = inherited(header)
                .filter(card -> !old.isClaimed(card.keyword()) && !KeywordWriter.declares(leaves, card.keyword()));
        ReadBack.check(ReadBack.Given.of(leaves, each), header, untold, place);
        if (leaves.stream().anyMatch(KeywordWriter::isFrame)
                && cards.cards().stream().anyMatch(Conversions::givesFrame)) {
            Conversions.checkFrame(header, seen, place);
        }
    }

    /** Returns the cards whose values the HDU does not have yet. */
    private Header changesAmong(Header cards) {
        Header now = shown();
        return CardSource.inPlaceOf(
                cards, cards.filter(card -> !CardEquality.gives(now, card)).cards());
    }

    private Header inherited(Header own) {
        return HduEdit.inherits(own) ? primary.get() : Header.EMPTY;
    }

    /** A Wcs holds what its HDU inherits too, which need not be said again. */
    private static boolean isInheritedCoordinate(Card card, Header inherited) {
        KeywordName name = KeywordName.of(card);
        return name != null && name.known().isCoordinate() && CardEquality.gives(inherited, card);
    }

    public void remove(String keyword) {
        if (isStructural(Keywords.key(keyword))) {
            throw refusal(keyword);
        }
        Header before = header;
        header = header.without(wide.stored(keyword));
        warnIfInherited(before, other -> Keywords.key(other).equals(Keywords.key(keyword)), Set.of());
    }

    /** Tells of each inherited card that was to be removed, or that the old cards hid and a program has not given. */
    private void warnIfInherited(Header before, Predicate<String> removed, Set<String> given) {
        Header seenBefore = InheritedCards.added(before, inherited(before));
        InheritedCards.of(header, inherited(header))
                .filter(card -> removed.test(card.keyword())
                        || !(seenBefore.contains(card.keyword()) || given.contains(Keywords.key(card.keyword()))))
                .forEach(card -> place.at("card " + card.keyword())
                        .notice("the HDU still inherits it from the primary header."));
    }

    /** Under tile compression no keyword of the tiles may change, whether the header has it yet or not. */
    private boolean isStructural(String keyword) {
        return Keywords.isOwned(wide.plain(keyword))
                || (hdu.isWide() && WideTable.owns(keyword))
                || (hdu.isPacked() && Tiles.owns(hdu.storedKeywords(), keyword));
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
