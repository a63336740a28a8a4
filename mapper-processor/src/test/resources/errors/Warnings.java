package errors;

import io.github.fitsmapper.annotation.*;
import io.github.fitsmapper.value.*;
import java.time.*;
import java.util.*;
import org.jspecify.annotations.Nullable;

class Warnings {
    enum Mode { DARK, SCIENCE }

    enum Short { @FitsValue("SCI") SCIENCE }

    enum Level { @FitsValue(code = 300) HIGH }

    @FitsTable
    record Narrow(
        @Column(form = "4A") Mode mode,
//                     ^ [FitsNarrow] form "4A" of 'mode' cannot hold Mode.SCIENCE, which is stored as "SCIENCE". Widen it, or leave form out.
        @Column(form = "8A4") List<Mode> modes,
//                     ^ [FitsNarrow] form "8A4" of 'modes' cannot hold Mode.SCIENCE, which is stored as "SCIENCE". Widen it, or leave form out.
        @Column(form = "B") Level level,
//                     ^ [FitsNarrow] form "B" of 'level' cannot hold Level.HIGH, which is stored as 300. Widen it, or leave form out.
        @Column(form = "32A") UUID id,
//                     ^ [FitsNarrow] form "32A" of 'id' cannot hold any UUID, which takes 36 characters. Widen it, or leave form out.
        @Column(form = "10A") Instant time,
//                     ^ [FitsNarrow] form "10A" of 'time' cannot hold any Instant, which takes 19 characters. Widen it, or leave form out.
        @Column(form = "B", max = 4095) int channel,
//                     ^ [FitsNarrow] form "B" of 'channel' cannot hold its max, 4095. Choose a wider form or type, or correct max.
        @Column(form = "B", min = -1) int signed,
//                     ^ [FitsNarrow] form "B" of 'signed' cannot hold its min, -1. Choose a wider form or type, or correct min.
        @Column(form = "B", max = 255) Integer marked,
//                     ^ [FitsNarrow] form "B" of 'marked' cannot hold its max, 255. Choose a wider form or type, or correct max.
        @Column(max = 40000) short small,
//                                 ^ [FitsNarrow] the default form of 'small' cannot hold its max, 40000. Choose a wider form or type, or correct max.
        @Column(form = "I", scale = 0.01, max = 400) double scaled,
//                     ^ [FitsNarrow] form "I" of 'scaled' cannot hold its max, 400. Choose a wider form or type, or correct max.
        @Column(form = "E") double real,
//                     ^ [FitsNarrow] form "E" of 'real' cannot hold most doubles, and writing one such as 0.1 fails. Declare it float, or store it in 64 bits.
        @Column(form = "3E") double[] reals) {}
//                     ^ [FitsNarrow] form "3E" of 'reals' cannot hold most doubles, and writing one such as 0.1 fails. Declare it float, or store it in 64 bits.

    @FitsTable
    record WideEnough(
        @Column(form = "7A") Mode mode,
        @Column(form = "3A") Short brief,
        @Column(form = "I") Level level,
        @Column(form = "B", min = 0, max = 255) int channel,
        @Column(max = 65535) @Unsigned short counts,
        @Column(form = "I", scale = 0.01, max = 327.67) double scaled,
        @Column(form = "E", scale = 2) double rounded,
        @Column(form = "E") float real) {}

    @FitsTable(format = TableFormat.ASCII)
    record Line(
        @Column(form = "A4") Mode mode,
//                     ^ [FitsNarrow] form "A4" of 'mode' cannot hold Mode.SCIENCE, which is stored as "SCIENCE". Widen it, or leave form out.
        @Column(form = "I3", min = -100) int count,
//                     ^ [FitsNarrow] form "I3" of 'count' cannot hold its min, -100. Choose a wider form or type, or correct min.
        @Column(form = "F5.2", max = 360) double angle,
//                     ^ [FitsNarrow] form "F5.2" of 'angle' cannot hold its max, 360. Choose a wider form or type, or correct max.
        @Column(form = "F6.2", max = 360) double fine) {}

    @FitsImage
    record Picture(
        @Pixels(bitpix = -32) double[][] pixels) {}
//                       ^ [FitsNarrow] bitpix -32 of 'pixels' cannot hold most doubles, and writing one such as 0.1 fails. Declare it float, or store it in 64 bits.

