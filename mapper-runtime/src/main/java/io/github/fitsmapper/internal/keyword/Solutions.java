package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.internal.syntax.KnownKeyword.CD;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CDELT;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.PC;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.DispersionAxis;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.KnownKeyword.Form;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Keeps an old solution of the coordinates from mixing with a new one. */
public final class Solutions {
    /** What belongs to the celestial axes without having their numbers. */
    private static final Set<KnownKeyword> OF_THE_SKY = Set.of(
            KnownKeyword.LONPOLE, KnownKeyword.LATPOLE, KnownKeyword.RADESYS, KnownKeyword.EQUINOX, KnownKeyword.PROJP);

    private static final Pattern CELESTIAL = Pattern.compile("(RA--|DEC-|.LON|.LAT|..LN|..LT)-.*");

    /** An axis or a column of one description. */
    private record Axis(KnownKeyword.Form form, char letter, int column, int number) {
        static Axis of(KeywordName name) {
            return new Axis(name.form(), name.letter(), name.column(), name.axis());
        }

        Axis other(KeywordName name) {
            return form == KnownKeyword.Form.COLUMN
                    ? new Axis(form, letter, name.second(), 0)
                    : new Axis(form, letter, column, name.second());
        }
    }

    private Solutions() {}

    /** Returns some cards without all that they say of the axes that a Wcs describes anew, and with their other axes in its form. */
    static Header without(Header cards, Header wcs, Place place) {
        Set<Axis> anew = axes(wcs);
        if (anew.isEmpty() || Collections.disjoint(anew, axes(cards))) {
            return cards;
        }
        Header rest = without(cards, anew, wcs);
        for (char letter : new AxisCards(wcs, 0).descriptions().keySet()) {
            rest = inFormOf(new AxisCards(wcs, 0), rest, letter, place);
        }
        return rest;
    }

    /** Returns what an HDU inherited, without the coordinates of each axis that it has since been given a whole description of. */
    public static Header inherited(Header inherited, Header own, CardSource source) {
        AxisCards given = new AxisCards(
                own.filter(card ->
                        CardSource.of(card) == null || !source.isSame(Objects.requireNonNull(CardSource.of(card)))),
                0);
        Set<Axis> anew = given.all(KnownKeyword.CTYPE).stream()
                .map(AxisCards.Entry::name)
                .filter(name -> given.find(KnownKeyword.CRPIX, name.axis(), 0, name.letter())
                        .isPresent())
                .map(Axis::of)
                .collect(Collectors.toSet());
        return anew.isEmpty() ? inherited : without(inherited, anew, own);
    }

    /** Tells of the old cards, written or inherited, that make a Wcs read back as another. */
    static void warnOfLeftovers(Header wcs, Header written, Place place) {
        CardSource source = CardSource.of(written);
        if (source == null) {
            return;
        }
        Header inherited = inherited(source.inheritedBy(written), written, source);
        CardSource own = CardSource.of(wcs);
        if (wcs.cards().isEmpty() || (own != null && own.isSame(source))) {
            warnOfInherited(inherited, written, place);
        }
        warnOfFrame(wcs, written.filter(card -> CardSource.of(card) != null).with(inherited), place);
    }

    /** A frame that stood with no axes was no part of an old Wcs, and yet gives a new one what it leaves to defaults. */
    public static void warnOfFrame(Header wcs, Header old, Place place) {
        Header left = skyFrame(old).filter(card -> !wcs.contains(card.keyword()));
        if (!left.cards().isEmpty() && !frameOf(wcs).equals(frameOf(wcs.with(left)))) {
            place.notice("the Wcs will read back in another frame, because of the old "
                    + left.cards().stream().map(Card::keyword).collect(Collectors.joining(" and "))
                    + ". Give the Wcs its frame and equinox, or remove what no longer holds.");
        }
    }

    private static List<?> frameOf(Header cards) {
        try {
            return Wcs.from(cards)
                    .<List<?>>map(wcs -> List.of(wcs.frame(), wcs.equinox()))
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

    private static Header without(Header cards, Set<Axis> anew, Header wcs) {
        Header old = Wcs.from(cards).map(Wcs::header).orElse(Header.EMPTY);
        Set<Axis> skies = wcs.cards().stream()
                .filter(Solutions::isCelestial)
                .map(card -> Axis.of(Objects.requireNonNull(KeywordName.of(card))))
                .filter(anew::contains)
                .map(axis -> new Axis(axis.form, axis.letter, axis.column, 0))
                .collect(Collectors.toSet());
        return cards.filter(card -> {
            KeywordName name = KeywordName.of(card);
            if (name == null || !name.known().isCoordinate() || !old.contains(card.keyword())) {
                return true;
            }
            Axis axis = Axis.of(name);
            return switch (name.known().subject()) {
                case AXIS -> !anew.contains(axis) && !(name.isMatrix() && anew.contains(axis.other(name)));
                case FIRST_AXES ->
                    !anew.contains(new Axis(
                            name.form(),
                            name.letter(),
                            0,
                            name.known() == KnownKeyword.IRAF_DISPERSION
                                    ? DispersionAxis.of(cards, name.letter())
                                    : 1));
                default -> !OF_THE_SKY.contains(name.known()) || !skies.contains(axis);
            };
        });
    }

    /** Returns the cards that give the celestial frame of a whole HDU. */
    static Header skyFrame(Header header) {
        return header.filter(card ->
                AxisCards.isCoordinate(card) && KeywordName.is(card, KnownKeyword.RADESYS, KnownKeyword.EQUINOX));
    }

    /** Returns whether a card gives an axis or a column the type of a celestial longitude or latitude. */
    static boolean isCelestial(Card card) {
        return CELESTIAL.matcher(card.text()).matches() && KeywordName.is(card, KnownKeyword.CTYPE);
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

    private static Set<Axis> axes(Header cards) {
        return cards.cards().stream()
                .map(KeywordName::of)
                .filter(name -> name != null && name.known().subject() == KnownKeyword.Subject.AXIS)
                .map(Axis::of)
                .collect(Collectors.toSet());
    }
}
