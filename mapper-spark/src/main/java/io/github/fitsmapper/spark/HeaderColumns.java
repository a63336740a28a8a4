package io.github.fitsmapper.spark;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.Names;
import io.github.fitsmapper.internal.syntax.PhysicalUnit;
import io.github.fitsmapper.internal.tool.HduSelector;
import io.github.fitsmapper.internal.tool.Hdus;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.schema.ValueType;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.DataType;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/** Columns with no record: Spark's schema comes from a header, and a written header from Spark's schema. */
final class HeaderColumns implements Columns {
    static final String FORM = "form";
    static final String DIMS = "dims";
    static final String NULL_VALUE = "nullValue";

    private final Options options;

    HeaderColumns(Options options) {
        this.options = options;
    }

    @Override
    public Hdu table(FitsFile file, HduSelector asked) {
        Hdu hdu = asked.isEmpty() ? firstTable(file) : asked.find(file);
        if (hdu.type() == HduType.OTHER || (hdu.type() == HduType.IMAGE && hdu.dims().length == 0)) {
            throw new FitsException(hdu + ": it has no rows and no columns. Set the option hdu to a table.");
        }
        return hdu;
    }

    private static Hdu firstTable(FitsFile file) {
        return Hdus.from(file, 1)
                .filter(Hdus::isTable)
                .findFirst()
                .orElseThrow(() -> new FitsException(file + ": it has no table."));
    }

    /** Returns the schema that holds every value that an HDU can have. */
    static StructType schema(Hdu hdu) {
        List<StructField> fields = new ArrayList<>();
        named(hdu).forEach((name, column) -> fields.add(field(name, column)));
        return DataTypes.createStructType(fields);
    }

    private static StructField field(String name, ColumnInfo column) {
        Component component = column.component();
        Shape shape = Shape.of(component.type());
        DataType type = CellType.of(component).dataType();
        int[] dims = column.dims();
        for (int axis = 1; axis < dims.length; axis++) {
            type = DataTypes.createArrayType(type);
        }
        MetadataBuilder metadata =
                Columns.describe(column.unit(), column.comment()).putString(FORM, column.form());
        if (dims.length > 0) {
            metadata.putLongArray(DIMS, Arrays.stream(dims).asLongStream().toArray());
        }
        if (shape.isInteger() && column.nullValue().isPresent()) {
            BigInteger marker = column.zero()
                    .toBigInteger()
                    .add(BigInteger.valueOf(column.nullValue().getAsLong()));
            if (marker.bitLength() < shape.bits() || component.unsigned()) {
                metadata.putLong(NULL_VALUE, marker.longValue());
            }
        }
        return DataTypes.createStructField(name, type, true, metadata.build());
    }

    /**
     * Names the columns, in the file's order. Spark needs names that differ in more than case, so all but one of a kind
     * get a suffix. They get it in the order of their spelling, so that files with another column order agree.
     */
    private static Map<String, ColumnInfo> named(Hdu hdu) {
        List<ColumnInfo> columns = hdu.columns();
        List<String> plain = columns.stream()
                .map(column -> column.name().isEmpty() ? "col" + column.number() : column.name())
                .toList();
        Set<String> reserved = plain.stream().map(HeaderColumns::fold).collect(Collectors.toCollection(HashSet::new));
        Set<String> seen = new HashSet<>();
        String[] names = new String[plain.size()];
        for (int i : IntStream.range(0, names.length)
                .boxed()
                .sorted(Comparator.comparing(plain::get))
                .toList()) {
            names[i] = plain.get(i);
            if (!seen.add(fold(names[i]))) {
                for (int suffix = 2; !reserved.add(fold(names[i])); suffix++) {
                    names[i] = plain.get(i) + "_" + suffix;
                }
            }
        }
        Map<String, ColumnInfo> named = new LinkedHashMap<>();
        for (int i = 0; i < names.length; i++) {
            named.put(names[i], columns.get(i));
        }
        return named;
    }

    static String fold(String name) {
        return name.toUpperCase(Locale.ROOT);
    }

