package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.cell.Rounding;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Defaults;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.TimeFrame;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the keyword components of records from one header, and remembers which cards they claim. */
public final class KeywordReader {
    /** Older spellings, which stand in for a keyword that is absent and are not claimed by it. */
    private static final Map<String, String> FORERUNNERS = Map.of("EQUINOX", "EPOCH", "RADESYS", "RADECSYS");

    private static final int MAX_INDEX = 100_000;

    private final Header header;
    private final Header primary;
    private final Header inherited;
    private final Map<String, String> converted = new HashMap<>();

    private final Supplier<CardSource> source;
    private final Place place;
    private final Set<String> claimed = new HashSet<>();
    private final List<String> faults = new ArrayList<>();

    /** The leaves that took their defaults since the last check, for want of a card. */
    private final List<Leaf> defaulted = new ArrayList<>();

    /** For each value that a program's converter has given, the way to have it give another. */
    private final IdentityHashMap<Object, Supplier<@Nullable Object>> renewals = new IdentityHashMap<>();

    /** The cards whose values have been read. */
    private final List<Card> used = new ArrayList<>();

    private final StandIns standIns = new StandIns();

    private List<Leaf> expected = List.of();
    private boolean listed;

    /** Takes what gives the origin of the cards that a record is handed, which most records never need. */
    public KeywordReader(Header header, Header inherited, Supplier<CardSource> source, Place place) {
        this.source = source;
        this.header = header;
        this.primary = inherited;
        this.inherited = InheritedCards.unspoken(header, inherited);
        this.place = place;
    }

    public static KeywordReader of(StoredHdu hdu) {
        return new KeywordReader(hdu.header(), hdu.inherited(), hdu::source, hdu.place());
    }

    /** Returns the cards that the keyword components among some leaves would take from a header, a Header component apart. */
    public static Header claimedBy(List<Leaf> leaves, Header cards, CardSource source, Place place) {
        KeywordReader reader = new KeywordReader(cards, Header.EMPTY, () -> source, place.muted());
        leaves.stream()
                .filter(leaf -> leaf.role() == Component.Role.KEYWORD && !leaf.isOthers())
                .forEach(reader::read);
        return cards.filter(card -> reader.isClaimed(card.keyword()));
    }

    /** Returns the cards whose values a component would take from a header that is yet to be written. */
    static List<Card> readBy(Leaf leaf, Header cards, Header primary, Place place) {
        KeywordReader reader = new KeywordReader(
                cards, primary, () -> new CardSource(cards, 0, cards, primary, new long[0]), place.muted());
        try {
            reader.read(leaf);
        } catch (FitsException faulty) {
            // A Header may carry faulty coordinates, of which a reader will be told.
        }
        return reader.used;
    }

    /** Takes the leaves of all the records of the HDU, so that a keyword which one has not read is not taken for a slip. */
    public void expect(List<Leaf> leaves) {
        expected = leaves;
    }

    /** Takes a keyword out of the cards that no component claims. */
    public void claim(String keyword) {
        claimed.add(Keywords.key(keyword));
    }

    /** Says that EXTVER is claimed, if at all, only because it is the HDU's place in a list. */
    void claimedForList() {
        listed = isClaimed("EXTVER");
    }

    public boolean isClaimed(String keyword) {
        return claimed.contains(Keywords.key(keyword));
    }

    /** Claims a keyword if its value is the one that a declaration will write again. */
    public void claimIf(String keyword, String text) {
        Card card = header.card(keyword).orElse(null);
        if (card != null && card.text().equals(text)) {
            claim(keyword);
        }
    }

    /** Claims the card of a unit that a leaf will write again, or that its converted values no longer have. */
    public void claimUnit(String keyword, Leaf leaf, @Nullable Conversion conversion) {
        if (conversion != null && conversion.frame() == null) {
            claim(keyword);
            converted.put(keyword, leaf.component().unit());
        } else {
            claimIf(keyword, leaf.component().unit());
        }
    }

    /** Returns every card that holds for the HDU, its own and those that it inherits. */
    public Header all() {
        return inherited.cards().isEmpty() ? header : InheritedCards.added(header, inherited);
    }

