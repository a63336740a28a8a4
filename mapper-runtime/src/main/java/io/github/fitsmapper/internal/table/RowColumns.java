package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.TableRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns that some {@link TableRow}s share, and the glue between those rows and a batch. A row holds the bits of its
 * primitives in one array, and all else in another.
 */
public final class RowColumns {
    /** Rows of several kinds may alternate, but a schema that outlives many files must not hold them all. */
    private static final int MAX_MATCHES = 64;

    final List<Component> components;
    final List<String> names;
    /** The kind of each column that is a primitive, and OTHER for the rest. */
    final ValueType.Kind[] kinds;

    /** Whether a program gave the rows all their values, so that they were read from no table. */
    final boolean made;

    private final String label;

    private final ColumnNames byName;
    private final Map<String, Integer> found = new ConcurrentHashMap<>();
    private final Map<List<Object>, RowColumns> derived = new ConcurrentHashMap<>();
    private final Map<RowColumns, Match> matches = new ConcurrentHashMap<>();
    private final boolean hasObjects;
    private volatile @Nullable Match latest;

    /** Where the rows of other columns have each of these, and which of these they have under another name. */
    private record Match(RowColumns other, int[] places, boolean[] alike, boolean[] renamed) {}

    /** Takes how messages name the rows. */
    public RowColumns(String label, List<Component> components) {
        this(label, components, false);
    }

    private RowColumns(String label, List<Component> components, boolean made) {
        this.made = made;
        this.label = label;
        this.components = List.copyOf(components);
        this.names = components.stream()
                .map(column -> column.name().isBlank() ? "" : column.name())
                .toList();
        this.kinds = components.stream()
                .map(column -> column.type().isPrimitive() ? column.type().kind() : ValueType.Kind.OTHER)
                .toArray(ValueType.Kind[]::new);
        this.byName = new ColumnNames(names, false);
        this.hasObjects = Arrays.asList(kinds).contains(ValueType.Kind.OTHER);
    }

    /** Returns a column's position from 0, or -1. */
    public int find(String name) {
        Integer known = found.get(name);
        int position = known != null ? known : byName.find(List.of(name));
        if (known == null && position >= 0) {
            found.put(name, position);
        }
        return position;
    }

    /** Returns the position of the column that a new one of a name replaces, or -1. RA reads RA---TAN, and does not replace it. */
    public int namesake(String name) {
        int position = find(name);
        return position >= 0 && names.get(position).equalsIgnoreCase(name.strip()) ? position : -1;
    }

    /** Returns a column's position from 0, or throws. */
    public int position(String name) {
        int position = find(name);
        if (position < 0) {
            throw error("there is no column " + name + Names.suggestion(name, names) + ".");
        }
        checkSpelling(name, position);
        return position;
    }

    /** Refuses a name that found a column without case, and fits another as well. */
    void checkSpelling(String name, int position) {
        String found = names.get(position);
        String ambiguity = found.equals(name) ? null : byName.ambiguity(List.of(name), found);
        if (ambiguity != null) {
            throw error(ambiguity + " Spell it exactly.");
        }
    }

    FitsException error(String message) {
        return new FitsException(label + ": " + message);
    }

    /** Returns these columns with one of a new type, which keeps the rest of its declaration, or is added if it is not among them. */
    RowColumns retyped(int position, String name, Class<?> type) {
        return derived.computeIfAbsent(List.of(name, type), key -> {
            List<Component> changed = new ArrayList<>(components);
            ValueType value = ClassTypes.of(type);
            ValueType held = type.isArray() || value.kind() == ValueType.Kind.COMPLEX ? value : value.nullable();
            if (position < 0) {
                changed.add(Component.of(Component.Role.COLUMN, name, held).withName(name));
            } else {
                changed.set(position, components.get(position).withType(held).withUnsigned(false));
            }
            return new RowColumns(label, changed, made);
        });
    }

    /** Returns a row of one value for each column. */
    public TableRow row(@Nullable Object[] values) {
        if (values.length != kinds.length) {
            throw error(values.length + " values cannot be a row of the " + kinds.length + " columns " + names + ".");
        }
        RowColumns columns = derived.computeIfAbsent(List.of(), key -> new RowColumns(label, components, true));
        ColumnValues row = new ColumnValues(columns, new long[kinds.length], new Object[kinds.length]);
        for (int i = 0; i < values.length; i++) {
            row.put(i, fitted(values[i], i));
        }
        return row;
    }

