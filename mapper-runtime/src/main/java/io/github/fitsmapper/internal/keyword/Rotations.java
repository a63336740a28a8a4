package io.github.fitsmapper.internal.keyword;

import static io.github.fitsmapper.internal.syntax.KnownKeyword.CD;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CDELT;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CROTA;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.CTYPE;
import static io.github.fitsmapper.internal.syntax.KnownKeyword.PC;

import io.github.fitsmapper.internal.header.SolvedAxes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import java.util.List;
import java.util.Optional;
import java.util.function.IntUnaryOperator;

/** What CROTAi means to an operation on axes. It turns the celestial pair, or with none the first two axes. */
public final class Rotations {
    private Rotations() {}

    /** Returns whether an axis is one of a pair that an angle turns, with no matrix to overrule it. */
    public static boolean turns(AxisCards cards, int axis, char letter) {
        List<Integer> celestial = celestialAxes(cards, letter);
        List<Integer> pair = celestial.isEmpty() ? List.of(1, 2) : celestial;
        return pair.contains(axis)
                && !cards.has(PC, letter)
                && pair.stream().noneMatch(one -> cards.hasCdColumn(one, letter))
                && angle(cards, letter).isPresent();
    }

    private static List<Integer> celestialAxes(AxisCards cards, char letter) {
        return cards.all(CTYPE).stream()
                .filter(type -> type.name().letter() == letter && SolvedAxes.isCelestial(type.card()))
                .map(type -> type.name().axis())
                .toList();
    }

    /** Returns the first CROTAi that is not 0. */
    private static Optional<Card> angle(AxisCards cards, char letter) {
        return cards.all(CROTA).stream()
                .filter(entry -> entry.name().letter() == letter
                        && cards.number(CROTA, entry.name().axis(), 0, letter, 0) != 0)
                .map(AxisCards.Entry::card)
                .findFirst();
    }

    /** CROTA2 turns linear axes only while they are the first two, so under other numbers the angle has to be a matrix. */
    static void keep(AxisCards cards, IntUnaryOperator numbers, Place place) {
        if (numbers.applyAsInt(1) == 1 && numbers.applyAsInt(2) == 2) {
            return;
        }
        for (char letter : cards.descriptions().keySet()) {
            if (!celestialAxes(cards, letter).isEmpty() || !turns(cards, 1, letter)) {
                continue;
            }
            double angle = Math.toRadians(cards.number(CROTA, 2, 0, letter, 0));
            double first = cards.number(CDELT, 1, 0, letter, 1);
            double second = cards.number(CDELT, 2, 0, letter, 1);
            double ratio = second / first;
            double cos = Math.cos(angle);
            double sin = Math.sin(angle);
            if (angle == 0 || !Double.isFinite(ratio + 1 / ratio)) {
                place.at("card " + angle(cards, letter).orElseThrow().keyword())
                        .notice(
                                "its rotation cannot be made a matrix, and may turn other axes now that they are renumbered.");
            } else if (cards.has(CD, letter)) {
                supply(cards, CD, letter, new double[][] {{first * cos, -second * sin}, {first * sin, second * cos}});
            } else {
                supply(cards, PC, letter, new double[][] {{cos, -ratio * sin}, {sin / ratio, cos}});
            }
        }
    }

    private static void supply(AxisCards cards, KnownKeyword matrix, char letter, double[][] rows) {
        for (int i = 0; i < rows.length; i++) {
            for (int j = 0; j < rows.length; j++) {
                cards.supply(matrix, i + 1, j + 1, letter, Card.of("DEFAULT", rows[i][j]));
            }
        }
    }
}
