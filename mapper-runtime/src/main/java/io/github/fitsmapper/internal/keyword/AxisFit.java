package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.DispersionAxis;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Fits the cards that were read with one array to another that differs from it by axes of length 1. */
public final class AxisFit {
    /** The comment that tells a WCSAXES that the writer added from one that it was given. */
    private static final String ADDED = "more axes are described than the array has";

    private AxisFit() {}

    /** Returns whether the writer added a card, and will again. A record is not shown it. */
    public static boolean isAdded(Card card) {
        return card.comment().equals(ADDED) && KeywordName.is(card, KnownKeyword.WCSAXES);
    }

    /**
     * Returns the cards for an array.
     *
     * @param column the column whose cells are the array, or 0 for an image
     * @param axes its lengths, the fastest first, or null for cells that have no shape
     */
    public static Header fit(Header header, int column, long @Nullable [] axes, Place place) {
        AxisCards cards = new AxisCards(header, column);
        CardSource source = cards.source();
        long[] old = source == null ? null : source.axes();
        if (source == null || old == null || old.length == 0) {
            return header;
        } else if (Arrays.equals(old, axes)) {
            warnOfOtherGrid(cards, old, old, place);
            return header;
        }
        int[] was = longAxes(old);
        long[] now = axes != null ? axes : new long[] {was.length == 1 ? old[was[0] - 1] : 1};
        int[] is = longAxes(now);
        if (was.length == is.length && IntStream.range(0, is.length).allMatch(i -> old[was[i] - 1] == now[is[i] - 1])) {
            boolean byHand = isRenumberedByHand(cards, was, is);
            warnOfOtherGrid(cards, old, byHand ? now : old, place);
            if (byHand) {
                noticeLeftBehind(cards, was, is, place);
            }
            return Arrays.equals(was, is) || byHand
                    ? header
                    : renumbering(was, is, Math.max(old.length, cards.axes())).apply(header, column, place);
        }
        if (column > 0 && was.length > 1 && now.length == 1) {
            place.warn(
                    "column " + column
                            + " is written flat, so the cards that describe the axes of its cells were left out. Declare its dims, or use a PixelArray.");
            Set<Card> stale =
                    cards.entries().stream().map(AxisCards.Entry::card).collect(Collectors.toSet());
            return header.filter(card -> !stale.contains(card));
        }
        boolean resized = IntStream.rangeClosed(1, Math.max(old.length, now.length))
                .anyMatch(axis -> length(old, axis) != length(now, axis) && keepsOrigin(cards, axis));
        if (resized && Arrays.stream(now).anyMatch(length -> length > 0)) {
            warnOfSize(old, now, place);
        } else {
            warnOfOtherGrid(cards, old, now, place);
        }
        return header;
    }

    /** Warns of coordinates or ranges of pixels that were made or parsed beside a NAXISn that an image does not have. No file tells their size. */
    public static void warnOfStatedSize(Header header, long[] axes, Place place) {
        if (Arrays.stream(axes).allMatch(length -> length == 0)) {
            return;
        }
        for (int axis : axesPlacedByHand(header)) {
            Card stated = header.card("NAXIS" + axis).orElse(null);
            if (stated != null
                    && CardSource.of(stated) == null
                    && stated.value() instanceof Long length
                    && length != length(axes, axis)) {
                place.warn("its coordinates or ranges of pixels came with NAXIS" + axis + " = " + length
                        + ", and are written unchanged with axes of " + Arrays.toString(axes)
                        + ". If they are true of those, take the NAXISn cards out of the Header.");
                return;
            }
        }
    }

    /** Returns each described axis if no card came from a file, and those whose reference pixel or DATASEC did not. */
    private static int[] axesPlacedByHand(Header header) {
        AxisCards cards = new AxisCards(header, 0);
        Header made = header.filter(card -> CardSource.of(card) == null);
        boolean hasRange = made.cards().stream().anyMatch(card -> KeywordName.is(card, KnownKeyword.PIXEL_RANGE));
        int leading = Math.max(cards.source() == null ? cards.axes() : 0, hasRange ? 2 : 0);
        IntStream placed = new AxisCards(made, 0)
                .entries().stream()
                        .filter(entry -> isOrigin(entry.card()))
                        .mapToInt(entry -> entry.name().axis());
        return IntStream.concat(IntStream.rangeClosed(1, leading), placed).toArray();
    }

    private static boolean isOrigin(Card card) {
        return KeywordName.is(card, KnownKeyword.CRPIX, KnownKeyword.LTV, KnownKeyword.CNPIX);
    }

    private static void warnOfSize(long[] old, long[] now, Place place) {
        place.warn("its coordinate cards were read with axes of " + Arrays.toString(old)
                + ", and are written unchanged with " + Arrays.toString(now)
                + ". They are true only if the first pixel and the steps are the same.");
    }

