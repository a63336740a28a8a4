package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Complex;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gives a boxed value the type of a column, where that changes nothing. */
final class ExactValues {
    /** What {@link #as} returns for a value that the type cannot hold. */
    static final Object UNFIT = new Object();

    private ExactValues() {}

    /** Returns the value as a batch holds it for a type, or {@link #UNFIT}. */
    static @Nullable Object as(@Nullable Object value, ValueType type, boolean unsigned) {
        boolean real = type.kind() == ValueType.Kind.FLOAT || type.kind() == ValueType.Kind.DOUBLE;
        if (value == null) {
            return type.isNullable() ? null : real ? as(Double.NaN, type, false) : UNFIT;
        }
        return switch (type.kind()) {
            case ARRAY ->
                value.getClass().isArray() && !(value instanceof char[]) ? array(value, type, unsigned) : UNFIT;
            case BOOLEAN -> value instanceof Boolean ? value : UNFIT;
            case STRING -> value instanceof String ? value : UNFIT;
            case COMPLEX -> value instanceof Complex ? value : UNFIT;
            case INSTANT -> value instanceof Instant ? value : UNFIT;
            case LOCAL_DATE -> value instanceof LocalDate ? value : UNFIT;
            case LOCAL_DATE_TIME -> value instanceof LocalDateTime ? value : UNFIT;
            default ->
                value instanceof Number number ? real ? real(number, type) : integer(number, type, unsigned) : UNFIT;
        };
    }

    /** Returns whether a flat array holds a negative long. */
    static boolean hasNegative(Object array) {
        return IntStream.range(0, JavaArrays.length(array))
                .anyMatch(i -> JavaArrays.get(array, i) instanceof Long value && value < 0);
    }

    private static Object array(Object value, ValueType type, boolean unsigned) {
        if (type.newArray(0).getClass() == value.getClass()) {
            return unsigned && hasNegative(value) ? UNFIT : value;
        }
        Object array = type.newArray(JavaArrays.length(value));
        for (int i = 0; i < JavaArrays.length(value); i++) {
            Object element = as(JavaArrays.get(value, i), type.arguments().get(0), unsigned);
            if (UNFIT.equals(element)) {
                return UNFIT;
            }
            JavaArrays.set(array, i, element);
        }
        return array;
    }

    private static @Nullable BigDecimal decimal(Number number) {
        if (number instanceof BigDecimal exact) {
            return exact;
        } else if (number instanceof BigInteger large) {
            return new BigDecimal(large);
        }
        double value = number.doubleValue();
        return isReal(number)
                ? Double.isFinite(value) ? new BigDecimal(value) : null
                : BigDecimal.valueOf(number.longValue());
    }

    /** Returns whether a double is all that a number has to give. Only its values tell that of a class such as DoubleAdder. */
    private static boolean isReal(Number number) {
        return number instanceof Double
                || number instanceof Float
                || (!(number instanceof BigDecimal || number instanceof BigInteger)
                        && number.doubleValue() != (double) number.longValue());
    }

    private static Object real(Number number, ValueType type) {
        double value = number.doubleValue();
        boolean exact = isReal(number)
                || (Double.isFinite(value)
                        && new BigDecimal(value).compareTo(Objects.requireNonNull(decimal(number))) == 0);
        if (type.kind() == ValueType.Kind.DOUBLE) {
            return exact ? (Object) value : UNFIT;
        }
        return exact && ((double) (float) value == value || Double.isNaN(value)) ? (Object) (float) value : UNFIT;
    }

    private static @Nullable Object integer(Number number, ValueType type, boolean unsigned) {
        BigDecimal value = decimal(number);
        if (value == null) {
            return Double.isNaN(number.doubleValue()) && type.isNullable() ? null : UNFIT;
        }
        int bits = Shape.of(type).bits();
        BigInteger whole = value.stripTrailingZeros().scale() <= 0 ? value.toBigInteger() : null;
        if (whole == null || (unsigned ? whole.signum() < 0 || whole.bitLength() > bits : whole.bitLength() >= bits)) {
            return UNFIT;
        }
        return switch (bits) {
            case 8 -> (Object) whole.byteValue();
            case 16 -> (Object) whole.shortValue();
            case 32 -> (Object) whole.intValue();
            default -> (Object) whole.longValue();
        };
    }

    /** Returns an array of longs, primitive or boxed, as the integers that they stand for. */
    static @Nullable BigInteger[] bigIntegers(Object longs, boolean unsigned) {
        return IntStream.range(0, JavaArrays.length(longs))
                .mapToObj(i -> JavaArrays.get(longs, i) instanceof Long low
                        ? new BigInteger(unsigned ? Long.toUnsignedString(low) : low.toString())
                        : null)
                .toArray(BigInteger[]::new);
    }
}
