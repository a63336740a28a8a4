package io.github.fitsmapper.internal.syntax;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A TDISPn, such as F8.3 or E12.4E3.
 *
 * @param digits the number after the point, or -1
 * @param exponent the digits of the exponent, or -1
 */
public record DisplayForm(String code, int width, int digits, int exponent) {
    private static final Pattern FORM =
            Pattern.compile("(E[NS]|[ALIBOZFEGD])([1-9]\\d{0,3})(?:\\.(\\d{1,3}))?(?:E(\\d))?");

    /** Returns the form that the text spells, or null if it is none. */
    public static @Nullable DisplayForm parse(String text) {
        Matcher parts = FORM.matcher(text);
        if (!parts.matches()) {
            return null;
        }
        DisplayForm form = new DisplayForm(
                parts.group(1),
                Integer.parseInt(parts.group(2)),
                parts.group(3) == null ? -1 : Integer.parseInt(parts.group(3)),
                parts.group(4) == null ? -1 : Integer.parseInt(parts.group(4)));
        boolean spelt = switch (form.code) {
            case "A", "L" -> form.digits < 0 && form.exponent < 0;
            case "I", "B", "O", "Z" -> form.exponent < 0;
            case "F", "EN", "ES" -> form.digits >= 0 && form.exponent < 0;
            default -> form.digits >= 0;
        };
        return spelt ? form : null;
    }

    /** Returns whether a TDISPn is legal for a column with a type code. */
    public static boolean suits(String text, char stored) {
        DisplayForm form = parse(text.strip());
        return form != null && form.fault(stored) == null;
    }

    /** Returns why this form is illegal for a column with a type code, or null if it is legal. */
    public @Nullable String fault(char stored) {
        String shown = switch (code) {
            case "A", "L" -> code;
            case "I", "B", "O", "Z" -> "XBIJK";
            case "G" -> String.valueOf(stored);
            default -> "XBIJKFEDCM";
        };
        if (shown.indexOf(stored) < 0) {
            return "cannot show a column of the form " + stored;
        }
        int least = switch (code) {
            case "A", "L", "G" -> 1;
            case "I", "B", "O", "Z" -> digits;
            case "F" -> digits + 1;
            default -> digits + (exponent < 0 ? 2 : exponent) + 3;
        };
        if (exponent == 0 || (digits == 0 && "EDG".indexOf(code.charAt(0)) >= 0)) {
            return "shows no digits";
        }
        return width < least ? "needs a width of " + least + " for its digits" : null;
    }
}
