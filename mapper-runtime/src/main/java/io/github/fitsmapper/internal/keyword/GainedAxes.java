package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;

/** The axes of length 1 that cards gain as they are fitted to an array, and that only count their pixel. */
public final class GainedAxes {
    private record Axis(int column, int number, char letter) {
        static Axis of(Card card) {
            KeywordName name = Objects.requireNonNull(KeywordName.of(card));
            return new Axis(name.column(), name.axis(), name.letter());
        }
    }

    private GainedAxes() {}

    /** Returns fitted cards without each gained axis that the header which they will update describes itself. */
    public static Header leftTo(Header old, Header given, Header fitted) {
        if (fitted.equals(given)) {
            return fitted;
        }
        Set<Axis> gained = axesOf(fitted.filter(card -> KeywordName.is(card, KnownKeyword.CTYPE)));
        gained.removeAll(axesOf(fitted.filter(card -> !saysNothing(card))));
        gained.retainAll(axesOf(old));
        return fitted.filter(card -> !isOfAxis(card) || !gained.contains(Axis.of(card)));
    }

    private static boolean saysNothing(Card card) {
        return KeywordName.is(card, KnownKeyword.CTYPE)
                ? card.text().isBlank()
                : KeywordName.is(card, KnownKeyword.CRPIX, KnownKeyword.CRVAL, KnownKeyword.CD)
                        && Objects.equals(card.value(), 1.0);
    }

    private static boolean isOfAxis(Card card) {
        KeywordName name = KeywordName.of(card);
        return name != null && name.known().subject() == KnownKeyword.Subject.AXIS && name.axis() > 0;
    }

    private static Set<Axis> axesOf(Header cards) {
        return cards.cards().stream().filter(GainedAxes::isOfAxis).map(Axis::of).collect(Collectors.toSet());
    }
}
