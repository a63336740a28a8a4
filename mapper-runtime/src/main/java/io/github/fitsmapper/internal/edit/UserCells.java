package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.CellFault;
import io.github.fitsmapper.internal.cell.Decoders;
import io.github.fitsmapper.internal.cell.RoundedConstants;
import io.github.fitsmapper.internal.cell.SingleRecords;
import io.github.fitsmapper.internal.convert.Constants;
import io.github.fitsmapper.internal.convert.Lists;
import io.github.fitsmapper.internal.grouping.BoxedRowCodec;
import io.github.fitsmapper.internal.grouping.MemberColumn;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.InheritedCards;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.ColumnMeaning;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.Element;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.NaturalTypes;
import io.github.fitsmapper.internal.table.RecordIterator;
import io.github.fitsmapper.internal.table.RowCodecs;
import io.github.fitsmapper.internal.table.RowMeanings;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What a row of a GROUPING table holds in the columns that are not the convention's.
 *
 * @param values one for each column, as a codec would be given it
 */
record UserCells(List<Component> columns, List<@Nullable Object> values) {
    static final UserCells NONE = new UserCells(List.of(), List.of());

    /** Returns the cells of a value for a group. Those of a TableRow must mean the same there as in their own table. */
    static <C> UserCells of(TableCodec<C> declared, C value, StoredHdu group) {
        Place place = group.place();
        TableCodec<C> codec = RowCodecs.forNew(
                declared, SingleRecords.split(declared, Leaf.of(declared.schema()), value, place), Header.EMPTY, place);
        List<Leaf> leaves = Leaf.of(codec.schema());
        TableCodec<C> watched = RowMeanings.watch(codec, leaf -> field(group, unplaced(leaf)), group);
        @Nullable Object[] slots = SingleRecords.split(watched, leaves, value, place);
        List<@Nullable Object> values = new ArrayList<>();
        List<Component> columns = columnsOf(codec, place);
        for (Leaf leaf : leaves.stream().filter(Leaf::isField).toList()) {
            Shape shape = leaf.shape();
            Object cell = slots[leaf.slot()];
            // The cell is written at the commit, and a program may change its array or object before that.
            if (keepsConverter(shape, cell)) {
                cell = cell instanceof Optional<?> optional ? optional.map(UserCells::copy) : copy(cell);
            } else if (shape.isVector() || shape.hasUsersConverter()) {
                try {
                    cell = copy(SingleRecords.unwrap(leaf, shape, cell, 0));
                    checkConstants(leaf, slots[leaf.slot()], cell, group);
                } catch (CellFault fault) {
                    throw fault.at(place);
                }
                ValueType stored = shape.nullable() ? shape.body().nullable() : shape.body();
                columns.set(values.size(), columns.get(values.size()).withType(stored));
            }
            values.add(cell);
        }
        return new UserCells(columns, values);
    }

    /** The encoder must know Durations and constants for what they are. Neither can change, so only a List of them is copied. */
    private static boolean keepsConverter(Shape shape, @Nullable Object cell) {
        ValueType converted = shape.converted();
        return converted != null
                && (shape.hasDurations() || ((Object) converted.converter() instanceof Lists && Constants.areIn(cell)));
    }

    private static void checkConstants(Leaf leaf, @Nullable Object value, @Nullable Object stored, StoredHdu group) {
        Field field = Constants.areIn(value) ? field(group, unplaced(leaf)) : null;
        RoundedConstants rounding = field == null || !Decoders.accepts(field.element(), leaf.shape())
                ? null
                : RoundedConstants.of(field.element(), leaf);
        if (rounding != null) {
            rounding.check(value, stored);
        }
    }

    private static @Nullable Object copy(@Nullable Object cell) {
        if (cell instanceof Object[] nested) {
            @Nullable Object[] copy = nested.clone();
            Arrays.setAll(copy, i -> copy(nested[i]));
            return copy;
        } else if (cell instanceof PixelArray<?> pixels) {
            return PixelArray.of(Objects.requireNonNull(copy(pixels.data())), pixels.dims());
        } else if (cell instanceof BitSet bits) {
            return bits.clone();
        } else if (cell instanceof List<?> list) {
            return new ArrayList<>(list);
        }
        return cell != null && cell.getClass().isArray() ? JavaArrays.copyOf(cell, JavaArrays.length(cell)) : cell;
    }

