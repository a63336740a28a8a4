package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Ascii;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Decodes T, F and the zero byte, or the first letter of a text field in an ASCII table. */
final class LogicalDecoder implements Decoder {
    /** By the bit that tells T from F. */
    private static final boolean[] TRUTH = {false, true};

    private final Element element;
    private final Leaf leaf;

    LogicalDecoder(Element element, Leaf leaf) {
        this.element = element;
        this.leaf = leaf;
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
        boolean[] values = (boolean[]) target;
        if (element.ascii() == null && decodeDefined(bytes, offset, stride, count, values, at)) {
            if (undefined != null) {
                Arrays.fill(undefined, at, at + count, false);
            }
            return;
        }
        for (int i = 0; i < count; i++) {
            int letter = element.ascii() == null
                    ? bytes[offset + i * stride] & 0xFF
                    : letter(bytes, offset + i * stride, at + i);
            boolean missing = letter == 0 || letter == ' ';
            if (letter != 'T' && letter != 'F' && !missing) {
                throw new CellFault(
                        at + i,
                        String.format(Locale.ROOT, "the byte %02X is not a logical, which is T, F or 00.", letter));
            }
            values[at + i] = letter == 'T';
            if (undefined != null) {
                undefined[at + i] = missing;
            } else if (missing) {
                throw new CellFault(
                        at + i,
                        "the value is undefined, which " + leaf.label() + " ("
                                + leaf.component().type() + ") cannot be. Use Boolean.");
            }
        }
    }

    /** Returns whether every byte was T or F. It has no branch on them, which would be mispredicted half the time. */
    private static boolean decodeDefined(byte[] bytes, int offset, int stride, int count, boolean[] values, int at) {
        int others = 0;
        for (int i = 0; i < count; i++) {
            int letter = bytes[offset + i * stride];
            values[at + i] = TRUTH[(letter >> 4) & 1];
            others |= (letter - 'T') * (letter - 'F');
        }
        return others == 0;
    }

    private int letter(byte[] bytes, int offset, int index) {
        String text = new String(bytes, offset, element.size(), StandardCharsets.ISO_8859_1).trim();
        if (text.isEmpty() || text.equals(element.nullWord())) {
            return 0;
        }
        if (!text.equals("T") && !text.equals("F")) {
            throw new CellFault(index, Ascii.quote(text) + " is neither T nor F. Declare " + leaf.label() + " String.");
        }
        return text.charAt(0);
    }
}
