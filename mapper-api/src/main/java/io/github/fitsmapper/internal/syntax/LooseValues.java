package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.value.Card;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** Values that a card spells against the standard, and that are plain to a person all the same. */
public final class LooseValues {
    /** Compiled when a string is first looked at, which most programs never do. */
    private static final class Spellings {
        /** A comma before three digits may mark thousands, so it is not taken for a point. */
        static final Pattern DECIMAL_COMMA =
                Pattern.compile("(?![+-]?[1-9]\\d{0,2},\\d{3}$)[+-]?\\d+,\\d+([EeDd][+-]?\\d+)?");

        static final Pattern UNSET =
                Pattern.compile("(?i)|\\*+|-+|\\?+|[+-]?nan|n/?a|none|null|indef|undef(ined)?|unknown|unset");
    }

    private LooseValues() {}

    /** Returns a card with the number that its string spells, or else the card itself. */
    public static Card number(Card card) {
        if (card.kind() != Card.Kind.STRING) {
            return card;
        }
        String text = card.text().strip();
        String spelt = hasDecimalComma(text) ? text.replace(',', '.') : text;
        return NumberText.kindOf(spelt) == null
                ? card
                : Card.number(card.keyword(), spelt).withComment(card.comment());
    }

    /** Returns whether some text is a number whose comma can only be its point. */
    public static boolean hasDecimalComma(String text) {
        return Spellings.DECIMAL_COMMA.matcher(text).matches();
    }

    /** Returns the number that a card has or spells. */
    public static Optional<BigDecimal> decimal(Card card) {
        return number(card).decimal();
    }

    /** Returns a card with the logical value that its string spells, or else the card itself. */
    public static Card logical(Card card) {
        String text = card.kind() == Card.Kind.STRING ? card.text().strip().toUpperCase(Locale.ROOT) : "";
        return List.of("T", "TRUE", "F", "FALSE").contains(text) ? Card.of(card.keyword(), text.startsWith("T")) : card;
    }

    /** Returns whether a card's string says that there is no value, as the star of PSRFITS does. */
    public static boolean isUnset(Card card) {
        return card.kind() == Card.Kind.STRING
                && Spellings.UNSET.matcher(card.text().strip()).matches();
    }

    /** Returns the warning for a card that was read as another. */
    public static String warning(Card card, Card read) {
        return "the string " + Ascii.quote(card.text()) + " was read as " + read.text() + ".";
    }
}
