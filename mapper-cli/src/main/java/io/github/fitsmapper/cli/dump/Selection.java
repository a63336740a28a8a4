package io.github.fitsmapper.cli.dump;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.HduType;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.value.TableRow;
import java.math.BigInteger;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The columns and the range of rows to print of one HDU. */
public record Selection(Hdu hdu, List<ColumnInfo> columns, long from, long to) {
    boolean isImage() {
        return hdu.type() == HduType.IMAGE;
    }

    /** Returns the heading of each column. The array of random groups has no name in the file. */
    List<String> titles() {
        return columns.stream().map(column -> title(hdu, column)).toList();
    }

    /** Returns the name of a column, or what stands for it. */
    public static String title(Hdu hdu, ColumnInfo column) {
        if (!column.name().isEmpty()) {
            return column.name();
        }
        List<ColumnInfo> all = hdu.type() == HduType.RANDOM_GROUPS ? hdu.columns() : List.of();
        return !all.isEmpty() && all.get(all.size() - 1).number() == column.number() ? "DATA" : "#" + column.number();
    }

    /**
     * Passes on the cells of each row, or the pixels of each line of an image. An array is a List, an unsigned integer
     * past the range of a long a BigInteger, and an undefined value null.
     */
    void forEachRow(Consumer<List<@Nullable Object>> action) {
        if (from == to) {
            return;
        }
        if (isImage()) {
            Component line = columns.get(0).component();
            for (ColumnCursor cursor = hdu.cursor(List.of(line), from, to); cursor.next(); ) {
                for (int row = 0; row < cursor.size(); row++) {
                    action.accept(elements(Objects.requireNonNull(cursor.get(0, row)), line.unsigned()));
                }
            }
            return;
        }

        // A TDIMn of one element does not make a field an array.
        List<Boolean> single = columns.stream()
                .map(ColumnInfo::dims)
                .map(dims -> hdu.type() == HduType.BINARY_TABLE && dims.length > 0 && JavaArrays.product(dims) == 1)
                .toList();
        // A column may be asked for twice, and a schema takes each name once.
        List<ColumnInfo> numbered = IntStream.range(0, columns.size())
                .mapToObj(c -> columns.get(c).withName("#" + c))
                .toList();
        for (TableRow row : hdu.rows(TableSchema.of("", numbered)).slice(from, to)) {
            List<@Nullable Object> cells = new ArrayList<>(columns.size());
            for (int c = 0; c < columns.size(); c++) {
                Object value = row.get(c + 1);
                cells.add(cell(single.get(c) && value != null ? JavaArrays.get(value, 0) : value, false));
            }
            action.accept(cells);
        }
    }

    private static @Nullable Object cell(@Nullable Object value, boolean unsigned) {
        if (unsigned && value instanceof Long bits) {
            return new BigInteger(Long.toUnsignedString(bits));
        }
        return value != null && value.getClass().isArray() ? elements(value, unsigned) : value;
    }

    private static List<@Nullable Object> elements(Object array, boolean unsigned) {
        int length = JavaArrays.length(array);
        return new AbstractList<@Nullable Object>() {
            @Override
            public @Nullable Object get(int index) {
                return cell(JavaArrays.get(array, index), unsigned);
            }

            @Override
            public int size() {
                return length;
            }
        };
    }
}
