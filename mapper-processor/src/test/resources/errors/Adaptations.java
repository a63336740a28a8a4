package errors;

import io.github.fitsmapper.annotation.*;
import java.time.*;
import java.util.*;

class Adaptations {
    enum Mode { DARK, SCIENCE }

    enum Quality { @FitsValue(code = 0) GOOD, @FitsValue(code = 5) BAD }

    @FitsTable
    record Converted(
        @Column(unit = "keV", convert = true) int channel,
//                                      ^ [FitsUnit] 'channel' (int) cannot be converted. Declare it float, double or Instant.
        @Column(convert = true) double bare,
//                        ^ [FitsUnit] 'bare' (double) needs a unit that the standard knows, to be converted to it.
        @Column(unit = "furlong", convert = true) double unknown,
//                                          ^ [FitsUnit] 'unknown' (double) needs a unit that the standard knows, to be converted to it.
        @Keyword(unit = "s", convert = true) String text,
//                                     ^ [FitsUnit] 'text' (String) cannot be converted. Declare it float, double or Instant.
        @Column(unit = "keV", convert = true) double energy) {}

    @FitsTable
    record Defaults(
        @Column(defaultValue = "1.5") int whole,
//                             ^ [FitsDefault] the default of 'whole' (int) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Column(defaultValue = "40000") short small,
//                             ^ [FitsDefault] the default of 'small' (short) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Column(defaultValue = {"1", "2"}) int two,
//                             ^ [FitsDefault] the default of 'two' (int) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Column(defaultValue = "0") double[] array,
//                             ^ [FitsDefault] the default of 'array' (double[]) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Column(defaultValue = "SCIENSE") Mode mode,
//                             ^ [FitsDefault] the default "SCIENSE" of 'mode' is no constant of Mode (nearest: SCIENCE, DARK).
        @Column(defaultValue = "3") Quality quality,
//                             ^ [FitsDefault] the default "3" of 'quality' is no constant of Quality (nearest: BAD, GOOD).
        @Keyword(defaultValue = "yes") boolean flag,
//                              ^ [FitsDefault] the default of 'flag' (boolean) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Keyword(defaultValue = "today") LocalDate day,
//                              ^ [FitsDefault] the default of 'day' (LocalDate) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Keyword(defaultValue = "2000-02-30") LocalDate leap,
//                              ^ [FitsDefault] the default of 'leap' (LocalDate) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Keyword(defaultValue = "2000-01-01T12:00:00") LocalDate noon,
//                              ^ [FitsDefault] the default of 'noon' (LocalDate) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Keyword(defaultValue = "2000-01-01T25:00:00") Instant late,
//                              ^ [FitsDefault] the default of 'late' (Instant) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Keyword(defaultValue = "1e39") float huge,
//                              ^ [FitsDefault] the default of 'huge' (float) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Keyword(defaultValue = "1e-400") double tiny,
//                              ^ [FitsDefault] the default of 'tiny' (double) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Keyword(defaultValue = "9007199254740993") double odd,
//                              ^ [FitsDefault] the default of 'odd' (double) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Keyword(defaultValue = "1.5") java.math.BigInteger big,
//                              ^ [FitsDefault] the default of 'big' (BigInteger) must be one single value, spelt as its stored type is: "1.5", "true", "2000-01-01".
        @Column(defaultValue = "UV") char band,
//                             ^ [FitsDefault] the default of 'band' cannot be read: "UV" is more than one char. Declare it String.
        @Column(defaultValue = "none") UUID id,
//                             ^ [FitsDefault] the default of 'id' cannot be read: "none" is not a UUID. Declare it String.
        @Column(defaultValue = "NaN") Duration dwell,
//                             ^ [FitsDefault] the default of 'dwell' stands for no value. Give one, or make the component an Optional.
        @Column(defaultValue = "40000") @Unsigned short raw,
        @Column(defaultValue = "BAD") Quality named) {}

    @FitsTable
    record Fixed(
        @Column(fixed = true) double single,
//                      ^ [FitsDims] fixed is for an array whose shape the first row sets, and 'single' (double) is not one. Leave it out.
        @Column(fixed = true, form = "PD") double[] heap,
//                                   ^ [FitsForm] form "PD" is for a flat array of varying length, which 'heap' is not. Leave form out.
        @Column(fixed = true) double[][] grid) {}
}
