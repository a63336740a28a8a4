package io.github.fitsmapper.spark;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.internal.convert.Durations;
import io.github.fitsmapper.internal.convert.Elements;
import io.github.fitsmapper.internal.convert.EnumValues;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.internal.tool.HduSelector;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * Columns as a record declares them. The data source sees one column for each leaf of the record, with the stored type
 * of a converter. In a Dataset an embedded record is a struct.
 */
final class RecordColumns implements Columns {
    private final TableCodec<?> codec;
    private final List<Leaf> leaves;
    /** Each leaf as a component of a flat record, by the name of its Spark column. */
    private final Map<String, Component> components = new LinkedHashMap<>();

    private RecordColumns(TableCodec<?> codec) {
        this.codec = codec;
        this.leaves = Leaf.of(codec.schema());
        if (codec.schema().kind() != RecordSchema.Kind.TABLE) {
            throw new IllegalArgumentException(codec.schema() + " is not a @FitsTable record.");
        }
        for (Leaf leaf : leaves) {
            if (components.put(name(leaf.path()), flat(leaf)) != null) {
                throw new IllegalArgumentException(
                        "two components of " + codec.schema() + " would be the column " + name(leaf.path()) + ".");
            }
        }
    }

    /** Takes a codec that an executor can find again by its name. */
    static RecordColumns of(TableCodec<?> codec) {
        SparkVersion.check();
        return load(codec.getClass().getName());
    }

    static RecordColumns load(String codecName) {
        ClassLoader loader = Objects.requireNonNullElse(
                Thread.currentThread().getContextClassLoader(), RecordColumns.class.getClassLoader());
        try {
            Class<?> type = Class.forName(codecName, true, loader);
            return new RecordColumns((TableCodec<?>) type.getField("INSTANCE").get(null));
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new IllegalArgumentException(
                    codecName
                            + " is not the generated codec of a public @FitsTable record, on the class path of the driver and the executors.",
                    e);
        }
    }

    String codecName() {
        return codec.getClass().getName();
    }

    List<Leaf> leaves() {
        return leaves;
    }

    private static String name(List<String> path) {
        return String.join("_", path);
    }

    /** Returns a leaf with its full names, and without its Optional and converter. */
    static Component flat(Leaf leaf) {
        return flat(leaf, leaf.shape().body());
    }

    private static Component flat(Leaf leaf, ValueType type) {
        Component component = leaf.named(leaf.component().withType(leaf.shape().nullable() ? type.nullable() : type));
        String advice = " Use a record without " + leaf.label() + ".";
        if (leaf.role() == Component.Role.KEYWORD && component.role() != Component.Role.KEYWORD) {
            throw new IllegalArgumentException("Spark has no column for cards or header records." + advice);
        }
        try {
            CellType.of(component);
        } catch (IllegalArgumentException e) {
            throw new IllegalArgumentException(e.getMessage() + advice, e);
        }
        return component;
    }

    StructType schema() {
        List<StructField> fields = new ArrayList<>();
        components.forEach((name, component) -> fields.add(DataTypes.createStructField(
                name,
                CellType.of(component).dataType(),
                true,
                Columns.describe(component.unit(), component.comment()).build())));
        return DataTypes.createStructType(fields);
    }

    /** Gathers the columns of each embedded record into a struct, and keeps those of partition folders. */
    Dataset<Row> nest(Dataset<Row> flat) {
        List<Column> columns = nested(codec.schema(), List.of());
        Arrays.stream(flat.columns())
                .filter(name -> !components.containsKey(name))
                .forEach(name -> columns.add(column(name)));
        return flat.select(columns.toArray(new Column[0]));
    }

    private static List<Column> nested(RecordSchema schema, List<String> above) {
        List<Column> columns = new ArrayList<>();
        for (Component component : schema.components()) {
            List<String> path = Stream.concat(above.stream(), Stream.of(component.javaName()))
                    .toList();
            Column column = component.role() == Component.Role.EMBEDDED
                    ? functions.struct(
                            nested(component.type().codec().schema(), path).toArray(new Column[0]))
                    : column(name(path));
            columns.add(column.as(component.javaName()));
        }
        return columns;
    }

