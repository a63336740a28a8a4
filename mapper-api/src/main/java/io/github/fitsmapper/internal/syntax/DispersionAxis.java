package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.util.Locale;

/** The axis that IRAF's DC-FLAG is about. */
public final class DispersionAxis {
    private DispersionAxis() {}

    /** Returns its number from 1, among the axes of one description of an image. */
    public static int of(Iterable<Card> cards, char letter) {
        int axes = 1;
        int spectral = Integer.MAX_VALUE;
        double named = 0;
        for (Card card : cards) {
            KeywordName name = KeywordName.of(card);
            if (name == null || name.form() != KnownKeyword.Form.IMAGE) {
                continue;
            }
            if (name.known() == KnownKeyword.IRAF_ATTRIBUTES
                    && card.text().toLowerCase(Locale.ROOT).contains("system=equispec")) {
                // An extracted spectrum runs along the first axis, whatever DISPAXIS is left from its frame.
                return 1;
            } else if (name.known() == KnownKeyword.DISPAXIS && named == 0) {
                named = LooseValues.decimal(card).map(BigDecimal::doubleValue).orElse(0.0);
            } else if (name.known().subject() == KnownKeyword.Subject.AXIS && name.letter() == letter) {
                axes = Math.max(axes, Math.max(name.axis(), name.second()));
                if (name.known() == KnownKeyword.CTYPE && Keywords.isSpectralType(card.text())) {
                    spectral = Math.min(spectral, name.axis());
                }
            }
        }
        return named >= 1 && named <= axes ? (int) named : spectral <= axes ? spectral : 1;
    }
}
