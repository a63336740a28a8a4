package io.github.fitsmapper.internal.output;

import io.github.fitsmapper.internal.cell.Texts;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.KeywordName;
import io.github.fitsmapper.internal.syntax.KnownKeyword;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Holds the value that a program gives a reserved keyword against what the standard requires of it. */
final class ReservedValues {
    private ReservedValues() {}

    /** Returns the card, respelt with a warning if its meaning is plain; or throws. */
    static Card checked(Card card, KeywordName name, Place place) {
        KnownKeyword.Type type = name.form() == KnownKeyword.Form.IMAGE || name.isReserved()
                ? name.known().type()
                : KnownKeyword.Type.ANY;
        boolean compilerWarned = CardSource.isDeclared(card) && !name.isReserved();
        if (type == KnownKeyword.Type.ANY || compilerWarned) {
            return card;
        }
        Card legal = legal(card, type);
        if (legal == null) {
            throw place.error("the keyword is reserved for "
                    + (type == KnownKeyword.Type.DATE
                            ? "a date, CCYY-MM-DD[Thh:mm:ss[.s]]"
                            : "a value of the type " + type.name().toLowerCase(Locale.ROOT))
                    + ", and " + Ascii.quote(card.text()) + " is none. Correct it, or use another keyword.");
        }
        int sign = legal.decimal().map(BigDecimal::signum).orElse(1);
        if ((name.known() == KnownKeyword.CDELT && sign == 0)
                || ((name.known() == KnownKeyword.CRDER || name.known() == KnownKeyword.CSYER) && sign < 0)) {
            throw place.error(
                    "the standard does not allow the value " + card.text() + ". Correct it, or leave the card out.");
        }
        if (legal.kind() == card.kind() && legal.text().equals(card.text())) {
            return card;
        }
        place.warn(
                Ascii.quote(card.text()) + " is not spelt as the standard requires, and was written as " + legal + ".");
        return CardSource.inPlaceOf(card, legal);
    }

    private static @Nullable Card legal(Card card, KnownKeyword.Type type) {
        String text = card.text().strip();
        Card.Kind number = NumberText.kindOf(text);
        return switch (type) {
            case STRING -> Card.of(card.keyword(), card.text());
            case LOGICAL -> text.equals("T") || text.equals("F") ? Card.of(card.keyword(), text.equals("T")) : null;
            case REAL ->
                number == Card.Kind.INTEGER || number == Card.Kind.REAL ? Card.number(card.keyword(), text) : null;
            case INTEGER ->
                number == Card.Kind.INTEGER
                        ? Card.number(card.keyword(), text)
                        : card.decimal()
                                .filter(value -> value.stripTrailingZeros().scale() <= 0)
                                .map(value -> Card.of(card.keyword(), value.toBigInteger()))
                                .orElse(null);
            default -> {
                String date = Texts.standardDate(text);
                yield date == null ? null : Card.of(card.keyword(), date);
            }
        };
    }
}
