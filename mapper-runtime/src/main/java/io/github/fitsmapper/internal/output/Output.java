package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.internal.header.HeaderBytes;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.io.Checksum;
import io.github.fitsmapper.internal.io.FileChannels;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.io.Sink;
import io.github.fitsmapper.internal.keyword.ColumnCards;
import io.github.fitsmapper.internal.keyword.HduIdentity;
import io.github.fitsmapper.internal.keyword.KeywordWriter;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.RawHdu;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** The HDUs of one file on their way to a sink. */
public final class Output {

    private final Sink sink;
    private final WriteOptions options;
    private final @Nullable Path path;
    private final Place place;
    private final Map<Path, Sink> companions = new LinkedHashMap<>();
    /** The versions in use, by name in capitals. */
    private final Map<String, NavigableSet<Long>> versions;

    private int count;

    public Output(Sink sink, WriteOptions options, @Nullable Path path) {
        this(sink, options, path, new HashMap<>());
    }

    private Output(Sink sink, WriteOptions options, @Nullable Path path, Map<String, NavigableSet<Long>> versions) {
        this.versions = versions;
        this.path = path;
        this.sink = sink;
        this.options = options;
        this.place = new Place(sink.name(), warning -> {});
    }

    /** Returns the bytes of the primary HDU that is supplied when a file starts with an extension. */
    public static byte[] emptyPrimary() {
        Header header = HeaderBytes.withSums(Header.of(StructureCards.image(true, 8, new long[0])), 0);
        return HeaderBytes.render(header, Checksum.BALANCED, 0, 0, new Place("", warning -> {}));
    }

    /** Returns an output for the HDUs that follow this one's, on another sink. */
    public Output continueOn(Sink next) {
        Output output = new Output(next, options, path, versions);
        output.count = count;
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

    /** Writes an HDU with no data. */
    public void header(HduIdentity identity, Header cards) {
        boolean primary = takesAsPrimary(identity);
        if (!primary) {
            ensurePrimary();
        }
        Header header = compose(
                StructureCards.image(primary, 8, new long[0]),
                identify(identity, cards),
                ColumnCards.follow(cards, List.of()));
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
        }
        try {
            hdu.writeTo(sink);
        } catch (IOException e) {
            throw FileChannels.failure(sink.name(), e);
        }
        sink.endHdu();
        passed(hdu.header());
    }

    /** Counts an HDU that reaches the file by another way. */
    public void passed(Header header) {
        reserve(header);
        count++;
    }

    /** Keeps the name and version in a header from being given to an HDU that leaves its version open. */
    public void reserve(Header header) {
        header.card("EXTNAME").ifPresent(name -> used(name.text()).add((long) Naming.version(header)));
    }

    private NavigableSet<Long> used(String name) {
        return versions.computeIfAbsent(name.strip().toUpperCase(Locale.ROOT), key -> new TreeSet<>());
    }

    /** Returns the cards of an HDU's identity. One that repeats an earlier name with no version gets the next version. */
    public Header identify(HduIdentity identity, Header cards) {
        List<Card> own = new ArrayList<>();
        Card name =
                identity.name().isEmpty() ? cards.card("EXTNAME").orElse(null) : Card.of("EXTNAME", identity.name());
        if (name != null) {
            own.add(name);
        }
        if (identity.version() > 0) {
            own.add(Card.of("EXTVER", identity.version()));
        } else if (cards.contains("EXTVER")) {
            own.add(cards.card("EXTVER").orElseThrow());
        } else if (name != null && !name.text().isEmpty()) {
            NavigableSet<Long> used = used(name.text());
            long wanted = identity.name().isEmpty() ? 1 : Math.max(1, identity.ordinal());
            if (used.contains(wanted)
                    || (identity.ordinal() > 0 && !identity.name().isEmpty())) {
                own.add(Card.of("EXTVER", used.contains(wanted) ? used.last() + 1 : wanted));
            }
        }
        if (identity.level() > 0) {
            own.add(Card.of("EXTLEVEL", identity.level()));
        }
        Header header = Header.of(own).with(identity.extra());
        reserve(header);
        return header;
    }

    /**
     * Returns a whole header but for its checksums. The writer's cards displace the user's, and a keyword that the
     * user's cards repeat with another value is kept as a comment.
     */
    public Header compose(List<Card> structure, Header identity, Header cards) {
        List<Card> all = new ArrayList<>(structure);
        all.addAll(identity.cards());
        Header own = Header.of(all);
        Map<String, Card> seen = new HashMap<>();
        for (Card card : cards) {
            if (card.kind() == Card.Kind.COMMENTARY) {
                boolean plain = Keywords.isCommentary(card.keyword())
                        || !(Keywords.isOwned(card.keyword()) || own.contains(card.keyword()));
                all.add(plain ? card : Card.commentary("COMMENT", card.toString()));
            } else if (card.keyword().startsWith("TUNIT") && own.contains(card.keyword())) {
                // The numbers were not converted, so the unit that they came with stays on record.
                if (!card.text().isBlank()
                        && !KeywordWriter.sameValue(own.card(card.keyword()).orElseThrow(), card)) {
                    all.add(Card.commentary("COMMENT", "was " + card));
                }
            } else if (!Keywords.isOwned(card.keyword()) && !own.contains(card.keyword())) {
                Card first = seen.putIfAbsent(Keywords.key(card.keyword()), card);
                if (first == null || Keywords.mayRepeat(card.keyword())) {
                    all.add(card);
                } else if (!KeywordWriter.sameValue(first, card)) {
                    all.add(Card.commentary("COMMENT", card.toString()));
                }
            }
        }
        options.creator()
                .filter(creator -> !cards.contains("CREATOR"))
                .ifPresent(creator -> all.add(Card.of("CREATOR", creator)));
        return Header.of(all);
    }

    /** Begins an HDU whose final header takes no more records than this one. */
    public HduWriter begin(Header provisional, Place at) {
        HduWriter writer = new HduWriter(sink, provisional, options.spareCards(), at);
        count++;
        return writer;
    }
}
