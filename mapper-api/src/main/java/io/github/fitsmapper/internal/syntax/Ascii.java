package io.github.fitsmapper.internal.syntax;

import java.util.Locale;

/** The printable ASCII that FITS allows in text. */
public final class Ascii {
    private Ascii() {}

    public static boolean isPrintable(int c) {
        return c >= ' ' && c <= '~';
    }

    /** Returns the index of the first character that FITS cannot hold, or -1. */
    public static int firstUnprintable(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (!isPrintable(text.charAt(i))) {
                return i;
            }
        }
        return -1;
    }

    /** Returns the predicate of a sentence about the character at an index. */
    public static String complaint(String text, int at) {
        return String.format(
                Locale.ROOT, "holds U+%04X at index %d, and FITS text is printable ASCII", text.codePointAt(at), at);
    }

    /** Returns text in quotes that is safe and short enough for a message. */
    public static String quote(String text) {
        StringBuilder shown = new StringBuilder("\"");
        for (int i = 0; i < Math.min(text.length(), 70); i++) {
            shown.append(isPrintable(text.charAt(i)) ? text.charAt(i) : '?');
        }
        return shown.append(text.length() > 70 ? "...\"" : "\"").toString();
    }
}