    private @Nullable Object fitted(@Nullable Object value, int position) {
        Component column = components.get(position);
        boolean array = value != null && value.getClass().isArray();
        // A cell of one element is a single value, whatever its TDIMn says.
        StoredForm form = StoredForm.of(column);
        boolean single = column.type().kind() != ValueType.Kind.ARRAY;
        Object given = value == null
                ? null
                : single && array && JavaArrays.length(value) == 1
                        ? JavaArrays.get(value, 0)
                        : !single
                                        && !array
                                        && (column.dims().length > 0
                                                ? JavaArrays.product(column.dims()) == 1
                                                : form != null
                                                        && form.field().count() == 1
                                                        && !form.field().inHeap())
                                ? new Object[] {value}
                                : value;
        Object fitted = ExactValues.as(given, column.type(), column.unsigned());
        if (ExactValues.UNFIT.equals(fitted)) {
            throw error(ColumnValues.show(value) + " does not fit the column " + names.get(position) + " ("
                    + column.type() + ").");
        }
        return fitted;
    }

    /** Returns a row of a batch, in which these columns have the slots from {@code first} on. */
    public TableRow read(Batch batch, int first, int row) {
        long[] bits = new long[kinds.length];
        @Nullable Object[] objects = hasObjects ? new Object[kinds.length] : ColumnValues.NO_OBJECTS;
        for (int i = 0; i < bits.length; i++) {
            // A few comparisons take less time than the jump of a switch.
            ValueType.Kind kind = kinds[i];
            if (kind == ValueType.Kind.SHORT) {
                bits[i] = batch.shorts(first + i)[row];
            } else if (kind == ValueType.Kind.FLOAT) {
                bits[i] = Float.floatToRawIntBits(batch.floats(first + i)[row]);
            } else if (kind == ValueType.Kind.DOUBLE) {
                bits[i] = Double.doubleToRawLongBits(batch.doubles(first + i)[row]);
            } else if (kind == ValueType.Kind.INT) {
                bits[i] = batch.ints(first + i)[row];
            } else if (kind == ValueType.Kind.OTHER) {
                objects[i] = batch.<@Nullable Object>get(first + i, row);
            } else if (kind == ValueType.Kind.LONG) {
                bits[i] = batch.longs(first + i)[row];
            } else if (kind == ValueType.Kind.BYTE) {
                bits[i] = batch.bytes(first + i)[row];
            } else {
                bits[i] = batch.booleans(first + i)[row] ? 1 : 0;
            }
        }
        return new ColumnValues(this, bits, objects);
    }

    /** Puts these columns of any row into a batch. With {@code whole}, the row may have no others. */
    public void write(TableRow value, Batch batch, int first, int row, boolean whole) {
        ColumnValues values = ColumnValues.of(value);
        Match match = match(values.columns, whole);
        for (int i = 0; i < kinds.length; i++) {
            int from = match.places[i];
            boolean direct = match.alike[i] && !(match.renamed[i] && values.hasSets());
            Object object = direct
                    ? kinds[i] == ValueType.Kind.OTHER ? values.objects[from] : null
                    : fitted(match.renamed[i] ? valueFor(values, i, from) : values.get(from + 1), i);
            long bits = direct ? values.bits[from] : ColumnValues.bitsOf(object);
            switch (kinds[i]) {
                case DOUBLE -> batch.doubles(first + i)[row] = Double.longBitsToDouble(bits);
                case FLOAT -> batch.floats(first + i)[row] = Float.intBitsToFloat((int) bits);
                case LONG -> batch.longs(first + i)[row] = bits;
                case INT -> batch.ints(first + i)[row] = (int) bits;
                case SHORT -> batch.shorts(first + i)[row] = (short) bits;
                case BYTE -> batch.bytes(first + i)[row] = (byte) bits;
                case BOOLEAN -> batch.booleans(first + i)[row] = bits != 0;
                default -> batch.set(first + i, row, object);
            }
        }
    }

    /** Returns the value that one of these columns takes from a row, given its {@link #placeIn place} there. */
    @Nullable
    Object valueFor(ColumnValues values, int position, int from) {
        int set = placeOfSet(values, position, from);
        return set >= 0 ? values.get(set + 1) : values.original().get(from + 1);
    }

    /**
     * Returns where a row has the value that a program has set for one of these columns, or -1. Such a value goes to the
     * column of its name, and to no renamed copy of that column beside it.
     */
    int placeOfSet(ColumnValues values, int position, int from) {
        String theirs = values.columns.names.get(from);
        if (!values.hasSets() || theirs.equalsIgnoreCase(names.get(position))) {
            return values.isSet(from) ? from : -1;
        }
        int own = values.columns.namesake(names.get(position));
        if (own >= 0 && values.isSet(own)) {
            return own;
        }
        return values.isSet(from) && (namesake(theirs) < 0 || from >= values.original().bits.length) ? from : -1;
    }

    private Match match(RowColumns other, boolean whole) {
        Match known = latest;
        if (known == null || !known.other.equals(other)) {
            if (matches.size() > MAX_MATCHES) {
                matches.clear();
            }
            known = matches.computeIfAbsent(other, key -> newMatch(other, whole));
            latest = known;
        }
        return known;
    }

