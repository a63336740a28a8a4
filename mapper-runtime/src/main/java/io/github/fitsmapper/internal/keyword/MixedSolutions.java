package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.SolvedAxes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells of old cards that alter a whole new description of an axis. One that comes as plain cards leaves out what has its
 * default, such as a matrix, and so does not displace it.
 */
public final class MixedSolutions {
    /** In pixels, times the number of the axis: how far from the reference pixel two descriptions are compared. */
    private static final double DISTANCE = 10;

    private static final double TOLERANCE = 1e-13;

    private MixedSolutions() {}

    /** Takes a header to be written, whose cards may come from several HDUs and from a program. */
    public static void check(Header header, Place place) {
        List<CardSource> sources = new ArrayList<>();
        for (AxisCards.Entry entry : new AxisCards(header, 0).entries()) {
            CardSource source = CardSource.of(entry.card());
            if (source != null && sources.stream().noneMatch(source::isSame)) {
                sources.add(source);
                check(
                        header,
                        card -> Optional.ofNullable(CardSource.of(card))
                                .filter(source::isSame)
                                .isPresent(),
                        source,
                        place);
            }
        }
    }

    /** Takes what tells the cards that merely stay from an HDU. */
    public static void check(Header header, Predicate<Card> stays, CardSource before, Place place) {
        AxisCards given = new AxisCards(header.filter(card -> !stays.test(card) && !CardSource.isDeclared(card)), 0);
        for (char letter : given.descriptions().keySet()) {
            Header anew = Header.of(given.entries().stream()
                    .filter(entry -> entry.name().letter() == letter && isWhole(given, entry.name()))
                    .map(AxisCards.Entry::card)
                    .toList());
            Header seen = before.seen();
            if (anew.cards().stream().allMatch(card -> CardEquality.gives(seen, card))) {
                continue;
            }
            Header others = SolvedAxes.without(header, anew);
            double[] world = sample(header, given, letter);
            String altering = header.cards().stream()
                    .filter(stays)
                    .map(Card::keyword)
                    .filter(keyword ->
                            !others.contains(keyword) && differ(world, sample(header.without(keyword), given, letter)))
                    .collect(Collectors.joining(", "));
            if (!altering.isEmpty()) {
                place.notice("its new coordinates are altered by the old " + altering
                        + ". Remove what no longer holds, or give the new ones in a Wcs component.");
            }
        }
    }

    /** Returns whether a keyword's axis has its type, its reference point and its step among some cards. */
    private static boolean isWhole(AxisCards cards, KeywordName name) {
        Predicate<KnownKeyword> stated = known -> cards.all(known).stream()
                .anyMatch(entry ->
                        entry.name().axis() == name.axis() && entry.name().letter() == name.letter());
        return Stream.of(KnownKeyword.CTYPE, KnownKeyword.CRPIX, KnownKeyword.CRVAL)
                        .allMatch(stated)
                && Stream.of(KnownKeyword.CDELT, KnownKeyword.PC, KnownKeyword.CD)
                        .anyMatch(stated);
    }

    /** Returns the coordinates of a pixel near the given reference pixel, or none if they cannot be computed. */
    private static double[] sample(Header header, AxisCards given, char letter) {
        try {
            Optional<Wcs> described =
                    Wcs.from(header).map(wcs -> letter == KeywordName.PRIMARY ? wcs : wcs.alternate(letter));
            return described
                    .map(wcs -> wcs.toWorld(IntStream.rangeClosed(1, wcs.axes())
                            .mapToDouble(axis -> given.number(KnownKeyword.CRPIX, axis, 0, letter, 0) + DISTANCE * axis)
                            .toArray()))
                    .orElse(new double[0]);
        } catch (FitsException faulty) {
            return new double[0];
        }
    }

    private static boolean differ(double[] one, double[] other) {
        return !Arrays.equals(one, other)
                && (one.length != other.length
                        || IntStream.range(0, one.length)
                                .anyMatch(i -> Double.isNaN(one[i]) != Double.isNaN(other[i])
                                        || Math.abs(one[i] - other[i]) > TOLERANCE * Math.abs(one[i])));
    }
}