    /** Returns the columns of a record, with no nesting. One that is carried leaves behind its place in its own table. */
    static List<Component> columnsOf(TableCodec<?> codec, Place place) {
        List<Component> columns = new ArrayList<>();
        for (Leaf leaf : Leaf.of(codec.schema())) {
            if (leaf.role() == Component.Role.OTHER_COLUMNS) {
                continue;
            } else if (!leaf.isField() || MemberColumn.isTitle(leaf.name())) {
                throw place.error(leaf.label() + " cannot be a user column of a group, since it is "
                        + (leaf.isField() ? "one that the editor fills." : "no column."));
            }
            columns.add(unplaced(leaf));
        }
        return columns;
    }

    private static Component unplaced(Leaf leaf) {
        Component column = leaf.named(leaf.component());
        return StoredForm.of(leaf) == null || leaf.name().isBlank() ? column : column.withIndex(0);
    }

    /** Returns the one field that a column is written to: by its index, or else by its name and then its aliases. */
    private static @Nullable Field field(StoredHdu table, Component column) {
        List<Field> fields = fields(table).toList();
        if (column.index() > 0) {
            return fields.stream()
                    .filter(field -> field.number() == column.index())
                    .findFirst()
                    .orElse(null);
        }
        int found = new ColumnNames(fields.stream().map(Field::name).toList(), false)
                .find(Stream.concat(Stream.of(column.name()), column.aliases().stream())
                        .toList());
        return found < 0 ? null : fields.get(found);
    }

    /** Refuses, or warns of, each number that would stand for another time or place in one table than it does in another. */
    void checkMeanings(StoredHdu from, StoredHdu to, Place place) {
        for (Component column : columns) {
            Field source = field(from, column);
            Field target = field(to, column);
            if (source == null || target == null) {
                continue;
            }
            ColumnMeaning wanted = ColumnMeaning.of(to.source(), target.number());
            ColumnMeaning meant = ColumnMeaning.of(from.source(), source.number());
            if (!meant.unit().equals(wanted.unit())
                    && !meant.unit().isEmpty()
                    && !wanted.unit().isEmpty()) {
                // A real is converted when it is stored, and an integer is refused.
                Header converted = InheritedCards.added(from.header(), from.inherited())
                        .with(Card.of("TUNIT" + source.number(), wanted.unit()));
                meant = ColumnMeaning.of(converted, source.number())[0];
            }
            Place at = place.at("column " + column.name());
            wanted.compare(Shape.of(column.type()).isNumber() ? meant : meant.placeAlone(), (message, refused) -> {
                if (refused) {
                    throw at.error(message);
                }
                at.notice(message);
            });
        }
    }

    /** Reads the cells of every row of a table. */
    static List<UserCells> read(StoredHdu table) {
        List<Component> columns =
                fields(table).map(field -> natural(table, field)).toList();
        if (columns.isEmpty()) {
            return Collections.nCopies((int) table.table().rows(), NONE);
        }
        BoxedRowCodec codec = new BoxedRowCodec(TableFormat.BINARY, columns);
        Binding binding = Binding.of(table, codec.schema(), KeywordReader.of(table), false);
        return RecordIterator.toList(binding, codec, 0, binding.rows()).stream()
                .map(cells -> new UserCells(columns, Arrays.asList(cells)))
                .toList();
    }

    private static Stream<Field> fields(StoredHdu table) {
        return table.table().fields().stream()
                .filter(field -> field.width() > 0 && !MemberColumn.isTitle(field.name()));
    }

    private static Component natural(StoredHdu table, Field field) {
        return withUnit(NaturalTypes.of(field).withIndex(field.name().isEmpty() ? field.number() : 0), table, field);
    }

    /** The column keeps its unit, since its values may go to a group that has another. */
    private static Component withUnit(Component column, StoredHdu table, Field field) {
        String unit = table.keywords().text("TUNIT" + field.number()).strip();
        return column.withUnit(unit)
                .withConvert(!unit.isEmpty() && Shape.of(column.type()).isReal());
    }

