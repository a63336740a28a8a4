package io.github.fitsmapper.spark;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.PixelArray;
import java.lang.reflect.Array;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.temporal.ChronoField;
import java.time.temporal.Temporal;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.apache.spark.sql.Encoder;
import org.apache.spark.sql.Encoders;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders.ArrayEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders.EncoderField;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders.JavaDecimalEncoder;
import org.apache.spark.sql.catalyst.encoders.AgnosticEncoders.ProductEncoder;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.DecimalType;
import org.apache.spark.sql.types.Metadata;
import org.jspecify.annotations.Nullable;
import scala.Option;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * How a component's value appears in Spark. Its plain form is what Spark's own encoder takes: a number, String, date,
 * Complex, Row, or a Java array of those. The conversions throw IllegalArgumentException for what would change.
 *
 * @param encoder Spark's encoder of the plain form
 * @param conversion the way there and back, or null when the value is plain as it is
 */
record CellType(AgnosticEncoder<?> encoder, @Nullable Conversion conversion) {
    static final DecimalType UNSIGNED_LONG = DataTypes.createDecimalType(20, 0);

    /** A pair of functions that never see null. */
    record Conversion(UnaryOperator<Object> toPlain, UnaryOperator<Object> fromPlain) {}

    static CellType of(Component component) {
        return of(component.type(), component.unsigned());
    }

    /** Takes a type with no Optional. A converted one appears as what it stores. */
    static CellType of(ValueType type, boolean unsigned) {
        boolean boxed = type.isNullable();
        if (type.kind() == ValueType.Kind.CONVERTED) {
            return stored(type, unsigned);
        } else if (unsigned && Shape.of(type).rank() == 0) {
            return unsigned(type);
        }
        return switch (type.kind()) {
            case BOOLEAN -> plain(boxed ? Encoders.BOOLEAN() : Encoders.scalaBoolean());
            case BYTE -> plain(boxed ? Encoders.BYTE() : Encoders.scalaByte());
            case SHORT -> plain(boxed ? Encoders.SHORT() : Encoders.scalaShort());
            case INT -> plain(boxed ? Encoders.INT() : Encoders.scalaInt());
            case LONG -> plain(boxed ? Encoders.LONG() : Encoders.scalaLong());
            case FLOAT -> plain(boxed ? Encoders.FLOAT() : Encoders.scalaFloat());
            case DOUBLE -> plain(boxed ? Encoders.DOUBLE() : Encoders.scalaDouble());
            case STRING -> plain(Encoders.STRING());
            case LOCAL_DATE -> plain(Encoders.LOCALDATE());
            case INSTANT -> converted(Encoders.INSTANT(), CellType::micros, time -> time);
            case LOCAL_DATE_TIME -> converted(Encoders.LOCALDATETIME(), CellType::micros, time -> time);
            case COMPLEX ->
                plain(product(
                        Complex.class,
                        List.of(field("re", Encoders.scalaDouble()), field("im", Encoders.scalaDouble()))));
            case ENUM ->
                converted(Encoders.STRING(), constant -> ((Enum<?>) constant).name(), name -> constant(type, name));
            case BIT_SET -> converted(of(ValueType.BOOLEAN.array(), false).encoder, CellType::flags, CellType::bits);
            case ARRAY -> array(type, of(type.arguments().get(0), unsigned));
            case PIXEL_ARRAY -> pixels(of(type.arguments().get(0), unsigned));
            default -> throw new IllegalArgumentException("Spark has no column type for " + type + ".");
        };
    }

    DataType dataType() {
        return encoder.dataType();
    }

    Class<?> plainClass() {
        return encoder.clsTag().runtimeClass();
    }

    @Nullable
    Object toPlain(@Nullable Object value) {
        return value == null || conversion == null ? value : conversion.toPlain.apply(value);
    }

    @Nullable
    Object fromPlain(@Nullable Object plain) {
        return plain == null || conversion == null ? plain : conversion.fromPlain.apply(plain);
    }

    static <T> AgnosticEncoder<T> product(Class<T> record, List<EncoderField> fields) {
        return new ProductEncoder<>(
                ClassTag.apply(record), CollectionConverters.asScala(fields).toSeq(), Option.empty());
    }

    private static EncoderField field(String name, Encoder<?> encoder) {
        return new EncoderField(
                name, (AgnosticEncoder<?>) encoder, false, Metadata.empty(), Option.empty(), Option.empty());
    }

    private static CellType plain(Encoder<?> encoder) {
        return new CellType((AgnosticEncoder<?>) encoder, null);
    }