    /** Undoes {@link #nest}. Other columns stay, so that a writer can partition by them. */
    Dataset<Row> flatten(Dataset<?> records) {
        List<Column> columns = new ArrayList<>();
        Set<String> roots = new TreeSet<>(String.CASE_INSENSITIVE_ORDER);
        for (Leaf leaf : leaves) {
            roots.add(leaf.path().get(0));
            columns.add(functions.col(String.join(".", leaf.path())).as(name(leaf.path())));
        }
        Arrays.stream(records.columns())
                .filter(name -> !roots.contains(name))
                .forEach(name -> columns.add(column(name)));
        return records.select(columns.toArray(new Column[0]));
    }

    private static Column column(String name) {
        return functions.col("`" + name.replace("`", "``") + "`");
    }

    @Override
    public Hdu table(FitsFile file, HduSelector asked) {
        return asked.isEmpty() ? file.hdu(codec) : asked.find(file);
    }

    @Override
    public boolean namesTable() {
        return !codec.schema().name().isEmpty();
    }

    @Override
    public List<String> alternativeNames() {
        RecordSchema schema = codec.schema();
        return schema.aliases().isEmpty()
                ? List.of()
                : Stream.concat(Stream.of(schema.name()), schema.aliases().stream())
                        .toList();
    }

    @Override
    public int version() {
        return codec.schema().version();
    }

    @Override
    public List<@Nullable Component> forReading(Hdu hdu, StructType fields, boolean checkUnits, boolean absentIsNull) {
        // This reports a mismatch in the record's own terms.
        hdu.rows(codec);
        if (checkUnits) {
            components.values().forEach(component -> checkUnit(hdu, component));
        }
        return new ArrayList<>(Arrays.stream(fields.fields()).map(this::reader).toList());
    }

    /** The numbers of a Duration stay known as such, so that they find their unit as the record's would. */
    private Component reader(StructField field) {
        Component component = component(field);
        return leaves.stream()
                .filter(leaf -> name(leaf.path()).equals(field.name())
                        && Durations.areIn(leaf.component().type()))
                .map(leaf -> flat(leaf, Durations.asNumbers(leaf.shape().body())))
                .findFirst()
                .orElse(component);
    }

    /** Where the number alone might be rounded, a Duration or a constant's code is written as itself, which is exact. */
    private static Component writer(Leaf leaf) {
        Component declared = leaf.component();
        Object converter = Elements.converter(declared.type());
        boolean scaled = declared.scale() != 1 || declared.zero() != 0;
        boolean exact = converter instanceof Durations
                ? scaled
                : converter instanceof EnumValues
                        && leaf.shape().isInteger()
                        && (scaled || !declared.form().isEmpty());
        return exact ? flat(leaf, Objects.requireNonNull(leaf.shape().converted())) : flat(leaf);
    }

    private static void checkUnit(Hdu hdu, Component component) {
        String unit = component.unit().strip();
        ColumnInfo column = unit.isEmpty() || component.convert()
                ? null
                : hdu.column(component).orElse(null);
        if (column != null && !column.unit().isEmpty() && !PhysicalUnit.same(column.unit(), unit)) {
            throw new FitsException(hdu + ": " + Columns.otherUnit(column, unit));
        }
    }

    /** Returns the component of a Spark column, which must have just its type. */
    Component component(StructField field) {
        Component component = components.get(field.name());
        if (component == null) {
            throw new IllegalArgumentException(
                    "column " + field.name() + " is not a component of " + codec.schema() + ". Drop it.");
        }
        DataType type = CellType.of(component).dataType();
        if (!DataType.equalsIgnoreNullability(type, field.dataType())) {
            throw new IllegalArgumentException("column " + field.name() + " has the type "
                    + field.dataType().simpleString() + ", and " + codec.schema() + " needs " + type.simpleString()
                    + ". Cast it.");
        }
        return component;
    }

    @Override
    public RecordSchema forWriting(StructType fields, CaseInsensitiveStringMap options) {
        Arrays.stream(fields.fields()).forEach(this::component);
        Set<String> missing = new LinkedHashSet<>(components.keySet());
        Arrays.stream(fields.fieldNames()).forEach(missing::remove);
        if (!missing.isEmpty()) {
            throw new IllegalArgumentException("each file of " + codec.schema() + " needs the columns " + missing
                    + ". To partition by one, partition by a copy of it.");
        }
        return codec.schema()
                .withComponents(leaves.stream().map(RecordColumns::writer).toArray(Component[]::new));
    }

    /** The record's order is kept, since a keyword such as TLMIN1 names its column by number. */
    @Override
    public int[] positions(StructType fields) {
        return components.keySet().stream().mapToInt(fields::fieldIndex).toArray();
    }
}
