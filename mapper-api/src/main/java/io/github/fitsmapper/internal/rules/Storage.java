package io.github.fitsmapper.internal.rules;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalLong;
import org.jspecify.annotations.Nullable;

/**
 * How a column, a parameter or pixels are written.
 *
 * @param form the binary form. Its repeat count is -1 where the rows decide it. Null in an ASCII table.
 * @param ascii the ASCII form. Its width is 0 where the rows decide it. Null elsewhere.
 * @param dims the axes in Java order, or none for a single value, a heap array, or a shape that the rows decide
 * @param width the characters of each string, or 0 where the rows decide it
 * @param marker the stored integer that marks an undefined cell
 * @param nullText the text that marks an undefined ASCII field, or empty
 */
public record Storage(
        @Nullable BinaryForm form,
        @Nullable AsciiForm ascii,
        int[] dims,
        int width,
        double scale,
        BigDecimal zero,
        OptionalLong marker,
        String nullText) {
    /** Returns the storage of a field that the rules accept. */
    public static Storage of(Leaf declared, TableFormat format) {
        Leaf leaf = TimeColumns.stored(declared);
        List<Problem> problems = new ArrayList<>();
        Storage storage =
                format == TableFormat.ASCII ? AsciiRules.resolve(leaf, problems) : BinaryRules.resolve(leaf, problems);
        if (storage == null) {
            throw new IllegalArgumentException(leaf.label() + ": " + problems.get(0));
        }
        return storage;
    }

    /** Returns the binary type code that a type has when no form is declared. */
    public static char defaultCode(ValueType type) {
        return BinaryRules.codes(Shape.of(type)).charAt(0);
    }

    /**
     * Returns whether a parameter of random groups is split into addends. Parameters share the type code of the array,
     * so one that is more precise is split, unless a scale asks for rounding.
     */
    public static boolean isSplit(Leaf parameter, char code) {
        Shape shape = parameter.shape();
        boolean finer = code == 'E'
                ? shape.kind() == ValueType.Kind.DOUBLE || shape.bits() == 64
                : BinaryForm.isInteger(code) && shape.isReal();
        return finer && parameter.component().scale() == 1;
    }

    /** Returns the element's type code in either kind of table. */
    public char code() {
        return form != null ? form.code() : Objects.requireNonNull(ascii).code();
    }

    public boolean inHeap() {
        return form != null && form.inHeap();
    }

    public boolean isScaled() {
        return scale != 1 || zero.signum() != 0;
    }

    /** Returns what is stored for a declared nullValue, which for an integer is a value of the component. */
    static BigDecimal storedNull(Leaf leaf, BigDecimal zero) {
        Component component = leaf.component();
        long declared = component.nullValue()[0];
        if (!leaf.shape().isInteger()) {
            return BigDecimal.valueOf(declared);
        }
        BigDecimal value = component.unsigned() && leaf.shape().bits() == 64
                ? new BigDecimal(Long.toUnsignedString(declared))
                : BigDecimal.valueOf(declared);
        return value.subtract(zero)
                .divide(BigDecimal.valueOf(component.scale()), MathContext.DECIMAL128)
                .stripTrailingZeros();
    }

    /** Returns a declared zero: exactly when it is whole, and otherwise as it was spelt. */
    public static BigDecimal decimal(double zero) {
        return zero == Math.rint(zero) ? new BigDecimal(zero) : new BigDecimal(NumberText.of(zero));
    }
}
