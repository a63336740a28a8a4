package io.github.fitsmapper.internal.cell;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.convert.StoredDurations;
import io.github.fitsmapper.internal.convert.Unscaled;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.AsciiForm;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigDecimal;

/** Fits a leaf of Durations to its field, so that they pass through no double but one that the field itself stores. */
public final class DurationFields {
    private DurationFields() {}

    /** Returns the leaf whose stored values are those of the field. Any other than one of Durations stays as it is. */
    public static Leaf fit(Leaf leaf, Field field) {
        Element element = field.element();
        Component component = leaf.component();
        if (!(Elements.converter(component.type()) instanceof Durations declared)
                || !element.isNumber()
                || !field.addends().isEmpty()
                || !(element.scale() > 0)) {
            return leaf;
        }
        Conversion conversion = Conversion.of(leaf);
        String unit = conversion == null ? declared.unit() : conversion.unit();
        if (element.storesInteger()) {
            boolean rounds = NumberEncoder.declaresRounding(
                    element, conversion == null ? leaf : ConvertingEncoder.inFileUnit(leaf, conversion));
            StoredDurations.Steps steps = new StoredDurations.Steps(unit, element.scale(), element.zero(), rounds);
            // The nullValue of a Duration is a stored marker, which the element has.
            return leaf.with(storedAs(component, ValueType.LONG, steps)
                    .withScale(1)
                    .withZero(0)
                    .withNullValue());
        }
        // Rounding that a declaration asks for is measured in its own unit, and is coarser than a double's.
        if (conversion == null
                || component.scale() != 1
                || component.zero() != 0
                || AsciiForm.parse(component.form()) != null) {
            return leaf;
        }
        Component reals =
                storedAs(component, ValueType.DOUBLE, new StoredDurations.Reals(declared, unit, declaresReals(leaf)));
        return Conversion.ofUnit(1, unit).on(leaf.with(reals));
    }

    /** Returns whether a leaf is a column that declares no form of integers. */
    public static boolean declaresReals(Leaf leaf) {
        AsciiForm ascii = AsciiForm.parse(leaf.component().form());
        BinaryForm binary = BinaryForm.parse(leaf.component().form());
        return leaf.isField()
                && (ascii != null ? ascii.isReal() : binary == null || !BinaryForm.isInteger(binary.code()));
    }

    private static Component storedAs(Component component, ValueType stored, Converter<?, ?> converter) {
        return Origins.with(
                component.withType(Elements.storedAs(component.type(), "Duration", stored, converter)), null);
    }

    /** Returns an element without its scaling if the converter of a leaf takes the stored integers. */
    static Element element(Element element, Leaf leaf) {
        return Elements.converter(leaf.component().type()) instanceof Unscaled
                ? element.withScaling(1, BigDecimal.ZERO)
                : element;
    }
}
