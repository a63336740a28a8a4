package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.internal.syntax.DispersionAxis;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.util.Collections;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Tells which old cards describe the axes that a new solution describes too. */
public final class SolvedAxes {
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

    private SolvedAxes() {}

    /** Returns whether a solution describes any axis that some cards do. */
    public static boolean overlap(Header cards, Header wcs) {
        Set<Axis> anew = axes(wcs);
        return !anew.isEmpty() && !Collections.disjoint(anew, axes(cards));
    }

    /** Returns some cards without all that they say of the axes of a solution. */
    public static Header without(Header cards, Header wcs) {
        return without(cards, axes(wcs), wcs);
    }

    /** Returns what an HDU inherited, without the coordinates of each axis that it has since been given a whole description of. */
    public static Header inherited(Header inherited, Header own, CardSource source) {
        if (inherited.cards().isEmpty()) {
            return inherited;
        }
        Header given = own.filter(
                card -> CardSource.of(card) == null || !source.isSame(Objects.requireNonNull(CardSource.of(card))));
        Set<Axis> anew = new HashSet<>(axes(given.filter(card -> KeywordName.is(card, KnownKeyword.CTYPE))));
        anew.retainAll(axes(given.filter(card -> KeywordName.is(card, KnownKeyword.CRPIX))));
        anew.removeIf(axis -> axis.form != KnownKeyword.Form.IMAGE);
        return anew.isEmpty() ? inherited : without(inherited, anew, own);
    }

    private static Header without(Header cards, Set<Axis> anew, Header wcs) {
        Header old = Wcs.from(cards).map(Wcs::header).orElse(Header.EMPTY);
        Set<Axis> skies = wcs.cards().stream()
                .filter(SolvedAxes::isCelestial)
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

    /** Returns whether a card gives an axis or a column the type of a celestial longitude or latitude. */
    public static boolean isCelestial(Card card) {
        return CELESTIAL.matcher(card.text()).matches() && KeywordName.is(card, KnownKeyword.CTYPE);
    }

    private static Set<Axis> axes(Header cards) {
        return cards.cards().stream()
                .map(KeywordName::of)
                .filter(name -> name != null && name.known().subject() == KnownKeyword.Subject.AXIS)
                .map(Axis::of)
                .collect(Collectors.toSet());
    }
}