    @FitsHeader
    record Cards(
        String dateObs,
//             ^ [FitsKeyword] 'dateObs' maps DATE_OBS, but the standard's keyword is DATE-OBS. Write @Keyword(name = "DATE-OBS"), or name "DATE_OBS" to keep it.
        double mjdObs,
//             ^ [FitsKeyword] 'mjdObs' maps MJD_OBS, but the standard's keyword is MJD-OBS. Write @Keyword(name = "MJD-OBS"), or name "MJD_OBS" to keep it.
        String telescope,
//             ^ [FitsKeyword] 'telescope' maps TELESCOPE, but the standard's keyword is TELESCOP. Write @Keyword(name = "TELESCOP"), or name "TELESCOPE" to keep it.
        String instrument,
//             ^ [FitsKeyword] 'instrument' maps INSTRUMENT, but the standard's keyword is INSTRUME. Write @Keyword(name = "INSTRUME"), or name "INSTRUMENT" to keep it.
        double mjdRef,
//             ^ [FitsKeyword] 'mjdRef' maps MJD_REF, but the standard's keyword is MJDREF. Write @Keyword(name = "MJDREF"), or name "MJD_REF" to keep it.
        double epoch,
//             ^ [FitsReserved] EPOCH is deprecated. Name it EQUINOX, which reads EPOCH too.
        int dateCode,
        @Keyword(name = "DATEX") int datex,
//                      ^ [FitsReserved] fitsverify takes DATEX for a date, as it does every keyword that starts so.
        @Keyword(name = "CRDER1") String error,
//                      ^ [FitsReserved] CRDER1 is reserved for a real number, but 'error' is String.
        String observerName,
        @Keyword(name = "DATE_END") String dateEnd) {}

    @FitsTable
    record Columns(
        @Column(name = "A-B") int dashed,
//                     ^ [FitsName] the standard recommends only letters, digits and '_' in a column's name, so fitsverify warns of "A-B".
        @Column(name = "x") int lower,
        @Column(name = "X") int upper,
//                     ^ [FitsDuplicate] other readers compare names without case, and cannot tell the column of 'upper' from that of Columns.lower.
        @Column(display = "F3.5") double shown,
//                        ^ [FitsDisplay] display "F3.5" of 'shown' needs a width of 6 for its digits, so it is not written.
        @Column(form = "10A3") String[] uneven,
//                     ^ [FitsForm] form "10A3" of 'uneven' is not a whole number of strings, so it is written as "9A3".
        @Column(form = "40A:SSTR8") String[] rare,
//                     ^ [FitsForm] few readers know the form "40A:SSTR8" of 'rare', and fitsverify refuses it. Use dims if the number of strings is fixed.
        @Keyword(name = "TLMAX9") int limit,
//                      ^ [FitsReserved] TLMAX9 describes a column that Columns does not have.
        @Keyword String bunit,
//                      ^ [FitsReserved] BUNIT describes an image, and the standard does not allow it in a table. Use the attributes of @Column.
        String telescope) {}

    @FitsHeader
    record Defaults(
        @Keyword(defaultValue = "3") int plain,
        @Keyword(defaultValue = "3") Integer boxed) {}
//                              ^ [FitsDefault] an empty 'boxed' writes no value, and so reads back as its default. Remove the default, or use a type that cannot be empty.

    enum Flag { @FitsValue(code = 0) GOOD, @FitsValue(code = 125) BAD }

    @FitsTable
    record Codes(
        @Column(form = "I", scale = 4) Flag coarse,
//                     ^ [FitsNarrow] form "I" of 'coarse' cannot hold Flag.BAD, whose code 125 would become 124.0. Leave form, scale and zero out.
        @Column(form = "PI", scale = 4, zero = 1) List<Flag> shifted,
//                     ^ [FitsNarrow] form "PI" of 'shifted' cannot hold Flag.GOOD, whose code 0 would become 1.0. Leave form, scale and zero out.
        @Column(form = "I", scale = 5) Flag fine) {}

    @FitsTable(format = TableFormat.ASCII)
    record CodesAsText(
        @Column(form = "E8.1") Flag coarse,
//                     ^ [FitsNarrow] form "E8.1" of 'coarse' cannot hold Flag.BAD, whose code 125 would become 120.0. Leave form, scale and zero out.
        @Column(form = "E9.2") Flag fine) {}

    @FitsTable
    record Versions(
        @Column(defaultValue = "16777217") float count,
//                             ^ [FitsDefault] a float rounds the default 16777217 of 'count' to 16777216.0. Write that, or declare it double.
        @Keyword(defaultValue = "51544.123456") float start,
//                              ^ [FitsDefault] a float rounds the default 51544.123456 of 'start' to 51544.125. Write that, or declare it double.
        @Column(defaultValue = "0.1") float tenth,
        @Column(aliases = "pha") int pi,
//                        ^ [FitsDuplicate] the alias "pha" of 'pi' is the name of Versions.pha, so both read the same values from a file with no PI.
        int pha,
        @Keyword(aliases = "ONTIME") double livetime,
//                         ^ [FitsDuplicate] the alias "ONTIME" of 'livetime' is the name of Versions.ontime, so both read the same values from a file with no LIVETIME.
        @Keyword(aliases = "PHA") double ontime) {}

