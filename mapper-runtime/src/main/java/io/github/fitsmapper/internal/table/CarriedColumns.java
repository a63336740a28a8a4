package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.cell.Axes;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.io.Place;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Problem;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.Origins;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.TableRow;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The columns that travel with no declaration: those of a {@code TableSchema}, and those in a record's {@link TableRow}. */
public final class CarriedColumns {
    /** The origin of a column that a program made at run time. */
    private static final String MADE = "made";

    /** The origin of a row's column that a program made, and that was read from a stored one. */
    private record ReadFrom(StoredForm form) {}

    private CarriedColumns() {}

    /** Returns a column that a program names at run time. */
    public static Component made(String name, ValueType type) {
        return Origins.with(Component.of(Component.Role.COLUMN, name, type).withName(name), MADE);
    }

    /** Returns whether a program made a column at run time. */
    static boolean isMade(Component column) {
        return MADE.equals(Origins.of(column));
    }

    /** Returns the stored column that the values of a row's column came from, if there is one. */
    static @Nullable StoredForm readFrom(Component column) {
        return Origins.of(column) instanceof ReadFrom read ? read.form : StoredForm.of(column);
    }

    /** Returns the component that reads a field in its natural type, and writes it again as it is stored. */
    public static Component of(StoredHdu hdu, Field field) {
        List<Field> fields = hdu.table().fields();
        boolean array = !hdu.isTable()
                && field.number() == fields.get(fields.size() - 1).number();
        Component natural = NaturalTypes.of(field, hdu);
        Component column = array
                ? Component.of(Component.Role.PIXELS, "DATA", natural.type())
                        .withName("DATA")
                        .withUnsigned(natural.unsigned())
                        .withDims(field.dims())
                : natural.withName(field.name().isBlank() ? " " : field.name());
        boolean unique = !field.name().isBlank()
                && fields.stream()
                                .filter(other -> other.name().equals(field.name()))
                                .count()
                        == 1;
        StoredValues.noteRangesOnDemand(hdu);
        return Origins.with(
                array || unique ? column : column.withIndex(fields.indexOf(field) + 1),
                new StoredForm(field, hdu.source()));
    }

    /**
     * Returns the columns of a schema, with its position as the index of each that a name cannot find: one whose name is
     * blank or repeated, and one that has taken the name and the place of another column of its table.
     */
    public static Component[] placed(List<Component> columns, String label) {
        List<String> names =
                columns.stream().map(column -> column.name().stripTrailing()).toList();
        Component[] placed = new Component[columns.size()];
        for (int i = 0; i < placed.length; i++) {
            Component column = columns.get(i);
            StoredForm form = StoredForm.of(column);
            String name = names.get(i);
            boolean renamed = form != null && !form.field().name().equals(name);
            boolean repeated = names.indexOf(name) != names.lastIndexOf(name);
            if (repeated && !name.isEmpty() && (renamed || column.index() == 0)) {
                throw new FitsException(label + ": two columns are named " + name + ". Give one another name.");
            }
            boolean swapped = form != null && renamed && form.isAmong(names);
            placed[i] = column.withIndex(repeated || name.isEmpty() || swapped ? i + 1 : 0);
        }
        return placed;
    }

    /** Returns the sentence for cells that have other axes than a carried column is written with, or null. */
    static @Nullable String reshaped(Component column, Field cells) {
        StoredForm form = StoredForm.of(column);
        int[] dims = form == null || column.dims().length > 0
                ? new int[0]
                : form.field().dims();
        return reshaped(cells.title(), cells.dims(), dims);
    }

    static @Nullable String reshaped(String title, int[] cells, int[] schema) {
        return schema.length > 1 && cells.length > 1 && !Axes.same(schema, cells)
                ? title + " has the shape " + JavaArrays.show(cells) + ", but the schema's has "
                        + JavaArrays.show(schema) + "."
                : null;
    }

    /** Returns the unit that a column declares, or else the one that it has in its file. */
    public static String unit(Component column) {
        StoredForm form = StoredForm.of(column);
        return !column.unit().isEmpty() || form == null ? column.unit() : form.unit();
    }

    /** Refuses a column that came from one table and has another unit in this one, or warns if the units cannot be compared. */
    static void compareUnit(Component column, String unit, Place place) {
        String own = unit(column);
        if (!own.isEmpty() && !unit.isEmpty() && !PhysicalUnit.same(unit, own)) {
            String fault = "its unit is " + unit + ", but the schema's is " + own + ".";
            if (PhysicalUnit.conflict(unit, own)) {
                throw place.error(fault + " Use this table's own schema.");
            }
            place.warn(fault);
        }
    }