    private static CellType converted(
            Encoder<?> encoder, UnaryOperator<Object> toPlain, UnaryOperator<Object> fromPlain) {
        return new CellType((AgnosticEncoder<?>) encoder, new Conversion(toPlain, fromPlain));
    }

    private static CellType stored(ValueType type, boolean unsigned) {
        ValueType stored = type.arguments().get(0);
        CellType cell = of(type.isNullable() ? stored.nullable() : stored, unsigned);
        Converter<Object, Object> converter = type.converter();
        return converted(
                cell.encoder,
                value -> Objects.requireNonNull(cell.toPlain(converter.toFits(value))),
                plain -> converter.fromFits(Objects.requireNonNull(cell.fromPlain(plain))));
    }

    /** Spark's integers are signed, so an unsigned one takes the next wider type. */
    private static CellType unsigned(ValueType type) {
        return switch (type.kind()) {
            case BYTE ->
                converted(wider(ValueType.SHORT, type), bits -> (short) Byte.toUnsignedInt((Byte) bits), value ->
                        (byte) bits(value, 8));
            case SHORT ->
                converted(wider(ValueType.INT, type), bits -> Short.toUnsignedInt((Short) bits), value ->
                        (short) bits(value, 16));
            case INT ->
                converted(wider(ValueType.LONG, type), bits -> Integer.toUnsignedLong((Integer) bits), value ->
                        (int) bits(value, 32));
            default ->
                converted(
                        new JavaDecimalEncoder(UNSIGNED_LONG, false),
                        bits -> decimal((Long) bits),
                        value -> bits(value, 64));
        };
    }

    private static Encoder<?> wider(ValueType wide, ValueType narrow) {
        return of(narrow.isNullable() ? wide.nullable() : wide, false).encoder;
    }

    private static BigDecimal decimal(long bits) {
        return bits >= 0 ? BigDecimal.valueOf(bits) : new BigDecimal(Long.toUnsignedString(bits));
    }

    private static long bits(Object value, int width) {
        BigInteger integer = value instanceof BigDecimal decimal
                ? decimal.toBigIntegerExact()
                : BigInteger.valueOf(((Number) value).longValue());
        if (integer.signum() < 0 || integer.bitLength() > width) {
            throw new IllegalArgumentException(value + " is not an unsigned integer of " + width + " bits.");
        }
        return integer.longValue();
    }

    private static Object micros(Object time) {
        if (((Temporal) time).get(ChronoField.NANO_OF_SECOND) % 1000 != 0) {
            throw new IllegalArgumentException(time + " is finer than Spark's microseconds. Read it as a string.");
        }
        return time;
    }

    private static Object constant(ValueType type, Object name) {
        return type.constants().stream()
                .filter(constant -> constant.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException(name + " is not a constant of " + type + "."));
    }

    private static Object flags(Object bits) {
        BitSet set = (BitSet) bits;
        boolean[] flags = new boolean[set.length()];
        set.stream().forEach(bit -> flags[bit] = true);
        return flags;
    }

    private static Object bits(Object plain) {
        boolean[] flags = (boolean[]) plain;
        BitSet set = new BitSet(flags.length);
        for (int bit = 0; bit < flags.length; bit++) {
            set.set(bit, flags[bit]);
        }
        return set;
    }

    private static CellType array(ValueType type, CellType element) {
        Encoder<?> encoder =
                new ArrayEncoder<>(element.encoder, type.arguments().get(0).isNullable());
        Conversion each = element.conversion;
        return each == null
                ? plain(encoder)
                : converted(
                        encoder,
                        values -> map(values, length -> Array.newInstance(element.plainClass(), length), each.toPlain),
                        plain -> map(plain, type::newArray, each.fromPlain));
    }

    private static Object map(Object from, IntFunction<Object> allocate, UnaryOperator<Object> convert) {
        int length = JavaArrays.length(from);
        Object to = allocate.apply(length);
        for (int i = 0; i < length; i++) {
            Object value = JavaArrays.get(from, i);
            JavaArrays.set(to, i, value == null ? null : convert.apply(value));
        }
        return to;
    }

    private static CellType pixels(CellType data) {
        List<EncoderField> fields =
                List.of(field("dims", of(ValueType.INT.array(), false).encoder), field("data", data.encoder));
        return converted(
                new AgnosticEncoders.RowEncoder(
                        CollectionConverters.asScala(fields).toSeq()),
                pixels -> RowFactory.create(
                        ((PixelArray<?>) pixels).dims(), data.toPlain(((PixelArray<?>) pixels).data())),
                row -> PixelArray.of(
                        Objects.requireNonNull(data.fromPlain(((Row) row).get(1))), (int[]) ((Row) row).get(0)));
    }
}
