package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.table.RowComparison.Fault;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import java.util.Arrays;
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
    private final TableCodec<T> codec;
    private final @Nullable Leaf holder;
    private final RowColumns columns;
    private final List<Field> fields;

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

    private @Nullable RowComparison comparison;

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
                if (columns.placeOfSet(values, fault.index, fault.position) < 0
                        && (!fault.ofUndefined || values.original().isNull(fault.position + 1))) {
                    fault.report();
                }
            }
            for (int i = 0; i < unmarked.length; i++) {
                checkBlank(values, unmarked[i], unmarkedPlaces[i]);
            }
        }
    }

    static boolean isUnmarked(Field field) {
        Element element = field.element();
        return element.ascii() != null
                && element.isNumber()
                && !element.holdsNullText()
                && element.marker().isEmpty();
    }

    /** Blanks mean 0, so they are a true copy only of a field that was blank in its own table. */
    private void checkBlank(ColumnValues values, int column, int position) {
        Object value = position < 0 ? 0 : columns.valueFor(values, column, position);
        if (value != null && !(value instanceof Number number && Double.isNaN(number.doubleValue()))) {
            return;
        }
        StoredForm stored = CarriedColumns.readFrom(values.columns.components.get(position));
        boolean copied = stored != null
                && isUnmarked(stored.field())
                && !spellsNan(stored)
                && !spellsNan(StoredForm.of(columns.components.get(column)))
                && !values.columns.made
                && columns.placeOfSet(values, column, position) < 0;
        if (!copied && blanked.add(column)) {
            place.at("column " + columns.names.get(column))
                    .warn(
                            "it has no TNULLn that fits, so an undefined value was written as blanks, which mean 0. Make a new column of a boxed type in its place.");
        }
    }

    private static boolean spellsNan(@Nullable StoredForm form) {
        return form != null && form.source().spellsNan(form.field().number());
    }

    private List<Fault> check(RowColumns row) {
        if (comparison == null) {
            comparison = new RowComparison(columns, fields, cards.get(), source, home, place);
        }
        List<Fault> found = comparison.faults(
                row,
                Leaf.of(schema()).stream()
                        .anyMatch(leaf -> leaf.isField() && leaf.shape().kind() == ValueType.Kind.INSTANT));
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
}
