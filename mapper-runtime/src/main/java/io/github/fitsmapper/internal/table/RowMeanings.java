package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMeaning;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.Reframing;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Holds each {@link TableRow} that is written against the table that it joins. A row knows the table that it was read from,
 * and its numbers must mean the same in both.
 */
public final class RowMeanings<T> extends TableCodec<T> {
    /** What is wrong with a column of a row, unless a program has set its value. */
    private static final class Fault {
        final int position;
        final Place place;
        final String column;
        final String message;
        final boolean refused;
        boolean told;

        /** Whether only an undefined value has the fault. */
        boolean ofUndefined;

        Fault(int position, Place place, String column, String message, boolean refused) {
            this.column = column;
            this.position = position;
            this.place = place;
            this.message = message;
            this.refused = refused;
        }

        void report() {
            if (refused) {
                throw new FitsException(column + ": " + message);
            } else if (!told) {
                told = true;
                place.at(column).warn(message);
            }
        }
    }

    private final TableCodec<T> codec;
    private final @Nullable Leaf holder;
    private final RowColumns columns;
    private final List<Field> fields;
    private final int[] numbers;
    /** The columns in which an undefined value can only be written as blanks. */
    private final int[] unmarked;

    private final Set<Integer> blanked = new HashSet<>();

    private final Supplier<Header> cards;
    private final @Nullable CardSource source;
    /** The table that the header is or was that of. */
    private final @Nullable CardSource home;

    private final Place place;
    private final Map<RowColumns, List<Fault>> checked = new WeakHashMap<>();
    private @Nullable RowColumns latest;
    private int[] unmarkedPlaces = new int[0];

    private List<Fault> faults = List.of();

    /** What each column means in the table. What its header leaves open, the first row that says so decides. */
    private ColumnMeaning @Nullable [] meanings;

    /** What the header alone says of each column. */
    private ColumnMeaning[] stated = {};

    private Header header = Header.EMPTY;

    private RowMeanings(
            TableCodec<T> codec,
            RowColumns columns,
            List<Field> fields,
            Supplier<Header> cards,
            @Nullable CardSource source,
            @Nullable CardSource home,
            Place place) {
        super(codec.schema());
        this.codec = codec;
        this.holder = CarriedColumns.holder(Leaf.of(codec.schema()));
        this.columns = columns;
        this.fields = fields;
        this.numbers = fields.stream().mapToInt(Field::number).toArray();
        this.unmarked = IntStream.range(0, fields.size())
                .filter(i -> isUnmarked(fields.get(i)))
                .toArray();
        this.cards = cards;
        this.source = source;
        this.home = home;
        this.place = place;
    }

