package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.AsciiForm;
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

    /**
     * As {@link #of(Field)}, with what only the table tells: wide ASCII integers whose TLMINn is not negative are unsigned,
     * unless one of them is negative, since values may lie outside their limits.
     */
    public static Component of(Field field, StoredHdu hdu) {
        Component natural = of(field);
        Element element = field.element();
        boolean unsignedText = element.ascii() != null
                && element.isInteger()
                && !element.isScaled()
                && field.width() >= 19
                && hdu.keywords().text("TLMIN" + field.number()).strip().matches("\\+?\\d+")
                && !StoredValues.hasNegative(hdu, field);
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

    /** Returns a column's type with elements that hold every value of a form, if its own are narrower. */
    public static ValueType widened(ValueType type, String form) {
        if (type.kind() == ValueType.Kind.ARRAY) {
            ValueType array = widened(type.arguments().get(0), form).array();
            return type.isNullable() ? array.nullable() : array;
        }
        BinaryForm binary = BinaryForm.parse(form);
        AsciiForm ascii = binary != null && binary.rest().isEmpty() ? null : AsciiForm.parse(form);
        char code = ascii != null
                ? ascii.isReal() ? 'D' : ascii.code() == 'I' ? 'K' : 'A'
                : binary == null ? 'A' : binary.code();
        int bits = Shape.of(type).bits();
        ValueType wider = switch (code) {
            case 'I' -> bits == 8 ? ValueType.SHORT : null;
            case 'J' -> bits > 0 && bits < 32 ? ValueType.INT : null;
            case 'K' -> bits > 0 && bits < 64 ? ValueType.LONG : null;
            case 'E' -> bits > 0 && bits < 32 ? ValueType.FLOAT : null;
            case 'D' -> (bits > 0 && bits < 64) || type.kind() == ValueType.Kind.FLOAT ? ValueType.DOUBLE : null;
            default -> null;
        };
        return wider == null ? type : type.isNullable() ? wider.nullable() : wider;
    }
}
