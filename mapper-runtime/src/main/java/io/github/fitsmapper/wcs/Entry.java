package io.github.fitsmapper.wcs;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.value.Card;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A card of a coordinate system, with its keyword taken apart.
 *
 * @param rank 0 for the preferred spelling, and more for older ones
 * @param i the keyword's first number, which is a column's in a column keyword, or 0
 * @param j its second number, or 0
 * @param letter the alternate description's, or {@link #PRIMARY}
 */
record Entry(Card card, Term term, boolean column, int rank, int i, int j, char letter) {
    static final char PRIMARY = KeywordName.PRIMARY;

    /** Returns null for a card that is no part of a coordinate system. */
    static @Nullable Entry of(Card card) {
        KeywordName name = Keywords.isStandard(card.keyword()) ? KeywordName.parse(card.keyword()) : null;
        Term term = name == null || name.form() == KnownKeyword.Form.CELL ? null : Term.of(name.known());
        if (name == null || term == null) {
            return null;
        }
        int[] numbers = IntStream.concat(
                        IntStream.of(name.axis(), name.column(), name.second()).filter(number -> number > 0),
                        IntStream.concat(name.numbers().stream().mapToInt(number -> number), IntStream.of(0, 0)))
                .toArray();
        return new Entry(
                card,
                term,
                name.form() == KnownKeyword.Form.COLUMN,
                name.rank(),
                numbers[0],
                numbers[1],
                name.letter());
    }

    boolean hasValue() {
        return card.kind() != Card.Kind.UNDEFINED && card.kind() != Card.Kind.COMMENTARY;
    }

    double number() {
        if (LooseValues.number(card).value() instanceof Number number && Double.isFinite(number.doubleValue())) {
            return number.doubleValue();
        }
        throw new FitsException(card.withComment("") + " is not a number");
    }
}
