package io.github.fitsmapper.internal.header;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Reads the keywords that the library itself needs, with errors that name the place. */
public record KeywordLookup(Header header, Place place) {
    /** Returns a string, the spelling of any other value, or "" when there is none. */
    public String text(String keyword) {
        Card card = header.card(keyword).orElse(null);
        return card == null ? "" : card.text();
    }

    public boolean isTrue(String keyword) {
        Card card = header.card(keyword).orElse(null);
        return card != null && card.kind() == Card.Kind.LOGICAL && card.text().equals("T");
    }

    /** Returns a number, or null when the keyword is absent or undefined. */
    public @Nullable BigDecimal decimal(String keyword) {
        Card card = header.card(keyword).orElse(null);
        if (card == null || card.kind() == Card.Kind.UNDEFINED) {
            return null;
        }
        Card number = LooseValues.number(card);
        if (number.kind() != card.kind()) {
            place.at("card " + keyword).warn(LooseValues.warning(card, number));
        }
        BigDecimal value = number.decimal().orElse(null);
        if (value == null) {
            throw place.at("card " + keyword).error(Ascii.quote(card.text()) + " is not a number.");
        }
        return value;
    }

    public long integer(String keyword, long absent) {
        BigDecimal value = decimal(keyword);
        try {
            return value == null ? absent : value.longValueExact();
        } catch (ArithmeticException e) {
            throw place.at("card " + keyword).error(text(keyword) + " is not an integer of 64 bits.", e);
        }
    }

    /** Returns an integer that must be present, and lie in a range. */
    public long required(String keyword, long least, long most) {
        Card card = header.card(keyword).orElse(null);
        if (card == null || card.kind() == Card.Kind.UNDEFINED) {
            throw place.error("the header has no " + keyword + ", which the standard requires.");
        }
        long value = integer(keyword, 0);
        if (value < least || value > most) {
            throw place.at("card " + keyword)
                    .error(value + (value < least ? " is less than " + least : " is more than " + most) + ".");
        }
        return value;
    }
}
