package io.github.fitsmapper;

import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Batch;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.header.CardSource;
import io.github.fitsmapper.internal.header.Naming;
import io.github.fitsmapper.internal.layout.StoredForm;
import io.github.fitsmapper.internal.mapping.SchemaOrigin;
import io.github.fitsmapper.internal.table.CarriedColumns;
import io.github.fitsmapper.internal.table.RowColumns;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.TableRow;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The columns of a table that is known only at run time. It is the codec of that table's rows, so whatever takes a
 * record's codec takes it. It is immutable.
 *
 * <pre>{@code
 * TableSchema schema = hdu.schema();
 * TableSchema slim = schema.without("RAWX", "RAWY").with(ColumnInfo.of("RATE", double.class).withUnit("count/s"));
 * try (RowWriter<TableRow> hard = out.table(slim, hdu.header())) {
 *     for (TableRow row : hdu.rows(schema)) {
 *         if (row.getLong("PI") > 500) hard.add(row.with("RATE", 0.5));
 *     }
 * }
 * }</pre>
 *
 * <p>A column that comes from a file keeps its TFORMn, TDIMn, scaling, null marker, unit and other cards. A row is written
 * by the names of its columns: it must have each of the schema's, and any others are left out.
 */
public final class TableSchema extends TableCodec<TableRow> {
    private final List<ColumnInfo> columns;
    private final RowColumns rows;

    /** The table that this schema was taken from, whatever has become of its columns since. */
    private final @Nullable CardSource origin;

    static {
        SchemaOrigin.forSchemas(codec -> codec instanceof TableSchema schema ? schema.origin : null);
    }

    private TableSchema(RecordSchema schema, List<ColumnInfo> columns, @Nullable CardSource origin) {
        super(schema);
        this.origin = origin;
        CarriedColumns.check(schema, schema.typeName());
        this.columns = List.copyOf(columns);
        this.rows = new RowColumns(schema.typeName(), schema.components());
    }

    private static TableSchema of(
            String name, int version, TableFormat format, List<ColumnInfo> columns, @Nullable CardSource origin) {
        String label = name.isEmpty() ? "the table" : name;
        Component[] components =
                CarriedColumns.placed(columns.stream().map(ColumnInfo::carried).toList(), label);
        return new TableSchema(
                RecordSchema.of(RecordSchema.Kind.TABLE, label)
                        .withName(name)
                        .withVersion(version)
                        .withFormat(format)
                        .withComponents(components),
                columns,
                origin);
    }

    /**
     * Makes the schema of a binary table with an EXTNAME, which may be empty.
     *
     * @throws FitsException if two columns have one name, or a column cannot be stored as it is declared
     */
    public static TableSchema of(String name, ColumnInfo... columns) {
        return of(name, List.of(columns));
    }

    /**
     * As {@link #of(String, ColumnInfo...)}.
     *
     * @throws FitsException if two columns have one name, or a column cannot be stored as it is declared
     */
    public static TableSchema of(String name, List<ColumnInfo> columns) {
        checkCases(name.isEmpty() ? "the table" : name, columns);
        return of(name, 0, TableFormat.BINARY, columns, null);
    }

    /** Only columns that stood together in a file may differ in nothing but case. */
    private static void checkCases(String label, List<ColumnInfo> columns) {
        Map<String, ColumnInfo> seen = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (ColumnInfo column : columns) {
            ColumnInfo old = seen.putIfAbsent(column.name(), column);
            if (old != null && !old.name().equals(column.name()) && !(hadNamesake(old) && hadNamesake(column))) {
                throw sameButForCase(label, column.name(), old.name());
            }
        }
    }

    private static FitsException sameButForCase(String label, String name, String old) {
        return new FitsException(label + ": FITS does not tell " + name + " from the column " + old + ". Spell it "
                + old + " to replace that, or choose another name.");
    }

