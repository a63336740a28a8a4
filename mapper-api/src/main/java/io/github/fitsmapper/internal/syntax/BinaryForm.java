package io.github.fitsmapper.internal.syntax;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A TFORMn of a binary table.
 *
 * @param repeat the repeat count, or -1 when none is written
 * @param descriptor P or Q for a field in the heap, else {@link #FIXED}
 * @param code the element's type
 * @param substring the width of each string under the substring convention, else 0
 * @param delimiter the character between substrings of varying length, else 0
 * @param rest text after the form that has no meaning here
 */
public record BinaryForm(long repeat, char descriptor, char code, int substring, int delimiter, String rest) {
    public static final char FIXED = ' ';

    private static final Pattern FORM =
            Pattern.compile("(\\d{1,18})? *(?:([PQ])([LXBIJKAEDCM])(?:\\( *\\d* *\\))?|([LXBIJKAEDCM]))(.*)");
    private static final Pattern SUBSTRINGS = Pattern.compile("(?::SSTR)?(\\d{1,9})(?:/(\\d{1,3}))?");

    /** Returns the form that the text spells, or null if it is none. */
    public static @Nullable BinaryForm parse(String text) {
        Matcher form = FORM.matcher(text.strip().toUpperCase(Locale.ROOT));
        if (!form.matches()) {
            return null;
        }
        long repeat = form.group(1) == null ? -1 : Long.parseLong(form.group(1));
        char descriptor = form.group(2) == null ? FIXED : form.group(2).charAt(0);
        char code = form.group(descriptor == FIXED ? 4 : 3).charAt(0);
        if (descriptor != FIXED && repeat > 1) {
            return null;
        }
        String rest = form.group(5);
        if (code == 'A' && !rest.isEmpty()) {
            Matcher strings = SUBSTRINGS.matcher(rest);
            if (strings.matches() && Integer.parseInt(strings.group(1)) > 0) {
                int delimiter = strings.group(2) == null ? 0 : Integer.parseInt(strings.group(2));
                if (strings.group(2) == null || Ascii.isPrintable(delimiter)) {
                    return new BinaryForm(repeat, descriptor, code, Integer.parseInt(strings.group(1)), delimiter, "");
                }
            }
        }
        return new BinaryForm(repeat, descriptor, code, 0, 0, rest);
    }

    /** Returns the bytes of one element. A bit counts as one here; see {@link #bytes(char, long)}. */
    public static int size(char code) {
        return switch (code) {
            case 'I' -> 2;
            case 'J', 'E' -> 4;
            case 'K', 'D', 'C', 'P' -> 8;
            case 'M', 'Q' -> 16;
            default -> 1;
        };
    }

    /** Returns the bytes of a number of elements, and throws ArithmeticException past 64 bits. */
    public static long bytes(char code, long count) {
        return code == 'X' ? Math.addExact(count, 7) / 8 : Math.multiplyExact(count, size(code));
    }

    public static boolean isInteger(char code) {
        return code == 'B' || code == 'I' || code == 'J' || code == 'K';
    }

    /** Returns the least stored value of an integer code. */
    public static long min(char code) {
        return code == 'B' ? 0 : -1L << (8 * size(code) - 1);
    }

    /** Returns the greatest stored value of an integer code. */
    public static long max(char code) {
        return code == 'B' ? 255 : ~min(code);
    }

    /** Returns the code that stores pixels of a BITPIX, or 0 if there is none. */
    public static char ofBitpix(long bitpix) {
        for (char code : "BIJKED".toCharArray()) {
            if (bitpix(code) == bitpix) {
                return code;
            }
        }
        return 0;
    }

    public static int bitpix(char code) {
        return size(code) * (isInteger(code) ? 8 : -8);
    }

    public long count() {
        return repeat < 0 ? 1 : repeat;
    }

    public boolean inHeap() {
        return descriptor != FIXED;
    }

    /** Returns the bytes that the field takes in a row. */
    public long width() {
        return bytes(inHeap() ? descriptor : code, count());
    }

    /** Returns the most elements that the text of a form states for its cells in the heap, or -1. */
    public static long longest(String form) {
        int open = form.indexOf('(');
        int close = form.indexOf(')', open + 1);
        String digits =
                open < 0 || close < 0 ? "" : form.substring(open + 1, close).strip();
        return digits.matches("\\d{1,18}") ? Long.parseLong(digits) : -1;
    }
}
