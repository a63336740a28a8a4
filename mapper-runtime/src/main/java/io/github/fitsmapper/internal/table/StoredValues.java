package io.github.fitsmapper.internal.table;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.internal.cell.ValueRange;
import io.github.fitsmapper.internal.hdu.StoredHdu;
import io.github.fitsmapper.internal.keyword.KeywordReader;
import io.github.fitsmapper.internal.keyword.RangeCards;
import io.github.fitsmapper.internal.layout.ColumnNames;
import io.github.fitsmapper.internal.layout.Field;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.internal.syntax.SortKey;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.RecordSchema;
import io.github.fitsmapper.value.Header;
import java.util.ArrayList;
import java.util.List;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Reads the columns of a stored table to learn what its cards may say of them. */
public final class StoredValues {
    private StoredValues() {}

    private static Binding bind(StoredHdu hdu, List<Field> fields, boolean masked) {
        Component[] components = fields.stream()
                .map(field ->
                        NaturalTypes.of(field).withIndex(hdu.table().fields().indexOf(field) + 1))
                .toArray(Component[]::new);
        return Binding.of(
                hdu,
                RecordSchema.of(RecordSchema.Kind.TABLE, "the row").withComponents(components),
                KeywordReader.of(hdu),
                masked);
    }

    /** Returns a look-up of a field's value in any row, for one thread. */
    public static LongFunction<@Nullable Object> byRow(StoredHdu hdu, Field field) {
        Cursor cursor = new Cursor(
                bind(hdu, List.of(field), false), 0, Math.min(1, hdu.table().rows()));
        return row -> {
            cursor.moveTo(row, row + 1);
            cursor.next();
            return JavaArrays.get(cursor.columns()[0], 0);
        };
    }

    /** Returns the number by which {@link RangeCards} knows a field, or -1 if no card can state its range. */
    public static int rangeColumn(StoredHdu hdu, Field field) {
        boolean array = !hdu.isTable()
                && field.number()
                        == hdu.table()
                                .fields()
                                .get(hdu.table().fields().size() - 1)
                                .number();
        return !field.element().isNumber() ? -1 : hdu.isTable() ? field.number() : array ? 0 : -1;
    }

    /** Returns the range of a field of numbers. */
    public static ValueRange range(StoredHdu hdu, Field field) {
        return range(hdu, field, range -> false);
    }

    /** Returns whether a field of numbers has any value for a range. It reads no further than to the first. */
    public static boolean hasRange(StoredHdu hdu, Field field) {
        Predicate<ValueRange> found = range -> !RangeCards.of(range, 0).isEmpty();
        return found.test(range(hdu, field, found));
    }

    private static ValueRange range(StoredHdu hdu, Field field, Predicate<ValueRange> enough) {
        ValueRange range = ValueRange.ofPhysical(field.element());
        Cursor cursor =
                new Cursor(bind(hdu, List.of(field), true), 0, hdu.table().rows());
        for (int rows = cursor.next(); rows > 0; rows = enough.test(range) ? 0 : cursor.next()) {
            boolean[] undefined = cursor.undefined(0);
            for (int row = 0; row < rows; row++) {
                if (undefined == null || !undefined[row]) {
                    range.addPhysical(JavaArrays.get(cursor.columns()[0], row));
                }
            }
        }
        return range;
    }

    /** Returns whether a field of single integers is known to hold a negative one. */
    static boolean hasNegative(StoredHdu hdu, Field field) {
        return hdu.source().hasNegative(field.number(), () -> {
            try {
                Predicate<ValueRange> negative = range -> RangeCards.of(range, 0).stream()
                        .flatMap(card -> card.decimal().stream())
                        .anyMatch(value -> value.signum() < 0);
                return negative.test(range(hdu, field, negative));
            } catch (FitsException | IllegalStateException unread) {
                // A value is too large for a signed type, or the data cannot be read.
                return false;
            }
        });
    }

    /** Notes the true range of each column that a record has read and that a card states one of. */
    public static void noteRanges(Binding binding) {
        binding.bound.stream()
                .filter(column -> !column.leaf().component().dataRange())
                .forEach(column -> noteRange(binding.hdu, column.field()));
    }

    /** Has the ranges of a table noted if a writer comes to need them while its file is open. */
    public static void noteRangesOnDemand(StoredHdu hdu) {
        if (hdu.type() != HduType.IMAGE) {
            hdu.observeWith(() -> hdu.table().fields().forEach(field -> noteRange(hdu, field)));
        }
    }

    private static void noteRange(StoredHdu hdu, Field field) {
        int number = rangeColumn(hdu, field);
        if (number >= 0 && RangeCards.areIn(hdu.header(), number)) {
            try {
                RangeCards.note(hdu.source(), number, range(hdu, field));
            } catch (FitsException | IllegalStateException ignored) {
                // The file is closed, or the column's natural type cannot read it. A copy then gets the true range.
            }
        }
    }

    /** Returns whether the rows are in the order that a header's TSORTKEY states. */
    public static boolean isSorted(StoredHdu hdu, Header cards) {
        List<String> terms = CarriedOrder.terms(cards);
        List<Field> all = hdu.table().fields();
        ColumnNames names = new ColumnNames(all.stream().map(Field::name).toList(), false);
        List<SortKey> keys = new ArrayList<>();
        List<Field> fields = new ArrayList<>();
        for (String term : terms) {
            SortKey key = SortKey.parse(term);
            int found = key == null ? -1 : names.find(List.of(key.column()));
            if (found < 0) {
                return false;
            }
            keys.add(key);
            fields.add(all.get(found));
        }
        Binding binding = bind(hdu, fields, false);
        SortCheck check = new SortCheck(
                terms, key -> binding.leaves.get(keys.indexOf(key)), leaf -> fields.get(leaf.slot()), false);
        Cursor cursor = new Cursor(binding, 0, binding.rows());
        for (int rows = cursor.next(); rows > 0 && !check.isBroken(); rows = cursor.next()) {
            for (int row = 0; row < rows; row++) {
                check.next(cursor.columns(), row);
            }
        }
        return !check.isBroken();
    }
}
