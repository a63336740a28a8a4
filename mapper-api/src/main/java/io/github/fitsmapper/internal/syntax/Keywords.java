package io.github.fitsmapper.internal.syntax;

import io.github.fitsmapper.value.Card;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What the standard says about the names of keywords. */
public final class Keywords {
    /** The longest HIERARCH name that leaves room for a value. */
    public static final int MAX_LENGTH = 69;

    private static final String HIERARCH = "HIERARCH ";

    /** Which characters a standard keyword may hold. Every look-up of a card asks. */
    private static final boolean[] LEGAL = legal();

    private Keywords() {}

    /** Returns whether a name fits the eight columns of a keyword. */
    public static boolean isStandard(String name) {
        if (name.isEmpty() || name.length() > 8) {
            return false;
        }
        for (int i = 0; i < name.length(); i++) {
            if (!isLegal(name.charAt(i))) {
                return false;
            }
        }
        return true;
    }

    static boolean isLegal(char c) {
        return c < LEGAL.length && LEGAL[c];
    }

    private static boolean[] legal() {
        boolean[] legal = new boolean[256];
        for (char c = 0; c < legal.length; c++) {
            legal[c] = (c >= 'A' && c <= 'Z') || (c >= '0' && c <= '9') || c == '_' || c == '-';
        }
        return legal;
    }

    public static boolean isCommentary(String name) {
        return name.isEmpty() || name.equals("COMMENT") || name.equals("HISTORY");
    }

    /** Returns whether a name is part of the header's grammar, and so cannot be a user's keyword. */
    public static boolean isSyntax(String name) {
        return name.equals("END") || name.equals("CONTINUE") || name.equals("HIERARCH");
    }

    /** Returns whether a keyword tells structure, scaling or a checksum, which only the writer may set. */
    public static boolean isOwned(String name) {
        KeywordName parsed = KeywordName.parse(name);
        return parsed != null && parsed.known().subject() == KnownKeyword.Subject.STORAGE;
    }

    /** Returns whether a keyword is one of distortion, which stands once for each of its fields. */
    public static boolean mayRepeat(String name) {
        KeywordName parsed = KeywordName.parse(name);
        return parsed != null && parsed.known() == KnownKeyword.DISTORTION_FIELD;
    }

    /** Returns what a card sets: its keyword, and the field too for one such as DP1, which stands once for each field. */
    public static String subject(Card card) {
        String key = key(card.keyword());
        int colon = mayRepeat(key) ? card.text().indexOf(':') : -1;
        return colon < 0 ? key : key + "." + card.text().substring(0, colon).strip();
    }

    /** Returns a keyword without the digits that end it. */
    public static String stem(String name) {
        int end = name.length();
        while (end > 0 && name.charAt(end - 1) >= '0' && name.charAt(end - 1) <= '9') {
            end--;
        }
        return name.substring(0, end);
    }

    /** Returns the number that ends a keyword, or 0. */
    public static int index(String name) {
        int start = stem(name).length();
        int digits = name.length() - start;
        return digits == 0 || digits > 7 ? 0 : Integer.parseInt(name, start, name.length(), 10);
    }

    /** Returns the form in which keywords are compared. */
    public static String key(String name) {
        return isStandard(name) ? name : words(name).toUpperCase(Locale.ROOT);
    }

    /** Returns the first card of each {@link #key}, commentary apart. */
    public static Map<String, Card> firstOfEach(List<Card> cards) {
        Map<String, Card> first = new HashMap<>(cards.size() * 2);
        for (Card card : cards) {
            if (card.kind() != Card.Kind.COMMENTARY) {
                first.putIfAbsent(key(card.keyword()), card);
            }
        }
        return first;
    }

    private static String words(String name) {
        String words = name.strip();
        while (words.contains("  ")) {
            words = words.replace("  ", " ");
        }
        while (words.regionMatches(true, 0, HIERARCH, 0, HIERARCH.length())) {
            words = words.substring(HIERARCH.length());
        }
        return words;
    }

    /** Returns why a name cannot be the keyword of a value, or null if it can. */
    public static @Nullable String fault(String name) {
        int at = isStandard(name) ? -1 : Ascii.firstUnprintable(name);
        if (at >= 0) {
            return Ascii.complaint(name, at);
        }
        String key = key(name);
        if (isCommentary(key) || isSyntax(key)) {
            return "cannot have a value";
        }
        if (key.indexOf('=') >= 0) {
            return "holds '='";
        }
        return key.length() > MAX_LENGTH ? "is longer than " + MAX_LENGTH + " characters" : null;
    }

    /** Returns the name that a card holds: in capitals where that makes it standard, and else as it was given. */
    public static String canonical(String name) {
        if (isStandard(name) && !isCommentary(name) && !isSyntax(name)) {
            return name;
        }
        String fault = fault(name);
        if (fault != null) {
            throw new IllegalArgumentException("the keyword " + Ascii.quote(name) + " " + fault);
        }
        String key = key(name);
        return isStandard(key) ? key : words(name);
    }

    /** Returns whether a value of CTYPEi names a spectral axis. */
    public static boolean isSpectralType(String type) {
        return type.matches("(?:FREQ|VELO|FELO|VRAD|VOPT|WAVE|AWAV).*");
    }
}
