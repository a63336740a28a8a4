package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses the encoder between a component and a stored element that {@code Decoders.accepts}. */
public final class Encoders {
    private Encoders() {}

    /** Returns an encoder. One for numbers also widens {@code range}, if there is one, by what it writes. */
    public static Encoder of(Element element, List<Field> addends, Leaf leaf, @Nullable ValueRange range) {
        Shape shape = leaf.shape();
        if (element.isText()) {
            return new TextEncoder(element, leaf);
        }
        if (element.isLogical()) {
            return new LogicalEncoder(element, leaf);
        }
        if (shape.kind() == ValueType.Kind.COMPLEX) {
            return new ComplexEncoder(element, leaf);
        }
        if (!addends.isEmpty()) {
            return new AddendEncoder(element, addends, leaf);
        }
        Encoder general = new NumberEncoder(element, leaf, range);
        if (!DirectCopy.applies(element, leaf)) {
            return general;
        }
        Encoder direct = new DirectEncoder(element, leaf, general);
        return range == null
                ? direct
                : (values, from, count, bytes, offset, stride, scratch) -> {
                    direct.encode(values, from, count, bytes, offset, stride, scratch);
                    range.addStored(bytes, offset, stride, count);
                };
    }
}
