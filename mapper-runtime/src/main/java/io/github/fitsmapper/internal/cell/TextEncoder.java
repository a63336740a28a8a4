package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Encodes strings, enums and dates, padded with blanks; and booleans as T and F in an ASCII table. */
public final class TextEncoder implements Encoder {
    private final Element element;
    private final Leaf leaf;
    private final boolean nullable;

    private final boolean utf8;

    TextEncoder(Element element, Leaf leaf, boolean utf8) {
        this.utf8 = utf8;
        this.element = element;
        this.leaf = leaf;
        this.nullable = leaf.shape().elementNullable() || leaf.shape().nullable();
    }

    /** Returns the text of an element without its trailing blanks, or null for null. */
    public static @Nullable String text(@Nullable Object value, int index) {
        try {
            String text =
                    value == null ? null : value instanceof Boolean flag ? (flag ? "T" : "F") : Texts.format(value);
            int end = text == null ? 0 : text.length();
            while (end > 0 && Objects.requireNonNull(text).charAt(end - 1) == ' ') {
                end--;
            }
            return text == null ? null : text.substring(0, end);
        } catch (CellFault fault) {
            throw fault.at(index);
        }
    }

    @Override
    public void encode(Object values, int from, int count, byte[] bytes, int offset, int stride, Scratch scratch) {
        for (int i = 0; i < count; i++) {
            Object value = values instanceof Object[] objects ? objects[from + i] : JavaArrays.get(values, from + i);
            if (value == null
                    && nullable
                    && element.size() == 0
                    && !leaf.shape().isVector()) {
                throw new CellFault(
                        from + i,
                        leaf.label()
                                + " holds null, and the column has no character to mark it. Use a wider form, or leave form out.");
            }
            put(text(value, from + i), bytes, offset + i * stride, element.size(), from + i);
        }
    }

    /** Writes one string into a field of any width. */
    public void put(@Nullable String text, byte[] bytes, int at, int width, int index) {
        String marker = element.nullText();
        if (text == null && !nullable) {
            throw SingleRecords.missing(index, leaf);
        }
        if (text == null && element.ascii() == null) {
            Arrays.fill(bytes, at, at + width, (byte) 0);
            return;
        }
        String written = text == null ? marker : text;
        if (written == null) {
            throw new CellFault(index, leaf.label() + " holds null, and the column has no TNULLn to mark it.");
        }
        if (text != null
                && marker != null
                && text.stripLeading().equals(element.nullWord())
                && (nullable || !text.isEmpty())) {
            throw new CellFault(
                    index,
                    Ascii.quote(text) + " in " + leaf.label()
                            + " is the null marker, and would read back as undefined. "
                            + Advice.storage(leaf, "Declare another nullText."));
        }
        if (text != null
                && marker != null
                && !marker.isEmpty()
                && text.startsWith(marker)
                && StoredForm.of(leaf) == null) {
            throw new CellFault(
                    index,
                    Ascii.quote(text) + " in " + leaf.label() + " starts with the null marker " + marker
                            + ", so CFITSIO would read it as undefined. "
                            + Advice.storage(leaf, "Declare another nullText."));
        }
        if (written.length() <= width && putAscii(written, bytes, at)) {
            Arrays.fill(bytes, at + written.length(), at + width, (byte) ' ');
            return;
        }
        byte[] spelt = bytes(written, width, index);
        int length = spelt.length;
        if (length > width) {
            throw new CellFault(
                    index,
                    Ascii.quote(written) + " in " + leaf.label() + " has " + length
                            + (length == written.length() ? " characters" : " bytes") + ", and the column holds "
                            + width + ". Use a wider form, or leave form out.");
        }
        System.arraycopy(spelt, 0, bytes, at, length);
        Arrays.fill(bytes, at + length, at + width, (byte) ' ');
    }

    private static boolean putAscii(String text, byte[] bytes, int at) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (!Ascii.isPrintable(c)) {
                return false;
            }
            bytes[at + i] = (byte) c;
        }
        return true;
    }

    /** Returns how many bytes a text takes. */
    public int width(String text) {
        return (!utf8 && StoredForm.of(leaf) == null) || Ascii.firstUnprintable(text) < 0
                ? text.length()
                : bytes(text, Integer.MAX_VALUE, 0).length;
    }

    /** Spells text that may be more than ASCII: as the carried column that it is in has it, or else in UTF-8 if that is asked for. */
    private byte[] bytes(String text, int room, int index) {
        StoredForm carried = StoredForm.of(leaf);
        Charset found = carried == null
                ? null
                : carried.source().charsetOf(carried.field().number());
        byte[] wide = text.getBytes(StandardCharsets.UTF_8);
        byte[] narrow = text.getBytes(StandardCharsets.ISO_8859_1);
        if ((StandardCharsets.ISO_8859_1.equals(found) || (found != null && wide.length > room))
                && text.chars().allMatch(c -> c > 0 && c <= 0xFF)
                && TextDecoder.utf8(narrow, 0, narrow.length) == null) {
            return narrow;
        }
        boolean allowed = utf8 || StandardCharsets.UTF_8.equals(found);
        for (int i = 0; i < text.length(); i += Character.charCount(text.codePointAt(i))) {
            int c = text.codePointAt(i);
            boolean legible =
                    Character.getType(c) != Character.SURROGATE && (found == null ? !Character.isISOControl(c) : c > 0);
            if (!Ascii.isPrintable(c) && !(allowed && legible)) {
                throw new CellFault(
                        index,
                        Ascii.quote(text) + " in " + leaf.label() + " " + Ascii.complaint(text, i)
                                + ". Replace it, or store bytes."
                                + (legible ? " WriteOptions.withUtf8 allows it." : ""));
            }
        }
        return wide;
    }
}
