package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.wcs.TimeFrame;
import java.util.List;

/** Chooses the decoder between a stored element and a component. */
public final class Decoders {

    private Decoders() {}

    /** Returns whether an element can ever be a value of the component. */
    public static boolean accepts(Element element, Shape shape) {
        if (shape.kind() == ValueType.Kind.BOOLEAN) {
            return element.isLogical() || (element.isText() && element.ascii() != null);
        }
        return shape.isText()
                ? element.isText() || (shape.kind() == ValueType.Kind.INSTANT && element.isNumber())
                : shape.isNumber() ? element.isNumber() : element.isComplex();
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
    public static Decoder unboxed(Element stored, List<Field> addends, Leaf leaf, Place place) {
        Element element = DurationFields.element(stored, leaf);
        Shape shape = leaf.shape();
        element.checkScaling(place);
        for (Field addend : addends) {
            addend.element().checkScaling(place);
        }
        Conversion conversion = Conversion.of(leaf);
        if (conversion != null && element.isNumber()) {
            TimeFrame frame = conversion.frame();
            return frame == null
                    ? new UnitDecoder(element, addends, leaf, conversion, place)
                    : new TimeDecoder(element, leaf, frame, conversion.doublet(), place);
        }
        if (shape.isText()) {
            return new TextDecoder(element, leaf, place);
        }
        if (shape.kind() == ValueType.Kind.BOOLEAN) {
            return new LogicalDecoder(element, leaf);
        }
        if (shape.kind() == ValueType.Kind.COMPLEX) {
            if (element.zero().signum() != 0) {
                place.notice(
                        "its zero is added to the real part only, as the standard says. CFITSIO adds it to both parts.");
            }
            return new ComplexDecoder(element, shape.elementNullable());
        }
        boolean single = shape.kind() == ValueType.Kind.FLOAT;
        boolean narrow = single && (Rounding.isWiderThanFloat(element) || !addends.isEmpty());
        if (narrow) {
            Rounding.warnOfFloat(element, leaf, place);
        }
        // Where the form does not tell, each value is looked at: decimal text as it is parsed, and all else once it is
        // scaled.
        boolean watched = single && !narrow && (element.isScaled() || element.ascii() != null);
        boolean digits = watched && element.ascii() != null && element.ascii().isReal() && !element.isScaled();
        NumberSource source = element.ascii() != null
                ? new AsciiNumbers(
                        element, leaf, digits ? () -> Rounding.warnOfFloat(element, leaf, place) : null, place)
                : new BinaryNumbers(element);
        NumberDecoder general = new NumberDecoder(
                addends.isEmpty() ? source : new SummedNumbers(element, addends, leaf, place),
                element,
                leaf,
                watched && !digits,
                place);
        if (!addends.isEmpty() || general.watchesNullValue()) {
            return general;
        } else if (DirectCopy.applies(element, leaf)) {
            return new DirectDecoder(element, general);
        }
        return WideningDecoder.applies(element, leaf) ? new WideningDecoder(element, general) : general;
    }
}