    @Convert(Ordinal.class)
    enum Gain { LOW, HIGH }

    static class Ordinal implements Converter<Gain, Integer> {
        public Integer toFits(Gain gain) { return gain.ordinal(); }
        public Gain fromFits(Integer stored) { return Gain.values()[stored]; }
    }

    @FitsHeader
    record Gains(
        Gain one,
        Optional<Gain> maybe,
        @Keyword(name = "GAINn") List<Gain> all,
        @Keyword(name = "OWNn") @Convert(Ordinal.class) List<Optional<Gain>> own,
        @Keyword(name = "SOMEn") List<Optional<Gain>> some) {}
//                                                    ^ [FitsConvert] the converter of Gain does not reach into 'some', so its constants are stored by name. Give the component a @Convert that stores what you want.

    record Factor(@Column(form = "I", scale = 0.5) double factor) {}

    record Amplifier(Mode mode, double factor) {}

    record Switches(boolean left, boolean right) {}

    static class ModeFactor implements Converter<Mode, Factor> {
        public Factor toFits(Mode value) { throw new UnsupportedOperationException(); }
        public Mode fromFits(Factor stored) { throw new UnsupportedOperationException(); }
    }

    static class AmplifierFactor implements Converter<Amplifier, Factor> {
        public Factor toFits(Amplifier value) { throw new UnsupportedOperationException(); }
        public Amplifier fromFits(Factor stored) { throw new UnsupportedOperationException(); }
    }

    static class SwitchMask implements Converter<Switches, Integer> {
        public Integer toFits(Switches value) { throw new UnsupportedOperationException(); }
        public Switches fromFits(Integer stored) { throw new UnsupportedOperationException(); }
    }

    @FitsTable
    record Rounded(
        @Convert(ModeFactor.class) Mode mode,
//                                      ^ [FitsConvert] the form of 'factor' rounds what the converter of 'mode' stores, and the writer cannot tell whether that changes an enum constant or a boolean. Store those in a form that does not round.
        @Convert(SwitchMask.class) @Column(form = "I", scale = 2) Switches coarse,
//                                                                         ^ [FitsConvert] the form of 'coarse' rounds what the converter of 'coarse' stores, and the writer cannot tell whether that changes an enum constant or a boolean. Store those in a form that does not round.
        @Convert(SwitchMask.class) @Column(form = "I") Switches exact,
        @Convert(AmplifierFactor.class) @Embedded(prefix = "AMP_") Amplifier amplifier) {}

    static class Bean {
        @Column static int shared;
//      ^ [FitsUnused] @Column has no effect on 'shared', which is not a component of a record or a class.
        @Column transient int cached;
//      ^ [FitsUnused] @Column has no effect on 'cached', which is not a component of a record or a class.
        @FitsValue("x") int plain;
//      ^ [FitsUnused] @FitsValue has no effect on 'plain', which is not a constant of an enum.
        @Column int mapped;
    }

    @FitsHeader
    record StandardUnits(
        @Keyword(unit = "GHz") double restfrq,
//                      ^ [FitsUnit] the standard has RESTFRQ in Hz, and 'restfrq' would take that number for GHz. Declare that unit, or convert = true.
        @Keyword(unit = "nm", convert = true) double crval3,
//                                      ^ [FitsUnit] other readers would misread CRVAL3 in nm unless its axis is celestial or has CUNIT3. Map that keyword too.
        @Keyword(name = "MJD-BEG",  unit = "yr", convert = true) double x,
//                                                         ^ [FitsUnit] other readers take the unit of MJD-BEG from the standard and not from its comment, so they would misread it in yr. Use this record only to read.
        @Keyword(unit = "nm", convert = true) double restwav,
        @Keyword(unit = "arcsec", convert = true) double cdelt1,
        String cunit1,
        Duration tstart) {}

    @FitsHeader
    record Silenced(
        @SuppressWarnings("FitsKeyword") String dateObs,
        @SuppressWarnings("FitsNarrow") String telescope) {}
//                                             ^ [FitsKeyword] 'telescope' maps TELESCOPE, but the standard's keyword is TELESCOP. Write @Keyword(name = "TELESCOP"), or name "TELESCOPE" to keep it.

    @SuppressWarnings({"FitsNarrow", "FitsUnused"})
    static class Around {
        @Column static int shared;

        @FitsTable
        record Row(@Column(form = "E") double real) {}
    }
}