    /**
     * Returns a codec that checks its rows, or the same one if it has no columns that are known only at run time.
     *
     * @param cards gives the table's whole header, with what it inherits
     * @param source the table that a program took those cards from, if it took them from one
     * @param home that table, or the stored one that the rows join
     */
    public static <T> TableCodec<T> watch(
            TableCodec<T> codec,
            List<LeafTarget> targets,
            RowFormat format,
            Supplier<Header> cards,
            @Nullable CardSource source,
            @Nullable CardSource home,
            Place place) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        List<LeafTarget> carried = targets.stream()
                .filter(target -> Origins.of(leaves.get(target.leaf().slot()).component()) != null)
                .toList();
        return carried.isEmpty()
                ? codec
                : new RowMeanings<>(
                        codec,
                        new RowColumns(
                                place.text(),
                                carried.stream()
                                        .map(target ->
                                                leaves.get(target.leaf().slot()).component())
                                        .toList()),
                        carried.stream()
                                .map(target -> format.fields().get(target.index()))
                                .toList(),
                        cards,
                        source,
                        home,
                        place);
    }

    /** Likewise checks the rows for a stored table, given the field of each leaf that has one. */
    public static <T> TableCodec<T> watch(TableCodec<T> codec, Function<Leaf, @Nullable Field> fields, StoredHdu hdu) {
        List<Leaf> carried = Leaf.of(codec.schema()).stream()
                .filter(leaf -> leaf.isField() && Origins.of(leaf.component()) != null && fields.apply(leaf) != null)
                .toList();
        return carried.isEmpty()
                ? codec
                : new RowMeanings<>(
                        codec,
                        new RowColumns(
                                hdu.place().text(),
                                carried.stream().map(Leaf::component).toList()),
                        carried.stream()
                                .map(leaf -> Objects.requireNonNull(fields.apply(leaf)))
                                .toList(),
                        () -> InheritedCards.added(hdu.header(), hdu.inherited()),
                        null,
                        hdu.source(),
                        hdu.place());
    }

    @Override
    public T read(Batch batch, int row) {
        return codec.read(batch, row);
    }

    @Override
    public void write(T value, Batch batch, int row) {
        codec.write(value, batch, row);
        Object held = holder == null ? value : holder.shape().unwrap(batch.<@Nullable Object>get(holder.slot(), row));
        if (held instanceof ColumnValues values) {
            if (!values.columns.equals(latest)) {
                latest = values.columns;
                faults = checked.computeIfAbsent(values.columns, this::check);
                unmarkedPlaces = Arrays.stream(unmarked)
                        .map(i -> columns.placeIn(values.columns, i))
                        .toArray();
            }
            for (Fault fault : faults) {
                if (!values.isSet(fault.position) && (!fault.ofUndefined || values.isNull(fault.position + 1))) {
                    fault.report();
                }
            }
            for (int i = 0; i < unmarked.length; i++) {
                checkBlank(values, unmarked[i], unmarkedPlaces[i]);
            }
        }
    }

    private static boolean isUnmarked(Field field) {
        Element element = field.element();
        return element.ascii() != null
                && element.isNumber()
                && element.nullText() == null
                && element.marker().isEmpty();
    }

    /** Blanks mean 0, so they are a true copy only of a field that was blank in its own table. */
    private void checkBlank(ColumnValues values, int column, int position) {
        Object value = position < 0 ? 0 : values.get(position + 1);
        if (value != null && !(value instanceof Number number && Double.isNaN(number.doubleValue()))) {
            return;
        }
        StoredForm stored = CarriedColumns.readFrom(values.columns.components.get(position));
        boolean copied =
                stored != null && isUnmarked(stored.field()) && !values.columns.made && !values.isSet(position);
        if (!copied && blanked.add(column)) {
            place.at("column " + columns.names.get(column))
                    .warn(
                            "it has no TNULLn, so an undefined value was written as blanks, which mean 0. Make a new column of a boxed type in its place.");
        }
    }

    private List<Fault> check(RowColumns row) {
        if (meanings == null) {
            header = cards.get();
            stated = ColumnMeaning.of(header, numbers);
            meanings = stated.clone();
        }
        // Instants move to a new frame, so beside them a changed frame is no correction of the old one.
        boolean hasInstants = Leaf.of(schema()).stream()
                .anyMatch(leaf -> leaf.isField() && leaf.shape().kind() == ValueType.Kind.INSTANT);
        List<Fault> found = new ArrayList<>();
        Map<CardSource, Header> sources = new HashMap<>();
        for (int i = 0; i < numbers.length; i++) {
            int position = columns.placeIn(row, i);
            if (position < 0) {
                continue;
            }
            Component theirs = row.components.get(position);
            Component own = columns.components.get(i);
            StoredForm stored = CarriedColumns.readFrom(theirs);
            boolean number = Shape.of(theirs.type()).isNumber();
            ColumnMeaning meaning = stored == null
                    ? ColumnMeaning.NONE
                    : ColumnMeaning.of(stored.source(), stored.field().number());
            meaning = number ? meaning : meaning.placeAlone();
            meaning = row.made ? meaning.unitAlone() : meaning;

            // A stored column that has been given another unit takes the values of its own table as they are.
            boolean relabelled = !own.unit().isEmpty()
                    && theirs.unit().isEmpty()
                    && meaning.unit().equals(CarriedColumns.unit(own.withUnit("")));
            boolean declared = !theirs.unit().isEmpty()
                    && (StoredForm.of(theirs) != null || meaning.unit().isEmpty());
            meaning = meaning.withUnit(relabelled ? "" : declared ? theirs.unit() : meaning.unit());
            String at = "column " + columns.names.get(i);
            boolean corrected = stored != null
                    && source != null
                    && source.isSame(stored.source())
                    && meanings[i].isOnlyFrom(source)
                    && !(hasInstants && meaning.frame() != null);
            meanings[i].compare(
                    corrected ? meaning.unitAlone() : meaning,
                    (message, refused) -> found.add(new Fault(position, place, at, message, refused)));
            meanings[i] = meanings[i].or(meaning);
            String reshaped = reshaped(theirs, own, fields.get(i));
            if (reshaped != null) {
                found.add(new Fault(position, place, at, "the row's " + reshaped, true));
            }
            if (stored != null && !row.made && (source == null || !source.isSame(stored.source()))) {
                if (hasInstants && holder != null && sources.isEmpty()) {
                    ColumnMeaning.ofInstants(header)
                            .compare(
                                    ColumnMeaning.ofInstants(KeywordReader.all(stored.source())),
                                    (message, refused) -> place.warn(message));
                }
                Reframing frames = new Reframing(sources.computeIfAbsent(stored.source(), KeywordReader::all), place);
                if (meaning.frame() == null
                        && Shape.of(theirs.type()).kind() != ValueType.Kind.INSTANT
                        && frames.outdates(stored.field().number(), () -> header)) {
                    found.add(new Fault(
                            position,
                            place,
                            at,
                            "some rows come from a table with another time frame, and this column was not converted.",
                            false));
                }
            }
            if (stored != null && !row.made) {
                String lost = lost(stored, meaning, i);
                if (!lost.isEmpty()) {
                    found.add(new Fault(
                            position,
                            place,
                            at,
                            "its values were read with " + lost
                                    + ", which this column lacks. Pass their header, or keep their column and change it with withForm.",
                            false));
                }
                if (isUnmarked(stored.field()) && !isUnmarked(fields.get(i))) {
                    Fault blank = new Fault(
                            position,
                            place,
                            at,
                            "a blank field, which means 0 where there is no TNULLn, was written as undefined.",
                            false);
                    blank.ofUndefined = true;
                    found.add(blank);
                }
            }
        }
        for (int position = 0; position < row.names.size(); position++) {
            String name = row.names.get(position);
            if (holder == null && Origins.of(row.components.get(position)) == null && columns.find(name) < 0) {
                columns.names.stream()
                        .filter(own -> Names.isNear(name, own))
                        .findFirst()
                        .ifPresent(own -> place.warn("a row was given a column " + name
                                + ", which the table has no place for. Was " + own + " meant?"));
            }
        }
        return found;
    }

    /** Returns what some values had in their table and lack in another column here, or "". A program may take cards out of their own header. */
    private String lost(StoredForm stored, ColumnMeaning meaning, int column) {
        if (source != null && source.isSame(stored.source())) {
            return "";
        }
        // What this column's own table had was taken out on purpose.
        StoredForm own = StoredForm.of(columns.components.get(column));
        boolean same = own != null && stored.isSameColumn(own);
        ColumnMeaning had = !same
                ? ColumnMeaning.NONE
                : ColumnMeaning.of(
                        home != null && own.belongsIn(home) ? home : own.source(),
                        own.field().number());
        if (!meaning.unit().isEmpty()
                && had.unit().isEmpty()
                && stated[column].unit().isEmpty()) {
            return "the unit " + meaning.unit();
        } else if (!meaning.coordinates().isEmpty()
                && had.coordinates().isEmpty()
                && stated[column].coordinates().isEmpty()) {
            return "coordinates";
        } else if (meaning.hasReference()
                && !stated[column].hasReference()
                && (home == null || !same || !had.hasReference())) {
            return "a reference time";
        }
        int[] dims = stored.field().dims();
        return Arrays.stream(dims).filter(length -> length > 1).count() > 1
                        && fields.get(column).dims().length < 2
                        && !(same && own.field().dims().length > 1 && (home == null || source != null))
                ? "the shape " + JavaArrays.show(dims)
                : "";
    }

    /** A stored column may be given other dims on purpose. */
    private static @Nullable String reshaped(Component theirs, Component own, Field cells) {
        StoredForm stored = CarriedColumns.readFrom(theirs);
        int[] dims = theirs.dims().length > 0 || stored == null
                ? theirs.dims()
                : stored.field().dims();
        StoredForm old = StoredForm.of(own);
        boolean meant = old != null
                && own.dims().length > 0
                && Axes.same(dims, old.field().dims());
        return meant ? null : CarriedColumns.reshaped(cells.title(), dims, cells.dims());
    }
}