    private Match newMatch(RowColumns other, boolean whole) {
        int[] places =
                IntStream.range(0, kinds.length).map(i -> placeIn(other, i)).toArray();
        for (int i = 0; i < places.length; i++) {
            if (places[i] < 0) {
                throw error("the row has no column " + names.get(i) + Names.suggestion(names.get(i), other.names)
                        + ". Give it one with TableRow.with.");
            }
        }
        List<String> lost = IntStream.range(0, other.kinds.length)
                .filter(i -> (whole || isMeantForAnother(other, i))
                        && Arrays.stream(places).noneMatch(place -> place == i))
                .mapToObj(other.names::get)
                .toList();
        if (!lost.isEmpty()) {
            throw error("the row has the columns " + lost + ", for which the table has no place.");
        }
        boolean[] alike = new boolean[kinds.length];
        boolean[] renamed = new boolean[kinds.length];
        for (int i = 0; i < alike.length; i++) {
            Component theirs = other.components.get(places[i]);
            alike[i] = theirs.type().toString().equals(components.get(i).type().toString())
                    && theirs.unsigned() == components.get(i).unsigned();
            renamed[i] = !other.names.get(places[i]).equalsIgnoreCase(names.get(i));
        }
        return new Match(other, places, alike, renamed);
    }

    /**
     * A column is found by its name. It is the same stored column instead where the name is blank or repeated, or is new
     * and so is absent from the row or stands there for another column of the same table. Returns -1 if there is none.
     */
    int placeIn(RowColumns other, int position) {
        String name = names.get(position);
        StoredForm form = StoredForm.of(components.get(position));
        int earlier =
                (int) names.subList(0, position).stream().filter(name::equals).count();
        int[] namesakes = IntStream.range(0, other.names.size())
                .filter(i -> other.names.get(i).equals(name))
                .toArray();
        int place = earlier < namesakes.length ? namesakes[earlier] : namesakes.length > 0 ? -1 : other.find(name);
        if (form != null) {
            place = place >= 0 && form.isNamesake(name, other.names.get(place)) ? -1 : place;
            StoredForm theirs = place < 0 ? null : StoredForm.of(other.components.get(place));
            boolean displaced = theirs != null && !form.isSameColumn(theirs) && form.belongsIn(theirs.source());
            String ambiguity = theirs == null || form.belongsIn(theirs.source())
                    ? null
                    : form.ambiguity(name, each -> other.find(each) >= 0);
            if (ambiguity != null) {
                throw error(ambiguity);
            }
            boolean twinned = (place < 0 || displaced) && form.hasTwinIn(components.stream());
            if (place < 0 || displaced) {
                place = IntStream.range(0, other.names.size())
                        .filter(i -> {
                            StoredForm stored = StoredForm.of(other.components.get(i));
                            return stored != null
                                    && form.isSameColumn(stored)
                                    && (!twinned || form.source().isSame(stored.source()));
                        })
                        .findFirst()
                        .orElse(place);
            }
            if (place < 0 && !twinned && !form.field().name().equals(name) && !name.isEmpty()) {
                int old = other.find(form.field().name());
                // A column of this schema that has the old name is the one that the row's is meant for.
                place = names.contains(form.field().name()) ? -1 : old;
            }
        } else if (place < 0) {
            place = components.get(position).aliases().stream()
                    .filter(old -> !names.contains(old))
                    .mapToInt(other::find)
                    .findFirst()
                    .orElse(-1);
        } else {
            checkTakenName(components.get(position), other, place);
        }
        return place;
    }

    /** Refuses a row from before a made column took the name of another, since it has a column of each name. */
    private void checkTakenName(Component column, RowColumns other, int place) {
        Component theirs = other.components.get(place);
        for (String old : column.aliases()) {
            int before = other.namesake(old);
            if (before >= 0
                    && before != place
                    && CarriedColumns.isMade(theirs)
                    && !theirs.aliases().contains(old)
                    && isTakenOver(old)) {
                throw error("the schema calls " + old + " " + column.name()
                        + ", and the row has a column of each name. Make the row with this schema.");
            }
        }
    }

    /** Returns whether no column has kept an old name for its own. */
    private boolean isTakenOver(String old) {
        int kept = namesake(old);
        return kept < 0 || !components.get(kept).aliases().isEmpty();
    }

    /** Returns whether a program has given a row RA, which these columns would leave out beside their RA---TAN. */
    private boolean isMeantForAnother(RowColumns other, int position) {
        String name = other.names.get(position);
        return Origins.of(other.components.get(position)) == null && find(name) >= 0 && namesake(name) < 0;
    }
}
