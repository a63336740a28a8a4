package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.internal.syntax.KnownKeyword.CD;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CDELT;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CRPIX;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CRVAL;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CTYPE;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.PC;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.value.Header;
import java.util.List;

/** The axes that an extension leaves to its primary header, which a change to its other axes can alter. */
public final class InheritedAxes {
    private InheritedAxes() {}

    /**
     * Tells of each axis that has no card of the HDU's own, and no longer gives the coordinates that it did. A new PC matrix
     * hides the axis's term of an inherited CD matrix, for example.
     *
     * @param before the cards that used to hold, the inherited ones too
     * @param now those that will hold
     */
    public static void check(Header before, Header own, Header now, Place place) {
        AxisCards old = new AxisCards(before, 0);
        AxisCards given = new AxisCards(own, 0);
        AxisCards seen = new AxisCards(now, 0);
        for (AxisCards.Entry type : seen.all(CTYPE)) {
            int axis = type.name().axis();
            char letter = type.name().letter();
            boolean left = given.entries().stream()
                    .map(AxisCards.Entry::name)
                    .noneMatch(name -> name.axis() == axis && name.letter() == letter);
            if (left
                    && before.contains(type.card().keyword())
                    && !line(old, type.name()).equals(line(seen, type.name()))) {
                place.at("card " + type.card().keyword())
                        .notice("its axis is inherited, and has another reference point or step than it had."
                                + " Give the HDU all the cards of that axis, or remove INHERIT.");
            }
        }
    }

    /** Returns the reference pixel, the reference value and the step of an axis, by the standard's defaults. */
    private static List<Double> line(AxisCards cards, KeywordName name) {
        int axis = name.axis();
        char letter = name.letter();
        return List.of(
                cards.number(CRPIX, axis, 0, letter, 0),
                cards.number(CRVAL, axis, 0, letter, 0),
                cards.has(CD, letter) && !cards.has(PC, letter)
                        ? cards.number(CD, axis, axis, letter, 0)
                        : cards.number(CDELT, axis, 0, letter, 1) * cards.number(PC, axis, axis, letter, 1));
    }
}
