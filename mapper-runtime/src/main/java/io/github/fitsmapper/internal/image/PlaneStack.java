package io.github.fitsmapper.internal.image;

import static io.github.fitsmapper.internal.syntax.KeywordName.PRIMARY;

import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.AxisCards;
import io.github.fitsmapper.internal.keyword.AxisFit;
import io.github.fitsmapper.internal.keyword.AxisMap;
import io.github.fitsmapper.internal.keyword.LookUpAxis;
import io.github.fitsmapper.internal.keyword.Rotations;
import io.github.fitsmapper.internal.output.HeaderGate;
import io.github.fitsmapper.internal.output.PixelRanges;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * The cards of an image that is stacked from planes. The first two planes show along which of their axes they follow each
 * other, and that axis becomes the image's last. Every later plane must lie where those cards put it.
 */
final class PlaneStack {
    /** In pixels of the stack. Cards give reference values with few digits. */
    private static final double PIXEL_TOLERANCE = 1e-3;

    /** These name or qualify coordinates, and move none. */
    private static final Set<KnownKeyword> LABELS = Set.of(
            KnownKeyword.WCSNAME,
            KnownKeyword.CNAME,
            KnownKeyword.CRDER,
            KnownKeyword.CSYER,
            KnownKeyword.DISTORTION_NOTE,
            KnownKeyword.VELOSYS,
            KnownKeyword.ALTRPIX);

    private final long[] dims;
    private final Header given;
    private final Header first;
    private final AxisCards own;
    /** The planes that the cards were read with, when they describe the whole stack already. */
    private final long depth;

    private Header cards;
    /** The axis of the planes' own cards along which they follow each other, or 0. */
    private int axis;

    private double step;

    /** Whether the second plane's cards were read with another slab of planes than the first's. */
    private boolean ofSlabs;

    /** Whether a line has been given another place than it had in its image. */
    private boolean reordered;

    /** The look-up axes of the first plane, until a plane from another file has been told of. */
    private List<LookUpAxis> lookUps;

    /** Takes the first plane's cards, and its axes with the fastest first. */
    PlaneStack(Header given, long[] dims, Place place) {
        this.dims = dims;
        this.given = given;
        CardSource source = new AxisCards(given, 0).source();
        long[] old = source == null ? null : source.axes();
        long pixels = Arrays.stream(dims).reduce(1, (a, b) -> a * b);
        long[] longer = old == null
                ? new long[0]
                : Arrays.stream(old).filter(length -> length != 1).toArray();
        this.depth =
                longer.length > 0 && Arrays.stream(longer, 0, longer.length - 1).reduce(1, (a, b) -> a * b) == pixels
                        ? longer[longer.length - 1]
                        : 0;
        this.first = fitted(given, place);
        this.own = new AxisCards(first, 0);
        this.cards = first;
        this.lookUps = LookUpAxis.in(given);
    }

    private Header fitted(Header plane, Place place) {
        return AxisFit.fit(
                plane,
                0,
                depth == 0
                        ? dims
                        : LongStream.concat(Arrays.stream(dims), LongStream.of(depth))
                                .toArray(),
                place);
    }

    /** Returns whether the cards can change with the second plane. */
    boolean waitsForSecond() {
        return own.describesAxes();
    }

    /** Returns the cards of the whole image. */
    Header cards() {
        return new AxisCards(cards, 0).describing(null);
    }

    /** Takes the cards of a plane after the first, and the keywords that it should have even if a program made them. */
    void add(Header plane, Set<String> expected, long index, Place place) {
        boolean same = plane.equals(given);
        if (!same) {
            checkOtherCards(plane, expected, place);
        }
        if (own.describesAxes() && !(same && index > 1 && axis == 0)) {
            checkCoordinates(plane, index, place);
        }
        checkLookUps(plane, place);
        CardSource source = CardSource.of(plane);
        if (!reordered && (step < 0 || (source != null && source.startsOffPlane(dims.length, index)))) {
            reordered = true;
            cards = withoutRanges(cards, place);
        }
    }

