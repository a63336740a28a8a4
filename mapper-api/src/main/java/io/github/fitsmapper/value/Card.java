package io.github.fitsmapper.value;

import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.Keywords;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.internal.syntax.Origins;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One keyword with its value and comment, or one line of commentary. A long string is one card here, however many
 * CONTINUE records it takes in a file, and a HIERARCH name goes without that word.
 *
 * <pre>{@code
 * Card exposure = Card.of("EXPTIME", 30.0).withComment("[s] live time");
 * }</pre>
 *
 * <p>A card holds printable ASCII only, and the factories throw IllegalArgumentException for anything else. Trailing
 * blanks have no meaning in FITS, and are dropped.
 */
public final class Card {
    /** What a card holds. */
    public enum Kind {
        STRING,
        LOGICAL,
        INTEGER,
        REAL,
        COMPLEX,
        /** A keyword whose value field is blank. */
        UNDEFINED,
        /** Text with no value, such as COMMENT and HISTORY. */
        COMMENTARY
    }

    private final String keyword;
    private final Kind kind;
    private final String text;
    private final String comment;
    private final transient Object origin;

    static {
        Origins.forCards(new Origins.Access<>() {
            @Override
            public Object origin(Card card) {
                return card.origin;
            }

            @Override
            public Card with(Card card, Object origin) {
                return new Card(card.keyword, card.kind, card.text, card.comment, origin);
            }
        });
    }

    private Card(String keyword, Kind kind, String text, String comment) {
        this(keyword, kind, text, comment, Origins.NONE);
    }

    private Card(String keyword, Kind kind, String text, String comment, Object origin) {
        this.origin = origin;
        this.keyword = keyword;
        this.kind = kind;
        this.text = text;
        this.comment = comment;
    }

    private static Card valued(String keyword, Kind kind, String text) {
        return new Card(Keywords.canonical(keyword), kind, text, "");
    }

    /**
     * Returns a card with a string of any length.
     *
     * @throws IllegalArgumentException if the keyword is illegal, or the text is not printable ASCII
     */
    public static Card of(String keyword, String value) {
        return valued(keyword, Kind.STRING, printable(keyword, value).stripTrailing());
    }

    /**
     * Returns a logical card.
     *
     * @throws IllegalArgumentException if the keyword is illegal
     */
    public static Card of(String keyword, boolean value) {
        return valued(keyword, Kind.LOGICAL, value ? "T" : "F");
    }

    /**
     * Returns an integer card.
     *
     * @throws IllegalArgumentException if the keyword is illegal
     */
    public static Card of(String keyword, long value) {
        return valued(keyword, Kind.INTEGER, Long.toString(value));
    }

    /**
     * Returns an integer card.
     *
     * @throws IllegalArgumentException if the keyword is illegal
     */
    public static Card of(String keyword, BigInteger value) {
        return valued(keyword, Kind.INTEGER, value.toString());
    }

    /**
     * Returns a real card with the fewest digits that read back as this float, which must be finite.
     *
     * @throws IllegalArgumentException if the keyword is illegal, or the value is not finite
     */
    public static Card of(String keyword, float value) {
        return valued(keyword, Kind.REAL, NumberText.of(value));
    }

    /**
     * Returns a real card with the fewest digits that read back as this double, which must be finite.
     *
     * @throws IllegalArgumentException if the keyword is illegal, or the value is not finite
     */
    public static Card of(String keyword, double value) {
        return valued(keyword, Kind.REAL, NumberText.of(value));
    }

    /**
     * Returns a real card with exactly these digits.
     *
     * @throws IllegalArgumentException if the keyword is illegal
     */
    public static Card of(String keyword, BigDecimal value) {
        return valued(keyword, Kind.REAL, NumberText.exact(value));
    }

    /**
     * Returns a complex card.
     *
     * @throws IllegalArgumentException if the keyword is illegal, or the value is not finite
     */
    public static Card of(String keyword, Complex value) {
        return valued(keyword, Kind.COMPLEX, "(" + NumberText.of(value.re()) + ", " + NumberText.of(value.im()) + ")");
    }