    @Override
    public List<@Nullable Component> forReading(Hdu hdu, StructType fields, boolean checkUnits, boolean absentIsNull) {
        Map<String, ColumnInfo> named = named(hdu);
        Map<String, ColumnInfo> exact = new HashMap<>(named);
        Map<String, ColumnInfo> loose = new HashMap<>();
        named.forEach((name, column) -> {
            exact.putIfAbsent(column.name(), column);
            loose.put(fold(name), column);
        });
        List<@Nullable Component> components = new ArrayList<>();
        List<String> faults = new ArrayList<>();
        for (StructField field : fields.fields()) {
            ColumnInfo column = exact.getOrDefault(field.name(), loose.get(fold(field.name())));
            if (column == null) {
                if (!absentIsNull) {
                    faults.add("there is no column " + field.name() + Names.suggestion(field.name(), named.keySet())
                            + ". Set the option mergeSchema to read it as null.");
                }
                components.add(null);
                continue;
            }
            String twin = column.name() + "_2";
            if (!exact.containsKey(field.name())
                    && fields.getFieldIndex(twin).isDefined()
                    && !loose.containsKey(fold(twin))) {
                faults.add("its column " + column.name() + " could be the schema's " + field.name() + " or " + twin
                        + ". Read such files apart.");
            }
            String unit = Columns.text(field.metadata(), UNIT);
            if (checkUnits && Columns.statesUnit(field) && !PhysicalUnit.same(unit, column.unit())) {
                faults.add(Columns.otherUnit(column, unit));
            }
            components.add(reader(field, column, faults));
        }
        if (!faults.isEmpty()) {
            throw new FitsException(hdu + ": " + String.join(" Also, ", faults));
        }
        return components;
    }

    /** An element is nullable only where this file can leave it undefined, since the others decode faster. */
    private Component reader(StructField field, ColumnInfo column, List<String> faults) {
        Component natural = column.component();
        Shape stored = Shape.of(natural.type());
        SparkType wanted = SparkType.of(field);
        ValueType.Kind kind = wanted.element().kind();
        if (kind == ValueType.Kind.FLOAT && (stored.kind() == ValueType.Kind.DOUBLE || stored.bits() > 16)) {
            faults.add("column " + column
                    + " would be rounded by the schema's float. Give a schema in which it is a double.");
        }
        boolean real = kind == ValueType.Kind.FLOAT || kind == ValueType.Kind.DOUBLE;
        boolean nullable = kind == ValueType.Kind.COMPLEX
                ? options.nanAsNull()
                : stored.elementNullable() || (stored.isReal() && !real);
        return wanted.component(field.name(), nullable).withIndex(natural.index());
    }

    @Override
    public RecordSchema forWriting(StructType fields, CaseInsensitiveStringMap given) {
        Map<String, String> markers = new HashMap<>();
        given.forEach((key, value) -> {
            String column = markedBy(key);
            if (column != null) {
                markers.put(column, value);
            }
        });
        List<Component> components = new ArrayList<>();
        for (StructField field : fields.fields()) {
            components.add(writer(field, markers.remove(fold(field.name()))));
        }
        if (!markers.isEmpty()) {
            throw new IllegalArgumentException(
                    "the option nullValue names columns that are not written: " + markers.keySet());
        }
        return RecordSchema.of(RecordSchema.Kind.TABLE, "Row").withComponents(components.toArray(new Component[0]));
    }

    private static Component writer(StructField field, @Nullable String marker) {
        SparkType type = SparkType.of(field);
        Metadata metadata = field.metadata();
        int[] dims = dims(metadata);
        Shape element = Shape.of(type.element());
        boolean nullable = type.nullable() && !element.isReal() && !"none".equalsIgnoreCase(marker);
        Component component = type.component(field.name(), nullable)
                .withUnit(Columns.text(metadata, UNIT))
                .withComment(Columns.text(metadata, COMMENT))
                .withDims(dims.length == type.rank() ? dims : new int[0]);
        if (marker != null && !marker.equalsIgnoreCase("none")) {
            try {
                return component.withNullValue(
                        type.unsigned() ? Long.parseUnsignedLong(marker) : Long.parseLong(marker));
            } catch (NumberFormatException e) {
                throw new IllegalArgumentException(
                        "the option nullValue." + field.name() + " must be an integer or none, not " + marker, e);
            }
        }
        return nullable && element.isInteger() && metadata.contains(NULL_VALUE)
                ? component.withNullValue(metadata.getLong(NULL_VALUE))
                : component;
    }

    /** Returns the axes that a column's metadata gives, or none. */
    static int[] dims(Metadata metadata) {
        return metadata.contains(DIMS)
                ? Arrays.stream(metadata.getLongArray(DIMS))
                        .mapToInt(Math::toIntExact)
                        .toArray()
                : new int[0];
    }

    /** Returns the column, in upper case, whose null marker an option sets, or null for any other option. */
    static @Nullable String markedBy(String option) {
        String prefix = fold(NULL_VALUE + ".");
        return fold(option).startsWith(prefix) ? fold(option).substring(prefix.length()) : null;
    }
}