    /** Equal cards in two files name two tables. */
    private void checkLookUps(Header plane, Place place) {
        CardSource ours = lookUps.isEmpty() ? null : CardSource.of(given);
        CardSource theirs = ours == null ? null : CardSource.of(plane);
        if (ours != null && theirs != null && !ours.isOfSameFile(theirs)) {
            place.at("card " + lookUps.get(0).card().keyword())
                    .notice("its look-up table is in another file than the first plane's, or in another opening of it."
                            + " The image's one header is true of it only if the two tables are equal.");
            lookUps = List.of();
        }
    }

    private void checkCoordinates(Header plane, long index, Place place) {
        AxisCards next = new AxisCards(fitted(plane, place), 0);
        if (index == 1) {
            ofSlabs = isOfOtherSlab(plane);
            chooseAxis(next, place);
        }
        if (next.describesAxes()) {
            checkPlace(next, index, place);
        }
    }

    private boolean isOfOtherSlab(Header plane) {
        CardSource ours = new AxisCards(given, 0).source();
        CardSource theirs = new AxisCards(plane, 0).source();
        return ours != null
                && theirs != null
                && Arrays.equals(ours.axes(), theirs.axes())
                && !ours.isSameSection(theirs);
    }

    /** Warns if the cards were those of a stack with another number of planes, or each those of several planes. */
    void finish(long planes, Place place) {
        if (depth > 0 && axis > 0 && (ofSlabs || Math.abs(step) != 1)) {
            place.warn("the coordinate cards of each plane were read with " + depth
                    + " planes, and give it the place of the first of those.");
        } else if (depth > 0
                && planes != depth
                && (own.axes() > dims.length
                        || own.entries().stream().anyMatch(entry -> entry.name().axis() > dims.length))) {
            place.warn("its coordinate cards were read with " + depth + " planes, and are written unchanged with "
                    + planes + ".");
        }
    }

    private void checkOtherCards(Header plane, Set<String> expected, Place place) {
        boolean read = CardSource.of(plane) != null;
        String lacking = given.cards().stream()
                .filter(card -> card.kind() != Card.Kind.COMMENTARY
                        && ((read && CardSource.of(card) != null) || expected.contains(card.keyword()))
                        && !Keywords.isOwned(card.keyword())
                        && !plane.contains(card.keyword())
                        && !KeywordName.is(card, KnownKeyword.LEAST, KnownKeyword.GREATEST)
                        && !(AxisCards.isCoordinate(card) && new AxisCards(plane, 0).describesAxes()))
                .map(Card::keyword)
                .collect(Collectors.joining(", "));
        if (!lacking.isEmpty()) {
            place.warn("it has no " + lacking + ", and the image's one header has the first plane's.");
        }
        for (Card card : plane) {
            KeywordName name = KeywordName.of(card);
            Card kept = given.card(card.keyword()).orElse(null);
            boolean followed = name != null
                    && (name.known().subject() == KnownKeyword.Subject.STORAGE
                            || name.known() == KnownKeyword.LEAST
                            || name.known() == KnownKeyword.GREATEST
                            || (name.known().isCoordinate() && own.describesAxes()));
            if (card.kind() == Card.Kind.COMMENTARY
                    || followed
                    || (kept != null
                            && CardEquality.sameValue(
                                    kept, plane.card(card.keyword()).orElseThrow()))) {
                continue;
            }
            if (kept != null
                    && name != null
                    && name.known() == KnownKeyword.UNIT
                    && PhysicalUnit.conflict(kept.text(), card.text())) {
                throw place.error("its unit is " + card.text() + ", and the image's one header has " + kept.text()
                        + " from the first plane.");
            }
            place.warn("it has " + card.withComment("") + ", and the image's one header is the first plane's.");
        }
    }

