package io.github.fitsmapper.internal.keyword;

import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.DurationFields;
import io.github.fitsmapper.internal.cell.Rounding;
import io.github.fitsmapper.internal.cell.Texts;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.convert.StoredDurations;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.LooseValues;
import io.github.fitsmapper.internal.syntax.NumberText;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Complex;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Converts between one card and one value, refusing any change of the value. */
final class CardValues {
    private CardValues() {}

    /** Returns a defined card's value as the element type, or throws a CellFault. */
    static Object read(Card given, Shape shape, Leaf leaf, Place place) {
        ValueType.Kind kind = shape.kind();
        Card card = shape.isText()
                ? given
                : kind == ValueType.Kind.BOOLEAN ? LooseValues.logical(given) : LooseValues.number(given);
        if (card.kind() != given.kind()) {
            place.warn(LooseValues.warning(given, card));
        }
        if (shape.isText() && card.kind() == Card.Kind.STRING) {
            return Texts.parse(card.text(), shape.element(), leaf.label(), place);
        }
        if (kind == ValueType.Kind.BOOLEAN && card.kind() == Card.Kind.LOGICAL) {
            return Objects.requireNonNull(card.value());
        }
        if (kind == ValueType.Kind.COMPLEX && card.kind() == Card.Kind.COMPLEX) {
            double[] parts = NumberText.parts(card.text()).stream()
                    .map(part -> Card.number(card.keyword(), part))
                    .mapToDouble(part -> real(part, part.decimal().orElseThrow(), leaf, place))
                    .toArray();
            return new Complex(parts[0], parts[1]);
        }
        BigDecimal number = card.decimal().orElse(null);
        if (number == null || shape.isText() || kind == ValueType.Kind.BOOLEAN) {
            throw misfit(
                    card,
                    leaf,
                    switch (card.kind()) {
                        case STRING -> "String";
                        case LOGICAL -> "boolean";
                        case COMPLEX -> "Complex";
                        case INTEGER -> "long";
                        default -> "double";
                    });
        }
        return switch (kind) {
            case BIG_DECIMAL -> number;
            case DOUBLE -> real(card, number, leaf, place);
            case COMPLEX -> new Complex(real(card, number, leaf, place), 0);
            case FLOAT -> single(card, number, leaf, place);
            default -> integer(card, number, shape, leaf);
        };
    }

    /** Returns the Duration of a card whose number is in the declared unit, or in another if one is given, or throws a CellFault. */
    static Duration duration(Card card, Durations declared, @Nullable String unit, Leaf leaf, Place place) {
        BigDecimal number = (BigDecimal) read(card, Shape.of(ValueType.BIG_DECIMAL), leaf, place);
        try {
            return unit == null
                    ? declared.of(number)
                    : new StoredDurations.Reals(declared, unit, DurationFields.declaresReals(leaf))
                            .fromCard(number, card.kind() == Card.Kind.INTEGER);
        } catch (IllegalArgumentException e) {
            throw CellFault.thrown(0, "the converter of " + leaf.label(), e);
        }
    }

    private static double real(Card card, BigDecimal number, Leaf leaf, Place place) {
        double value = NumberText.toDouble(card.text());
        if (Double.isInfinite(value)
                || (value == 0 && number.signum() != 0)
                || (card.kind() == Card.Kind.INTEGER
                        && Math.abs(value) >= 0x1p53
                        && new BigDecimal(value).compareTo(number) != 0)) {
            throw misfit(card, leaf, "BigDecimal");
        }
        if ((number.precision() > 16 || Rounding.isAmongLargeLongs(value))
                && !Rounding.doubleKeepsDigits(value, number)) {
            place.notice(leaf.label() + " (double) rounds " + card.text() + ". Declare it BigDecimal to keep it.");
        }
        return value;
    }

    private static float single(Card card, BigDecimal number, Leaf leaf, Place place) {
        float value = Float.parseFloat(card.text().replace('D', 'E'));
        if (Float.isInfinite(value)) {
            throw misfit(card, leaf, "double");
        }
        if (!Rounding.keepsDigits(value, number)
                || (card.kind() == Card.Kind.INTEGER && new BigDecimal(value).compareTo(number) != 0)) {
            place.warn(leaf.label() + " (float) rounds " + card.text() + ". Declare it double to keep it.");
        }
        return value;
    }

    private static Object integer(Card card, BigDecimal number, Shape shape, Leaf leaf) {
        if (number.stripTrailingZeros().scale() > 0) {
            throw misfit(card, leaf, "double");
        }
        BigInteger value = number.toBigInteger();
        if (shape.kind() == ValueType.Kind.BIG_INTEGER) {
            return value;
        }
        if (leaf.component().unsigned()
                ? value.signum() < 0 || value.bitLength() > shape.bits()
                : value.bitLength() >= shape.bits()) {
            throw misfit(card, leaf, value.bitLength() < 32 ? "int" : value.bitLength() < 64 ? "long" : "BigInteger");
        }
        return switch (shape.kind()) {
            case BYTE -> (Object) value.byteValue();
            case SHORT -> (Object) value.shortValue();
            case INT -> (Object) value.intValue();
            default -> (Object) value.longValue();
        };
    }

    private static CellFault misfit(Card card, Leaf leaf, String better) {
        String value = card.kind() == Card.Kind.STRING ? "the string " + Ascii.quote(card.text()) : card.text();
        return new CellFault(
                0,
                value + " does not fit " + leaf.label() + " ("
                        + leaf.component().type() + "). Declare it " + better + ".");
    }

    /** Returns the card of a value, or throws a CellFault. */
    static Card write(String keyword, Object value, Shape shape, Leaf leaf) {
        if (shape.isReal() && !Double.isFinite(((Number) value).doubleValue())) {
            throw new CellFault(
                    0,
                    leaf.label() + " is " + value
                            + ", which a card cannot hold. Make it an Optional, and leave it empty.");
        }
        try {
            Card card = switch (shape.kind()) {
                case BOOLEAN -> Card.of(keyword, (boolean) (Boolean) value);
                case BYTE, SHORT, INT, LONG ->
                    leaf.component().unsigned()
                            ? Card.number(
                                    keyword,
                                    Long.toUnsignedString(((Number) value).longValue() & (-1L >>> (64 - shape.bits()))))
                            : Card.of(keyword, ((Number) value).longValue());
                case FLOAT -> Card.of(keyword, (float) (Float) value);
                case DOUBLE ->
                    value instanceof BigDecimal digits
                            ? Card.of(keyword, digits)
                            : Card.of(keyword, (double) (Double) value);
                case COMPLEX -> Card.of(keyword, (Complex) value);
                case BIG_INTEGER -> Card.of(keyword, (BigInteger) value);
                case BIG_DECIMAL -> Card.of(keyword, (BigDecimal) value);
                default -> Card.of(keyword, Texts.format(value));
            };
            String unit = leaf.component().unit();
            return card.withComment(
                    (unit.isEmpty() ? "" : "[" + unit + "] ") + leaf.component().comment());
        } catch (IllegalArgumentException e) {
            throw new CellFault(0, leaf.label() + " cannot be written: " + e.getMessage() + ".", e);
        }
    }
}
