package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.schema.ValueType;
import java.util.List;

/** Chooses the decoder between a stored element and a component. */
public final class Decoders {
    /** The significant digits that tell every float from its neighbours. */
    private static final int FLOAT_DIGITS = 9;

    private Decoders() {}

    /** Returns whether an element can ever be a value of the component. */
    public static boolean accepts(Element element, Shape shape) {
        if (shape.kind() == ValueType.Kind.BOOLEAN) {
            return element.isLogical() || (element.isText() && element.ascii() != null);
        }
        return shape.isText() ? element.isText() : shape.isNumber() ? element.isNumber() : element.isComplex();
    }

    /** Returns the decoder into the component's own element type: boxed where an element may be null. */
    public static Decoder of(Element element, List<Field> addends, Leaf leaf, Place place) {
        Shape shape = leaf.shape();
        Decoder decoder = unboxed(element, addends, leaf, place);
        boolean primitive = shape.isNumber() || shape.kind() == ValueType.Kind.BOOLEAN;
        boolean boxed = shape.isVector() ? shape.elementNullable() : !shape.isPrimitive();
        return primitive && boxed ? new BoxingDecoder(decoder, shape) : decoder;
    }

    /** Returns the decoder into an array of primitives, for a number or a boolean. */
    public static Decoder unboxed(Element element, List<Field> addends, Leaf leaf, Place place) {
        Shape shape = leaf.shape();
        if (shape.isText()) {
            return new TextDecoder(element, leaf, place);
        }
        if (shape.kind() == ValueType.Kind.BOOLEAN) {
            return new LogicalDecoder(element, leaf);
        }
        if (shape.kind() == ValueType.Kind.COMPLEX) {
            return new ComplexDecoder(element, shape.elementNullable());
        }
        if (shape.kind() == ValueType.Kind.FLOAT && (isWiderThanFloat(element) || !addends.isEmpty())) {
            place.warn(leaf.label() + " (float) rounds the values of " + element.describe()
                    + ". Declare it double to keep them.");
        }
        NumberSource source = element.ascii() != null ? new AsciiNumbers(element, leaf) : new BinaryNumbers(element);
        Decoder general = new NumberDecoder(addends.isEmpty() ? source : new SummedNumbers(element, addends), leaf);
        return addends.isEmpty() && DirectCopy.applies(element, leaf) ? new DirectDecoder(element, general) : general;
    }

    private static boolean isWiderThanFloat(Element element) {
        AsciiForm form = element.ascii();
        if (form == null) {
            return element.code() == 'D' || element.code() == 'J' || element.code() == 'K';
        }
        return switch (form.code()) {
            case 'I' -> form.width() > 7;
            case 'F' -> form.width() - 1 > FLOAT_DIGITS;
            default -> form.decimals() > FLOAT_DIGITS;
        };
    }
}
