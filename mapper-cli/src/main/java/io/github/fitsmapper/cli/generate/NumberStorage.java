package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** Keeps the way that a file stores integers, wherever a declaration can give back the same values. */
final class NumberStorage {
    /** Below this, a double tells the steps of a scaled integer apart with room for the rounding. */
    private static final double EXACT_STEPS = 0x1p48;

    private NumberStorage() {}

    /** Returns the letter of the form in which a declaration writes these values. */
    static char code(StoredColumn column) {
        return isKept(column) ? column.code() : Storage.defaultCode(column.element());
    }

    /** Scaled reals, and integers whose scaling a double cannot undo, are written as their physical values. */
    static boolean isKept(StoredColumn column) {
        if (!column.isScaled() || column.unsigned()) {
            return true;
        }
        return BinaryForm.isInteger(column.code())
                && column.code() != 'K'
                && Math.abs(column.zero().doubleValue() / column.scale()) < EXACT_STEPS;
    }

    /** Adds the scale, zero and null marker to a component that is stored as {@link #code}. */
    static Component declare(Component component, StoredColumn column) {
        boolean integer = Shape.of(column.element()).isInteger();
        boolean implied = column.unsigned() || (column.element().kind() == ValueType.Kind.BYTE);
        Component declared = component.withUnsigned(column.unsigned());
        if (isKept(column) && !implied) {
            declared = declared.withScale(column.scale()).withZero(column.zero().doubleValue());
        }
        if (column.nullValue().isEmpty() || !(integer || isKept(column))) {
            return declared;
        }
        return declared.withNullValue(
                column.nullValue().getAsLong() + (integer ? column.zero().longValue() : 0));
    }

    /**
     * Returns the component for the pixels of images or of random groups, or null if no type holds them all. Where null
     * markers differ, no one integer can stand for an undefined pixel, so the pixels are reals. The scale of a
     * single image may have been fitted to its range, and would round the pixels of the next, so it is not declared.
     */
    static @Nullable Component pixels(String javaName, SeenColumn seen, UnaryOperator<ValueType> shape) {
        StoredColumn column = seen.first();
        ValueType element = seen.element();
        if (element == null
                || (seen.forms.any(NumberStorage::isWide) && !Shape.of(element).isInteger())) {
            return null;
        } else if (seen.isStoredAlike() && (seen.count > 1 || Shape.of(element).isInteger() || !column.isScaled())) {
            Component pixels = declare(Component.of(Component.Role.PIXELS, javaName, shape.apply(element)), column);
            char code = code(column);
            return code == Storage.defaultCode(element) ? pixels : pixels.withBitpix(BinaryForm.bitpix(code));
        } else if (seen.hasMarker() && Shape.of(element).isInteger()) {
            if (seen.forms.any(NumberStorage::isWide)) {
                return null;
            }
            element = Shape.of(element).bits() <= Short.SIZE ? ValueType.FLOAT : ValueType.DOUBLE;
        }
        return Component.of(Component.Role.PIXELS, javaName, shape.apply(element))
                .withUnsigned(column.unsigned());
    }

    private static boolean isWide(StoredColumn column) {
        return column.code() == 'K' && column.element().kind() == ValueType.Kind.LONG;
    }
}
