package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.TableRow;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The one kind of {@link TableRow}. */
final class ColumnValues implements TableRow {
    static final @Nullable Object[] NO_OBJECTS = {};

    final RowColumns columns;
    final long[] bits;
    final @Nullable Object[] objects;

    /** The columns to which a program has given a value since the row was made. */
    private @Nullable BitSet set;

    /** The row as it was made, if this one has values that were set since. */
    private @Nullable ColumnValues original;

    ColumnValues(RowColumns columns, long[] bits, @Nullable Object[] objects) {
        this.columns = columns;
        this.bits = bits;
        this.objects = objects;
    }

    static ColumnValues of(TableRow row) {
        if (row instanceof ColumnValues values) {
            return values;
        }
        throw new FitsException("a TableRow must come from a TableSchema, and this is a "
                + row.getClass().getName() + ".");
    }

    static long bitsOf(@Nullable Object value) {
        if (value instanceof Double real) {
            return Double.doubleToRawLongBits(real);
        }
        if (value instanceof Float real) {
            return Float.floatToRawIntBits(real);
        }
        return value instanceof Number integer ? integer.longValue() : Objects.equals(value, true) ? 1 : 0;
    }

    static String show(@Nullable Object value) {
        return value instanceof String text
                ? Ascii.quote(text)
                : value != null && value.getClass().isArray()
                        ? "a " + value.getClass().getSimpleName()
                        : String.valueOf(value);
    }

    /** Sets a value of the column's own type, in a row that is being made. */
    void put(int position, @Nullable Object value) {
        if (columns.kinds[position] == ValueType.Kind.OTHER) {
            objects[position] = value;
        } else {
            bits[position] = bitsOf(value);
        }
    }

    private int position(int number) {
        if (number < 1 || number > bits.length) {
            throw columns.error(
                    "the columns are numbered 1 to " + bits.length + ", and there is no column " + number + ".");
        }
        return number - 1;
    }

    @Override
    public List<String> names() {
        return columns.names;
    }

    @Override
    public int number(String name) {
        return columns.position(name) + 1;
    }

    @Override
    public @Nullable Object get(int number) {
        int at = position(number);
        Object value = switch (columns.kinds[at]) {
            case DOUBLE -> (Object) Double.longBitsToDouble(bits[at]);
            case FLOAT -> (Object) Float.intBitsToFloat((int) bits[at]);
            case LONG -> (Object) bits[at];
            case INT -> (Object) (int) bits[at];
            case SHORT -> (Object) (short) bits[at];
            case BYTE -> (Object) (byte) bits[at];
            case BOOLEAN -> (Object) (bits[at] != 0);
            default -> objects[at];
        };
        return columns.components.get(at).unsigned() ? unsigned(value) : value;
    }

    /** Returns a value whose numbers mean what Java takes them for. An array stays as it is unless one of them does not. */
    private static @Nullable Object unsigned(@Nullable Object value) {
        if (value == null || !value.getClass().isArray()) {
            return value instanceof Long low && low < 0 ? new BigInteger(Long.toUnsignedString(low)) : value;
        }
        return ExactValues.hasNegative(value) ? ExactValues.bigIntegers(value, true) : value;
    }

    @Override
    public double getDouble(int number) {
        int at = position(number);
        return switch (columns.kinds[at]) {
            case DOUBLE -> Double.longBitsToDouble(bits[at]);
            case FLOAT -> Float.intBitsToFloat((int) bits[at]);
            case INT, SHORT, BYTE -> (double) bits[at];
            default -> (Double) Objects.requireNonNull(exactly(number, ValueType.DOUBLE));
        };
    }

    @Override
    public long getLong(int number) {
        int at = position(number);
        ValueType.Kind kind = columns.kinds[at];
        if (kind == ValueType.Kind.INT
                || kind == ValueType.Kind.SHORT
                || kind == ValueType.Kind.BYTE
                || (kind == ValueType.Kind.LONG && bits[at] >= 0)) {
            return bits[at];
        }
        Object value = get(number);
        return value instanceof Long || value instanceof Integer || value instanceof Short
                ? ((Number) value).longValue()
                : (Long) Objects.requireNonNull(exactly(number, ValueType.LONG));
    }

    @Override
    public @Nullable String getString(int number) {
        return (String) exactly(number, ValueType.STRING.nullable());
    }

    @Override
    public boolean getBoolean(int number) {
        return (Boolean) Objects.requireNonNull(exactly(number, ValueType.BOOLEAN));
    }

    /** A cell of one element is a single value, whatever its TDIMn says. */
    private @Nullable Object single(int number) {
        Object value = get(number);
        return value != null && value.getClass().isArray() && JavaArrays.length(value) == 1
                ? JavaArrays.get(value, 0)
                : value;
    }

    private @Nullable Object exactly(int number, ValueType type) {
        Object single = single(number);
        Object fitted = ExactValues.as(single, type, false);
        if (ExactValues.UNFIT.equals(fitted)) {
            throw columns.error("the column " + columns.names.get(number - 1) + " ("
                    + columns.components.get(number - 1).type() + ") "
                    + (single == null
                            ? "is undefined here. Ask isNull first."
                            : "holds " + show(single) + ", which is no " + type + ". Use get."));
        }
        return fitted;
    }

    @Override
    public boolean isNull(int number) {
        Object value = single(number);
        return value == null
                || (value instanceof Number real && Double.isNaN(real.doubleValue()))
                || (value instanceof Complex z && (Double.isNaN(z.re()) || Double.isNaN(z.im())));
    }

    @Override
    public TableRow with(String name, @Nullable Object value) {
        int position = columns.namesake(name);
        if (position >= 0) {
            columns.checkSpelling(name, position);
        }
        Component old = position < 0 ? null : columns.components.get(position);
        Object fitted = old == null ? ExactValues.UNFIT : ExactValues.as(value, old.type(), old.unsigned());
        boolean fits = !ExactValues.UNFIT.equals(fitted);
        RowColumns changed =
                fits ? columns : columns.retyped(position, name, value == null ? Double.class : value.getClass());
        int count = changed.kinds.length;
        ColumnValues row = new ColumnValues(changed, Arrays.copyOf(bits, count), Arrays.copyOf(objects, count));
        int at = position < 0 ? count - 1 : position;
        row.put(at, fits ? fitted : value);
        row.set = set == null ? new BitSet() : (BitSet) set.clone();
        row.set.set(at);
        row.original = original();
        return row;
    }

    boolean hasSets() {
        return set != null;
    }

    ColumnValues original() {
        return original == null ? this : original;
    }

    boolean isSet(int position) {
        return set != null && set.get(position);
    }

    private Object[] values() {
        return IntStream.rangeClosed(1, bits.length).mapToObj(this::get).toArray();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ColumnValues that
                && names().equals(that.names())
                && Arrays.deepEquals(values(), that.values());
    }

    @Override
    public int hashCode() {
        return Arrays.deepHashCode(values());
    }

    @Override
    public String toString() {
        StringJoiner text = new StringJoiner(", ", "TableRow[", "]");
        for (int i = 0; i < bits.length; i++) {
            String value = Arrays.deepToString(new Object[] {get(i + 1)});
            text.add(names().get(i) + "=" + value.substring(1, value.length() - 1));
        }
        return text.toString();
    }
}
