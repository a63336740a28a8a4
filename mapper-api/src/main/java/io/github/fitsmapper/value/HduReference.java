package io.github.fitsmapper.value;

import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.syntax.Ascii;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A pointer to an HDU, which prints as a reference string of the grouping convention: {@code
 * location:XTENSION:EXTNAME:EXTVER} or {@code location:position}. A keyword or column of this type is stored as that
 * string, and {@code Hdu.resolve} opens what it points to.
 *
 * <pre>{@code
 * Hdu flat = file.hdu(HduReference.parse("cal.fits:IMAGE:FLAT"));
 * }</pre>
 *
 * <p>A location is a URL, which may be relative to the file that holds the reference. An empty one is that file.
 */
@Convert(HduReference.Text.class)
public final class HduReference {
    private static final Pattern REGISTERED =
            Pattern.compile("(?i)PRIMARY|IMAGE|TABLE|BINTABLE|A3DTABLE|IUEIMAGE|FOREIGN|DUMP");
    private static final Pattern EXTENSION = Pattern.compile(REGISTERED + "|(?-i)([A-Z][A-Z0-9_-]{0,7})?");
    private static final Pattern INTEGER = Pattern.compile("[+-]?\\d+");

    private final String location;
    private final String extension;
    private final String name;
    private final int version;
    private final int position;

    private HduReference(String location, String extension, String name, int version, int position) {
        this.location = location.strip();
        this.extension = extension.strip().toUpperCase(Locale.ROOT);
        this.name = name.strip();
        this.version = version;
        this.position = position;
    }

    /**
     * Points to the HDU with an XTENSION, EXTNAME and EXTVER. The extension may be PRIMARY, or empty for any.
     *
     * @throws IllegalArgumentException if both the extension and the name are blank
     */
    public static HduReference named(String location, String extension, String name, int version) {
        if (extension.isBlank() && name.isBlank()) {
            throw new IllegalArgumentException("a reference needs an XTENSION or an EXTNAME");
        }
        return new HduReference(location, extension, name, version, -1);
    }

    /**
     * Points to the HDU at a position. The primary is 0.
     *
     * @throws IllegalArgumentException if the position is negative
     */
    public static HduReference at(String location, int position) {
        if (position < 0) {
            throw new IllegalArgumentException("positions count from 0, and this one is " + position);
        }
        return new HduReference(location, "", "", 1, position);
    }

    /**
     * Parses a reference string from the right, since a location may hold colons. No EXTVER means 1, and a bare location
     * means position 1.
     *
     * @throws IllegalArgumentException if the text is empty, ends in a colon, or has a number out of range
     */
    public static HduReference parse(String text) {
        String whole = text.strip();
        if (whole.isEmpty() || whole.endsWith(":")) {
            throw new IllegalArgumentException(Ascii.quote(text) + " is not a reference string: it "
                    + (whole.isEmpty() ? "is empty" : "ends in a colon"));
        }
        List<String> fields = Arrays.stream(whole.split(":", -1)).toList();
        int n = fields.size();
        String last = fields.get(n - 1).strip();
        boolean numbered = n > 1 && INTEGER.matcher(last).matches();
        if (numbered && n > 3 && EXTENSION.matcher(fields.get(n - 3).strip()).matches()) {
            return named(first(fields, n - 3), fields.get(n - 3), fields.get(n - 2), integer(last, text));
        }
        if (n > 2
                && (numbered ? REGISTERED : EXTENSION)
                        .matcher(fields.get(n - 2).strip())
                        .matches()) {
            return named(first(fields, n - 2), fields.get(n - 2), last, 1);
        }
        return numbered ? at(first(fields, n - 1), integer(last, text)) : at(whole, 1);
    }

    private static String first(List<String> fields, int count) {
        return String.join(":", fields.subList(0, count));
    }

    private static int integer(String digits, String text) {
        try {
            return Integer.parseInt(digits);
        } catch (NumberFormatException e) {
            throw new IllegalArgumentException(Ascii.quote(text) + " ends in a number that is too large", e);
        }
    }

    /** Returns the URL of the file, or the empty string for the file that holds the reference. */
    public String location() {
        return location;
    }

    /** Returns XTENSION in capitals, PRIMARY, or the empty string. */
    public String extension() {
        return extension;
    }

    /** Returns EXTNAME, or the empty string. */
    public String name() {
        return name;
    }

    /** Returns EXTVER, which is 1 in a reference by position. */
    public int version() {
        return version;
    }

    /** Returns the position from 0, if that is how the HDU is identified. */
    public OptionalInt position() {
        return position < 0 ? OptionalInt.empty() : OptionalInt.of(position);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof HduReference that
                && location.equals(that.location)
                && extension.equals(that.extension)
                && name.equals(that.name)
                && version == that.version
                && position == that.position;
    }

    @Override
    public int hashCode() {
        return Objects.hash(location, extension, name, version, position);
    }

    /** Returns the reference string, with no field left to its default. */
    @Override
    public String toString() {
        return location + ":" + (position < 0 ? extension + ":" + name + ":" + version : Integer.toString(position));
    }

    /** Stores a reference as its string. A blank string holds none. */
    public static final class Text implements Converter<HduReference, String> {
        /** Called by generated codecs. */
        public Text() {}

        @Override
        public String toFits(HduReference value) {
            String text = value.toString();
            if (!parse(text).equals(value)) {
                throw new IllegalArgumentException(
                        Ascii.quote(text)
                                + " would read back as another reference. Write a colon in the location as %3A, and point to an HDU with a colon in its name by position");
            }
            return text;
        }

        @Override
        public @Nullable HduReference fromFits(String stored) {
            return stored.isBlank() ? null : parse(stored);
        }
    }
}
