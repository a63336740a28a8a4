package io.github.fitsmapper.schema;

import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.convert.EnumValues;
import io.github.fitsmapper.internal.convert.Lists;
import io.github.fitsmapper.internal.convert.Optionals;
import io.github.fitsmapper.internal.convert.Scalars;
import io.github.fitsmapper.value.Complex;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A Java type as a tree, such as an optional of an array of floats. It is immutable. */
public final class ValueType {
    /** The root of a type's tree. */
    public enum Kind {
        BOOLEAN,
        BYTE,
        SHORT,
        INT,
        LONG,
        FLOAT,
        DOUBLE,
        COMPLEX,
        STRING,
        ENUM,
        INSTANT,
        LOCAL_DATE,
        LOCAL_DATE_TIME,
        BIT_SET,
        BIG_INTEGER,
        BIG_DECIMAL,
        HEADER,
        RAW_HDU,
        /** A record with a codec of its own. */
        RECORD,
        ARRAY,
        PIXEL_ARRAY,
        OPTIONAL,
        LIST,
        TABLE,
        REF,
        MEMBER,
        /** A type behind a converter; its one argument is the stored type. */
        CONVERTED,
        /** Any other type, which no rule accepts. */
        OTHER,
        /** The columns that no other component maps. */
        TABLE_ROW
    }

    public static final ValueType BOOLEAN = plain(Kind.BOOLEAN, "boolean");
    public static final ValueType BYTE = plain(Kind.BYTE, "byte");
    public static final ValueType SHORT = plain(Kind.SHORT, "short");
    public static final ValueType INT = plain(Kind.INT, "int");
    public static final ValueType LONG = plain(Kind.LONG, "long");
    public static final ValueType FLOAT = plain(Kind.FLOAT, "float");
    public static final ValueType DOUBLE = plain(Kind.DOUBLE, "double");
    public static final ValueType COMPLEX = plain(Kind.COMPLEX, "Complex");
    public static final ValueType STRING = plain(Kind.STRING, "String");
    public static final ValueType INSTANT = plain(Kind.INSTANT, "Instant");
    public static final ValueType LOCAL_DATE = plain(Kind.LOCAL_DATE, "LocalDate");
    public static final ValueType LOCAL_DATE_TIME = plain(Kind.LOCAL_DATE_TIME, "LocalDateTime");
    public static final ValueType BIT_SET = plain(Kind.BIT_SET, "BitSet");
    public static final ValueType BIG_INTEGER = plain(Kind.BIG_INTEGER, "BigInteger");
    public static final ValueType BIG_DECIMAL = plain(Kind.BIG_DECIMAL, "BigDecimal");
    public static final ValueType HEADER = plain(Kind.HEADER, "Header");
    public static final ValueType RAW_HDU = plain(Kind.RAW_HDU, "RawHdu");
    public static final ValueType TABLE_ROW = plain(Kind.TABLE_ROW, "TableRow");

    private final Kind kind;
    private final String name;
    private final boolean nullable;
    private final List<ValueType> arguments;
    /** An enum's constants, an empty array, a converter or the supplier of a codec. */
    private final @Nullable Object detail;

    private ValueType(Kind kind, String name, boolean nullable, List<ValueType> arguments, @Nullable Object detail) {
        this.kind = kind;
        this.name = name;
        this.nullable = nullable;
        this.arguments = arguments;
        this.detail = detail;
    }

    private static ValueType plain(Kind kind, String name) {
        return new ValueType(kind, name, false, List.of(), null);
    }

    private static ValueType generic(Kind kind, String name, ValueType... arguments) {
        return new ValueType(kind, name, false, List.of(arguments), null);
    }

    /** Returns an enum with its constants, which only a codec needs. */
    public static ValueType enumOf(String name, Enum<?>[] constants) {
        return new ValueType(Kind.ENUM, name, false, List.of(), List.of(constants));
    }

    /** Returns a record that has a codec. The supplier lets records refer to each other. */
    public static ValueType recordOf(String name, Supplier<? extends Described> codec) {
        return new ValueType(Kind.RECORD, name, false, List.of(), codec);
    }

    /** Returns a type that is stored as another, with a primitive standing for the converter's boxed type. */
    public static ValueType converted(String name, ValueType stored, @Nullable Converter<?, ?> converter) {
        return new ValueType(Kind.CONVERTED, name, false, List.of(stored), converter);
    }

    /**
     * Returns a type of the JDK that is stored through a converter of the library's own.
     *
     * @param name char, UUID, OffsetDateTime, ZonedDateTime, OptionalInt, OptionalLong or OptionalDouble
     */
    public static ValueType builtIn(String name) {
        return switch (name) {
            case "char", "Character" -> converted(name, STRING, new Scalars.Chars());
            case "UUID" -> converted(name, STRING, new Scalars.Uuids());
            case "OffsetDateTime" -> converted(name, INSTANT, new Scalars.OffsetTimes());
            case "ZonedDateTime" -> converted(name, INSTANT, new Scalars.ZonedTimes());
            case "OptionalInt" -> converted(name, INT, new Optionals.Ints()).nullable();
            case "OptionalLong" -> converted(name, LONG, new Optionals.Longs()).nullable();
            case "OptionalDouble" ->
                converted(name, DOUBLE, new Optionals.Doubles()).nullable();
            default -> throw new IllegalArgumentException(name + " has no built-in converter");
        };
    }

    /** Returns a Duration that is stored as a number of ns, us, ms, s, min, h or d. */
    public static ValueType duration(String unit) {
        return converted("Duration", DOUBLE, new Durations(unit));
    }