    /** Adds a sentence to the mismatches that {@link #check} reports together. */
    public void fault(String sentence) {
        faults.add(sentence);
    }

    /** Throws if anything did not match. */
    public void check(String record) {
        if (!faults.isEmpty()) {
            throw place.mismatch(record, faults);
        }
        defaulted.forEach(this::noticeNearName);
        defaulted.clear();
        standIns.notice(this, card -> new KeywordReader(header.with(card), primary, source, place.muted()), place);
    }

    /** Takes the way to find what a field's values mean under any header, for {@link #check} to hold against aliases and defaults. */
    public void dependsOnCards(Leaf leaf, BiFunction<KeywordReader, Place, Object> meaning) {
        standIns.addDependent(leaf, meaning);
    }

    /** A misspelt keyword would otherwise read as its default. Two keywords of the standard are no slips for each other. */
    private void noticeNearName(Leaf leaf) {
        all().cards().stream()
                .filter(card -> card.kind() != Card.Kind.COMMENTARY && card.kind() != Card.Kind.UNDEFINED)
                .map(card -> Keywords.key(card.keyword()))
                .filter(key -> !claimed.contains(key)
                        && !KeywordWriter.declares(expected, key)
                        && !Keywords.isOwned(key)
                        && (KeywordName.parse(key) == null || KeywordName.parse(leaf.name()) == null)
                        && leaf.names().stream().anyMatch(name -> Names.isNear(name, key)))
                .findFirst()
                .ifPresent(key -> place.notice("there is no keyword " + leaf.name() + " for " + leaf.label()
                        + ", and nothing maps the keyword " + key + ". If that is meant, give its name or an alias."));
    }

