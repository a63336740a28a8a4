package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.cell.Decoders;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.Cursor;
import io.github.fitsmapper.internal.table.SortCheck;
import io.github.fitsmapper.internal.table.StoredValues;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.value.Header;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Holds new rows to the TSORTKEY of the table that they join, and to the old rows on either side. */
final class RowOrder {
    private final Binding binding;
    private final List<Leaf> leaves;
    private final SortCheck check;

    private RowOrder(Binding binding, List<Leaf> leaves, SortCheck check) {
        this.binding = binding;
        this.leaves = leaves;
        this.check = check;
    }

    /** Returns the order of a table, or null if it has none or the record maps none of its keys. */
    static @Nullable RowOrder of(Header header, Binding binding, List<Leaf> leaves) {
        List<String> terms = header.card("TSORTKEY")
                .map(card -> SortKey.terms(List.of(card.text())))
                .orElse(List.of());
        List<Field> fields = binding.hdu().table().fields();
        ColumnNames names = new ColumnNames(fields.stream().map(Field::name).toList(), false);
        Function<SortKey, @Nullable Leaf> column = key -> leaves.stream()
                .filter(leaf -> binding.field(leaf) != null
                        && fields.indexOf(binding.field(leaf)) == names.find(List.of(key.column())))
                .findFirst()
                .map(binding::forWriting)
                .orElse(null);
        long mapped = terms.stream()
                .map(SortKey::parse)
                .filter(key -> key != null && column.apply(key) != null)
                .count();
        if (mapped > 0 && mapped < terms.size()) {
            throw binding.hdu()
                    .place()
                    .at("card TSORTKEY")
                    .error(
                            "the record maps only some of these keys, so the order cannot be checked. Map them all, or remove the keyword.");
        }
        return mapped == 0
                ? null
                : new RowOrder(
                        binding,
                        leaves,
                        new SortCheck(terms, column, leaf -> Objects.requireNonNull(binding.field(leaf)), true));
    }

    SortCheck check() {
        return check;
    }

    /** Passes a row that the table has, if it has that row. */
    void pass(long row) {
        if (row < 0 || row >= binding.rows()) {
            return;
        }
        Cursor cursor = new Cursor(binding, row, row + 1);
        cursor.next();
        Object[] columns = cursor.columns().clone();
        for (Leaf leaf : leaves) {
            Field field = binding.field(leaf);
            if (field != null && check.isKey(leaf)) {
                columns[leaf.slot()] = asStored(leaf, field, row, columns[leaf.slot()]);
            }
        }
        String fault = check.nextStored(columns, 0);
        if (fault != null) {
            throw binding.hdu().place().at("row " + row).error(fault);
        }
    }

    /** Returns a column of one key as the file has it, since a component may respell text, and a float may round a number. */
    private Object asStored(Leaf leaf, Field field, long row, Object read) {
        Shape shape = leaf.shape();
        if (shape.kind() == ValueType.Kind.FLOAT && !field.inHeap() && shape.rank() <= 1 && !shape.isPixelArray()) {
            double[] exact = doubles(leaf, field, row);
            return read instanceof float[] ? exact : new Object[] {shape.isVector() ? exact : exact[0]};
        }
        if (!(read instanceof Object[] values)) {
            return read;
        }
        boolean text = field.element().isText();
        if (text && shape.isText() && shape.rank() == (field.isSingle() ? 0 : 1) && !shape.isPixelArray()) {
            values[0] = StoredValues.byRow(binding.hdu(), field).apply(row);
        } else {
            Object value = binding.unwrap(leaf, values[0]);
            values[0] = text ? Conversion.spelt(binding.forWriting(leaf), value) : value;
        }
        return values;
    }

    /** Decodes the numbers of a fixed cell, with NaN for an undefined one. */
    private double[] doubles(Leaf leaf, Field field, long row) {
        StoredHdu hdu = binding.hdu();
        int count = Math.toIntExact(field.count());
        int size = field.element().size();
        byte[] bytes = new byte[count * size];
        hdu.data().read(row * hdu.table().rowWidth() + field.offset(), bytes, 0, bytes.length);
        double[] values = new double[count];
        boolean[] undefined = new boolean[count];
        Decoders.unboxed(
                        field.element(),
                        List.of(),
                        Conversion.asDoubles(binding.forWriting(leaf)),
                        hdu.place().muted())
                .decode(bytes, 0, size, count, values, 0, undefined, new Scratch(Math.max(1, count)));
        Arrays.setAll(values, i -> undefined[i] ? Double.NaN : values[i]);
        return values;
    }
}
