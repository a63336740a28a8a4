package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the cells of one column hold, where the header alone does not decide its declaration. */
final class Survey {
    /** Whether some value is undefined. */
    boolean undefined;
    /** Whether some text could not be written again, since it is not printable ASCII. */
    boolean unprintable;
    /** Whether some number of an ASCII table equals its null marker, but is spelt another way. */
    boolean equalsMarker;
    /** The most characters before the point of a number in an ASCII table, with its sign. */
    int whole;
    /** The most digits after its point. */
    int decimals;
    /** The most significant digits. */
    int digits;
    /** The most characters that a sign and an exponent take in the E form. */
    int signAndExponent;

    long shortest = Long.MAX_VALUE;
    long longest;

    private Survey() {}

    /** Reads the columns that need it in tables of one layout, and returns a survey for every column. */
    static List<Survey> of(List<Hdu> tables) {
        List<Survey> surveys =
                tables.get(0).columns().stream().map(column -> new Survey()).toList();
        for (Hdu table : tables) {
            List<StoredColumn> wanted = StoredColumn.of(table).stream()
                    .filter(StoredColumn::needsSurvey)
                    .toList();
            ColumnCursor cursor =
                    table.cursor(wanted.stream().map(StoredColumn::info).toList());
            while (!wanted.isEmpty() && cursor.next()) {
                for (int c = 0; c < wanted.size(); c++) {
                    StoredColumn column = wanted.get(c);
                    Survey survey = surveys.get(column.info().number() - 1);
                    double marker = column.nullNumber();
                    boolean ascii = column.isAscii();
                    for (int row = 0; row < cursor.size(); row++) {
                        survey.add(cursor.get(c, row), ascii, marker);
                    }
                }
            }
        }
        return surveys;
    }

    private void add(@Nullable Object cell, boolean ascii, double marker) {
        if (cell == null) {
            undefined = true;
        } else if (cell instanceof String text) {
            unprintable |= Ascii.firstUnprintable(text) >= 0;
        } else if (cell instanceof Number number && ascii) {
            addNumber(number.doubleValue(), marker);
        } else if (cell.getClass().isArray()) {
            shortest = Math.min(shortest, JavaArrays.length(cell));
            longest = Math.max(longest, JavaArrays.length(cell));
            if (cell instanceof Object[] elements) {
                for (Object element : elements) {
                    add(element, false, marker);
                }
            }
        }
    }

    private void addNumber(double value, double marker) {
        equalsMarker |= value == marker;
        if (Double.isFinite(value)) {
            BigDecimal exact = BigDecimal.valueOf(value).stripTrailingZeros();
            int sign = Math.copySign(1, value) < 0 ? 1 : 0;
            int beforePoint = exact.precision() - exact.scale();
            whole = Math.max(whole, sign + (value == 0 ? 0 : Math.max(0, beforePoint)));
            decimals = Math.max(decimals, exact.scale());
            digits = Math.max(digits, exact.precision());
            signAndExponent = Math.max(signAndExponent, sign + (Math.abs(beforePoint - 1) < 99 ? 4 : 5));
        }
    }
}
