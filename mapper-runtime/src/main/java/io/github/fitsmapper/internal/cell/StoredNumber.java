package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Tells what a number reads back as once it is stored, which rounding or a null marker may change. It is for one thread. */
public final class StoredNumber {
    private final Encoder encoder;
    private final Decoder decoder;
    private final byte[] bytes;
    private final Object back;
    private final boolean[] undefined = new boolean[1];
    private final Scratch scratch = new Scratch(1);

    private StoredNumber(Element element, Leaf leaf, Leaf reader) {
        this.encoder = Encoders.of(element, List.of(), leaf, null);
        this.decoder = Decoders.unboxed(element, List.of(), reader, new Place("", warning -> {}));
        this.bytes = new byte[element.size()];
        this.back = Primitives.arrayOf(reader.shape().kind()).newArray(1);
    }

    /** Returns null where every value that can be stored reads back as it is. */
    public static @Nullable StoredNumber of(Element element, Leaf leaf) {
        return of(element, leaf, leaf);
    }

    /** As {@link #of(Element, Leaf)}, but a float reads back as a double, with all that its field holds. */
    public static @Nullable StoredNumber unrounded(Element element, Leaf leaf) {
        return of(element, leaf, leaf.shape().kind() == ValueType.Kind.FLOAT ? Conversion.asDoubles(leaf) : leaf);
    }

    private static @Nullable StoredNumber of(Element element, Leaf leaf, Leaf reader) {
        boolean rounds = element.ascii() != null
                ? element.ascii().isReal() || element.isScaled()
                : element.isScaled() && !(element.isInteger() && leaf.shape().isInteger());
        return leaf.shape().isNumber() && (rounds || leaf.component().nullValue().length > 0)
                ? new StoredNumber(element, leaf, reader)
                : null;
    }

    /** Returns a value that was read from the file as it is, or null if it stands for an undefined one. */
    public @Nullable Object ifDefined(@Nullable Object value) {
        return value instanceof Double || readBack(value) != null ? value : null;
    }

    /** Returns null for a value that is stored as undefined. One that cannot be stored is left for its encoder to report. */
    public @Nullable Object readBack(@Nullable Object value) {
        if (value == null) {
            return null;
        }
        try {
            encoder.encode(new Object[] {value}, 0, 1, bytes, 0, bytes.length, scratch);
            decoder.decode(bytes, 0, bytes.length, 1, back, 0, undefined, scratch);
            return undefined[0] ? null : JavaArrays.get(back, 0);
        } catch (CellFault fault) {
            return value;
        }
    }
}
