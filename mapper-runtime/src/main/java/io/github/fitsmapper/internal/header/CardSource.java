package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.lang.ref.WeakReference;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * The HDU that cards were read from, which they carry as their origin. It says what they described there, so that a
 * writer can tell whether they are still true, and can tell a fault that a file already had from a new one.
 */
public final class CardSource implements Origins.Heir {
    /** The origin of a card that a component gives. */
    public enum Declared {
        /** In a header record, which may stand before any data. */
        ALONE,
        /** In a record that has data too, so that the compiler has held the keyword against them. */
        BESIDE_DATA,
        /** An instant that is spelt in UTC, whatever the scale of its header. */
        IN_UTC,
        /** A value that may be converted to the time scale, or the unit, that its header gives it. */
        CONVERTIBLE
    }

    private final Object file;
    private final int index;
    private final Header header;
    private final long @Nullable [] axes;

    /** Where the section that the cards were read with starts, NAXIS1 first. It is empty for a whole HDU. */
    private final long[] start;

    private final Notes notes;
    /** The units that the one reading which these cards came from has converted values to. */
    private final Map<String, String> units;

    private @Nullable Map<Integer, List<Card>> byColumn;

    /** What reading the HDU has shown so far. Every source of the HDU shares it. */
    private static final class Notes {
        final Header inherited;
        final Map<String, Integer> readers = new ConcurrentHashMap<>();
        final Map<Integer, Charset> charsets = new ConcurrentHashMap<>();
        final Map<Integer, Boolean> negatives = new ConcurrentHashMap<>();
        final Map<Object, Object> storages = Collections.synchronizedMap(new WeakHashMap<>());
        final Set<Integer> nans = ConcurrentHashMap.newKeySet();
        volatile boolean listed;
        volatile boolean behindEmptyPrimary;

        final Set<List<String>> extremes = ConcurrentHashMap.newKeySet();
        final Map<RecordSchema, List<Component>> carried = new ConcurrentHashMap<>();
        final AtomicReference<@Nullable WeakReference<Runnable>> observer = new AtomicReference<>();

        Notes(Header inherited) {
            this.inherited = inherited;
        }
    }

    /** Takes what stands for the file, and the HDU's position, its whole header, and the one that it inherits from. */
    public CardSource(Object file, int index, Header header, Header inherited, long[] axes) {
        this(file, index, header, axes, new long[0], new Notes(inherited), Map.of());
    }

    private CardSource(
            Object file,
            int index,
            Header header,
            long @Nullable [] axes,
            long[] start,
            Notes notes,
            Map<String, String> units) {
        this.units = units;
        this.file = file;
        this.index = index;
        this.header = header;
        this.axes = axes;
        this.start = start;
        this.notes = notes;
    }

    /** Returns null for a card that a program made. */
    public static @Nullable CardSource of(Card card) {
        return Origins.of(card) instanceof CardSource source ? source : null;
    }