    private void chooseAxis(AxisCards second, Place place) {
        int last = dims.length + 1;
        int count = Math.max(own.axes(), last);
        for (int n = 1; n <= count && axis == 0 && second.describesAxes(); n++) {
            step = n > dims.length || dims[n - 1] == 1 ? distance(second, n) : 0;
            axis = step != 0 ? n : 0;
        }
        CardSource source = own.source();
        if (axis == 0 && (source == null || depth > 0 || !isDescribed(last, source) || isGivenByHand(last, source))) {
            return;
        }
        if (axis == 0 && !second.describesAxes()) {
            step = 1;
            axis = onlyCutAxis(Objects.requireNonNull(source));
        }
        AxisMap map = AxisMap.IDENTITY;
        if (axis == 0) {
            place.warn("its coordinates are those of the plane before, so the new axis " + last
                    + " only counts the planes, and the axes that the cards describe from " + last
                    + " on have moved up by one.");
        } else {
            step = Math.abs(step - Math.rint(step)) < 1e-9 * Math.abs(step) ? Math.rint(step) : step;
            map = map.cut(axis, 0, step).renumber(axis, last);
        }
        for (int n = last; n <= count && n != axis; n++) {
            map = map.renumber(n, n + 1);
        }
        cards = map.apply(axis == 0 ? first : AxisMap.withStepInMatrix(first, axis), 0, place)
                .filter(card -> !isLengthBeyondPlane(card));
    }

    /** Such a NAXISn is that of one plane, and says nothing of cards that have been fitted to the stack. */
    private boolean isLengthBeyondPlane(Card card) {
        return card.keyword().startsWith("NAXIS")
                && KeywordName.is(card, KnownKeyword.FRAME)
                && Objects.requireNonNull(KeywordName.of(card)).axis() > dims.length;
    }

    /** The cards that give ranges of planes are false of an image that has them in another order. */
    private Header withoutRanges(Header cards, Place place) {
        CardSource source = CardSource.of(cards);
        return source == null
                ? cards
                : CardSource.inPlaceOf(
                        cards,
                        cards.cards().stream()
                                .map(card -> KeywordName.is(card, KnownKeyword.PIXEL_RANGE)
                                                && PixelRanges.axes(card) > dims.length
                                                && source.had(card)
                                        ? HeaderGate.outdated(card, place)
                                        : card)
                                .toList());
    }

    /** IRAF's offset alone describes an axis along which the plane was taken out of an image. */
    private boolean isDescribed(int n, CardSource source) {
        return n <= own.axes()
                || (source.count("NAXIS" + n) > 1
                        && own.find(KnownKeyword.LTV, n, 0, PRIMARY).isPresent());
    }

    /** Returns whether a program has described an axis for the stack, and has not merely labelled that of the plane's file. */
    private boolean isGivenByHand(int n, CardSource source) {
        List<Card> ofAxis = own.entries().stream()
                .filter(entry -> entry.name().axis() == n)
                .map(AxisCards.Entry::card)
                .toList();
        List<Card> made = ofAxis.stream()
                .filter(card -> CardSource.of(card) == null && !source.had(card))
                .toList();
        return made.stream().anyMatch(card -> made.size() == ofAxis.size() || !isLabel(card, source));
    }

    private static boolean isLabel(Card card, CardSource source) {
        KnownKeyword known = Objects.requireNonNull(KeywordName.of(card)).known();
        return known == KnownKeyword.CTYPE
                ? AxisFit.keepsKind(card, source)
                : known == KnownKeyword.CUNIT || LABELS.contains(known);
    }

    /** Returns the one axis along which the first plane was taken out of a longer image, or 0. */
    private int onlyCutAxis(CardSource source) {
        long[] read = source.axes();
        int[] cut = read == null
                ? new int[0]
                : IntStream.rangeClosed(1, read.length)
                        .filter(n -> read[n - 1] == 1 && source.count("NAXIS" + n) > 1)
                        .toArray();
        return cut.length == 1 && first.equals(given) ? cut[0] : 0;
    }

    /** Returns by how many pixels a plane lies after the first along an axis. */
    private double distance(AxisCards plane, int n) {
        for (Map.Entry<Character, Integer> description : own.descriptions().entrySet()) {
            char letter = description.getKey();
            if (n <= description.getValue()) {
                return own.number(KnownKeyword.CRPIX, n, 0, letter, 0)
                        - plane.number(KnownKeyword.CRPIX, n, 0, letter, 0)
                        + valueShift(plane, n, letter);
            }
        }
        double offset =
                own.number(KnownKeyword.LTV, n, 0, PRIMARY, 0) - plane.number(KnownKeyword.LTV, n, 0, PRIMARY, 0);
        return offset != 0
                ? offset
                : plane.number(KnownKeyword.CNPIX, n, 0, PRIMARY, 0) - own.number(KnownKeyword.CNPIX, n, 0, PRIMARY, 0);
    }

