package io.github.fitsmapper.internal.tool;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import java.io.Serializable;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * An HDU as a user names it to the command or to Spark: a position, an EXTNAME, or {@code EXTNAME,EXTVER}.
 *
 * @param index the position, or -1
 * @param version the EXTVER, or null for any
 */
public record HduSelector(int index, String name, @Nullable Integer version) implements Serializable {
    private static final Pattern VERSIONED = Pattern.compile("(.*\\S)\\s*,\\s*(-?\\d{1,9})");

    public static HduSelector parse(String choice) {
        String text = choice.strip();
        if (text.matches("\\d{1,9}")) {
            return new HduSelector(Integer.parseInt(text), "", null);
        }
        Matcher versioned = VERSIONED.matcher(text);
        return versioned.matches()
                ? new HduSelector(-1, versioned.group(1), Integer.valueOf(versioned.group(2)))
                : new HduSelector(-1, text, null);
    }

    public boolean isEmpty() {
        return index < 0 && name.isEmpty();
    }

    /** Returns the HDU. As in an annotation, version 0 stands for any, unless an HDU has that EXTVER. */
    public Hdu find(FitsFile file) {
        if (index >= 0) {
            return file.hdu(index);
        }
        if (version == null) {
            return file.hdu(name);
        }
        try {
            return file.hdu(name, version);
        } catch (FitsException absent) {
            if (version != 0) {
                throw absent;
            }
            return file.hdu(name);
        }
    }
}
