package errors;

import io.github.fitsmapper.annotation.*;
import io.github.fitsmapper.value.*;
import java.time.*;
import java.util.*;
import org.jspecify.annotations.Nullable;

class Values {
    enum Same { @FitsValue("B") A, B }

    enum Mixed { @FitsValue(code = 1) A, B }

    enum Both { @FitsValue(value = "a", code = 1) A }

    enum Padded { @FitsValue("a ") A }

    enum Fine { @FitsValue("a") A }

    record P(double x) {}

    static class Flat implements Converter<Period, P> {
        public P toFits(Period value) { return null; }

        public Period fromFits(P stored) { return null; }
    }

    @FitsTable
    record Row(
        Same same,
//           ^ [FitsValue] Same.A and Same.B are both stored as B. Give each its own.
        Mixed mixed,
//            ^ [FitsValue] Mixed.B needs @FitsValue(code = ...), since other constants have a code.
        Both both,
//           ^ [FitsValue] @FitsValue of Both.A needs either a text or one code.
        Padded padded,
//             ^ [FitsValue] "a " of Padded.A must be printable ASCII with no blank at either end.
        Fine[] fines,
//             ^ [FitsValue] the constants of Fine have @FitsValue, so 'fines' must be one constant or a List of them, with no converter between.
        @Column(unit = "m") Duration length,
//                                   ^ [FitsType] 'length' is a Duration, so its unit must be ns, us, ms, s, min, h or d.
        List<P> list,
//              ^ [FitsType] 'list' (List<P>) has no column type. A cell holds numbers, booleans or strings. Use an array or a List of those for each thing that P holds, or @Convert.
        P[] array,
//          ^ [FitsType] 'array' (P[]) has no column type. A cell holds numbers, booleans or strings. Use an array or a List of those for each thing that P holds, or @Convert.
        List<double[]> rows,
//                     ^ [FitsType] 'rows' (List<double[]>) has no column type. Use double[][] with dims, or @Convert.
        UUID[] ids,
//             ^ [FitsType] 'ids' (UUID[]) has no column type. Use List<UUID>, or @Convert.
        char[] letters,
//             ^ [FitsType] 'letters' (char[]) has no column type. Use String, or @Convert.
        Set<String> set,
//                  ^ [FitsType] 'set' (Set<String>) has no column type. Use List<String>, or @Convert.
        List<List<Double>> lists,
//                         ^ [FitsType] 'lists' (List<List<Double>>) has no column type. Use Double[][] with dims, or @Convert.
        List<Optional<Double>> gaps,
//                             ^ [FitsType] 'gaps' (List<Optional<Double>>) has no column type. Use List<@Nullable Double>.
        OptionalInt[] counts,
//                    ^ [FitsType] 'counts' (OptionalInt[]) has no column type. Use List<@Nullable Integer>.
        List<Date> dates,
//                 ^ [FitsType] 'dates' (List<Date>) has no column type. Use List<Instant>, or @Convert.
        @Column(form = "A8") String[] names,
//                     ^ [FitsForm] form "A8" holds 0 strings, which does not fit 'names'. This one is for format = TableFormat.ASCII. Leave form out here.
        Date date,
//           ^ [FitsType] 'date' (Date) has no column type. Use Instant, or @Convert.
        java.math.BigDecimal decimal,
//                           ^ [FitsType] 'decimal' (BigDecimal) has no column type. Use long, double or String, or @Convert.
        Optional<OptionalInt> twice,
//                            ^ [FitsType] 'twice' (Optional<OptionalInt>) has no column type. Use a number, boolean, String, enum, date, Complex, array, List or record, @Embedded on a class, or @Convert.
        @Column(form = "A20") String name,
//                     ^ [FitsForm] form "A20" does not hold one string, which 'name' is. This one is for format = TableFormat.ASCII. Write "20A" here.
        @Convert(Flat.class) Optional<Period> maybe,
//                                            ^ [FitsEmbedded] 'maybe' (Optional<Period>) is a nested record, which cannot be missing as a whole. Let its components be null instead.
        @Convert(Flat.class) List<Period> periods) {}
//                   ^ [FitsConvert] the converter Flat stores P, which FITS cannot hold.

    @FitsTable(format = TableFormat.ASCII)
    record Line(
        @Column(form = "20A") String name) {}
//                     ^ [FitsForm] form "20A" is not a form of an ASCII table. Write Aw, Iw, Fw.d, Ew.d or Dw.d, as in "F12.7". Here that is "A20".

    @FitsTable
    record Cured(
        List<Fine> fines,
        List<Double> x,
        @Column(dims = {2, 2}) double[][] rows,
        List<UUID> ids,
        Instant date,
        List<String> set,
        @Column(dims = {2, 2}) Double[][] lists,
        List<@Nullable Integer> counts,
        List<Instant> dates,
        String[] names,
        @Column(form = "20A") String name) {}
}