    /** Returns the pixels that another CRVAL amounts to on a linear axis, as planes from separate files have. */
    private double valueShift(AxisCards plane, int n, char letter) {
        String type = own.find(KnownKeyword.CTYPE, n, 0, letter).map(Card::text).orElse("");
        boolean linear = !type.matches("FELO.*|.{4}-(?!LSR|HEL|OBS).+");
        double increment = own.number(KnownKeyword.CDELT, n, 0, letter, 1);
        double scale = own.has(KnownKeyword.PC, letter)
                ? increment * own.number(KnownKeyword.PC, n, n, letter, 1)
                : own.number(KnownKeyword.CD, n, n, letter, increment);
        boolean coupled = own.entries().stream()
                .anyMatch(entry -> entry.name().second() == n
                        && entry.name().axis() != n
                        && entry.card()
                                .decimal()
                                .map(value -> value.signum() != 0)
                                .orElse(false));
        return !linear || coupled || Rotations.turns(own, n, letter) || scale == 0
                ? 0
                : (plane.number(KnownKeyword.CRVAL, n, 0, letter, 0) - own.number(KnownKeyword.CRVAL, n, 0, letter, 0))
                        / scale;
    }

    private void checkPlace(AxisCards plane, long index, Place place) {
        double offset = axis == 0 ? 0 : (double) index * step;
        AxisCards expected = axis == 0
                ? own
                : new AxisCards(AxisMap.IDENTITY.cut(axis, offset, 1).apply(first, 0, place.muted()), 0);
        Map<String, AxisCards.Entry> wanted = byKeyword(expected);
        Map<String, AxisCards.Entry> found = byKeyword(plane);
        for (String keyword :
                Stream.concat(wanted.keySet().stream(), found.keySet().stream()).toList()) {
            AxisCards.Entry one = wanted.get(keyword);
            AxisCards.Entry other = found.get(keyword);
            KeywordName name = Objects.requireNonNull(one != null ? one : other).name();
            boolean agrees;
            if (name.known() == KnownKeyword.CRPIX
                    || name.known() == KnownKeyword.LTV
                    || (name.known() == KnownKeyword.CRVAL
                            && name.axis() == axis
                            && valueShift(plane, axis, name.letter()) != 0)) {
                KnownKeyword pixel = name.known() == KnownKeyword.LTV ? name.known() : KnownKeyword.CRPIX;
                double shift =
                        pixel == KnownKeyword.CRPIX && name.axis() == axis ? valueShift(plane, axis, name.letter()) : 0;
                agrees = Math.abs(expected.number(pixel, name.axis(), 0, name.letter(), 0)
                                - plane.number(pixel, name.axis(), 0, name.letter(), 0)
                                + shift)
                        <= (shift == 0 ? 1e-6 : PIXEL_TOLERANCE) * (name.axis() == axis ? Math.abs(step) : 1);
            } else {
                agrees = name.known() == KnownKeyword.WCSAXES
                        || (one != null && other != null && CardEquality.sameValue(one.card(), other.card()));
            }
            if (!agrees && LABELS.contains(name.known())) {
                place.at("card " + keyword)
                        .warn("it differs from the first plane's, which the image's one header has.");
            } else if (!agrees) {
                throw place.at("card " + keyword)
                        .error(
                                "it is "
                                        + (other == null
                                                ? "absent"
                                                : other.card().text())
                                        + ", and the image's one header gives this plane "
                                        + (one == null ? "none" : one.card().text())
                                        + ". Stack planes that follow each other evenly along one axis, or give them all the cards of the whole image.");
            }
        }
    }

    private static Map<String, AxisCards.Entry> byKeyword(AxisCards cards) {
        Map<String, AxisCards.Entry> entries = new LinkedHashMap<>();
        cards.entries().forEach(entry -> entries.putIfAbsent(entry.card().keyword(), entry));
        return entries;
    }
}
