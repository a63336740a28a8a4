package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.internal.rules.Storage;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/** The type and storage of the component for a column of a binary table. */
final class BinaryColumns {
    private BinaryColumns() {}

    /** Takes the same column of each table that the record maps. */
    static Component declare(String javaName, List<StoredColumn> columns, Survey survey) {
        StoredColumn column = columns.get(0);
        int[] dims = dims(column, survey);
        int rank = column.info().isVariable() ? Math.max(1, dims.length) : dims.length;
        boolean nullable = (column.code() == 'A' || column.code() == 'L')
                ? survey.undefined
                : rank == 0 && column.info().component().type().isNullable();
        ValueType element = nullable ? column.element().nullable() : column.element();
        Component component = Component.of(Component.Role.COLUMN, javaName, ArrayTypes.of(element, rank))
                .withDims(dims);
        if (column.code() == 'A') {
            return component.withForm(textForm(columns, dims));
        }
        char code = NumberStorage.code(column);
        String repeat = dims.length > 0 ? Long.toString(JavaArrays.product(dims)) : rank > 0 ? "P" : "";
        return NumberStorage.declare(component, column)
                .withForm(code == Storage.defaultCode(element) ? "" : repeat + code);
    }

    /** A heap column keeps its shape when all of its cells have it, and is then written in the rows. */
    private static int[] dims(StoredColumn column, Survey survey) {
        int[] dims = column.info().dims();
        if (!column.info().isVariable()) {
            return column.code() != 'A'
                            && Arrays.equals(dims, new int[] {1})
                            && column.binaryForm().count() == 1
                    ? new int[0]
                    : dims;
        }
        int[] tdim = column.tdim();
        int[] shape = column.code() == 'A' && tdim.length > 0 ? Arrays.copyOf(tdim, tdim.length - 1) : tdim;
        long size = JavaArrays.product(shape);
        return tdim.length > 1 && survey.shortest == size && survey.longest == size ? shape : dims;
    }

    private static String textForm(List<StoredColumn> columns, int[] dims) {
        StoredColumn column = columns.get(0);
        BinaryForm form = column.binaryForm();
        boolean inHeap = form.inHeap() && form.count() > 0;
        if (!column.isArray()) {
            long width = columns.stream()
                    .mapToLong(each -> each.binaryForm().count())
                    .max()
                    .orElseThrow();
            return inHeap ? "PA" : width + "A";
        }
        int[] tdim = column.tdim();
        boolean byTdim = tdim.length > 1 && (inHeap || JavaArrays.product(tdim) <= form.count());
        int width = byTdim ? tdim[tdim.length - 1] : form.substring();
        if (dims.length > 0) {
            // With no width to be had, the rows decide it.
            return width == 0 ? "" : JavaArrays.product(dims) * width + "A";
        }
        String delimiter = form.delimiter() == 0 || byTdim ? "" : String.format(Locale.ROOT, "/%03d", form.delimiter());
        return (inHeap ? "P" : Long.toString(form.count())) + "A:SSTR" + width + delimiter;
    }
}
