package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.internal.cell.Conversion;
import io.github.fitsmapper.internal.cell.Decoders;
import io.github.fitsmapper.internal.cell.Rounding;
import io.github.fitsmapper.internal.cell.Scratch;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.rules.Leaf;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.internal.table.Binding;
import io.github.fitsmapper.internal.table.Cursor;
import io.github.fitsmapper.internal.table.SortCheck;
import io.github.fitsmapper.value.Header;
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
        for (Leaf leaf : leaves) {
            if (leaf.isField() && cursor.columns()[leaf.slot()] instanceof Object[] values) {
                values[0] = binding.unwrap(leaf, values[0]);
                Field field = binding.field(leaf);
                if (field != null && field.element().isText()) {
                    values[0] = Conversion.spelt(binding.forWriting(leaf), values[0]);
                }
                if ("".equals(values[0]) && isUndefinedText(leaf, row)) {
                    values[0] = null;
                }
            }
        }
        Object[] columns = cursor.columns().clone();
        for (Leaf leaf : leaves) {
            Field field = binding.field(leaf);
            if (field != null
                    && columns[leaf.slot()] instanceof float[]
                    && !field.inHeap()
                    && Rounding.isWiderThanFloat(field.element())
                    && !field.element().isScaled()
                    && field.element().ascii() == null) {
                // A float would round the stored value, and could then seem to be in order with a new one that is not.
                Conversion conversion = Conversion.of(binding.forWriting(leaf));
                columns[leaf.slot()] = new double[1];
                decode(
                        conversion == null ? leaf.asDoubles() : conversion.on(leaf.asDoubles()),
                        field,
                        row,
                        columns[leaf.slot()]);
            }
        }
        String fault = check.nextStored(columns, 0);
        if (fault != null) {
            throw binding.hdu().place().at("row " + row).error(fault);
        }
    }

    /** A String that cannot be null reads an undefined cell as "", which sorts at the other end. */
    private boolean isUndefinedText(Leaf leaf, long row) {
        Field field = binding.field(leaf);
        return field != null && !field.inHeap() && field.isSingle() && decode(leaf, field, row, new Object[1]);
    }

    /** Decodes one stored value into an array, and returns whether it is undefined. */
    private boolean decode(Leaf leaf, Field field, long row, Object target) {
        StoredHdu hdu = binding.hdu();
        byte[] bytes = new byte[field.element().size()];
        hdu.data().read(row * hdu.table().rowWidth() + field.offset(), bytes, 0, bytes.length);
        boolean[] undefined = new boolean[1];
        Decoders.unboxed(field.element(), List.of(), leaf, hdu.place().muted())
                .decode(bytes, 0, bytes.length, 1, target, 0, undefined, new Scratch(1));
        return undefined[0];
    }
}
