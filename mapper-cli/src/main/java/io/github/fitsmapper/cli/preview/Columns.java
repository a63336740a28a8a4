package io.github.fitsmapper.cli.preview;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.cli.dump.Selection;
import io.github.fitsmapper.internal.rules.Shape;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The numbers in a table, or in random groups. */
public record Columns(Hdu hdu, List<ColumnInfo> all) {
    /** Takes an HDU that has columns. */
    public static Columns of(Hdu hdu) {
        return new Columns(hdu, hdu.columns());
    }

    /** Returns whether a column holds one number in each row. */
    public static boolean isNumber(ColumnInfo column) {
        return isNumeric(column) && !isArray(column);
    }

    /** Returns whether a column holds numbers, alone or in arrays. */
    public static boolean isNumeric(ColumnInfo column) {
        return Shape.of(column.component().type()).isNumber() && JavaArrays.product(column.dims()) > 0;
    }

    /** Returns whether two columns may have as many values as each other in a row. */
    public static boolean areAlike(ColumnInfo one, ColumnInfo other) {
        return (one.isVariable() || other.isVariable())
                ? isArray(one) == isArray(other)
                : JavaArrays.product(one.dims()) == JavaArrays.product(other.dims());
    }

    static boolean isArray(ColumnInfo column) {
        return column.isVariable() || JavaArrays.product(column.dims()) > 1;
    }

    /** Returns the first column that passes a test and has the earliest of some names. Capitals win among namesakes. */
    Optional<ColumnInfo> find(List<String> patterns, Predicate<ColumnInfo> test) {
        return patterns.stream()
                .flatMap(pattern -> Stream.concat(
                        all.stream().filter(column -> column.name().equals(pattern)),
                        all.stream().filter(column -> Vocabulary.is(column, pattern))))
                .filter(test)
                .findFirst();
    }

    Optional<ColumnInfo> number(String pattern) {
        return find(List.of(pattern), Columns::isNumber);
    }

    /** Returns those of some pairs of columns that the table has. */
    List<List<ColumnInfo>> pairs(List<List<String>> patterns) {
        return patterns.stream()
                .map(pair ->
                        pair.stream().flatMap(name -> number(name).stream()).toList())
                .filter(pair -> pair.size() == 2)
                .toList();
    }

    Label label(ColumnInfo column) {
        return new Label(Selection.title(hdu, column), column.unit());
    }

    Points points(ColumnInfo across, ColumnInfo up) {
        boolean same = across.component().index() == up.component().index();
        TableSchema schema = TableSchema.of("", same ? List.of(across) : List.of(across, up));
        return visitor ->
                hdu.rows(schema).forEach(row -> visitor.visit(single(row.get(1)), single(row.get(same ? 1 : 2))));
    }

    /** Returns one cell, boxed. */
    @Nullable
    Object cell(ColumnInfo column, long row) {
        return hdu.rows(TableSchema.of("", column)).get(row).get(1);
    }

    /** Returns the doubles nearest to the numbers of a cell, with NaN for those that are undefined. */
    double[] numbers(ColumnInfo column, long row) {
        Object cell = cell(column, row);
        if (cell == null || !cell.getClass().isArray()) {
            return new double[] {single(cell)};
        }

        return IntStream.range(0, JavaArrays.length(cell))
                .mapToDouble(i -> single(JavaArrays.get(cell, i)))
                .toArray();
    }

    private static double single(@Nullable Object cell) {
        return cell instanceof Number number
                ? number.doubleValue()
                : cell == null ? Double.NaN : single(JavaArrays.get(cell, 0));
    }
}