    /** Returns {@code Table<H, R>}. */
    public static ValueType table(ValueType header, ValueType row) {
        return generic(Kind.TABLE, "Table", header, row);
    }

    /** Returns {@code Member<C, T>}. */
    public static ValueType member(ValueType columns, ValueType value) {
        return generic(Kind.MEMBER, "Member", columns, value);
    }

    /** Returns a type that has no mapping. */
    public static ValueType other(String name) {
        return plain(Kind.OTHER, name);
    }

    /** Returns this type with null allowed. For a primitive that is its boxed type. */
    public ValueType nullable() {
        return new ValueType(kind, name, true, arguments, detail);
    }

    /** Returns an array of this type, which must be a primitive, boxed, String or Complex for a codec to make one. */
    public ValueType array() {
        return generic(Kind.ARRAY, "", this);
    }

    /** Returns an array of this type. An empty one, such as {@code new short[0][]}, lets a codec make more. */
    public ValueType array(Object[] empty) {
        return new ValueType(Kind.ARRAY, "", false, List.of(this), Arrays.copyOf(empty, 0));
    }

    /** Returns a PixelArray of this array type. */
    public ValueType pixelArray() {
        return generic(Kind.PIXEL_ARRAY, "PixelArray", this);
    }

    /** Returns an Optional of this type, with a primitive standing for its boxed type. */
    public ValueType optional() {
        return generic(Kind.OPTIONAL, "Optional", this);
    }

    /** Returns a List of this type, with a primitive standing for a boxed type that is never null. */
    public ValueType list() {
        return generic(Kind.LIST, "List", this);
    }

    /** Returns a List of this type that is stored as an array is, in one cell. */
    @SuppressWarnings("unchecked")
    public ValueType listCell() {
        ValueType stored = kind == Kind.CONVERTED ? arguments.get(0) : this;
        ValueType element = nullable ? stored.nullable() : stored;
        ValueType array = element.kind.compareTo(Kind.STRING) > 0 ? element.array(new Object[0]) : element.array();
        Converter<Object, Object> each = kind == Kind.CONVERTED ? (Converter<Object, Object>) detail : null;
        return converted(list().toString(), array, new Lists(array::newArray, each, nullable));
    }

    /** Returns this enum stored as texts or as Integer codes, which are given by the names of its constants. */
    public ValueType storedAs(Map<String, ?> values) {
        boolean codes = values.values().stream().anyMatch(Integer.class::isInstance);
        return converted(name, codes ? INT : STRING, new EnumValues(name, constants(), values));
    }

    /** Returns a Ref of this type. */
    public ValueType ref() {
        return generic(Kind.REF, "Ref", this);
    }

    /** Returns the root of the tree. */
    public Kind kind() {
        return kind;
    }

    /** Returns whether the type is boxed or marked nullable. */
    public boolean isNullable() {
        return nullable;
    }

    /** Returns whether the type is one of Java's primitives. */
    public boolean isPrimitive() {
        return !nullable && kind.compareTo(Kind.DOUBLE) <= 0;
    }

    /** Returns the type arguments, an array's element, or a converter's stored type. */
    public List<ValueType> arguments() {
        return arguments;
    }

    /** Returns the constants of an enum. */
    @SuppressWarnings("unchecked")
    public List<Enum<?>> constants() {
        return (List<Enum<?>>) detail(Kind.ENUM);
    }

    /** Returns the converter of a converted type. */
    @SuppressWarnings("unchecked")
    public Converter<Object, Object> converter() {
        return (Converter<Object, Object>) detail(Kind.CONVERTED);
    }

    /** Returns the codec of a record. */
    public Described codec() {
        return (Described) ((Supplier<?>) detail(Kind.RECORD)).get();
    }

    private Object detail(Kind wanted) {
        if (kind != wanted || detail == null) {
            throw new IllegalStateException(this + " is not a complete type of the kind " + wanted);
        }
        return detail;
    }

    /** Returns a new array of this array type. */
    public Object newArray(int length) {
        if (kind != Kind.ARRAY || detail != null) {
            return Arrays.copyOf((Object[]) detail(Kind.ARRAY), length);
        }
        ValueType element = arguments.get(0);
        boolean boxed = element.nullable;
        return switch (element.kind) {
            case BOOLEAN -> boxed ? new Boolean[length] : new boolean[length];
            case BYTE -> boxed ? new Byte[length] : new byte[length];
            case SHORT -> boxed ? new Short[length] : new short[length];
            case INT -> boxed ? new Integer[length] : new int[length];
            case LONG -> boxed ? new Long[length] : new long[length];
            case FLOAT -> boxed ? new Float[length] : new float[length];
            case DOUBLE -> boxed ? new Double[length] : new double[length];
            case STRING -> new String[length];
            case COMPLEX -> new Complex[length];
            default -> new Object[length];
        };
    }

    /** Returns the type as source code spells it, with simple names. */
    @Override
    public String toString() {
        return spell(nullable);
    }

    private String spell(boolean boxed) {
        if (kind == Kind.ARRAY) {
            return arguments.get(0) + "[]";
        }
        if (boxed && kind.compareTo(Kind.DOUBLE) <= 0) {
            return kind == Kind.INT ? "Integer" : Character.toUpperCase(name.charAt(0)) + name.substring(1);
        }
        if (arguments.isEmpty() || kind == Kind.CONVERTED) {
            return name;
        }
        StringJoiner text = new StringJoiner(", ", name + "<", ">");
        for (ValueType argument : arguments) {
            text.add(argument.spell(true));
        }
        return text.toString();
    }
}
