package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.schema.ValueType;
import org.jspecify.annotations.Nullable;

/** Decodes strings, enums and dates. A string ends at its first NUL, and its trailing blanks mean nothing. */
public final class TextDecoder implements Decoder {
    private final int width;
    private final @Nullable String nullText;
    private final ValueType type;
    private final boolean string;
    private final boolean nullable;
    private final String label;
    private final Place place;

    TextDecoder(Element element, Leaf leaf, Place place) {
        this.width = element.size();
        this.nullText = element.nullWord();
        this.type = leaf.shape().element();
        this.string = type.kind() == ValueType.Kind.STRING;
        this.nullable = leaf.shape().elementNullable();
        this.label = leaf.label();
        this.place = place;
    }

    @Override
    public void decode(
            byte[] bytes,
            int offset,
            int stride,
            int count,
            Object target,
            int at,
            boolean @Nullable [] undefined,
            Scratch scratch) {
        Object[] values = (Object[]) target;
        for (int i = 0; i < count; i++) {
            String text = text(bytes, offset + i * stride, width);
            if (undefined != null) {
                undefined[at + i] = text == null;
            }
            values[at + i] = text == null && undefined != null ? null : value(text, at + i);
        }
    }

    /** Decodes one string of any length. */
    public @Nullable Object decode(byte[] bytes, int offset, int length, int index) {
        return value(text(bytes, offset, length), index);
    }

    /** Returns the value of an undefined string. */
    public @Nullable Object undefined(int index) {
        return value(null, index);
    }

    private @Nullable String text(byte[] bytes, int offset, int length) {
        if (length > 0 && bytes[offset] == 0) {
            return null;
        }
        int plain = Bytes.printableLength(bytes, offset, length);
        return plain >= 0 && nullText == null ? Bytes.latin1(bytes, offset, plain) : unusualText(bytes, offset, length);
    }

    private @Nullable String unusualText(byte[] bytes, int offset, int length) {
        int end = offset;
        int limit = offset + length;
        while (end < limit && bytes[end] >= ' ') {
            end++;
        }
        if (end < limit && bytes[end] != 0) {
            place.warn("the text holds bytes that are not printable ASCII, which are read as Latin-1.");
            while (end < limit && bytes[end] != 0) {
                end++;
            }
        }
        while (end > offset && bytes[end - 1] == ' ') {
            end--;
        }
        String text = Bytes.latin1(bytes, offset, end - offset);
        return nullText != null && text.stripLeading().equals(nullText) ? null : text;
    }

    private @Nullable Object value(@Nullable String text, int index) {
        if (string) {
            return text != null || nullable ? text : "";
        }
        if (text == null || text.isEmpty()) {
            if (!nullable) {
                throw new CellFault(
                        index,
                        "the value is undefined, which " + label + " (" + type
                                + ") cannot be. Mark it @Nullable, or make it an Optional.");
            }
            return null;
        }
        try {
            return Texts.parse(text, type, label, place);
        } catch (CellFault fault) {
            throw fault.at(index);
        }
    }
}
