package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;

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
        ColumnInfo info = column.info();
        if (!column.isScaled() || info.component().unsigned()) {
            return true;
        }
        return BinaryForm.isInteger(column.code())
                && column.code() != 'K'
                && Math.abs(info.zero().doubleValue() / info.scale()) < EXACT_STEPS;
    }

    /** Adds the scale, zero and null marker to a component that is stored as {@link #code}. */
    static Component declare(Component component, StoredColumn column) {
        ColumnInfo info = column.info();
        boolean integer = Shape.of(column.element()).isInteger();
        boolean implied = info.component().unsigned() || (column.element().kind() == ValueType.Kind.BYTE);
        Component declared = component.withUnsigned(info.component().unsigned());
        if (isKept(column) && !implied) {
            declared = declared.withScale(info.scale()).withZero(info.zero().doubleValue());
        }
        if (info.nullValue().isEmpty() || !(integer || isKept(column))) {
            return declared;
        }
        return declared.withNullValue(
                info.nullValue().getAsLong() + (integer ? info.zero().longValue() : 0));
    }

    /** Returns the component for the pixels of an image or of a random group. */
    static Component pixels(String javaName, ValueType type, StoredColumn column) {
        Component pixels = declare(Component.of(Component.Role.PIXELS, javaName, type), column);
        char code = code(column);
        return code == Storage.defaultCode(column.element()) ? pixels : pixels.withBitpix(BinaryForm.bitpix(code));
    }
}
