package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.value.Card;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns 80 characters into a card, repairing what it can with a warning. */
public final class CardParser {
    private static final int VALUE = 10;

    private final Consumer<String> warnings;

    public CardParser(Consumer<String> warnings) {
        this.warnings = warnings;
    }

    /** Returns the first eight columns without trailing blanks. */
    public static String field(String text) {
        return trimmed(text, 0, Math.min(8, text.length()));
    }

    /** Returns a part of a line without its trailing blanks, in one copy. */
    private static String trimmed(String text, int from, int to) {
        int end = to;
        while (end > from && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(from, end);
    }

    private static Card commented(Card card, String text, int from) {
        return card.withComment(text.substring(skipBlanks(text, from)));
    }

    public Card parse(String text) {
        String field = field(text);
        String name = field;
        boolean standard = Keywords.isStandard(field);
        if (!field.isEmpty() && !standard) {
            int equals = field.indexOf('=');
            name = Keywords.key(equals > 0 ? field.substring(0, equals) : field);
            if (equals > 0 && Keywords.isStandard(name) && Keywords.fault(name) == null) {
                warn(name, "the '=' is not in column 9.");
                return valued(name, text, equals + 1);
            }
            warn(
                    name,
                    Keywords.isStandard(name)
                            ? "the keyword is not in capitals from column 1."
                            : "the keyword holds an illegal character.");
        }
        if (standard && text.startsWith("= ", 8) && !Keywords.isCommentary(name) && !Keywords.isSyntax(name)) {
            return valued(name, text, VALUE);
        }
        String rest = text.length() > 8 ? text.substring(8) : "";
        if (Keywords.isCommentary(name)) {
            return Card.commentary(name, rest);
        }
        if (name.equals("HIERARCH")) {
            int equals = text.indexOf('=');
            boolean named = equals > 8 && Keywords.fault(text.substring(8, equals)) == null;
            return named ? valued(text.substring(8, equals), text, equals + 1) : Card.commentary("COMMENT", text);
        }
        if (!rest.startsWith("=") || Keywords.isSyntax(name) || (!standard && Keywords.fault(name) != null)) {
            boolean plain = Keywords.isStandard(name) && !Keywords.isSyntax(name);
            return plain ? Card.commentary(name, rest) : Card.commentary("COMMENT", text);
        }
        if (rest.length() > 1 && rest.charAt(1) != ' ') {
            warn(name, "there is no blank after the '='.");
        }
        return valued(name, text, VALUE - 1);
    }

    /** Returns the string and comment of a CONTINUE card, or null if the text is not one. */
    @Nullable
    public Card continuation(String text) {
        boolean continues = text.startsWith("CONTINUE") && text.startsWith("'", skipBlanks(text, 8));
        return continues ? valued("CONTINUD", text, 8) : null;
    }

    private Card valued(String name, String text, int from) {
        int start = skipBlanks(text, from);
        if (text.startsWith("'", start)) {
            return string(name, text, start + 1);
        }
        int slash = text.indexOf('/', start);
        String literal = trimmed(text, start, slash < 0 ? text.length() : slash);
        Card card = bare(name, literal);
        if (card == null || (slash > start && text.charAt(slash - 1) != ' ' && isBareDate(text, start))) {
            slash = text.indexOf(" /", start) < 0 ? -1 : text.indexOf(" /", start) + 1;
            literal = trimmed(text, start, slash < 0 ? text.length() : slash);
            warn(name, Ascii.quote(literal) + " is not a FITS value, and was read as a string.");
            card = Card.of(name, literal);
        }
        return slash < 0 ? card : commented(card, text, slash + 1);
    }

    /** An unquoted 14/10/96 would otherwise be the integer 14 with a comment. */
    private static boolean isBareDate(String text, int start) {
        return text.substring(start).matches("\\d\\d/\\d\\d/\\d\\d.*");
    }

    private @Nullable Card bare(String name, String literal) {
        if (literal.isEmpty()) {
            return Card.undefined(name);
        }
        if (literal.equals("T") || literal.equals("F")) {
            return Card.of(name, literal.equals("T"));
        }
        if (NumberText.kindOf(literal) == null) {
            return null;
        }
        Card card = Card.number(name, literal);
        if (!card.text().equals(literal)) {
            warn(name, "the exponent of " + literal + " is not in capitals.");
        }
        return card;
    }

    private Card string(String name, String text, int start) {
        int close = text.indexOf('\'', start);
        boolean doubled = false;
        while (close >= 0 && text.startsWith("'", close + 1)) {
            doubled = true;
            close = text.indexOf('\'', close + 2);
        }
        if (close < 0) {
            warn(name, "the string has no closing quote.");
            return Card.of(name, text.substring(start).replace("''", "'"));
        }
        int after = skipBlanks(text, close + 1);
        if (after < text.length() && text.charAt(after) != '/') {
            // A quote that was not doubled: the string ends at the first quote that the comment or the card's end
            // follows.
            int later = close;
            while (later >= 0 && !endsValue(text, later + 1)) {
                later = text.indexOf('\'', later + 1);
            }
            warn(
                    name,
                    later < 0
                            ? "text follows the string with no '/', and was read as its comment."
                            : "a quote inside the string is not doubled.");
            close = Math.max(close, later);
            after = skipBlanks(text, close + 1);
        }
        String value = trimmed(text, start, close);
        Card card = Card.of(name, doubled ? value.replace("''", "'") : value);
        return after == text.length() ? card : commented(card, text, text.charAt(after) == '/' ? after + 1 : after);
    }

    private static boolean endsValue(String text, int at) {
        int next = skipBlanks(text, at);
        return next == text.length() || text.charAt(next) == '/';
    }

    static int skipBlanks(String text, int from) {
        int at = Math.min(from, text.length());
        while (at < text.length() && text.charAt(at) == ' ') {
            at++;
        }
        return at;
    }

    public void warn(String keyword, String message) {
        warnings.accept("card " + keyword.strip() + ": " + message);
    }
}
