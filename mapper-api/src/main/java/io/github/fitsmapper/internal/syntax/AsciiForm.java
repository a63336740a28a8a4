package io.github.fitsmapper.internal.syntax;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A TFORMn of an ASCII table: Aw, Iw, Fw.d, Ew.d or Dw.d. Decimals are -1 when none are written. */
public record AsciiForm(char code, int width, int decimals) {
    private static final Pattern FORM = Pattern.compile("([AIFED])(\\d{1,9})(?:\\.(\\d{1,4})?)?");

    /** Returns the form that the text spells, or null if it is none. */
    public static @Nullable AsciiForm parse(String text) {
        Matcher form = FORM.matcher(text.replace(" ", "").toUpperCase(Locale.ROOT));
        if (!form.matches()) {
            return null;
        }
        int decimals = form.group(3) == null ? -1 : Integer.parseInt(form.group(3));
        return new AsciiForm(form.group(1).charAt(0), Integer.parseInt(form.group(2)), decimals);
    }

    public boolean isReal() {
        return code != 'A' && code != 'I';
    }

    @Override
    public String toString() {
        return "" + code + width + (isReal() ? "." + Math.max(decimals, 0) : "");
    }
}
