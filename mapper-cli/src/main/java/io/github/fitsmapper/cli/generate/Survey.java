package io.github.fitsmapper.cli.generate;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.internal.syntax.Ascii;
import io.github.fitsmapper.internal.syntax.JavaArrays;
import io.github.fitsmapper.schema.ValueType;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What the cells of one column hold, where the header alone does not decide its declaration. */
final class Survey {
    /** Whether some value is undefined. */
    boolean undefined;
    /** Whether some text is not printable ASCII. */
    boolean unprintable;
    /** Whether some value of an ASCII table, once written, could be taken for its null marker. */
    boolean likeMarker;
    /** Whether some integer is one that a double cannot hold. */
    boolean beyondDouble;
    /** The longest text. */
    int longestText;
    /** The widest field of an ASCII table. */
    int width;

    long shortest = Long.MAX_VALUE;
    long longest;

    /** The TNULLn of an ASCII field, and the number that it spells. CFITSIO finds it at the start of a longer field too. */
    private record Marker(String text, double number) {
        boolean starts(String field) {
            return !text.isEmpty() && field.startsWith(text);
        }

        /** A real is written with an exponent, so its digits may start with those of any number. */
        boolean mayHide(Number value) {
            return !Double.isNaN(number)
                    && (value instanceof Double || value.doubleValue() == number || starts(value.toString()));
        }
    }

    /** Reads the columns of a table that need it, each into its survey. */
    static void read(Hdu table, List<StoredColumn> columns, List<Survey> surveys) {
        int[] wanted = IntStream.range(0, columns.size())
                .filter(i -> isNeeded(columns.get(i)))
                .toArray();
        if (wanted.length == 0) {
            return;
        }
        List<Marker> markers = IntStream.of(wanted)
                .mapToObj(i -> new Marker(
                        columns.get(i).nullText().orElse(""), columns.get(i).nullNumber()))
                .toList();
        for (int i : wanted) {
            Survey survey = surveys.get(i);
            survey.width = Math.max(
                    survey.width,
                    columns.get(i).ascii() ? columns.get(i).asciiForm().width() : 0);
        }
        ColumnCursor cursor =
                table.cursor(IntStream.of(wanted).mapToObj(table.columns()::get).toList());
        while (cursor.next()) {
            for (int c = 0; c < wanted.length; c++) {
                for (int row = 0; row < cursor.size(); row++) {
                    surveys.get(wanted[c]).add(cursor.get(c, row), markers.get(c));
                }
            }
        }
    }

    private static boolean isNeeded(StoredColumn column) {
        return column.ascii()
                || column.code() == 'A'
                || column.code() == 'L'
                || column.element().kind() == ValueType.Kind.LONG
                || (column.variable() && column.tdim().size() > 1);
    }

    void addAll(Survey other) {
        undefined |= other.undefined;
        unprintable |= other.unprintable;
        likeMarker |= other.likeMarker;
        beyondDouble |= other.beyondDouble;
        longestText = Math.max(longestText, other.longestText);
        width = Math.max(width, other.width);
        shortest = Math.min(shortest, other.shortest);
        longest = Math.max(longest, other.longest);
    }

    private void add(@Nullable Object cell, Marker marker) {
        if (cell == null) {
            undefined = true;
        } else if (cell instanceof String text) {
            unprintable |= Ascii.firstUnprintable(text) >= 0;
            likeMarker |= marker.starts(text);
            longestText = Math.max(longestText, text.length());
        } else if (cell instanceof Number number) {
            beyondDouble |= cell instanceof Long value && isBeyondDouble(value);
            likeMarker |= marker.mayHide(number);
        } else if (cell.getClass().isArray()) {
            shortest = Math.min(shortest, JavaArrays.length(cell));
            longest = Math.max(longest, JavaArrays.length(cell));
            if (cell instanceof Object[] elements) {
                for (Object element : elements) {
                    add(element, marker);
                }
            } else if (cell instanceof long[] values) {
                beyondDouble |= Arrays.stream(values).anyMatch(Survey::isBeyondDouble);
            }
        }
    }

    private static boolean isBeyondDouble(long value) {
        return value == Long.MAX_VALUE || (long) (double) value != value;
    }
}