    /** Warns of a reference pixel that was read with another array than the highest axis was, and does not fit this one. */
    private static void warnOfOtherGrid(AxisCards cards, long[] main, long[] now, Place place) {
        for (AxisCards.Entry entry : cards.entries()) {
            long[] read = axesOf(entry.card());
            int axis = entry.name().axis();
            if (read.length > 0
                    && !Arrays.equals(read, main)
                    && isOrigin(entry.card())
                    && length(read, axis) != length(now, axis)) {
                warnOfSize(read, now, place);
                return;
            }
        }
    }

    private static long[] axesOf(Card card) {
        CardSource source = CardSource.of(card);
        long[] axes = source == null ? null : source.axes();
        return axes == null ? new long[0] : axes;
    }

    private static long length(long[] axes, int axis) {
        return axis <= axes.length ? axes[axis - 1] : 1;
    }

    /** Returns whether any description still has the reference pixel that its file gave an axis, or its default. */
    private static boolean keepsOrigin(AxisCards cards, int axis) {
        return (axis <= cards.axes()
                        && cards.find(KnownKeyword.CRPIX, axis, 0, KeywordName.PRIMARY)
                                .isEmpty())
                || cards.entries().stream()
                        .anyMatch(entry -> entry.name().axis() == axis
                                && isOrigin(entry.card())
                                && (Arrays.equals(
                                                axesOf(entry.card()),
                                                Objects.requireNonNull(cards.source())
                                                        .axes())
                                        || (CardSource.isDeclared(entry.card())
                                                && Objects.requireNonNull(cards.source())
                                                        .had(entry.card()))));
    }

    /** Returns the numbers of the axes whose length is not 1. */
    private static int[] longAxes(long[] axes) {
        return IntStream.rangeClosed(1, axes.length)
                .filter(axis -> axes[axis - 1] != 1)
                .toArray();
    }

    /** A program that gives a moved axis another kind of type has numbered the axes for the new array. */
    private static boolean isRenumberedByHand(AxisCards cards, int[] was, int[] is) {
        return IntStream.range(0, is.length)
                .filter(i -> was[i] != is[i])
                .mapToObj(i -> cards.find(KnownKeyword.CTYPE, is[i], 0, KeywordName.PRIMARY))
                .flatMap(Optional::stream)
                .anyMatch(card -> {
                    CardSource source = Objects.requireNonNull(cards.source());
                    CardSource own = CardSource.of(card);
                    return (own == null || !own.isSame(source)) && !keepsKind(card, source);
                });
    }

    /** Tells of each alternate description that a program has not renumbered with the rest. */
    private static void noticeLeftBehind(AxisCards cards, int[] was, int[] is, Place place) {
        CardSource source = Objects.requireNonNull(cards.source());
        for (AxisCards.Entry entry : cards.all(KnownKeyword.CTYPE)) {
            int at = Arrays.binarySearch(was, entry.name().axis());
            CardSource own = CardSource.of(entry.card());
            if (entry.name().letter() != KeywordName.PRIMARY
                    && at >= 0
                    && was[at] != is[at]
                    && own != null
                    && own.isSame(source)) {
                place.at("card " + entry.card().keyword())
                        .notice(
                                "it describes what is now axis " + is[at]
                                        + ", which was numbered anew by hand. Renumber the old cards of that axis too, or leave them out.");
            }
        }
    }

    /** Returns whether a CTYPEi gives its axis the kind of coordinate that it has in a file, in whatever spelling. */
    public static boolean keepsKind(Card type, CardSource source) {
        return kind(type.text())
                .equalsIgnoreCase(
                        kind(source.seen().card(type.keyword()).map(Card::text).orElse("")));
    }

    private static String kind(String type) {
        return type.substring(0, Math.min(4, type.length()));
    }

    /** The long axes go to their new places, and the others fill the places that are left, in order. */
    private static AxisMap renumbering(int[] was, int[] is, int count) {
        AxisMap map = AxisMap.IDENTITY;
        int free = 1;
        for (int axis = 1; axis <= count; axis++) {
            int at = Arrays.binarySearch(was, axis);
            while (Arrays.binarySearch(is, free) >= 0) {
                free++;
            }
            map = map.renumber(axis, at >= 0 ? is[at] : free++);
        }
        return map;
    }

    /** Gives a scale to each last axis that an array has gained, and to the empty one of random groups, since a CD matrix without one is singular. */
    public static Header withScales(Header header, int rank) {
        AxisCards cards = new AxisCards(header, 0);
        CardSource source = cards.source();
        boolean fromCells = source != null && source.isTable() && header.contains("GROUPS");
        if (source == null || (!fromCells && source.count("NAXIS") >= rank)) {
            return header;
        }
        int had = fromCells ? 0 : (int) source.count("NAXIS");
        // A DISPAXIS that named no axis must not come to name a new one.
        for (AxisCards.Entry entry : cards.all(KnownKeyword.DISPAXIS)) {
            if (header.contains("DC-FLAG")
                    && entry.card().value() instanceof Long named
                    && named > Math.max(cards.axes(), had)
                    && named <= rank) {
                cards.replace(
                        entry.card(),
                        CardSource.inPlaceOf(
                                entry.card(), Card.of("DISPAXIS", DispersionAxis.of(header, KeywordName.PRIMARY))));
            }
        }
        cards.descriptions().forEach((letter, count) -> {
            if (!cards.has(KnownKeyword.CD, letter)) {
                return;
            }
            boolean counted = cards.has(KnownKeyword.WCSAXES, letter);
            IntStream.rangeClosed(1, rank)
                    .filter(axis -> (fromCells && axis == 1) || (!counted && axis > Math.max(count, had)))
                    .forEach(axis -> cards.supply(KnownKeyword.CD, axis, axis, letter, Card.of("DEFAULT", 1.0)));
        });
        return cards.result();
    }