    /** Returns the source of a header, or else of the first of its cards that has one. */
    public static @Nullable CardSource of(Header cards) {
        if (Origins.of(cards) instanceof CardSource source) {
            return source;
        }
        return cards.cards().stream()
                .map(CardSource::of)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** Returns the source of a card, which a component has if it gives the value that its header was read with. */
    public static @Nullable CardSource of(Card card, Header around) {
        CardSource whole = of(around);
        return of(card) != null ? of(card) : whole != null && whole.had(card) ? whole : null;
    }

    public static boolean isDeclared(Card card) {
        return Origins.of(card) instanceof Declared;
    }

    public static boolean isConvertible(Card card) {
        return Origins.of(card) == Declared.CONVERTIBLE;
    }

    /** Returns a card that stands for another, with its comment and origin. */
    public static Card inPlaceOf(Card old, Card card) {
        return Origins.with(card.withComment(old.comment()), Origins.of(old));
    }

    /** Returns a header that stands for another, with its origin. */
    public static Header inPlaceOf(Header old, List<Card> cards) {
        return Origins.with(Header.of(cards), of(old));
    }

    /** Returns a header with the card that was read in the place of each that a component gives the same value, and that passes a test. */
    public static Header withUnchanged(Header cards, Predicate<Card> settled) {
        CardSource source = of(cards);
        return source == null
                ? cards
                : inPlaceOf(
                        cards,
                        cards.cards().stream()
                                .map(card -> isDeclared(card)
                                                && settled.test(card)
                                                && source.had(card)
                                                && source.header
                                                                .card(card.keyword())
                                                                .orElseThrow()
                                                                .kind()
                                                        == card.kind()
                                        ? Origins.with(
                                                source.header
                                                        .card(card.keyword())
                                                        .orElseThrow(),
                                                source)
                                        : card)
                                .toList());
    }

    /** Returns these cards as coming from here. */
    public Header stamp(Header cards) {
        return Origins.with(
                Header.of(cards.cards().stream()
                        .map(card -> Origins.with(card, this))
                        .toList()),
                this);
    }

    /** Returns the HDU's position in its file. */
    public int index() {
        return index;
    }

    public Header header() {
        return header;
    }

    public Header inherited() {
        return notes.inherited;
    }

    /** Returns the cards that held for the HDU in its file: its own, and those that it inherited. */
    public Header seen() {
        return inherited().cards().isEmpty() ? header : InheritedCards.added(header, inherited());
    }

    @Override
    public Header withInherited(Header cards) {
        Header taken = SolvedAxes.inherited(inheritedBy(cards), cards, this);
        return taken.cards().isEmpty() ? cards : cards.with(taken);
    }

    /** Returns what cards that were read here take from the primary header. Those of a section hold their coordinates themselves. */
    public Header inheritedBy(Header cards) {
        if (inherited().cards().isEmpty() || !cards.card("INHERIT").equals(header.card("INHERIT"))) {
            return Header.EMPTY;
        }
        return InheritedCards.of(cards, InheritedCards.of(header, inherited())).filter(card -> {
            KeywordName name = KeywordName.of(card);
            return start.length == 0 || name == null || !name.known().isCoordinate();
        });
    }

    /** Returns the cards of one column. */
    public synchronized List<Card> cardsOf(int column) {
        if (byColumn == null) {
            byColumn = byColumn(header);
        }
        return byColumn.getOrDefault(column, List.of());
    }

    /** Returns the cards of each column of a header, by its number. */
    public static Map<Integer, List<Card>> byColumn(Header header) {
        Map<Integer, List<Card>> cards = new HashMap<>();
        for (Card card : header) {
            KeywordName name = KeywordName.of(card);
            if (name != null && name.column() > 0) {
                cards.computeIfAbsent(name.column(), key -> new ArrayList<>()).add(card);
            }
        }
        return cards;
    }

    /** Returns whether another source is the same HDU of the same open file. */
    public boolean isSame(CardSource other) {
        return file.equals(other.file) && index == other.index;
    }

    /** Notes the columns that the rows of a record carry, which a table with no rows cannot show. */
    public void noteCarried(RecordSchema record, List<Component> columns) {
        notes.carried.put(record, columns);
    }

    public List<Component> carriedBy(RecordSchema record) {
        return notes.carried.getOrDefault(record, List.of());
    }

    /** Returns whether a column holds a negative value. It is searched only once. */
    public boolean hasNegative(int column, BooleanSupplier search) {
        return notes.negatives.computeIfAbsent(column, key -> search.getAsBoolean());
    }

    /** Takes what notes the true ranges on demand. It is held weakly, since it holds the file. */
    public void observeWith(Runnable observer) {
        notes.observer.set(new WeakReference<>(observer));
    }

    public boolean isTable() {
        return header.contains("TFIELDS")
                && header.contains("XTENSION")
                && !text("XTENSION").endsWith("IMAGE");
    }

    /** Returns the text of a keyword's value, or "". */
    public String text(String keyword) {
        return header.card(keyword).map(Card::text).orElse("");
    }

    /** Returns a count such as NAXIS1 or TFIELDS, or 0. */
    public long count(String keyword) {
        return header.card(keyword)
                .flatMap(Card::decimal)
                .map(BigDecimal::longValue)
                .orElse(0L);
    }

    /** Returns whether the HDU has a keyword with the same value. */
    public boolean had(Card card) {
        return CardEquality.gives(header, card);
    }

    /** Returns whether another source is any HDU of the same open file. */
    public boolean isOfSameFile(CardSource other) {
        return file.equals(other.file);
    }

    /** Returns whether another source is a different HDU of the same open file. */
    public boolean isBeside(CardSource other) {
        return file.equals(other.file) && index != other.index;
    }

    /** Returns the axes of the array that the cards describe, NAXIS1 first, or null once they have been fitted to another. */
    public long @Nullable [] axes() {
        return axes;
    }

    public CardSource withAxes(long @Nullable [] other) {
        return new CardSource(file, index, header, other, start, notes, units);
    }

    /** Returns this source for a section with these axes, whose first pixel has these offsets. Both have NAXIS1 first. */
    public CardSource withSection(long[] lengths, long[] offsets) {
        return new CardSource(file, index, header, lengths, offsets, notes, units);
    }

    /** Returns whether the cards were read with a section that starts anywhere but at the start of a plane of so many axes, counted from 0. */
    public boolean startsOffPlane(int rank, long plane) {
        return start.length > rank
                && (Arrays.stream(start, 0, rank).anyMatch(offset -> offset != 0) || start[rank] != plane);
    }

    /** Notes that a component has read a column that does not have its name. */
    public void noteReader(String name, int declaredIndex, int column) {
        notes.readers.put(declaredIndex + " " + name, column);
    }

    /** Returns the column that {@link #noteReader} was given, or 0. */
    public int columnReadBy(String name, int declaredIndex) {
        return notes.readers.getOrDefault(declaredIndex + " " + name, 0);
    }

    /** Notes that a Header was read without EXTVER only because a list gave the HDU that number. */
    public void noteListed() {
        notes.listed = true;
    }

    public boolean wasListed() {
        return notes.listed;
    }

    /** Notes whether the product that carries the HDU read its first part from HDU 1, behind an empty primary HDU. */
    public void noteBehindEmptyPrimary(boolean behind) {
        notes.behindEmptyPrimary = behind;
    }

    public boolean wasBehindEmptyPrimary() {
        return notes.behindEmptyPrimary;
    }

    /** Returns this source for a reading that has converted the values of each TUNITn or BUNIT to another unit. */
    public CardSource withConversions(Map<String, String> converted) {
        return converted.isEmpty()
                ? this
                : new CardSource(file, index, header, axes, start, notes, Map.copyOf(converted));
    }

    /** Returns the unit that {@link #withConversions} was given for a keyword, or "". */
    public String conversionOf(String keyword) {
        return units.getOrDefault(keyword, "");
    }

    /** Notes that a column has text beyond printable ASCII, which a copy of it may then have too. */
    public void noteCharset(int column, Charset charset) {
        notes.charsets.merge(column, charset, (old, now) -> old.equals(StandardCharsets.UTF_8) ? old : now);
    }

    public @Nullable Charset charsetOf(int column) {
        return notes.charsets.get(column);
    }

    /** Notes that an ASCII column spells NaN, so that a value which was read as undefined may not have been blank. */
    public void noteNan(int column) {
        notes.nans.add(column);
    }

    public boolean spellsNan(int column) {
        return notes.nans.contains(column);
    }

    /** Notes the extreme value that the data really have, or null for none, beside the card that states it. */
    public void noteExtreme(int column, Card stated, @Nullable Card actual) {
        notes.extremes.add(extreme(column, stated, actual));
    }

    /** Returns whether a column here, or with 0 the array, has the same extreme under the same statement of it. */
    public boolean hadExtreme(int column, Card stated, @Nullable Card actual) {
        WeakReference<Runnable> waiting = notes.observer.getAndSet(null);
        Runnable observer = waiting == null ? null : waiting.get();
        if (observer != null) {
            observer.run();
        }
        return notes.extremes.contains(extreme(column, stated, actual));
    }

    private static List<String> extreme(int column, Card stated, @Nullable Card actual) {
        return List.of(
                Integer.toString(column),
                Boolean.toString(KeywordName.is(stated, KnownKeyword.LEAST)),
                LooseValues.decimal(stated).orElseThrow().stripTrailingZeros().toString(),
                actual == null
                        ? ""
                        : actual.decimal().orElseThrow().stripTrailingZeros().toString());
    }

    /** Returns whether another source is the same section of the same HDU. */
    public boolean isSameSection(CardSource other) {
        return isSame(other) && Arrays.equals(start, other.start);
    }

    /** Notes how the pixels are stored in an array that a program has been given. The array is held weakly. */
    public void noteStorage(Object array, Object storage) {
        notes.storages.put(array, storage);
    }

    public @Nullable Object storageOf(Object array) {
        return notes.storages.get(array);
    }
}
