package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.header.KeywordLookup;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;

/** The narrowest Java type that holds every physical value that a field can have. */
public final class NaturalTypes {
    private NaturalTypes() {}

    /** Returns a component that reads the field: flat if it is an array, and nullable where a value can be undefined. */
    public static Component of(Field field) {
        Element element = field.element();
        ValueType type = field.addends().isEmpty() ? scalar(element) : ValueType.DOUBLE;
        boolean single = field.isSingle() && (element.isText() || field.dims().length == 0);
        return Component.of(
                        Component.Role.COLUMN,
                        field.name().isEmpty() ? "column" + field.number() : field.name(),
                        single ? type : type.array())
                .withName(field.name())
                .withUnsigned(element.isUnsignedLong() && field.addends().isEmpty());
    }

    /** As {@link #of(Field)}, with what only the header tells: wide ASCII integers whose TLMINn is not negative are unsigned. */
    public static Component of(Field field, KeywordLookup keywords) {
        Component natural = of(field);
        Element element = field.element();
        boolean unsignedText = element.ascii() != null
                && element.isInteger()
                && !element.isScaled()
                && field.width() >= 19
                && keywords.text("TLMIN" + field.number()).strip().matches("\\+?\\d+");
        return natural.withUnsigned(natural.unsigned() || unsignedText);
    }

    private static ValueType scalar(Element element) {
        if (element.isText()) {
            return ValueType.STRING.nullable();
        }
        if (element.isLogical()) {
            return element.code() == 'X' ? ValueType.BOOLEAN : ValueType.BOOLEAN.nullable();
        }
        if (element.isComplex()) {
            return ValueType.COMPLEX;
        }
        ValueType type = element.isInteger()
                ? integer(element)
                : element.code() == 'E' && element.ascii() == null && !element.isScaled()
                        ? ValueType.FLOAT
                        : ValueType.DOUBLE;
        return element.ascii() != null
                        || (element.isInteger() && element.marker().isPresent())
                ? type.nullable()
                : type;
    }

    private static ValueType integer(Element element) {
        boolean text = element.ascii() != null;
        double most = text ? Math.pow(10, element.size()) - 1 : (double) BinaryForm.max(element.code());
        double least = text ? 1 - Math.pow(10, element.size() - 1.0) : (double) BinaryForm.min(element.code());
        double reach = Math.max(
                most + element.zero().doubleValue(), -1 - least - element.zero().doubleValue());
        if (element.isUnsignedLong() || reach > Integer.MAX_VALUE) {
            return ValueType.LONG;
        }
        return reach > Short.MAX_VALUE
                ? ValueType.INT
                : reach > Byte.MAX_VALUE || text ? ValueType.SHORT : ValueType.BYTE;
    }
}