    /** Returns the numbers of the fields that these cells are written to. */
    private Set<Integer> numbersIn(StoredHdu table) {
        return columns.stream()
                .flatMap(column -> Stream.ofNullable(field(table, column)))
                .map(Field::number)
                .collect(Collectors.toSet());
    }

    /** Returns the cells for which a table has a column, and tells the names of the others that hold a value. */
    UserCells within(StoredHdu table, Consumer<String> leftOut) {
        List<Component> kept = new ArrayList<>();
        List<@Nullable Object> cells = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            Component column = columns.get(i);
            Field field = field(table, column);
            // A column with no name has only its number, which means nothing where that column has a name.
            boolean present =
                    field != null && (column.index() == 0 || field.name().isEmpty());
            if (values.get(i) != null && present) {
                kept.add(column);
                cells.add(values.get(i));
            } else if (values.get(i) != null) {
                leftOut.accept(column.index() > 0 ? "number " + column.index() + " with no name" : column.name());
            }
        }
        return new UserCells(kept, cells);
    }

    /** Returns the names of the cells that are undefined in one table, and that another can hold only as zero. */
    List<String> zeroIn(StoredHdu from, StoredHdu to) {
        return IntStream.range(0, columns.size())
                .filter(i -> values.get(i) == null)
                .mapToObj(columns::get)
                .filter(column -> lacksMarker(to, column) && !lacksMarker(from, column))
                .map(Component::name)
                .toList();
    }

    private static boolean lacksMarker(StoredHdu table, Component column) {
        Field field = field(table, column);
        return field != null && !field.element().isText() && !canBeUndefined(field);
    }

    /** Returns whether another row lacks one of these values. */
    boolean addTo(UserCells other) {
        return IntStream.range(0, columns.size())
                .anyMatch(i -> values.get(i) != null && !other.has(columns.get(i), values.get(i)));
    }

    private boolean has(Component column, @Nullable Object value) {
        return IntStream.range(0, columns.size())
                .anyMatch(i -> columns.get(i).name().equalsIgnoreCase(column.name())
                        && columns.get(i).unit().equals(column.unit())
                        && Objects.deepEquals(values.get(i), value));
    }

    /** Returns these cells as a table holds them: under the names of its columns, and in their units if they have none. */
    UserCells asIn(StoredHdu table) {
        return new UserCells(columns.stream().map(column -> asIn(table, column)).toList(), values);
    }

    private static Component asIn(StoredHdu table, Component column) {
        Field field = field(table, column);
        if (field == null) {
            return column;
        }
        Component named = field.name().isEmpty()
                ? column
                : column.withName(field.name()).withAliases().withIndex(0);
        return column.unit().isEmpty() && !Shape.of(column.type()).isDate() ? withUnit(named, table, field) : named;
    }

    static boolean areIn(StoredHdu table) {
        return fields(table).findAny().isPresent();
    }

    /** Returns these cells, and those of the other columns from a stored row. */
    UserCells over(UserCells stored, StoredHdu table) {
        List<Component> all = new ArrayList<>(columns);
        List<@Nullable Object> cells = new ArrayList<>(values);
        Set<Integer> own = numbersIn(table);
        for (int i = 0; i < stored.columns.size(); i++) {
            Component column = stored.columns.get(i);
            Field field = field(table, column);
            if (field == null || !own.contains(field.number())) {
                all.add(column);
                cells.add(stored.values.get(i));
            }
        }
        return new UserCells(all, cells);
    }

    /** Returns these cells, and an undefined one for each other column of a table that can hold that. */
    UserCells filling(StoredHdu table) {
        List<Component> all = new ArrayList<>(columns);
        Set<Integer> own = numbersIn(table);
        fields(table)
                .filter(field -> canBeUndefined(field) && !own.contains(field.number()))
                .map(field -> NaturalTypes.of(field).withIndex(field.number()))
                .forEach(column -> all.add(column.withType(column.type().nullable())));
        return new UserCells(all, Arrays.asList(Arrays.copyOf(values.toArray(), all.size())));
    }

    static boolean canBeUndefined(Field field) {
        Element element = field.element();
        return element.ascii() != null
                ? element.holdsNullText()
                : element.code() != 'X'
                        && (!element.storesInteger() || element.marker().isPresent());
    }
}
