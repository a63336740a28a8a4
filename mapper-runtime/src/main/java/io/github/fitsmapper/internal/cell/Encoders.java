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
        return of(element, addends, leaf, range, false);
    }

    /** Takes whether text that is more than ASCII is written as UTF-8, and not refused. */
    public static Encoder of(Element stored, List<Field> addends, Leaf leaf, @Nullable ValueRange range, boolean utf8) {
        Element element = DurationFields.element(stored, leaf);
        Shape shape = leaf.shape();
        if (element.isText()) {
            return new TextEncoder(element, leaf, utf8);
        }
        if (element.isLogical()) {
            return new LogicalEncoder(element, leaf);
        }
        if (shape.kind() == ValueType.Kind.COMPLEX) {
            return new ComplexEncoder(element, leaf);
        }
        Conversion conversion = Conversion.of(leaf);
        if (conversion != null) {
            return new ConvertingEncoder(element, addends, leaf, conversion, range);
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