    /** Adds WCSAXES where more axes are described than an image has, and puts each before the cards that it counts. */
    public static Header withCounts(Header header, int rank) {
        AxisCards cards = new AxisCards(header, 0);
        if (cards.entries().isEmpty()) {
            return header;
        }
        for (AxisCards.Entry entry : cards.all(KnownKeyword.WCSAXES)) {
            int needed = cards.descriptions().getOrDefault(entry.name().letter(), 0);
            CardSource own = CardSource.of(entry.card());
            if (entry.card().value() instanceof Long count
                    && count < needed
                    && (own == null || new AxisCards(own.header(), 0).axes() < needed)) {
                return withCounts(
                        header.with(CardSource.inPlaceOf(
                                entry.card(), Card.of(entry.card().keyword(), needed))),
                        rank);
            }
        }
        CardSource source = cards.source();
        Map<Character, Integer> descriptions = cards.descriptions();
        boolean wasFaulty = source != null
                && source.count("NAXIS") <= rank
                && new AxisCards(source.header(), 0).axes() >= cards.axes()
                && source.header().cards().stream().noneMatch(AxisFit::isAdded);
        List<Card> counts = new ArrayList<>();
        if (cards.axes() > rank && !wasFaulty) {
            descriptions.forEach((letter, count) -> {
                if (!cards.has(KnownKeyword.WCSAXES, letter)) {
                    counts.add(Card.of(
                                    Objects.requireNonNull(
                                            KeywordName.of(KnownKeyword.WCSAXES, KnownKeyword.Form.IMAGE, letter)
                                                    .spell()),
                                    count)
                            .withComment(ADDED));
                }
            });
        }
        List<Card> late = lateCounts(cards);
        if (counts.isEmpty() && late.isEmpty()) {
            return header;
        }
        counts.addAll(0, late);
        List<Card> all = new ArrayList<>(header.cards());
        int first = all.indexOf(cards.entries().stream()
                .filter(entry -> entry.name().known().subject() == KnownKeyword.Subject.AXIS)
                .findFirst()
                .orElse(cards.entries().get(0))
                .card());
        all.removeAll(late);
        all.addAll(first, counts);
        return CardSource.inPlaceOf(header, all);
    }

    /** Makes each WCSAXES that the writer has added, to an extension or to its primary header, count the axes of both. */
    public static Header withCountsOfHeir(Header own, Header primary) {
        AxisCards seen = new AxisCards(InheritedCards.added(own, primary), 0);
        List<AxisCards.Entry> entries = new AxisCards(own, 0).entries();
        Header counted = own;
        for (AxisCards.Entry entry : seen.all(KnownKeyword.WCSAXES)) {
            int needed = seen.descriptions().getOrDefault(entry.name().letter(), 0);
            if (isAdded(entry.card())
                    && !entries.isEmpty()
                    && entry.card().value() instanceof Long count
                    && count < needed) {
                Card card = Card.of(entry.card().keyword(), needed).withComment(ADDED);
                counted = own.contains(card.keyword())
                        ? counted.with(card)
                        : counted.insert(own.cards().indexOf(entries.get(0).card()), card);
            }
        }
        return counted;
    }

    /** Returns a header without each WCSAXES that the writer added, unless it is just what some new coordinates need. */
    public static Header withoutStaleCounts(Header header, Header coordinates) {
        Map<Character, Integer> needed = new AxisCards(coordinates, 0).descriptions();
        return header.filter(card -> !isAdded(card)
                || (!coordinates.contains(card.keyword())
                        && card.value() instanceof Long count
                        && count.intValue()
                                == needed.getOrDefault(
                                        Objects.requireNonNull(KeywordName.of(card))
                                                .letter(),
                                        0)));
    }

    /** Returns each WCSAXES that stands after a card of its axes, unless both stood so in their file. */
    private static List<Card> lateCounts(AxisCards cards) {
        List<Card> late = new ArrayList<>();
        Set<Character> begun = new HashSet<>();
        Set<Character> begunByProgram = new HashSet<>();
        for (AxisCards.Entry entry : cards.entries()) {
            boolean made = CardSource.of(entry.card()) == null;
            if (entry.name().known().subject() == KnownKeyword.Subject.AXIS) {
                begun.add(entry.name().letter());
                if (made) {
                    begunByProgram.add(entry.name().letter());
                }
            } else if (entry.name().known() == KnownKeyword.WCSAXES
                    && (made ? begun : begunByProgram).contains(entry.name().letter())) {
                late.add(entry.card());
            }
        }
        return late;
    }
}
