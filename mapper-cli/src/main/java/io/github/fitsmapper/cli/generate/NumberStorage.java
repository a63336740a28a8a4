package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the way that a file stores integers. Values that a scale or a zero makes real are written as they are, since a
 * declared scale would round those of a file with a finer one.
 */
final class NumberStorage {
    private NumberStorage() {}

    /** Returns the letter of the form in which a declaration writes these values. */
    static char code(StoredColumn column) {
        return isKept(column) ? column.code() : Storage.defaultCode(column.element());
    }

    private static boolean isKept(StoredColumn column) {
        return !column.isScaledToReals() && (!column.isScaled() || column.unsigned() || column.code() != 'K');
    }

    /** Adds the zero and null marker to a component that is stored as {@link #code}. */
    static Component declare(Component component, StoredColumn column) {
        boolean integer = Shape.of(column.element()).isInteger();
        boolean implied = column.unsigned() || (column.element().kind() == ValueType.Kind.BYTE);
        Component declared = component.withUnsigned(column.unsigned());
        if (isKept(column) && !implied) {
            declared = declared.withZero(column.zero().doubleValue());
        }
        if (column.nullValue().isEmpty() || !integer) {
            return declared;
        }
        return declared.withNullValue(
                column.nullValue().getAsLong() + column.zero().longValue());
    }

    /**
     * Returns the component for the pixels of images, or null if no type holds them all. The integer that is undefined
     * in these files may be a value in the next, so pixels with a null marker are reals if a real can hold them.
     */
    static @Nullable Component image(String javaName, SeenColumn seen, UnaryOperator<ValueType> shape) {
        return hasMarkedIntegers(seen) && !seen.forms.any(NumberStorage::isWide)
                ? asReals(javaName, seen, shape)
                : pixels(javaName, seen, shape);
    }

    /**
     * Returns the component for pixels that are stored as declared, or null if no type holds them all. Where null
     * markers differ, no one integer can stand for an undefined pixel, so the pixels are reals.
     */
    static @Nullable Component pixels(String javaName, SeenColumn seen, UnaryOperator<ValueType> shape) {
        StoredColumn column = seen.first();
        ValueType element = seen.element();
        if (element == null
                || (seen.forms.any(NumberStorage::isWide) && !Shape.of(element).isInteger())) {
            return null;
        } else if (seen.isStoredAlike()) {
            Component pixels = declare(Component.of(Component.Role.PIXELS, javaName, shape.apply(element)), column);
            char code = code(column);
            return code == Storage.defaultCode(element) ? pixels : pixels.withBitpix(BinaryForm.bitpix(code));
        } else if (hasMarkedIntegers(seen)) {
            return seen.forms.any(NumberStorage::isWide) ? null : asReals(javaName, seen, shape);
        }
        return Component.of(Component.Role.PIXELS, javaName, shape.apply(element))
                .withUnsigned(column.unsigned());
    }

    private static boolean hasMarkedIntegers(SeenColumn seen) {
        ValueType element = seen.element();
        return element != null && Shape.of(element).isInteger() && seen.hasMarker();
    }

    private static Component asReals(String javaName, SeenColumn seen, UnaryOperator<ValueType> shape) {
        boolean single = seen.forms.every(column -> BinaryForm.bitpix(column.code()) <= Short.SIZE
                && Math.abs(column.zero().doubleValue()) <= 0x1p23);
        return Component.of(Component.Role.PIXELS, javaName, shape.apply(single ? ValueType.FLOAT : ValueType.DOUBLE));
    }

    /** Returns the array of random groups in 64-bit reals, in which each parameter is one exact value. */
    static Component inDoubles(Component array) {
        Shape shape = Shape.of(array.type());
        if (shape.kind() == ValueType.Kind.FLOAT) {
            return array.withBitpix(-Double.SIZE);
        }
        return shape.kind() == ValueType.Kind.LONG
                ? array
                : Component.of(
                        Component.Role.PIXELS,
                        array.javaName(),
                        ValueType.DOUBLE.array().pixelArray());
    }

    private static boolean isWide(StoredColumn column) {
        return column.code() == 'K' && column.element().kind() == ValueType.Kind.LONG;
    }
}
