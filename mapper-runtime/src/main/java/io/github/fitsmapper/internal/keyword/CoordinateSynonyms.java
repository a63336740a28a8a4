package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.header.CardEquality;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import java.util.List;

/** The keywords that give one number of a description of coordinates, as PC1_2, PC01_02 and PC001002 do. */
final class CoordinateSynonyms {
    private static final double SPEED_OF_LIGHT = 299_792_458;

    /** A rest frequency and its wavelength are seldom given with the same digits. */
    private static final double LINE_TOLERANCE = 1e-6;

    private CoordinateSynonyms() {}

    /** Returns whether two cards of a header give one number two values. */
    static boolean disagree(Card one, Card other, Header header) {
        KeywordName first = KeywordName.of(one);
        KeywordName second = KeywordName.of(other);
        if (first == null
                || second == null
                || !first.known().isCoordinate()
                || first.form() != second.form()
                || first.letter() != second.letter()
                || first.column() != second.column()) {
            return false;
        }
        if (isLine(first, second) || isLine(second, first)) {
            double product = number(one) * number(other);
            return product > 0 && Math.abs(product / SPEED_OF_LIGHT - 1) > LINE_TOLERANCE;
        }
        return !CardEquality.sameValue(one, other)
                && (isRespelt(first, second) || standsFor(first, second, header) || standsFor(second, first, header));
    }

    private static boolean isLine(KeywordName frequency, KeywordName wavelength) {
        return frequency.known() == KnownKeyword.RESTFRQ && wavelength.known() == KnownKeyword.RESTWAV;
    }

    private static double number(Card card) {
        return card.decimal().map(BigDecimal::doubleValue).orElse(0.0);
    }

    private static boolean isRespelt(KeywordName one, KeywordName other) {
        return one.known().subject() == KnownKeyword.Subject.AXIS
                && one.withRank(0).equals(other.withRank(0));
    }

    /** PVi_m holds the pole on the longitude axis, and what PROJPm did on the latitude axis. Under TPV it is neither. */
    private static boolean standsFor(KeywordName parameter, KeywordName other, Header header) {
        if (parameter.known() != KnownKeyword.PV) {
            return false;
        }
        return switch (other.known()) {
            case LONPOLE -> parameter.numbers().equals(List.of(3)) && isOn("RA--|.LON|..LN", parameter, header);
            case LATPOLE -> parameter.numbers().equals(List.of(4)) && isOn("RA--|.LON|..LN", parameter, header);
            case PROJP -> parameter.numbers().equals(other.numbers()) && isOn("DEC-|.LAT|..LT", parameter, header);
            default -> false;
        };
    }

    private static boolean isOn(String kinds, KeywordName parameter, Header header) {
        KeywordName type = KeywordName.of(KnownKeyword.CTYPE, parameter.form(), parameter.letter())
                .withAxes(parameter.axis(), 0)
                .withColumns(parameter.column(), 0);
        return header.cards().stream().anyMatch(card -> {
            KeywordName name = KeywordName.of(card);
            return name != null && name.withRank(0).equals(type) && card.text().matches("(" + kinds + ")-(?!TPV).*");
        });
    }
}