    private static boolean hadNamesake(ColumnInfo column) {
        StoredForm form = StoredForm.of(column.carried());
        return form != null && form.field().name().equals(column.name()) && form.hasNamesake();
    }

    static TableSchema of(StoredHdu hdu, List<ColumnInfo> columns) {
        if (!hdu.isTable() && hdu.type() != HduType.RANDOM_GROUPS) {
            throw hdu.place().error("only a table has a schema, and this HDU is: " + hdu.kind() + ".");
        }
        String name = hdu.name().replace("'", "''").length() > 68 ? "" : hdu.name();
        return of(
                name,
                Naming.declarableVersion(hdu.header()),
                hdu.type() == HduType.ASCII_TABLE ? TableFormat.ASCII : TableFormat.BINARY,
                columns.stream().map(ColumnInfo::inSchema).toList(),
                hdu.source());
    }

    private TableSchema withColumns(List<ColumnInfo> changed) {
        return of(schema().name(), schema().version(), schema().format(), changed, origin);
    }

    /** Returns the columns, in order. */
    public List<ColumnInfo> columns() {
        return columns;
    }

    /**
     * Returns the column of a name, matched exactly and then without case.
     *
     * @throws FitsException if there is none
     */
    public ColumnInfo column(String name) {
        return columns.get(rows.position(name));
    }

    /**
     * Returns this schema with more columns at its end. One that has the name of a column takes that column's place.
     *
     * @throws FitsException if a column cannot be stored as it is declared, or its name differs from another's only in case
     */
    public TableSchema with(ColumnInfo... more) {
        checkCases(
                schema().typeName(),
                Arrays.stream(more)
                        .filter(column -> rows.namesake(column.name()) < 0)
                        .toList());
        List<ColumnInfo> changed = new ArrayList<>(columns);
        for (ColumnInfo column : more) {
            int position = rows.namesake(column.name());
            if (position >= 0) {
                String old = columns.get(position).name();
                if (!old.equals(column.name().strip())) {
                    throw sameButForCase(schema().typeName(), column.name(), old);
                }
                changed.set(position, column);
            } else {
                changed.add(column);
            }
        }
        return withColumns(changed);
    }

    /**
     * Returns this schema without some columns.
     *
     * @throws FitsException if a name is no column's
     */
    public TableSchema without(String... names) {
        Set<Integer> gone = Arrays.stream(names).map(rows::position).collect(Collectors.toSet());
        return withColumns(IntStream.range(0, columns.size())
                .filter(i -> !gone.contains(i))
                .mapToObj(columns::get)
                .toList());
    }

    /**
     * Returns this schema with only some columns, in the order given. Reading with it decodes no others.
     *
     * @throws FitsException if a name is no column's
     */
    public TableSchema select(String... names) {
        return withColumns(Arrays.stream(names).map(this::column).toList());
    }

    /** Returns this schema with another EXTNAME, and no EXTVER of its own. */
    public TableSchema withName(String name) {
        return of(name, 0, schema().format(), columns, origin);
    }

    /**
     * Returns this schema for the other kind of table, in which each column has the default form of its type.
     *
     * @throws FitsException if a column cannot stand in an ASCII table
     */
    public TableSchema withFormat(TableFormat format) {
        return of(schema().name(), schema().version(), format, columns, origin);
    }

    /**
     * Makes a row of one value for each column. A number may have any type, so long as its column holds it exactly.
     *
     * @throws FitsException if there are more or fewer values, or one does not fit
     */
    public TableRow row(@Nullable Object @Nullable ... values) {
        if (values == null) {
            return rows.row(new Object[1]);
        }
        // Java passes a lone array of strings or boxes as the list itself, as it does a lone null.
        return rows.row(values.getClass() != Object[].class && columns.size() == 1 ? new Object[] {values} : values);
    }

    @Override
    public TableRow read(Batch batch, int row) {
        return rows.read(batch, 0, row);
    }

    @Override
    public void write(TableRow value, Batch batch, int row) {
        rows.write(value, batch, 0, row, false);
    }
}
