package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.SolvedAxes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Tells of old cards that alter a whole new description of an axis. One that comes as plain cards leaves out what has its
 * default, such as a matrix, and so does not displace it.
 */
public final class MixedSolutions {
    /** In pixels, times the number of the axis: how far from the reference pixel two descriptions are compared. */
    private static final double DISTANCE = 10;

    private static final double TOLERANCE = 1e-13;

    private MixedSolutions() {}

    /**
     * Takes a header to be written, whose cards may come from several HDUs and from a program.
     *
     * @param inherited what it will inherit
     * @param whole the HDU that it was read from, if any
     */
    public static void check(Header header, Header inherited, @Nullable CardSource whole, Place place) {
        List<CardSource> sources = new ArrayList<>();
        Stream.concat(
                        Stream.ofNullable(whole),
                        header.cards().stream()
                                .filter(MixedSolutions::isCoordinate)
                                .map(CardSource::of))
                .filter(source -> source != null && sources.stream().noneMatch(source::isSame))
                .forEachOrdered(sources::add);
        Header all = header.with(inherited);
        for (CardSource source : sources) {
            check(
                    all,
                    card -> inherited.contains(card.keyword())
                            ? CardEquality.gives(source.inherited(), card)
                            : Optional.ofNullable(CardSource.of(card))
                                    .filter(source::isSame)
                                    .isPresent(),
                    source,
                    place);
        }
    }

    private static boolean isCoordinate(Card card) {
        KeywordName name = KeywordName.of(card);
        return name != null && name.known().isCoordinate();
    }

    /** Takes what tells the cards that merely stay from an HDU. */
    public static void check(Header header, Predicate<Card> stays, CardSource before, Place place) {
        Header given = header.filter(card -> !stays.test(card) && !CardSource.isDeclared(card));
        Header seen = before.seen();
        for (AxisView view : AxisView.of(given, header)) {
            Header own = header.filter(card -> view.keyword(card) != null);
            AxisCards axes = new AxisCards(view.of(given), 0);
            Header anew = given.filter(card -> isWhole(axes, view.keyword(card)));
            if (!anew.cards().stream().allMatch(card -> CardEquality.gives(seen, card))) {
                Predicate<Card> foreign = stays.and(heldFor(anew, before).negate());
                checkAxes(view, own, foreign, view.of(anew), place);
                if (anew.cards().stream().anyMatch(SolvedAxes::isCelestial)) {
                    Solutions.warnOfFrame(own, foreign, view::of, place);
                }
            }
        }
    }

    /** Returns what tells the cards that held for new ones in another HDU too. */
    private static Predicate<Card> heldFor(Header anew, CardSource before) {
        CardSource source = CardSource.of(anew);
        Header seen = source == null || source.isSame(before) ? Header.EMPTY : source.seen();
        return card -> CardEquality.gives(seen, card);
    }

    private static void checkAxes(AxisView view, Header own, Predicate<Card> stays, Header anew, Place place) {
        Header others = SolvedAxes.without(view.of(own), anew);
        Header old =
                own.filter(card -> stays.test(card) && !others.contains(Objects.requireNonNull(view.keyword(card))));
        Sample mixed = Sample.of(view.of(own), anew);
        String altering = old.cards().stream()
                .filter(card -> mixed.differs(Sample.of(view.of(own.filter(other -> !areSynonyms(card, other))), anew)))
                .map(Card::keyword)
                .collect(Collectors.joining(", "));
        if (!altering.isEmpty()) {
            place.notice("its new coordinates are altered by the old " + altering
                    + ". Remove what no longer holds, or give the new ones in a Wcs component.");
        } else if (old.cards().stream().anyMatch(MixedSolutions::isSipTerm)) {
            place.notice("other readers apply the old SIP terms to its new coordinates, whatever CTYPE says."
                    + " Remove them, or give the new coordinates in a Wcs component.");
        }
    }

    private static boolean isSipTerm(Card card) {
        return KeywordName.is(card, KnownKeyword.SIP_A, KnownKeyword.SIP_B)
                && card.decimal().filter(term -> term.signum() != 0).isPresent();
    }

    private static boolean areSynonyms(Card one, Card other) {
        return Objects.requireNonNull(KeywordName.of(one))
                .withRank(0)
                .equals(Objects.requireNonNull(KeywordName.of(other)).withRank(0));
    }

    /** Returns whether a keyword's axis has its type, its reference point and its step among some cards. */
    private static boolean isWhole(AxisCards cards, @Nullable String keyword) {
        KeywordName name = keyword == null ? null : KeywordName.parse(keyword);
        Predicate<KnownKeyword> stated = known -> name != null
                && cards.all(known).stream().anyMatch(entry -> entry.name().axis() == name.axis());
        return Stream.of(KnownKeyword.CTYPE, KnownKeyword.CRPIX, KnownKeyword.CRVAL)
                        .allMatch(stated)
                && Stream.of(KnownKeyword.CDELT, KnownKeyword.PC, KnownKeyword.CD)
                        .anyMatch(stated);
    }

    /** The coordinates of a pixel near the new reference pixel, if they can be computed, and the units of the new axes. */
    private record Sample(List<Double> world, List<String> units) {
        static Sample of(Header header, Header anew) {
            AxisCards given = new AxisCards(anew, 0);
            return new Sample(
                    world(header, given),
                    given.all(KnownKeyword.CRVAL).stream()
                            .map(entry -> KeywordUnits.implied(entry.card().keyword(), () -> header))
                            .toList());
        }

        private static List<Double> world(Header header, AxisCards given) {
            try {
                return Wcs.from(header).stream()
                        .flatMapToDouble(wcs -> Arrays.stream(wcs.toWorld(IntStream.rangeClosed(1, wcs.axes())
                                .mapToDouble(axis -> given.number(KnownKeyword.CRPIX, axis, 0, KeywordName.PRIMARY, 0)
                                        + DISTANCE * axis)
                                .toArray())))
                        .boxed()
                        .toList();
            } catch (FitsException faulty) {
                return List.of();
            }
        }

        /** An axis with no unit, stated or by default, may be in any. */
        boolean differs(Sample other) {
            return world.size() != other.world.size()
                    || IntStream.range(0, world.size()).anyMatch(i -> differ(world.get(i), other.world.get(i)))
                    || IntStream.range(0, units.size())
                            .anyMatch(i -> !other.units.get(i).isEmpty()
                                    && !PhysicalUnit.same(units.get(i), other.units.get(i)));
        }

        private static boolean differ(double one, double other) {
            return Double.isNaN(one) != Double.isNaN(other) || Math.abs(one - other) > TOLERANCE * Math.abs(one);
        }
    }
}
