package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.HeaderBytes;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.header.WideTable;
import io.github.fitsmapper.internal.io.Checksum;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Sink;
import io.github.fitsmapper.internal.keyword.AxisFit;
import io.github.fitsmapper.internal.keyword.Conversions;
import io.github.fitsmapper.internal.keyword.EmptiedComponents;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.layout.DataSize;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The HDUs of one file on their way to a sink. */
public final class Output {

    private final Sink sink;
    private final WriteOptions options;
    private final @Nullable Path path;
    private final Place place;
    private final Map<Path, Sink> companions = new LinkedHashMap<>();

    private final HduNamer namer;
    private final LookUpTables lookUps = new LookUpTables();

    private BiConsumer<Integer, Header> onRaw = (position, header) -> {};
    private int count;
    private boolean described;
    private boolean keepsCards;
    /** The primary header, if it has no data, so that extensions can inherit from it. */
    private Header inheritable = Header.EMPTY;

    public Output(Sink sink, WriteOptions options, @Nullable Path path, Consumer<String> warnings) {
        this(sink, options, path, warnings, new Versions());
    }

    private Output(Sink sink, WriteOptions options, @Nullable Path path, Consumer<String> warnings, Versions versions) {
        this.path = path;
        this.sink = sink;
        this.options = options;
        this.place = new Place(sink.name(), warnings);
        this.namer = new HduNamer(versions, place);
    }

    /** Returns the bytes of the primary HDU that is supplied when a file starts with an extension. */
    public static byte[] emptyPrimary() {
        Header header = HeaderBytes.withSums(Header.of(StructureCards.image(true, 8, new long[0])), 0);
        return HeaderBytes.render(header, Checksum.BALANCED, 0, 0, new Place("", warning -> {}));
    }

    /** Returns an output for the HDUs that follow this one's, on another sink. */
    public Output continueOn(Sink next) {
        Output output = new Output(next, options, path, place.warnings(), namer.versions);
        output.count = count;
        output.described = described;
        output.inheritable = inheritable;
        return output;
    }

    public WriteOptions options() {
        return options;
    }

    /** Returns the path that the file will have, or null for a stream. */
    public @Nullable Path path() {
        return path;
    }

    /** Returns the other files that group members are being written to, which are committed or abandoned with this one. */
    public Map<Path, Sink> companions() {
        return companions;
    }

    /** Frees the other files, and gives up those that were not committed. */
    public void closeCompanions() {
        companions.values().forEach(Sink::close);
    }

    public Sink sink() {
        return sink;
    }

    /** Returns the number of HDUs that have been begun. */
    public int count() {
        return count;
    }

    /** Returns whether the primary array is a VOTable that describes the file's tables, as TOPCAT writes one. */
    public boolean isDescribed() {
        return described;
    }

    /** Sets whether a component whose value is the one that was read gets its old card, and not the declared comment. */
    public void keepCards(boolean keep) {
        keepsCards = keep;
    }

    /** Returns the place of the file. */
    public Place place() {
        return place;
    }

    /** Returns the place of the next HDU, which comes after a supplied primary if it must be an extension. */
    public Place next(HduIdentity identity, boolean extension) {
        return place.hdu(count == 0 && extension ? 1 : count, identity.name());
    }

    /** Returns whether an image or header with this identity is written next as the primary HDU. */
    public boolean takesAsPrimary(HduIdentity identity) {
        return count == 0 && identity.mayBePrimary();
    }

    /** Supplies an empty primary HDU if there is none yet. */
    public void ensurePrimary() {
        if (count == 0) {
            header(HduIdentity.NONE, Header.EMPTY);
        }
    }

    /** Tells of each table of coordinates that an HDU has named and the file lacks, and of a NEXTEND that miscounts its extensions. */
    public void checkWholeFile() {
        lookUps.check(new LookUpTables());
        inheritable
                .card("NEXTEND")
                .filter(card -> card.value() instanceof Long stated && stated != count - 1)
                .ifPresent(card -> place.hdu(0, "")
                        .at("card NEXTEND")
                        .notice("it is " + card.text() + ", and the file has " + (count - 1)
                                + ". Set it, or leave it out."));
    }

    /** Returns the tables of coordinates that have been named or written. */
    public LookUpTables lookUps() {
        return lookUps;
    }

    /** Writes an HDU with no data, whose cards have been through {@link ColumnMap#NONE}. */
    public void header(HduIdentity identity, Header given) {
        boolean primary = takesAsPrimary(identity);
        if (!primary) {
            ensurePrimary();
        }
        Header cards = withInherited(given, null, "", next(identity, false));
        Header header = compose(
                StructureCards.image(primary, 8, new long[0]),
                identify(identity, "IMAGE", cards),
                cards,
                next(identity, false));
        begin(header, next(identity, false)).finish(header, (byte) 0);
    }