    /** Tells of a field that has another unit or other axes than a carried column, where the component that reads it cannot. */
    public static void noticeDifferences(Component column, Component reader, Field field, StoredHdu hdu) {
        String asked = unit(column);
        String found = new StoredForm(field, hdu.source()).unit();
        if (reader.unit().isEmpty() && !asked.isEmpty() && !found.isEmpty() && !PhysicalUnit.same(found, asked)) {
            hdu.place()
                    .at(field.title())
                    .notice("its unit is " + found + ", but the column that was asked for is in " + asked + ".");
        }
        String reshaped = reshaped(column, field);
        if (reshaped != null) {
            hdu.place().notice(reshaped);
        }
    }

    static @Nullable Leaf holder(List<Leaf> leaves) {
        for (Leaf leaf : leaves) {
            if (leaf.role() == Component.Role.OTHER_COLUMNS) {
                return leaf;
            }
        }
        return null;
    }

    /** Returns a codec that also maps the columns of an HDU that a record's components do not, if the record holds those. */
    static <T> TableCodec<T> of(TableCodec<T> codec, StoredHdu hdu) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        Leaf holder = holder(leaves);
        if (holder == null || hdu.type() == HduType.OTHER || hdu.type() == HduType.IMAGE) {
            return codec;
        }
        FieldFinder finder = new FieldFinder(hdu);
        KeywordReader keywords = KeywordReader.of(hdu);
        Set<Integer> mapped = leaves.stream()
                .map(leaf -> finder.readBy(leaf, leaves, keywords))
                .filter(Objects::nonNull)
                .map(Field::number)
                .collect(Collectors.toSet());
        List<Field> fields = hdu.table().fields();
        List<Component> columns = IntStream.range(0, fields.size())
                .filter(i -> !mapped.contains(fields.get(i).number()))
                .mapToObj(i -> of(hdu, fields.get(i)).withIndex(i + 1))
                .toList();
        hdu.source().noteCarried(codec.schema(), columns);
        return new Carrying<>(codec, holder, leaves.size(), hdu.place().text(), columns);
    }

    /** Returns a codec that reads an HDU as a schema does, into rows that know that HDU as their origin. */
    public static TableCodec<TableRow> readingFrom(TableCodec<TableRow> schema, StoredHdu hdu) {
        List<Leaf> leaves = Leaf.of(schema.schema());
        if ((!hdu.isTable() && hdu.type() != HduType.RANDOM_GROUPS)
                || leaves.stream()
                        .map(StoredForm::of)
                        .allMatch(form -> form != null && form.source().isSame(hdu.source()))) {
            return schema;
        }
        FieldFinder finder = new FieldFinder(hdu);
        RowColumns columns = new RowColumns(
                schema.schema().typeName(),
                leaves.stream()
                        .map(leaf -> {
                            Field field = finder.find(leaf);
                            if (field == null) {
                                return leaf.component();
                            }
                            StoredForm form = new StoredForm(field, hdu.source());
                            return Origins.with(
                                    leaf.component(), StoredForm.of(leaf) == null ? new ReadFrom(form) : form);
                        })
                        .toList());
        return new TableCodec<>(schema.schema()) {
            @Override
            public TableRow read(Batch batch, int row) {
                return columns.read(batch, 0, row);
            }

            @Override
            public void write(TableRow value, Batch batch, int row) {
                schema.write(value, batch, row);
            }
        };
    }

    /** Returns a codec that also writes the columns that the first row holds, or with no row those that the header was read with. */
    static <T> TableCodec<T> of(
            TableCodec<T> codec, @Nullable Object @Nullable [] firstRow, Header cards, Place place) {
        List<Leaf> leaves = Leaf.of(codec.schema());
        Leaf holder = holder(leaves);
        if (holder == null) {
            return codec;
        }
        CardSource source = CardSource.of(cards);
        List<Component> held = firstRow == null
                ? source == null ? List.of() : source.carriedBy(codec.schema())
                : holder.shape().unwrap(firstRow[holder.slot()]) instanceof TableRow row
                        ? ColumnValues.of(row).columns.components
                        : List.of();
        Set<Integer> taken =
                leaves.stream().map(leaf -> leaf.component().index()).collect(Collectors.toSet());
        List<Component> columns = new ArrayList<>();
        for (Component column : held) {
            StoredForm form = StoredForm.of(column);
            boolean own = leaves.stream()
                    .anyMatch(leaf -> leaf.isField()
                            && leaf.name().equalsIgnoreCase(column.name())
                            && !standsBeside(column, leaf));
            if (own) {
                throw place.error(holder.label() + " holds a column " + column.name()
                        + ", which a component maps too, or is written as. Leave one of them out, or rename it.");
            }
            int position =
                    form != null && form.source().isTable() ? form.field().number() : 0;
            columns.add(column.withIndex(taken.add(position) ? position : 0));
        }
        TableCodec<T> carrying = new Carrying<>(codec, holder, leaves.size(), holder.label(), columns);
        for (Leaf leaf : Leaf.of(carrying.schema())) {
            StoredForm form = leaf.slot() < leaves.size()
                    ? null
                    : StoredForm.in(leaf, codec.schema().format() == TableFormat.ASCII);
            if (form != null && FieldFinder.mismatch(form.field(), leaf) != null) {
                throw place.error(
                        holder.label() + " has the type " + leaf.component().type() + " for "
                                + form.field().title()
                                + ", which its stored form cannot hold. Map that column with a component.");
            }
        }
        check(carrying.schema(), holder.label());
        return carrying;
    }

    /** Returns whether a carried column had another beside it in its file for a component of that name to read. */
    private static boolean standsBeside(Component column, Leaf leaf) {
        StoredForm form = StoredForm.of(column);
        return form != null && (column.index() > 0 || !leaf.name().equals(column.name())) && form.hasNamesake();
    }

    /** Refuses columns that cannot be a table. One that keeps its stored form has shown that it can. */
    public static void check(RecordSchema schema, String label) {
        List<Leaf> fields = Leaf.of(schema).stream().filter(Leaf::isField).toList();
        List<Problem> problems =
                new ArrayList<>(Rules.check(schema.withSortedBy().withComponents()));
        for (Leaf leaf : fields) {
            Component column = leaf.component();
            // A flat array may have a shape here, as a PixelArray has in a record.
            ValueType type =
                    leaf.shape().rank() == 1 && column.type().kind() == ValueType.Kind.ARRAY && column.dims().length > 1
                            ? column.type().pixelArray()
                            : column.type();
            if (StoredForm.in(leaf, schema.format() == TableFormat.ASCII) == null
                    && leaf.role() == Component.Role.COLUMN) {
                problems.addAll(Rules.check(RecordSchema.of(RecordSchema.Kind.TABLE, label)
                        .withFormat(schema.format())
                        .withComponents(column.withType(type).withName(leaf.name()))));
            }
        }
        if (!problems.isEmpty()) {
            throw new FitsException(
                    label + ": " + problems.stream().map(Problem::message).collect(Collectors.joining(" ")));
        }
    }

    /** A record's codec with more columns in the slots after its own, which its TableRow is made from and taken apart into. */
    private static final class Carrying<T> extends TableCodec<T> {
        private final TableCodec<T> codec;
        private final Leaf holder;
        private final int first;
        private final RowColumns forReading;
        /** The same columns under the holder's name, since a writer adds the place to their errors. */
        private final RowColumns forWriting;

        /** Takes how messages name the rows that are read. */
        Carrying(TableCodec<T> codec, Leaf holder, int first, String label, List<Component> more) {
            super(codec.schema()
                    .withComponents(Stream.concat(codec.schema().components().stream(), more.stream())
                            .toArray(Component[]::new)));
            this.codec = codec;
            this.holder = holder;
            this.first = first;
            this.forReading = new RowColumns(label, more);
            this.forWriting = new RowColumns(holder.label(), more);
        }

        @Override
        public T read(Batch batch, int row) {
            batch.set(holder.slot(), row, holder.shape().wrap(forReading.read(batch, first, row)));
            return codec.read(batch, row);
        }

        @Override
        public void write(T value, Batch batch, int row) {
            codec.write(value, batch, row);
            Object held = holder.shape().unwrap(batch.<@Nullable Object>get(holder.slot(), row));
            if (held != null) {
                forWriting.write((TableRow) held, batch, first, row, true);
            } else if (!forWriting.names.isEmpty()) {
                throw new FitsException(
                        holder.label() + " is null, and the table has the columns " + forWriting.names + " for it.");
            }
        }
    }
}
