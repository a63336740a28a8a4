package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.wcs.Wcs;
import java.util.Collections;
import java.util.Set;
import java.util.stream.Collectors;

/** Keeps an old solution of the coordinates from mixing with a new one. */
final class Solutions {
    /** What belongs to the celestial axes without having their numbers. */
    private static final Set<KnownKeyword> OF_THE_SKY = Set.of(
            KnownKeyword.LONPOLE, KnownKeyword.LATPOLE, KnownKeyword.RADESYS, KnownKeyword.EQUINOX, KnownKeyword.PROJP);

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

    /** Returns some cards without all that they say of the axes that a Wcs describes anew. */
    static Header without(Header cards, Header wcs) {
        Set<Axis> anew = axes(wcs);
        if (anew.isEmpty() || Collections.disjoint(anew, axes(cards))) {
            return cards;
        }
        Header old = Wcs.from(cards).map(Wcs::header).orElse(Header.EMPTY);
        return cards.filter(card -> {
            KeywordName name = KeywordName.of(card);
            if (name == null || !name.known().isCoordinate() || !old.contains(card.keyword())) {
                return true;
            }
            Axis axis = Axis.of(name);
            if (name.known().subject() == KnownKeyword.Subject.AXIS) {
                return !anew.contains(axis) && !(name.isMatrix() && anew.contains(axis.other(name)));
            }
            boolean tied =
                    name.known().subject() == KnownKeyword.Subject.FIRST_AXES || OF_THE_SKY.contains(name.known());
            return !tied
                    || !anew.contains(new Axis(name.form(), name.letter(), name.column(), name.column() == 0 ? 1 : 0));
        });
    }

    private static Set<Axis> axes(Header cards) {
        return cards.cards().stream()
                .map(KeywordName::of)
                .filter(name -> name != null && name.known().subject() == KnownKeyword.Subject.AXIS)
                .map(Axis::of)
                .collect(Collectors.toSet());
    }
}