    /** Writes an HDU byte for byte. */
    public void raw(RawHdu hdu) {
        boolean primary = !hdu.header().cards().isEmpty()
                && hdu.header().cards().get(0).keyword().equals("SIMPLE");
        if (primary && count > 0) {
            throw place.hdu(count, "").error("a raw primary HDU can be written only as the first of a file.");
        }
        if (!primary) {
            ensurePrimary();
            Inheritance.checkRaw(hdu.header(), inheritable, place.hdu(count, Naming.name(hdu.header())));
        }
        try {
            hdu.writeTo(sink);
        } catch (IOException e) {
            throw FileChannels.failure(sink.name(), e);
        }
        sink.endHdu();
        onRaw.accept(count, hdu.header());
        lookUps.note(count, hdu.header(), CardSource.of(hdu.header()), place.hdu(count, Naming.name(hdu.header())));
        passed(hdu.header());
    }

    /** Takes what is told the position and the header of each HDU that is written byte for byte. */
    public void onRaw(BiConsumer<Integer, Header> listener) {
        onRaw = listener;
    }

    /** Counts an HDU that reaches the file by another way. */
    public void passed(Header header) {
        namer.reserve(header);
        advance(header);
    }

    private void advance(Header header) {
        described |= count == 0 && header.contains("VOTMETA") && header.contains("NAXIS1");
        if (count++ == 0 && hasNoData(header)) {
            inheritable = header;
        }
    }

    /** Returns the cards of the next HDU, with what it inherited about its data and would not here. A table has no axes. */
    public Header withInherited(Header cards, long @Nullable [] axes, String unit, Place at) {
        return Inheritance.settle(cards, inheritable, axes, unit, at);
    }

    /** Returns the primary header with the origins of its cards, or an empty one if extensions cannot inherit from it. */
    public Header inheritable() {
        return inheritable;
    }

    /** Returns the cards that a reader will find for the next HDU: these, and any that it inherits. */
    public Header seenWith(Header cards) {
        return InheritedCards.areAskedFor(cards)
                ? CardSource.inPlaceOf(
                        cards, InheritedCards.added(cards, inheritable).cards())
                : cards;
    }

    /** Returns an HDU's cards with each WCSAXES that the writer has added counting the axes that it inherits too. */
    public Header withInheritedAxesCounted(Header cards) {
        return InheritedCards.areAskedFor(cards) ? AxisFit.withCountsOfHeir(cards, inheritable) : cards;
    }

    /** Returns what gives the HDUs their names and versions. */
    public HduNamer namer() {
        return namer;
    }

    /** Returns the cards of the next HDU's identity. */
    public Header identify(HduIdentity identity, String type, Header cards) {
        return namer.identify(identity, type, cards, next(identity, false));
    }

    /** Returns the cards with each range that converts in the unit of its data, so that it can be held against them. */
    public Header withRangesConverted(List<Card> structure, Header cards, Place at) {
        Header ranges = cards.filter(card ->
                CardSource.isConvertible(card) && KeywordName.is(card, KnownKeyword.LEAST, KnownKeyword.GREATEST));
        return ranges.cards().isEmpty()
                ? cards
                : cards.with(Conversions.inScale(ranges, () -> withUnits(structure, seenWith(cards)), at));
    }

    private static Header withUnits(List<Card> structure, Header cards) {
        return cards.with(Header.of(structure).filter(card -> KeywordName.is(card, KnownKeyword.UNIT)));
    }

    /** Returns a whole header but for its checksums, once a program's cards have passed the {@link HeaderGate}. */
    public Header compose(List<Card> structure, Header identity, Header all, Place at) {
        Header given = EmptiedComponents.withoutIdle(all, inheritable);
        // A value that converts can be compared with the old card only once it has been converted.
        Header stated = keepsCards ? CardSource.withUnchanged(given, card -> !CardSource.isConvertible(card)) : given;
        Header scaled = Conversions.inScale(stated, () -> withUnits(structure, seenWith(stated)), at);
        Header cards = keepsCards ? CardSource.withUnchanged(scaled, card -> true) : scaled;

        List<Card> own = new ArrayList<>(structure);
        for (Card card : identity) {
            KeywordName name = KeywordName.of(card);
            own.add(
                    name == null || CardSource.of(card) != null || card.kind() == Card.Kind.UNDEFINED
                            ? card
                            : ReservedValues.checked(card, name, at.at("card " + card.keyword())));
        }

        Header passed = new HeaderGate(Header.of(own), at).pass(HduNamer.repeating(identity, cards), inheritable);
        Header header = WideTable.folded(withInheritedAxesCounted(passed));
        return options.creator()
                .filter(creator -> !cards.contains("CREATOR"))
                .map(creator -> header.with(Card.of("CREATOR", creator)))
                .orElse(header);
    }

    /** Begins an HDU whose final header takes no more records than this one. */
    public HduWriter begin(Header provisional, Place at) {
        HduWriter writer = new HduWriter(sink, provisional, options.spareCards(), at);
        lookUps.note(count, provisional, CardSource.of(provisional), at);
        advance(provisional);
        return writer;
    }

    private static boolean hasNoData(Header primary) {
        long[] axes = DataSize.axesInOrder(new KeywordLookup(primary, new Place("", warning -> {})));
        return !primary.contains("GROUPS")
                && (axes.length == 0 || Arrays.stream(axes).anyMatch(length -> length == 0));
    }
}
