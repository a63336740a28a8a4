package errors;

import io.github.fitsmapper.annotation.*;
import io.github.fitsmapper.value.*;
import java.time.*;
import java.util.*;
import org.jspecify.annotations.Nullable;

class Columns {
    @FitsTable
    record Forms(
        @Column(form = "8I", dims = {3, 3}) short[][] island,
//                     ^ [FitsForm] form "8I" holds 8 values, but dims {3, 3} of 'island' need 9. Write "9I", or leave form out.
        @Column(form = "1Z") int illegal,
//                     ^ [FitsForm] form "1Z" is not a form of a binary table. Write a repeat count and one of L X B I J K A E D C M, as in "3E", or "PE" for the heap.
        @Column(form = "F8.3") double ascii,
//                     ^ [FitsForm] form "F8.3" is not a form of a binary table. Write a repeat count and one of L X B I J K A E D C M, as in "3E", or "PE" for the heap. This one is for format = TableFormat.ASCII. Leave form out here.
        @Column(form = "1J") String text,
//                     ^ [FitsForm] form "1J" cannot store 'text' (String). Use A, or leave form out.
        @Column(form = "3E") float one,
//                     ^ [FitsForm] form "3E" holds 3 values, but 'one' is one. Write "E", or declare an array.
        @Column(form = "PE") float heap,
//                     ^ [FitsForm] form "PE" is for a flat array of varying length, which 'heap' is not. Leave form out.
        @Column(form = "8X") Boolean[] bits,
//                     ^ [FitsForm] form "8X" has no way to store a null bit of 'bits'. Use L.
        @Column(form = "10A", dims = 3) String[] words) {}
//                     ^ [FitsForm] form "10A" does not divide into the strings of 'words'. Give dims that divide it, or the width of each, as in "60A12".

    @FitsTable
    record Axes(
        @Column(dims = {2, 2}) float[] flat,
//                     ^ [FitsDims] dims {2, 2} name 2 axes, but 'flat' (float[]) has 1.
        float[][] square,
//                ^ [FitsDims] 'square' has 2 axes, so it needs dims. A PixelArray takes its shape from the file instead.
        @Column(dims = {2, 0}) float[][] empty) {}
//                     ^ [FitsDims] dims {2, 0} of 'empty' must be positive, and hold fewer than 2^31 values.

    @FitsTable
    record Types(
        Thread thread,
//             ^ [FitsType] 'thread' (Thread) has no column type. Use a number, boolean, String, enum, date, Complex, array, List or record, @Embedded on a class, or @Convert.
        Object anything,
//             ^ [FitsType] 'anything' (Object) has no column type. Use a number, boolean, String, enum, date, Complex, array, List or record, @Embedded on a class, or @Convert.
        List<Object> list,
//                   ^ [FitsType] 'list' (List<Object>) has no column type. A cell holds numbers, booleans or strings. Use an array or a List of those for each thing that Object holds, or @Convert.
        Optional<Optional<String>> twice,
//                                 ^ [FitsType] 'twice' (Optional<Optional<String>>) has no column type. Use Optional<String>.
        @Unsigned double real) {}
//                       ^ [FitsUnsigned] @Unsigned is for byte, short, int and long, and 'real' is double.

    @FitsTable
    record Numbers(
        @Column(scale = 0) double flat,
//                      ^ [FitsScale] scale of 'flat' is 0.0, from which no value could be recovered.
        @Column(zero = Double.NaN) double nowhere,
//                           ^ [FitsScale] zero of 'nowhere' must be finite.
        @Column(scale = 0.5) int half,
//                      ^ [FitsScale] this scaling gives fractions, but 'half' is an integer. Declare it double.
        @Column(scale = 2) String word,
//                      ^ [FitsScale] 'word' (String) cannot be scaled.
        @Column(nullValue = 70000) short wide,
//                          ^ [FitsNull] nullValue 70000 is not a value of 'wide' (short).
        @Column(nullValue = {1, 2}) int two,
//                          ^ [FitsNull] 'two' can have only one nullValue.
        @Column(nullValue = 0) float real,
//                          ^ [FitsNull] nullValue needs an integer form, but 'real' is stored as E, which has its own mark for undefined.
        @Column(nullText = "-") int dash,
//                         ^ [FitsNull] nullText of 'dash' is for ASCII tables. Use nullValue.
        @Column(min = 2, max = 1) int upside,
//                    ^ [FitsRange] min and max of 'upside' must be finite, with min no greater than max.
        @Column(max = 1) String name,
//                    ^ [FitsRange] max is for numbers, and 'name' is String.
        @Column(display = "Q3") int odd,
//                        ^ [FitsDisplay] display "Q3" is not a display format. Write one such as A8, I6, F8.3 or E12.4.
        @Column(display = "I6") double whole) {}
//                        ^ [FitsDisplay] display "I6" cannot show 'whole' (double).

    @FitsTable
    record Names(
        double rawX,
        @Column(name = "RAW_X") double again,
//                     ^ [FitsDuplicate] 'again' and Names.rawX both map the column RAW_X.
        @Column(index = 2) int second,
        @Column(index = 2) int twin,
//                      ^ [FitsDuplicate] 'twin' and Names.second both have index 2.
        @Column(index = 1000) int far,
//                      ^ [FitsIndex] index 1000 of 'far' is not between 1 and 999.
        @Column(name = "END ") int blank,
//                     ^ [FitsName] "END " cannot name a column: a name is 1 to 68 printable ASCII characters that do not end in a blank.
        @Column(unit = "\u00b5m") double length,
//                     ^ [FitsText] unit "?m" holds U+00B5 at index 0, and FITS text is printable ASCII.
        @Column(comment = "two\nlines") double split) {}
//                        ^ [FitsText] comment "two?lines" holds U+000A at index 3, and FITS text is printable ASCII.

    @FitsTable(name = "EVENTS", sortedBy = "TMIE")
//                                         ^ [FitsSort] sortedBy names "TMIE", which is not a column of Misspelt. Did you mean "TIME"?
    record Misspelt(double time, int pha) {}

    @FitsTable(sortedBy = "POS(3)")
//                        ^ [FitsSort] sortedBy names POS(3), but 'pos' has no such element.
    record Beyond(@Column(dims = 2) float[] pos) {}

    @FitsTable(name = "A", version = -1)
//                                   ^ [FitsName] version and level of Negative cannot be negative.
    record Negative(int n) {}

    @FitsTable(format = TableFormat.ASCII)
    record Text(
        float[] array,
//              ^ [FitsType] 'array' (float[]) holds several values, and a field of an ASCII table holds one. Use a binary table, or a component for each.
        @Column(form = "1E") float binary,
//                     ^ [FitsForm] form "1E" is not a form of an ASCII table. Write Aw, Iw, Fw.d, Ew.d or Dw.d, as in "F12.7".
        @Column(form = "A8") int number,
//                     ^ [FitsForm] form "A8" cannot store 'number' (int). Use I, F, E or D.
        @Column(form = "I2", nullText = "NONE") Integer narrow) {}
//                                      ^ [FitsNull] the null marker "NONE" of 'narrow' is wider than its form I2.
}
