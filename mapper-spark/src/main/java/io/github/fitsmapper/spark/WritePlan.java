package io.github.fitsmapper.spark;

import io.github.fitsmapper.internal.rules.Problem;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.tool.ColumnTypes;
import io.github.fitsmapper.internal.tool.HduSelector;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.spark.sql.types.StructType;
import org.apache.spark.sql.util.CaseInsensitiveStringMap;
import org.jspecify.annotations.Nullable;

/**
 * The table that a save writes. Making one checks all that does not depend on the rows.
 *
 * @param declared its schema, with a component for each of Spark's columns
 * @param positions where each component's value is in Spark's rows
 * @param unmarked the nullable integer columns whose null marker each file chooses for itself
 * @param byRecord whether a record declares the table
 */
record WritePlan(RecordSchema declared, int[] positions, int[] unmarked, boolean byRecord) {
    static WritePlan of(StructType fields, CaseInsensitiveStringMap given) {
        Options options = Options.of(given);
        HduSelector hdu = options.hdu();
        if (hdu.index() >= 0) {
            throw new IllegalArgumentException("in writing, the option hdu is a name and not a position");
        }
        if (fields.isEmpty()) {
            throw new IllegalArgumentException("the rows have no column to write");
        }
        Columns columns = options.columns();
        RecordSchema schema = columns.forWriting(fields, given);
        int[] unmarked = IntStream.range(0, fields.size())
                .filter(i -> options.codec().isEmpty()
                        && needsMarker(schema.components().get(i), given))
                .toArray();
        WritePlan plan = new WritePlan(
                hdu.isEmpty() ? schema : named(schema, hdu),
                columns.positions(fields),
                unmarked,
                !options.codec().isEmpty());
        List<Problem> problems = Rules.check(plan.shapedBy(null));
        if (!problems.isEmpty()) {
            throw new IllegalArgumentException("the rows cannot be a FITS table: "
                    + problems.stream().map(Problem::message).collect(Collectors.joining(" ")));
        }
        return plan;
    }

    /** A record keeps the version that it declares under its own name, unless the option gives another. */
    private static RecordSchema named(RecordSchema schema, HduSelector hdu) {
        int declared = schema.name().equalsIgnoreCase(hdu.name()) ? schema.version() : 0;
        return schema.withName(hdu.name()).withVersion(Objects.requireNonNullElse(hdu.version(), declared));
    }

    private static boolean needsMarker(Component component, CaseInsensitiveStringMap given) {
        Shape shape = Shape.of(component.type());
        return shape.isInteger()
                && shape.elementNullable()
                && !given.containsKey(HeaderColumns.NULL_VALUE + "." + component.name());
    }

    /** Returns the arrays of a file that a schema from its header would take for single values. A record knows better. */
    List<String> readAsSingle(@Nullable Object[] firstRow) {
        List<String> names = new ArrayList<>();
        List<Component> components = byRecord ? List.of() : shapedBy(firstRow).components();
        for (int i = 0; i < components.size(); i++) {
            Shape shape = Shape.of(components.get(i).type());
            int[] dims = components.get(i).dims();
            Object cell = firstRow[i];
            if (shape.rank() > 0 && cell != null) {
                long count = dims.length > 0 ? JavaArrays.product(dims) : JavaArrays.length(cell);
                if (shape.isText() ? count <= 1 : dims.length == 1 && count == 1) {
                    names.add(components.get(i).name());
                }
            }
        }
        return names;
    }

    /** Returns the schema of one file. A nested array must have a fixed shape, which is that of the first row, if any. */
    RecordSchema shapedBy(@Nullable Object @Nullable [] firstRow) {
        Component[] components = declared.components().toArray(new Component[0]);
        for (int i = 0; i < components.length; i++) {
            int rank = Shape.of(components[i].type()).rank();
            if (rank > 1 && components[i].dims().length == 0) {
                int[] dims = ColumnTypes.axes(firstRow == null ? null : firstRow[i], rank);
                // An empty level is then refused as a row of the wrong shape.
                Arrays.setAll(dims, axis -> Math.max(1, dims[axis]));
                components[i] = components[i].withDims(dims);
            }
        }
        return declared.withComponents(components);
    }
}
