package io.github.fitsmapper.testing;

import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.PixelArray;
import java.time.Instant;
import java.util.BitSet;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Row records with one column named V, one for each way to declare it. */
public final class Cell {
    private Cell() {}

    public enum Mode {
        FAST,
        SLOW
    }

    @FitsTable
    public record OfBoolean(boolean v) {}

    @FitsTable
    public record OfByte(byte v) {}

    @FitsTable
    public record OfShort(short v) {}

    @FitsTable
    public record OfInt(int v) {}

    @FitsTable
    public record OfLong(long v) {}

    @FitsTable
    public record OfFloat(float v) {}

    @FitsTable
    public record OfDouble(double v) {}

    @FitsTable
    public record OfString(String v) {}

    @FitsTable
    public record OfComplex(Complex v) {}

    @FitsTable
    public record OfMode(Mode v) {}

    @FitsTable
    public record OfInstant(Instant v) {}

    @FitsTable
    public record UnsignedByte(@Unsigned byte v) {}

    @FitsTable
    public record UnsignedShort(@Unsigned short v) {}

    @FitsTable
    public record UnsignedInt(@Unsigned int v) {}

    @FitsTable
    public record UnsignedLong(@Unsigned long v) {}

    @FitsTable
    public record BoxedInt(Integer v) {}

    @FitsTable
    public record BoxedDouble(Double v) {}

    @FitsTable
    public record MaybeString(Optional<String> v) {}

    @FitsTable
    public record MarkedInt(@Column(nullValue = -1) int v) {}

    @FitsTable
    public record Tenths(@Column(form = "I", scale = 0.1) double v) {}

    @FitsTable
    public record Tens(@Column(scale = 10) byte v) {}

    @FitsTable(format = TableFormat.ASCII)
    public record AsciiUnsigned(@Unsigned long v) {}

    @FitsTable
    public record MaybeFloats(@Column(dims = 2) Optional<float[]> v) {}

    @FitsTable
    public record NarrowInt(@Column(form = "I") int v) {}

    @FitsTable
    @SuppressWarnings("FitsNarrow")
    public record NarrowDouble(@Column(form = "E") double v) {}

    @FitsTable
    public record WholeDouble(@Column(form = "J") double v) {}

    @FitsTable
    public record FourLetters(@Column(form = "4A") String v) {}

    @FitsTable
    public record HeapString(@Column(form = "PA") @Nullable String v) {}

    @FitsTable
    public record Flags(Boolean[] v) {}

    @FitsTable
    public record Bits(@Column(form = "9X") BitSet v) {}

    @FitsTable
    public record HeapBits(@Column(form = "PX") boolean[] v) {}

    @FitsTable
    public record Ints(int[] v) {}

    @FitsTable
    public record Floats(float[] v) {}

    @FitsTable
    public record Doubles(double[] v) {}

    @FitsTable
    public record Complexes(Complex[] v) {}

    @FitsTable
    public record MaybeInts(@Column(dims = 2) Optional<int[]> v) {}

    @FitsTable
    public record Strings(String[] v) {}

    @FitsTable
    public record FixedStrings(@Column(form = "6A3") String[] v) {}

    @FitsTable
    public record Words(
            @SuppressWarnings("FitsForm") @Column(form = "12A:SSTR8/032")
            String[] v) {}

    @FitsTable
    public record Grid(@Column(dims = {2, 3}) short[][] v) {}

    @FitsTable
    public record Shaped(PixelArray<short[]> v) {}

    @FitsTable(format = TableFormat.ASCII)
    public record AsciiFixed(@Column(form = "F6.2") double v) {}

    @FitsTable(format = TableFormat.ASCII)
    public record AsciiExponent(@Column(form = "E10.3") double v) {}

    @FitsTable(format = TableFormat.ASCII)
    public record AsciiScaled(
            @Column(form = "I4", scale = 0.001, nullText = "----")
            Double v) {}

    @FitsTable(format = TableFormat.ASCII)
    public record AsciiText(@Nullable String v) {}
}
