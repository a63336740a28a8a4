package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.internal.syntax.KnownKeyword.CD;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CDELT;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.PC;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.SolvedAxes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.KnownKeyword.Form;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;

/** Keeps an old solution of the coordinates from mixing with a new one. */
public final class Solutions {

    private Solutions() {}

    /** Returns some cards without all that they say of the axes that a Wcs describes anew, and with their other axes in its form. */
    static Header without(Header cards, Header wcs, Place place) {
        if (!SolvedAxes.overlap(cards, wcs)) {
            return cards;
        }
        Header rest = SolvedAxes.without(cards, wcs);
        for (char letter : new AxisCards(wcs, 0).descriptions().keySet()) {
            rest = inFormOf(new AxisCards(wcs, 0), rest, letter, place);
        }
        warnOfRepeatedAxes(new AxisCards(wcs, 0), new AxisCards(rest, 0), place);
        return rest;
    }

    /** A Wcs that numbers its axes in another way leaves the old description of one of them in place. */
    private static void warnOfRepeatedAxes(AxisCards wcs, AxisCards rest, Place place) {
        for (AxisCards.Entry old : rest.all(KnownKeyword.CTYPE)) {
            for (AxisCards.Entry anew : wcs.all(KnownKeyword.CTYPE)) {
                if (old.name().letter() == anew.name().letter() && areOfOneKind(old.card(), anew.card())) {
                    place.at("card " + old.card().keyword())
                            .notice("the Header's axis " + old.card().text() + " stays beside the Wcs's "
                                    + anew.card().text() + " on axis "
                                    + anew.name().axis()
                                    + ". Give the Wcs every axis, or take the old coordinates out of the Header.");
                }
            }
        }
    }

    /** A description has one spectral axis, one longitude and one latitude at most. */
    private static boolean areOfOneKind(Card one, Card other) {
        return SolvedAxes.isCelestial(one)
                ? one.text().regionMatches(0, other.text(), 0, 4)
                : Keywords.isSpectralType(one.text()) && Keywords.isSpectralType(other.text());
    }

    /** Tells of the old cards, written or inherited, that make a Wcs read back as another. */
    static void warnOfLeftovers(Header wcs, Header written, Place place) {
        CardSource source = CardSource.of(written);
        if (source == null) {
            return;
        }
        Header inherited = SolvedAxes.inherited(source.inheritedBy(written), written, source);
        CardSource own = CardSource.of(wcs);
        if (wcs.cards().isEmpty() || (own != null && own.isSame(source))) {
            warnOfInherited(inherited, written, place);
        }
        warnOfFrame(wcs, written.filter(card -> CardSource.of(card) != null).with(inherited), place);
    }

    /** A frame that stood with no axes was no part of an old Wcs, and yet gives a new one what it leaves to defaults. */
    public static void warnOfFrame(Header wcs, Header old, Place place) {
        Header left = skyFrame(old).filter(card -> !wcs.contains(card.keyword()));
        warnOfFrame(wcs.with(left), card -> left.contains(card.keyword()), UnaryOperator.identity(), place);
    }

    /** Takes what tells the old cards among those of new coordinates, and what spells them as a Wcs reads them. */
    static void warnOfFrame(Header cards, Predicate<Card> isOld, UnaryOperator<Header> spelling, Place place) {
        Predicate<Card> left = isOld.and(card -> KeywordName.is(card, KnownKeyword.RADESYS, KnownKeyword.EQUINOX));
        String keywords = cards.cards().stream().filter(left).map(Card::keyword).collect(Collectors.joining(" and "));
        if (!keywords.isEmpty()
                && !frameOf(spelling.apply(cards)).equals(frameOf(spelling.apply(cards.filter(left.negate()))))) {
            place.notice("its new coordinates will read back in another frame, because of the old " + keywords
                    + ". Give them their frame and equinox, or remove what no longer holds.");
        }
    }

    /** ICRS has no equinox, so one that stands beside it means nothing. */
    private static List<?> frameOf(Header cards) {
        try {
            return Wcs.from(cards)
                    .<List<?>>map(wcs -> wcs.frame().equals(Optional.of("ICRS"))
                            ? List.of(wcs.frame())
                            : List.of(wcs.frame(), wcs.equinox()))
                    .orElse(List.of());
        } catch (FitsException faulty) {
            return List.of();
        }
    }

    /** Cards that a program has taken out of a Wcs come back by inheritance. */
    private static void warnOfInherited(Header inherited, Header written, Place place) {
        String back = inherited.cards().isEmpty()
                ? ""
                : Wcs.from(written).map(Wcs::header).orElse(Header.EMPTY).cards().stream()
                        .map(Card::keyword)
                        .filter(inherited::contains)
                        .collect(Collectors.joining(", "));
        if (!back.isEmpty()) {
            place.notice("the Wcs has no " + back
                    + ", but the HDU still has what it inherited of those. Take INHERIT out of the Header.");
        }
    }

    /** Returns the cards that give the celestial frame of a whole HDU. */
    static Header skyFrame(Header header) {
        return header.filter(card ->
                AxisCards.isCoordinate(card) && KeywordName.is(card, KnownKeyword.RADESYS, KnownKeyword.EQUINOX));
    }

    /** One description has one kind of matrix, so the axes that stay must take that of the new ones. */
    private static Header inFormOf(AxisCards wcs, Header rest, char letter, Place place) {
        AxisCards old = new AxisCards(rest, 0);
        boolean wantsCd = wcs.has(CD, letter) && !wcs.has(PC, letter);
        boolean hasCd = old.has(CD, letter) && !old.has(PC, letter);
        int[] axes = old.entries().stream()
                .map(AxisCards.Entry::name)
                .filter(name -> name.letter() == letter && name.known().subject() == KnownKeyword.Subject.AXIS)
                .mapToInt(KeywordName::axis)
                .distinct()
                .sorted()
                .toArray();
        boolean turned = !hasCd
                && !old.has(PC, letter)
                && Arrays.stream(axes).anyMatch(axis -> old.number(KnownKeyword.CROTA, axis, 0, letter, 0) != 0);
        if (turned && (wantsCd || wcs.has(PC, letter))) {
            throw place.error(
                    "the Wcs has a matrix, and the Header turns its other axes by CROTAi. Give the Wcs every axis.");
        } else if (wantsCd == hasCd) {
            return rest;
        }
        List<Card> respelt = new ArrayList<>();
        for (int i : axes) {
            boolean coupled = Arrays.stream(axes)
                    .anyMatch(j ->
                            j != i && (old.number(CD, i, j, letter, 0) != 0 || old.number(CD, j, i, letter, 0) != 0));
            double increment = old.number(CDELT, i, 0, letter, 1);
            for (int j : axes) {
                double term = wantsCd
                        ? increment * old.number(PC, i, j, letter, i == j ? 1 : 0)
                        : old.number(CD, i, j, letter, i == j && !coupled ? increment : 0);
                if (term != 0 || i == j) {
                    KeywordName name = wantsCd || coupled
                            ? KeywordName.of(wantsCd ? CD : PC, Form.IMAGE, letter)
                                    .withAxes(i, j)
                            : KeywordName.of(CDELT, Form.IMAGE, letter).withAxes(i, 0);
                    respelt.add(Origins.with(Card.of(Objects.requireNonNull(name.spell()), term), old.source()));
                }
            }
        }
        return rest.filter(card -> !AxisCards.isCoordinate(card)
                        || !KeywordName.is(card, CD, PC, CDELT, KnownKeyword.CROTA)
                        || Objects.requireNonNull(KeywordName.of(card)).letter() != letter)
                .with(Header.of(respelt));
    }
}
