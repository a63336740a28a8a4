package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.KnownKeyword.Form;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** A header whose cards about the axes of one array can be looked up and changed: an image's, or those of a column's cells. */
public final class AxisCards {
    /** The most axes that the standard lets a description have. */
    static final int MAX_AXES = 99;

    private static final Set<KnownKeyword> FRAMES = Set.of(
            KnownKeyword.RADESYS,
            KnownKeyword.EQUINOX,
            KnownKeyword.RESTFRQ,
            KnownKeyword.RESTWAV,
            KnownKeyword.SPECSYS,
            KnownKeyword.SSYSOBS,
            KnownKeyword.SSYSSRC,
            KnownKeyword.VELOSYS,
            KnownKeyword.ZSOURCE,
            KnownKeyword.VELANGL,
            KnownKeyword.VELREF);

    /** A card of the array's coordinates. */
    public record Entry(Card card, KeywordName name) {}

    private final Header header;
    private final int column;
    private final List<Entry> entries = new ArrayList<>();
    private final IdentityHashMap<Card, Card> replaced = new IdentityHashMap<>();
    private final List<Card> added = new ArrayList<>();

    /** Takes the number of the column, or 0 for an image. */
    public AxisCards(Header header, int column) {
        this.header = header;
        this.column = column;
        for (Card card : header) {
            KeywordName name = KeywordName.of(card);
            if (name != null
                    && name.known().isCoordinate()
                    && name.form() == form()
                    && name.column() == column
                    && Math.max(name.axis(), name.second()) <= MAX_AXES) {
                entries.add(new Entry(card, name));
            }
        }
    }

    private Form form() {
        return column == 0 ? Form.IMAGE : Form.CELL;
    }

    /** Returns whether a card is part of an image's coordinates. */
    public static boolean isCoordinate(Card card) {
        KeywordName name = KeywordName.of(card);
        return name != null && name.known().isCoordinate() && name.form() == Form.IMAGE;
    }

    /** Returns whether a card is part of an image's coordinates, and does not merely name their frame. */
    public static boolean isOfPixels(Card card) {
        return isCoordinate(card)
                && !FRAMES.contains(Objects.requireNonNull(KeywordName.of(card)).known());
    }

    public List<Entry> entries() {
        return entries;
    }

    public List<Entry> all(KnownKeyword known) {
        return entries.stream().filter(entry -> entry.name.known() == known).toList();
    }

    /** Returns whether any card describes an axis. */
    public boolean describesAxes() {
        return entries.stream().anyMatch(entry -> entry.name.axis() > 0);
    }

    /** Returns the letters of the standard's descriptions, each with the number of its axes. */
    public Map<Character, Integer> descriptions() {
        Map<Character, Integer> counts = new TreeMap<>();
        for (Entry entry : entries) {
            if (entry.name.known().subject() == KnownKeyword.Subject.AXIS) {
                counts.merge(entry.name.letter(), Math.max(entry.name.axis(), entry.name.second()), Math::max);
            } else if (entry.name.known() == KnownKeyword.WCSAXES
                    && entry.card.value() instanceof Long count
                    && count > 0
                    && count <= MAX_AXES) {
                counts.merge(entry.name.letter(), count.intValue(), Math::max);
            }
        }
        return counts;
    }

    /** Returns the number of axes of the largest description. */
    public int axes() {
        return descriptions().values().stream().max(Integer::compare).orElse(0);
    }

    public boolean has(KnownKeyword known, char letter) {
        return all(known).stream().anyMatch(entry -> entry.name.letter() == letter);
    }

    /** Returns whether a CD matrix gives the size of an axis's pixels. */
    boolean hasCdColumn(int axis, char letter) {
        return all(KnownKeyword.CD).stream()
                .anyMatch(entry -> entry.name().second() == axis
                        && entry.name().letter() == letter
                        && (entry.name().axis() == axis
                                || LooseValues.decimal(entry.card())
                                        .map(term -> term.signum() != 0)
                                        .orElse(true)));
    }

    public Optional<Card> find(KnownKeyword known, int axis, int second, char letter) {
        return entries.stream()
                .filter(entry -> entry.name.known() == known
                        && entry.name.axis() == axis
                        && entry.name.second() == second
                        && entry.name.letter() == letter)
                .map(Entry::card)
                .findFirst();
    }

    public double number(KnownKeyword known, int axis, int second, char letter, double absent) {
        return find(known, axis, second, letter)
                .flatMap(LooseValues::decimal)
                .map(BigDecimal::doubleValue)
                .orElse(absent);
    }

    /** Returns the source of the highest axis that came from a file, since the first axes are the ones that programs replace. */
    public @Nullable CardSource source() {
        return entries.stream()
                .filter(entry -> entry.name.axis() > 0 && CardSource.of(entry.card) != null)
                .max(Comparator.comparingInt(entry -> entry.name.axis()))
                .map(entry -> CardSource.of(entry.card))
                .or(this::sourceOfComponents)
                .orElse(null);
    }

    /** Where components hold all the cards, the Header beside them still knows which array they were read with. */
    private Optional<CardSource> sourceOfComponents() {
        return Optional.ofNullable(column > 0 || entries.isEmpty() ? null : CardSource.of(header))
                .filter(source -> !source.isTable()
                        && entries.stream()
                                .anyMatch(entry -> entry.name.axis() > 0
                                        && CardSource.isDeclared(entry.card)
                                        && source.had(entry.card)));
    }

    /** Gives a keyword that is absent the value that it has by default. */
    void supply(KnownKeyword known, int axis, int second, char letter, Card value) {
        KeywordName name =
                KeywordName.of(known, form(), letter).withAxes(axis, second).withColumns(column, 0);
        String keyword = name.spell();
        Card old = find(known, axis, second, letter).orElse(null);
        if (keyword != null && old == null) {
            Card card = Origins.with(value.withKeyword(keyword), source());
            added.add(card);
            entries.add(new Entry(card, name));
        } else if (old != null && old.kind() == Card.Kind.UNDEFINED) {
            replace(old, CardSource.inPlaceOf(old, value.withKeyword(old.keyword())));
        }
    }

    void replace(Card old, Card card) {
        replaced.put(old, card);
    }

    /** Returns the header with the changes. New cards stand after the last of the coordinates. */
    @SuppressWarnings("ReferenceEquality") // A card may be repeated.
    Header result() {
        if (replaced.isEmpty() && added.isEmpty()) {
            return header;
        }
        List<Card> cards = new ArrayList<>(header.cards());
        int own = entries.size() - added.size();
        int at = cards.size();
        while (own > 0 && cards.get(at - 1) != entries.get(own - 1).card) {
            at--;
        }
        cards.addAll(at, added);
        cards.replaceAll(card -> replaced.getOrDefault(card, card));
        return CardSource.inPlaceOf(header, cards);
    }

    /** Returns the header with the coordinates that came from a file marked as describing an array with other axes. */
    public Header describing(long @Nullable [] axes) {
        for (Entry entry : entries) {
            CardSource source = CardSource.of(entry.card);
            if (source != null) {
                replace(entry.card, Origins.with(entry.card, source.withAxes(axes)));
            }
        }
        CardSource whole = CardSource.of(header);
        return whole == null ? result() : Origins.with(result(), whole.withAxes(axes));
    }
}