    /**
     * Returns a card with a number as FITS spells it, such as {@code 12}, {@code 1.5D+3} or {@code (1, 2)}.
     *
     * @throws IllegalArgumentException if the keyword is illegal, or the text is not a number
     */
    public static Card number(String keyword, String literal) {
        Kind kind = NumberText.kindOf(literal);
        if (kind == null) {
            throw new IllegalArgumentException("the value of " + keyword + " is not a number: " + literal);
        }
        return valued(keyword, kind, kind == Kind.INTEGER ? literal : literal.toUpperCase(Locale.ROOT));
    }

    /**
     * Returns a card whose value is undefined.
     *
     * @throws IllegalArgumentException if the keyword is illegal
     */
    public static Card undefined(String keyword) {
        return valued(keyword, Kind.UNDEFINED, "");
    }

    /**
     * Returns commentary under COMMENT, HISTORY or the empty keyword. Text past 72 characters takes several records.
     *
     * @throws IllegalArgumentException if the keyword cannot hold commentary, or the text is not printable ASCII
     */
    public static Card commentary(String keyword, String text) {
        boolean fits = Keywords.isCommentary(keyword)
                || (Keywords.isStandard(keyword)
                        && !Keywords.isSyntax(keyword)
                        && !text.startsWith("=")
                        && text.length() <= 72);
        if (!fits) {
            throw new IllegalArgumentException("'" + keyword + "' cannot hold this commentary; use COMMENT or HISTORY");
        }
        return new Card(keyword, Kind.COMMENTARY, printable(keyword, text).stripTrailing(), "");
    }

    /**
     * Returns this card with a comment. Commentary cannot have one.
     *
     * @throws IllegalArgumentException if this is commentary, or the comment is not printable ASCII
     */
    public Card withComment(String comment) {
        if (kind == Kind.COMMENTARY && !comment.isEmpty()) {
            throw new IllegalArgumentException("a " + keyword + " card is all text, and has no comment");
        }
        return new Card(keyword, kind, text, printable(keyword, comment).strip(), origin);
    }

    /**
     * Returns this card under another keyword.
     *
     * @throws IllegalArgumentException if the keyword is illegal
     */
    public Card withKeyword(String keyword) {
        return kind == Kind.COMMENTARY
                ? commentary(keyword, text)
                : new Card(Keywords.canonical(keyword), kind, text, comment);
    }

    private static String printable(String keyword, String text) {
        int at = Ascii.firstUnprintable(text);
        if (at >= 0) {
            throw new IllegalArgumentException("the text for " + keyword + " " + Ascii.complaint(text, at));
        }
        return text;
    }

    /** Returns the keyword. */
    public String keyword() {
        return keyword;
    }

    /** Returns what the card holds. */
    public Kind kind() {
        return kind;
    }

    /** Returns a string without its quotes, commentary, or any other value as it is spelt. */
    public String text() {
        return text;
    }

    /** Returns the comment, which may be empty. */
    public String comment() {
        return comment;
    }

    /** Returns a String, Boolean, Long (BigInteger past its range), Double or Complex, or null when undefined. */
    public @Nullable Object value() {
        return switch (kind) {
            case STRING, COMMENTARY -> text;
            case LOGICAL -> text.equals("T");
            case INTEGER -> {
                BigInteger integer = new BigInteger(text);
                yield integer.bitLength() < Long.SIZE ? (Object) integer.longValue() : integer;
            }
            case REAL -> NumberText.toDouble(text);
            case COMPLEX -> NumberText.toComplex(text);
            case UNDEFINED -> null;
        };
    }

    /** Returns the exact value of an integer or real card, and nothing for any other. */
    public Optional<BigDecimal> decimal() {
        return kind == Kind.INTEGER || kind == Kind.REAL
                ? Optional.of(new BigDecimal(text.replace('D', 'E')))
                : Optional.empty();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Card that
                && keyword.equals(that.keyword)
                && kind == that.kind
                && text.equals(that.text)
                && comment.equals(that.comment);
    }

    @Override
    public int hashCode() {
        return Objects.hash(keyword, text, comment);
    }

    @Override
    public String toString() {
        if (kind == Kind.COMMENTARY) {
            return (keyword + " " + text).stripTrailing();
        }
        String value = kind == Kind.STRING ? "'" + text.replace("'", "''") + "'" : text;
        return keyword + " = " + value + (comment.isEmpty() ? "" : " / " + comment);
    }
}