    /** Returns a header record. */
    public <T> T read(Codec<T> codec) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        @Nullable Object[] values = readAll(leaves);
        check(codec.schema().typeName());
        return SingleRecords.join(codec, leaves, values, place);
    }

    /** Returns the value of each keyword among these leaves, by slot. */
    public @Nullable Object[] readAll(List<Leaf> leaves) {
        @Nullable Object[] values = new Object[leaves.size()];
        for (Leaf leaf : leaves) {
            if (leaf.role() == Component.Role.KEYWORD && !leaf.isOthers()) {
                values[leaf.slot()] = read(leaf);
            }
        }
        for (Leaf leaf : leaves) {
            if (leaf.isOthers()) {
                values[leaf.slot()] = leaf.shape().wrap(others());
            }
        }
        return values;
    }

    /** Returns the cards that nothing has claimed so far, without those that the writer owns. */
    public Header others() {
        if (listed) {
            source.get().noteListed();
        }
        return source.get()
                .withConversions(converted)
                .stamp(ColumnMap.withoutOwned(
                        header, card -> !claimed.contains(Keywords.key(card.keyword())) && !AxisFit.isAdded(card)));
    }

    /** Returns whether the header has a value under one of a leaf's names. */
    public boolean has(Leaf leaf) {
        return nameFound(leaf) >= 0;
    }

    /** Returns the position of the first of a leaf's names that a keyword has, or -1. */
    public int nameFound(Leaf leaf) {
        List<String> names = leaf.names();
        for (int i = 0; i < names.size(); i++) {
            if (!Keywords.isOwned(Keywords.key(names.get(i))) && find(names.get(i)) != null) {
                return i;
            }
        }
        return -1;
    }

    /** Returns the value of one component, or null after noting a fault. */
    public @Nullable Object read(Leaf leaf) {
        Shape shape = leaf.shape();
        try {
            if (shape.body().kind() == ValueType.Kind.HEADER) {
                return readCards(leaf);
            }
            if (shape.isList()) {
                return wrap(leaf, shape, readList(leaf));
            }
            Card card = take(header, leaf);
            card = card != null ? card : take(inherited, leaf);
            if (!leaf.component().defaultValue().isEmpty()
                    && (card == null || card.kind() == Card.Kind.UNDEFINED || saysUnset(card, shape))) {
                if (card == null) {
                    defaulted.add(leaf);
                }
                return defaultOf(leaf);
            }
            standIns.addFound(leaf, leaf.name(), card);
            return value(leaf.name(), card, shape, leaf);
        } catch (CellFault fault) {
            faults.add(fault.text());
            return null;
        }
    }

    /** As {@link #read(Leaf)}, for a value that no record will hold, so that its card stays among the others. */
    public @Nullable Object readUnclaimed(Leaf leaf) {
        Set<String> before = Set.copyOf(claimed);
        Object value = read(leaf);
        claimed.retainAll(before);
        return value;
    }

    /** Returns what converts a value that was read here anew, or null if no converter of the program's had a part in it. */
    public @Nullable Supplier<@Nullable Object> renewalOf(@Nullable Object value) {
        return renewals.get(value);
    }

    private @Nullable Object wrap(Leaf leaf, Shape shape, @Nullable Object stored) {
        Object value = SingleRecords.wrap(leaf, shape, stored, 0);
        if (value == null || stored == null) {
            return value;
        }
        if (stored instanceof List<?> list && list.stream().anyMatch(renewals::containsKey)) {
            renewals.put(
                    value,
                    () -> SingleRecords.wrap(
                            leaf, shape, list.stream().map(this::renewed).toList(), 0));
        } else if (shape.hasUsersConverter()) {
            renewals.put(value, () -> SingleRecords.wrap(leaf, shape, stored, 0));
        }
        return value;
    }

    private @Nullable Object renewed(@Nullable Object value) {
        return renewals.getOrDefault(value, () -> value).get();
    }

    /** Returns the card under the first of a leaf's names that a header has, and claims it if it has a value. */
    private @Nullable Card take(Header cards, Leaf leaf) {
        for (String name : leaf.names()) {
            Card card = cards.card(name).orElse(null);
            if (card != null) {
                if (card.kind() != Card.Kind.UNDEFINED && !isUnset(card, leaf.shape())) {
                    claim(card.keyword());
                }
                return card;
            }
        }
        String older = FORERUNNERS.get(leaf.name());
        return older == null ? null : cards.card(older).orElse(null);
    }

    /** Returns whether a keyword is the older spelling of a keyword component's. */
    static boolean standsIn(String keyword, Leaf leaf) {
        return leaf.role() == Component.Role.KEYWORD && keyword.equals(FORERUNNERS.get(leaf.name()));
    }

    private @Nullable Card find(String keyword) {
        return header.card(keyword).or(() -> inherited.card(keyword)).orElse(null);
    }

    /** Returns the value that a leaf declares for where the file has none, or null after noting a fault. */
    public @Nullable Object defaultOf(Leaf leaf) {
        standIns.addDefault(leaf);
        Card card = Defaults.card(leaf.component().defaultValue().get(0), leaf.shape());
        try {
            if (card != null && Elements.converter(leaf.component().type()) instanceof Durations declared) {
                Duration length = CardValues.duration(card, declared, null, leaf, place.muted());
                return leaf.shape().optional() ? Optional.of(length) : length;
            }
            // As in a cell, NaN is undefined for a component that can be.
            Object nan = leaf.shape().nullable()
                    ? null
                    : leaf.shape().kind() == ValueType.Kind.FLOAT ? (Object) Float.NaN : (Object) Double.NaN;
            return wrap(
                    leaf, leaf.shape(), card == null ? nan : CardValues.read(card, leaf.shape(), leaf, place.muted()));
        } catch (CellFault fault) {
            faults.add("the default of " + leaf.label() + ": " + fault.text());
            return null;
        }
    }

    private @Nullable Object value(String keyword, @Nullable Card card, Shape shape, Leaf leaf) {
        if (card == null
                || card.kind() == Card.Kind.UNDEFINED
                || (shape.nullable() && (isBlankName(card, shape) || saysUnset(card, shape)))) {
            if (shape.nullable()) {
                return shape.wrap(null);
            }
            List<String> present = header.cards().stream()
                    .filter(other -> other.kind() != Card.Kind.COMMENTARY)
                    .map(Card::keyword)
                    .toList();
            throw new CellFault(
                    0,
                    (card == null
                                    ? "there is no keyword " + keyword + Names.suggestion(keyword, present)
                                    : "the keyword " + keyword + " has no value")
                            + ", which " + leaf.label() + " needs. Make "
                            + (leaf.shape().isList() ? "its elements Optional if some" : "it an Optional if it")
                            + " may be missing.");
        }
        Place at = place.at("card " + card.keyword());
        used.add(card);
        if (leaf.component().convert() || shape.isDate()) {
            dependsOnCards(leaf, (cards, heard) -> cards.converted(card, shape, leaf, heard));
        }
        try {
            Object stored = converted(card, shape, leaf, at);
            if (stored instanceof Duration) {
                return shape.optional() ? Optional.of(stored) : stored;
            }
            return wrap(leaf, shape, stored);
        } catch (CellFault fault) {
            throw new CellFault(0, "card " + card.keyword() + ": " + fault.text(), fault.getCause());
        }
    }

    /** Returns a card's value in the unit, or the time scale, that a leaf means. A Duration needs no converter after it. */
    private Object converted(Card card, Shape shape, Leaf leaf, Place at) {
        String unit = leaf.component().unit();
        if (Durations.areIn(leaf.component().type())) {
            KeywordUnits.checkComment(
                    card,
                    Stream.of(KeywordUnits.implied(card.keyword(), this::all), unit)
                            .filter(some -> !some.isEmpty())
                            .findFirst()
                            .orElse("s"),
                    at);
        }
        String own = unit.isEmpty() ? "" : KeywordUnits.stated(card, this::all, at);
        if (!unit.isEmpty()
                && !leaf.component().convert()
                && own.isEmpty()
                && PhysicalUnit.conflict(KeywordUnits.implied(card.keyword(), this::all), unit)) {
            at.notice("the standard has it in " + KeywordUnits.implied(card.keyword(), this::all) + ", but "
                    + leaf.label() + " declares " + unit + ".");
        }
        Conversion factor = unit.isEmpty() || (!own.isEmpty() && card.comment().startsWith("[" + unit + "]"))
                ? null
                : Conversions.ofUnit(Conversions.unitOf(card.keyword(), own, leaf, this::all, at), leaf, at);
        if (Elements.converter(leaf.component().type()) instanceof Durations declared) {
            return CardValues.duration(card, declared, factor == null ? null : factor.unit(), leaf, at);
        }
        if (factor != null) {
            double value = (Double) CardValues.read(card, Shape.of(ValueType.DOUBLE), leaf, at);
            boolean single = shape.kind() == ValueType.Kind.FLOAT;
            Conversion.checkRange(value, factor.fromFile(value), single, leaf, 0);
            if (single
                    && !Rounding.keepsDigits((float) value, BigDecimal.valueOf(value))
                    && (float) factor.fromFile(value) != factor.fromFile(value)) {
                at.warn(leaf.label() + " (float) rounds " + card.text() + ". Declare it double to keep it.");
            }
            return single ? (Object) (float) factor.fromFile(value) : (Object) factor.fromFile(value);
        }
        if (!shape.isDate() || shape.kind() == ValueType.Kind.LOCAL_DATE || card.kind() != Card.Kind.STRING) {
            return CardValues.read(card, shape, leaf, at);
        }
        Header all = all();
        Card date = TimeOfDay.added(TimeOfDay.named(card, leaf.name(), all), all, at);
        Conversion scale = (date.text().contains(":") || leaf.component().convert())
                        && !Conversion.hasZone(date.text())
                        && !DateScales.isAlwaysUtc(card)
                ? DateScales.ofDates(all, 0, leaf.with(leaf.component().withType(shape.element())), at)
                : null;
        TimeFrame frame = scale == null ? null : scale.frame();
        return frame == null
                ? CardValues.read(date, shape, leaf, at)
                : Conversion.ofDate(
                        frame,
                        (LocalDateTime) CardValues.read(date, Shape.of(ValueType.LOCAL_DATE_TIME), leaf, at),
                        date.text(),
                        at);
    }

    /** An empty string is a value of String, but of no enum or date. */
    private static boolean isBlankName(Card card, Shape shape) {
        return shape.isText()
                && shape.kind() != ValueType.Kind.STRING
                && card.text().isEmpty();
    }

    /** A star or its like is a value of String, and may be one of an enum. */
    private static boolean isUnset(Card card, Shape shape) {
        return (!shape.isText() || (shape.isDate() && !card.text().isEmpty())) && LooseValues.isUnset(card);
    }

    private boolean saysUnset(Card card, Shape shape) {
        boolean unset = isUnset(card, shape);
        if (unset) {
            place.at("card " + card.keyword())
                    .warn("the string " + Ascii.quote(card.text()) + " was read as no value.");
        }
        return unset;
    }

    private @Nullable List<@Nullable Object> readList(Leaf leaf) {
        Shape element = Shape.of(leaf.shape().element());
        List<@Nullable Object> values = new ArrayList<>();
        // The HDU's own cards come before inherited ones, under any of the names.
        Comparator<String> ownFirst = Comparator.comparing(
                name -> !inherited.cards().isEmpty() && highestIndex(header, Keywords.key(leaf.stem(name))) == 0);
        for (String name : leaf.names().stream().sorted(ownFirst).toList()) {
            String stem = Keywords.key(leaf.stem(name));
            if (Keywords.isCommentary(stem)) {
                for (String line : header.commentary(stem)) {
                    values.add(wrap(leaf, element, line));
                }
                header.filter(card -> card.kind() == Card.Kind.COMMENTARY
                                && card.keyword().equals(stem))
                        .forEach(used::add);
                claimed.add(stem);
            }
            int count = Math.max(highestIndex(header, stem), highestIndex(inherited, stem));
            while (count > 0 && (find(stem + count) == null || hidesInherited(stem + count))) {
                claim(stem + count--);
            }
            for (int n = 1; n <= count; n++) {
                Card card = find(stem + n);
                standIns.addFound(leaf, Keywords.key(leaf.stem(leaf.name())) + n, card);
                values.add(value(stem + n, card, element, leaf));
                claim(stem + n);
            }
            if (!values.isEmpty()) {
                break;
            }
        }
        return values.isEmpty() && leaf.shape().nullable() ? null : Collections.unmodifiableList(values);
    }

    /** A card with no value is the only way to end a list before that of the primary header ends. */
    private boolean hidesInherited(String keyword) {
        return primary.contains(keyword)
                && header.card(keyword)
                        .filter(card -> card.kind() == Card.Kind.UNDEFINED)
                        .isPresent();
    }

    private static int highestIndex(Header cards, String stem) {
        int highest = 0;
        for (Card card : cards) {
            String keyword = Keywords.key(card.keyword());
            if (keyword.startsWith(stem)
                    && card.kind() != Card.Kind.COMMENTARY
                    && keyword.substring(stem.length()).matches("[1-9]\\d{0,5}")) {
                int index = Integer.parseInt(keyword.substring(stem.length()));
                highest = index <= MAX_INDEX ? Math.max(highest, index) : highest;
            }
        }
        return highest;
    }

    private @Nullable Object readCards(Leaf leaf) {
        if (KeywordWriter.isFrame(leaf)) {
            dependsOnCards(leaf, (cards, heard) -> FrameMeanings.ofTimes(cards.all()));
        } else if (KeywordWriter.isWcs(leaf)) {
            dependsOnCards(leaf, (cards, heard) -> FrameMeanings.ofCoordinates(cards.all()));
        }
        Header all = all().filter(card -> !AxisFit.isAdded(card));
        Object value = wrap(leaf, leaf.shape(), source.get().stamp(all));
        if (SingleRecords.unwrap(leaf, leaf.shape(), value, 0) instanceof Header own) {
            for (Card card : own) {
                claim(card.keyword());
                all.card(card.keyword()).ifPresent(used::add);
                Conversions.warnOfQuotes(card, place);
            }
        }
        return value;
    }
}
