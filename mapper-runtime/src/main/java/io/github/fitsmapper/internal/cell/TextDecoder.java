package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Bytes;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.wcs.TimeFrame;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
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
    private final @Nullable StoredForm carried;
    /** The scale that instants are spelt in, unless it is UTC. */
    private final @Nullable TimeFrame frame;

    TextDecoder(Element element, Leaf leaf, Place place) {
        this.width = element.size();
        this.nullText = element.nullWord();
        this.type = leaf.shape().element();
        this.string = type.kind() == ValueType.Kind.STRING;
        this.nullable = leaf.shape().elementNullable();
        this.label = leaf.label();
        this.place = place;
        this.carried = StoredForm.of(leaf);
        Conversion conversion = Conversion.of(leaf);
        this.frame = conversion == null ? null : conversion.frame();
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
        RecentTexts recent = stride > 0 ? RecentTexts.of(width, count) : null;
        for (int i = 0; i < count; i++) {
            int field = offset + i * stride;
            String text = recent == null ? null : recent.find(bytes, field);
            if (text == null) {
                text = text(bytes, field, width);
                if (recent != null && text != null && !recent.keep(bytes, field, text)) {
                    recent = null;
                }
            }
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
        boolean plain = true;
        for (; end < limit && bytes[end] != 0; end++) {
            plain &= Ascii.isPrintable(bytes[end]);
        }
        while (end > offset && bytes[end - 1] == ' ') {
            end--;
        }
        String text = Bytes.latin1(bytes, offset, end - offset);
        if (!plain) {
            String decoded = utf8(bytes, offset, end - offset);
            place.warn("the text holds bytes that are not printable ASCII, which are read as "
                    + (decoded == null ? "Latin-1." : "UTF-8."));
            if (carried != null) {
                carried.source()
                        .noteCharset(
                                carried.field().number(),
                                decoded == null ? StandardCharsets.ISO_8859_1 : StandardCharsets.UTF_8);
            }
            text = decoded == null ? text : decoded;
        }
        return nullText != null && text.stripLeading().equals(nullText) ? null : text;
    }

    /** Returns the text of bytes that are well-formed UTF-8 and more than ASCII, as Latin-1 hardly ever is; else null. */
    static @Nullable String utf8(byte[] bytes, int offset, int length) {
        try {
            String text = StandardCharsets.UTF_8
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes, offset, length))
                    .toString();
            return text.length() < length ? text : null;
        } catch (CharacterCodingException e) {
            return null;
        }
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
            return frame == null
                    ? Texts.parse(text, type, label, place)
                    : Conversion.ofDate(
                            frame,
                            (LocalDateTime) Texts.parse(text, ValueType.LOCAL_DATE_TIME, label, place),
                            text,
                            place);
        } catch (CellFault fault) {
            throw fault.at(index);
        }
    }
}
