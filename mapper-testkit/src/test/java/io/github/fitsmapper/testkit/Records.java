package io.github.fitsmapper.testkit;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Parameter;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Member;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.RawHdu;
import io.github.fitsmapper.value.Ref;
import io.github.fitsmapper.value.Stokes;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.Wcs;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** A record of every kind, for the tests of the kit. */
final class Records {
    private Records() {}

    enum Grade {
        GOOD,
        BAD,
        UNCERTAIN
    }

    record Position(short x, @Unsigned short y) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record Event(
            @Column(unit = "s", comment = "arrival time") double time,

            @Column(name = "PI", unit = "chan", min = 0, max = 4095)
            int channel,

            @Column(form = "8A") String source,
            float[] waveform) {}

    @FitsTable(
            name = "ALL",
            sortedBy = {"-GRADE", "ISLAND(2:3)", "COUNT"})
    record Everything(
            @Keyword String detector,
            @Keyword Optional<Double> gain,
            boolean flag,
            Boolean maybe,
            byte signed,
            @Unsigned byte octet,
            @Unsigned long huge,
            Integer count,
            @Column(nullValue = -1) int marked,
            @Column(form = "B") int narrow,
            @Column(form = "D") float single,

            @Column(form = "I", scale = 0.1, zero = 5, nullValue = -32768)
            double scaled,

            @Column(form = "J", scale = 0.001) Optional<Float> scaledFloat,
            Complex complex,
            @Column(form = "C") Complex smallComplex,
            String text,
            @Nullable String note,
            @Column(form = "PA") String heapText,
            Grade grade,
            Instant seen,
            Optional<LocalDate> day,
            Stokes stokes,
            @Embedded(prefix = "SKY_") Position sky,
            @Column(form = "11X") BitSet bits,
            @Column(form = "3X") boolean[] switches,
            @Column(dims = {2, 3}) short[][] island,
            @Column(dims = 2) Integer[] pair,
            @Column(dims = 2) String[] names,

            @SuppressWarnings("FitsForm") @Column(form = "40A:SSTR8/032")
            String[] words,

            Optional<double[]> spectrum,
            PixelArray<int[]> stamp) {}

    @FitsTable(name = "TEXT", format = TableFormat.ASCII)
    record Text(
            @Column(form = "F8.3") double fixed,
            @Column(form = "E11.4") Float exponent,
            @Column(form = "I4", scale = 0.5) double steps,
            @Column(form = "I3", nullValue = 99) Integer small,
            @Column(form = "A5") @Nullable String name,
            double exact,
            float exactFloat,
            long whole,
            boolean flag,
            Grade grade) {}

    @FitsHeader
    record Observation(
            @Keyword(name = "TELESCOP", comment = "mission") String telescope,
            @Keyword(name = "DATE-OBS") Instant start,
            @Keyword(unit = "s") double exposure,
            Optional<String> object,
            Header others) {}

    @FitsHeader(name = "NOTES", version = 2)
    record Notes(
            String extname,
            int extver,
            String date,
            BigInteger big,
            BigDecimal precise,
            Complex impedance,
            @Unsigned int counter,
            float aRatherLongName,
            List<Double> coef,
            List<Stokes> pol,
            List<String> history) {}

    @FitsImage(name = "MAP")
    record Sky(
            Wcs wcs,

            @Pixels(bitpix = 16, scale = 0.25, nullValue = -32768)
            float[][] pixels) {}

    @FitsImage
    record Cube(Optional<Wcs> wcs, @Pixels @Unsigned PixelArray<short[]> pixels) {}

    @FitsRandomGroups
    record Visibility(
            @Parameter(name = "UU") float u,
            @Parameter(zero = 2450000.5) double date,
            int baseline,
            @Pixels PixelArray<float[]> data) {}

    @FitsRandomGroups
    record Counts(
            double time,
            @Parameter(scale = 0.5) double step,
            @Pixels short[][] data) {}

    @FitsTable
    record Weight(double weight, int rank, @Nullable String remark) {}

    @FitsGroup(name = "POINTING")
    record Pointing(
            @Keyword String observer,
            Table<Observation, Event> events,
            Optional<Sky> map,
            Member<Weight, Ref<Cube>> flat) {}

    @FitsGroup(name = "TREE", format = TableFormat.ASCII)
    record Tree(List<Member<Weight, Ref<Pointing>>> pointings, Optional<Ref<Tree>> branch) {}

    @FitsProduct
    record Archive(Observation primary, List<Pointing> pointings) {}

    @FitsProduct
    record Product(
            Observation primary,
            Table<Observation, Event> events,
            Optional<List<Text>> text,
            List<Sky> maps,
            @Nullable Notes notes,
            @Part(name = "EXTRA") Table<Header, Event> extra,
            List<RawHdu> rest) {}
}
