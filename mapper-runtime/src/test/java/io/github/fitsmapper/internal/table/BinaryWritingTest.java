package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Stokes;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Values, and the cards and bytes that the standard requires of them. */
class BinaryWritingTest {
    @TempDir
    Path folder;

    @FitsTable
    record Phase(
            @Column(form = "1A") String a,
            @Column(form = "QD") double[] d) {}

    record Position(double ra, double dec) {}

    static final class Millis implements Converter<Duration, Long> {
        @Override
        public Long toFits(Duration value) {
            return value.toMillis();
        }

        @Override
        public Duration fromFits(Long stored) {
            return Duration.ofMillis(stored);
        }
    }

    @FitsTable(name = "SOURCES", version = 2, level = 3)
    record Source(
            @Embedded(prefix = "SKY_") Position position,

            @Convert(Millis.class) @Column(unit = "ms", display = "I8", min = 0, max = 9, dataRange = true)
            Duration exposure,

            Stokes stokes,
            @Keyword double frequency) {}

    @FitsTable(sortedBy = {"-BAND", "POS(2)", "NAME"})
    record Sorted(int band, @Column(dims = 2) double[] pos, String name) {}

    private static <T> void assertStored(TableCodec<T> codec, T row, String form, String hex) {
        byte[] file = Raw.written(codec, row);
        assertThat(Raw.value(file, 1, "TFORM1")).isEqualTo(form);
        assertThat(Raw.data(file, 1, Raw.bytes(hex).length)).isEqualTo(Raw.bytes(hex));
        try (FitsFile open = Raw.open(file)) {
            assertThat(open.rows(codec).get(0)).usingRecursiveComparison().isEqualTo(row);
        }
    }

    private static <T> void assertRefused(TableCodec<T> codec, T row, String message) {
        assertThatThrownBy(() -> Raw.written(codec, row))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("HDU 1, row 0, column V: ")
                .hasMessageContaining(message);
    }

    @Test
    void eachTypeHasItsForm() {
        assertStored(CodecOf.table(Cell.OfBoolean.class), new Cell.OfBoolean(true), "1L", "54");
        assertStored(CodecOf.table(Cell.OfByte.class), new Cell.OfByte((byte) -128), "1B", "00");
        assertStored(CodecOf.table(Cell.UnsignedByte.class), new Cell.UnsignedByte((byte) -1), "1B", "FF");
        assertStored(CodecOf.table(Cell.UnsignedShort.class), new Cell.UnsignedShort((short) -1), "1I", "7FFF");
        assertStored(CodecOf.table(Cell.UnsignedInt.class), new Cell.UnsignedInt(0), "1J", "80000000");
        assertStored(
                CodecOf.table(Cell.UnsignedLong.class),
                new Cell.UnsignedLong(9007199254740993L),
                "1K",
                "8020000000000001");
        assertStored(
                CodecOf.table(Cell.OfComplex.class),
                new Cell.OfComplex(new Complex(1, -2)),
                "1M",
                "3FF0000000000000 C000000000000000");
        assertStored(CodecOf.table(Cell.OfMode.class), new Cell.OfMode(Cell.Mode.FAST), "4A", Raw.hex("FAST"));
        assertStored(
                CodecOf.table(Cell.OfInstant.class),
                new Cell.OfInstant(Instant.parse("2018-11-28T12:13:00Z")),
                "19A",
                Raw.hex("2018-11-28T12:13:00"));
        assertStored(CodecOf.table(Cell.Bits.class), new Cell.Bits(BitSet.valueOf(new long[] {0x101})), "9X", "8080");
        assertStored(
                CodecOf.table(Cell.HeapBits.class),
                new Cell.HeapBits(new boolean[] {true, false, true}),
                "1PX(3)",
                "00000003 00000000 A0");
        assertStored(
                CodecOf.table(Cell.Grid.class),
                new Cell.Grid(new short[][] {{1, 2, 3}, {4, 5, 6}}),
                "6I",
                "0001 0002 0003 0004 0005 0006");
        assertThat(Raw.value(
                        Raw.written(CodecOf.table(Cell.UnsignedLong.class), new Cell.UnsignedLong(0)), 1, "TZERO1"))
                .isEqualTo("9223372036854775808");
        assertThat(Raw.value(
                        Raw.written(
                                CodecOf.table(Cell.Shaped.class), new Cell.Shaped(PixelArray.of(new short[6], 2, 3))),
                        1,
                        "TDIM1"))
                .isEqualTo("(3,2)");
    }

    @Test
    void nullHasAMarkInEveryForm() {
        assertStored(CodecOf.table(Cell.BoxedInt.class), new Cell.BoxedInt(null), "1J", "80000000");
        assertStored(CodecOf.table(Cell.BoxedDouble.class), new Cell.BoxedDouble(null), "1D", "7FF8000000000000");
        assertStored(CodecOf.table(Cell.MaybeString.class), new Cell.MaybeString(Optional.empty()), "1A", "00");
        assertStored(CodecOf.table(Cell.MaybeString.class), new Cell.MaybeString(Optional.of("")), "1A", "20");
        assertStored(CodecOf.table(Cell.HeapString.class), new Cell.HeapString(null), "1PA(1)", "00000001 00000000 00");
        assertStored(CodecOf.table(Cell.HeapString.class), new Cell.HeapString(""), "1PA(0)", "00000000 00000000");
        assertStored(
                CodecOf.table(Cell.MaybeInts.class), new Cell.MaybeInts(Optional.empty()), "2J", "80000000 80000000");
        assertStored(CodecOf.table(Cell.MarkedInt.class), new Cell.MarkedInt(-1), "1J", "FFFFFFFF");
    }

    @Test
    void stringArraysGetATdimUnlessTheFormSaysOtherwise() {
        Cell.Strings strings = new Cell.Strings(new String[] {"a", "bcd"});
        assertStored(CodecOf.table(Cell.Strings.class), strings, "6A", Raw.hex("a  bcd"));
        assertThat(Raw.value(Raw.written(CodecOf.table(Cell.Strings.class), strings), 1, "TDIM1"))
                .isEqualTo("(3,2)");
        assertStored(
                CodecOf.table(Cell.FixedStrings.class), new Cell.FixedStrings(strings.v()), "6A3", Raw.hex("a  bcd"));
        assertStored(
                CodecOf.table(Cell.Words.class), new Cell.Words(strings.v()), "12A:SSTR8/032", Raw.hex("a bcd") + "00");
    }

    @Test
    void aDeclaredScaleRoundsToNearest() {
        assertThat(Raw.data(Raw.written(CodecOf.table(Cell.Tenths.class), new Cell.Tenths(0.3)), 1, 2))
                .isEqualTo(Raw.bytes("0003"));
        assertThat(Raw.data(Raw.written(CodecOf.table(Cell.Tenths.class), new Cell.Tenths(-0.26)), 1, 2))
                .isEqualTo(Raw.bytes("FFFD"));
    }

    @Test
    void aValueThatWouldChangeIsRefused() {
        assertRefused(
                CodecOf.table(Cell.Tenths.class),
                new Cell.Tenths(4000),
                "4000.0 in Tenths.v does not fit the form I with scale 0.1");
        assertRefused(CodecOf.table(Cell.Tenths.class), new Cell.Tenths(Double.NaN), "no null marker");
        assertRefused(CodecOf.table(Cell.Tens.class), new Cell.Tens((byte) 127), "read back as 130");
        assertRefused(
                CodecOf.table(Cell.AsciiExponent.class),
                new Cell.AsciiExponent(Double.MAX_VALUE),
                "read back as Infinity");
        assertRefused(
                CodecOf.table(Cell.MaybeFloats.class),
                new Cell.MaybeFloats(Optional.of(new float[] {Float.NaN, Float.NaN})),
                "read back as null");
        assertRefused(CodecOf.table(Cell.NarrowInt.class), new Cell.NarrowInt(70000), "70000");
        assertRefused(CodecOf.table(Cell.NarrowDouble.class), new Cell.NarrowDouble(0.1), "declare it float");
        assertRefused(CodecOf.table(Cell.WholeDouble.class), new Cell.WholeDouble(1.5), "Declare a scale");
        assertRefused(CodecOf.table(Cell.BoxedInt.class), new Cell.BoxedInt(Integer.MIN_VALUE), "null marker");
        assertRefused(
                CodecOf.table(Cell.MaybeInts.class),
                new Cell.MaybeInts(Optional.of(new int[] {1, Integer.MIN_VALUE})),
                "null marker");
        assertRefused(CodecOf.table(Cell.FourLetters.class), new Cell.FourLetters("abcde"), "5 characters");
        assertRefused(CodecOf.table(Cell.OfString.class), new Cell.OfString("\u00c5ngstr\u00f6m"), "U+00C5");
        assertRefused(CodecOf.table(Cell.OfString.class), new Cell.OfString("a\n"), "U+000A");
        assertRefused(CodecOf.table(Cell.OfString.class), new Cell.OfString(null), "holds null");
        assertRefused(CodecOf.table(Cell.Flags.class), new Cell.Flags(null), "holds null");
        assertRefused(CodecOf.table(Cell.Words.class), new Cell.Words(new String[] {"a b"}), "delimiters");
        assertRefused(CodecOf.table(Cell.Bits.class), new Cell.Bits(BitSet.valueOf(new long[] {0x200})), "bit 9");
        assertRefused(
                CodecOf.table(Cell.Grid.class),
                new Cell.Grid(new short[][] {{1, 2, 3}, {4}}),
                "Grid.v[1] has length 1");
    }

    @Test
    void oneSumCoversRowsHeapAndFillWhateverTheBytePhase() {
        byte[] file = Raw.written(CodecOf.table(Phase.class), new Phase("a", new double[] {1}));
        assertThat(Raw.value(file, 1, "DATASUM")).isEqualTo("1648357376");
        assertThat(Raw.sum(file, 0, 2880)).isEqualTo(0xFFFFFFFFL);
        assertThat(Raw.sum(file, 2880, file.length)).isEqualTo(0xFFFFFFFFL);
        assertThat(Raw.value(file, 1, "CHECKSUM")).matches("[0-9A-Za-z]{16}");
    }

    @Test
    void theHeapHasNoGapAndTheTrueMaximumAndArraysMayBeReused() {
        int[] reused = new int[3];
        byte[] file = Raw.written(out -> {
            try (RowWriter<Cell.Ints> rows = out.table(CodecOf.table(Cell.Ints.class))) {
                rows.add(new Cell.Ints(reused));
                reused[0] = 7;
                rows.addAll(List.of(new Cell.Ints(reused), new Cell.Ints(new int[0])));
            }
        });
        assertThat(Raw.value(file, 1, "TFORM1")).isEqualTo("1PJ(3)");
        assertThat(Raw.value(file, 1, "PCOUNT")).isEqualTo("24");
        assertThat(Raw.data(file, 1, 40))
                .isEqualTo(Raw.bytes("00000003 00000000 00000003 0000000C" + "00".repeat(20) + "00000007"));
    }

    @Test
    void stringsAreAsWideAsTheLongestHoweverLateItComes() {
        List<Cell.MaybeString> rows = IntStream.range(0, 3000)
                .mapToObj(i ->
                        new Cell.MaybeString(Optional.of("x".repeat(i / 100)).filter(text -> i % 7 != 0)))
                .toList();
        Path path = folder.resolve("t.fits");
        Fits.write(path, CodecOf.table(Cell.MaybeString.class), rows);
        assertThat(Fits.read(path, CodecOf.table(Cell.MaybeString.class))).isEqualTo(rows);
        try (FitsFile file = FitsFile.open(path)) {
            assertThat(file.hdu(1).header().getString("TFORM1")).contains("29A");
        }
        Shared.verify(path);
    }

    @Test
    void declarationsBecomeCards() throws IOException {
        List<Source> rows = List.of(
                new Source(new Position(1, 2), Duration.ofMillis(5), Stokes.XY, 1.4e9),
                new Source(new Position(3, 4), Duration.ofMillis(-3), Stokes.I, 1.4e9));
        Path path = folder.resolve("t.fits");
        Fits.write(path, CodecOf.table(Source.class), rows);
        byte[] file = Files.readAllBytes(path);
        assertThat(Stream.of(
                                "TTYPE2",
                                "TFORM3",
                                "TDISP3",
                                "TLMAX3",
                                "TDMIN3",
                                "TDMAX3",
                                "EXTVER",
                                "EXTLEVEL",
                                "TFIELDS")
                        .map(keyword -> Raw.value(file, 1, keyword)))
                .containsExactly("SKY_DEC", "1K", "I8", "9", "-3", "5", "2", "3", "4");
        assertThat(Raw.cards(file, 1)).contains("HIERARCH FREQUENCY = 1400000000.0");
        assertThat(ByteBuffer.wrap(Raw.data(file, 1, 28)).getInt(24)).isEqualTo(-7);
        assertThat(Fits.read(path, CodecOf.table(Source.class))).isEqualTo(rows);
        Shared.verify(path);
    }

    @Test
    void aKeywordOfTheRowsHasOneValue() {
        List<Source> rows = Stream.of(1.0, 2.0)
                .map(frequency -> new Source(new Position(1, 2), Duration.ZERO, Stokes.I, frequency))
                .toList();
        assertThatThrownBy(() -> Raw.written(out -> out.add(CodecOf.table(Source.class), rows)))
                .hasMessageContaining("row 1, card FREQUENCY");
    }

    @Test
    void sortKeysAreCheckedInTurn() {
        Sorted first = new Sorted(2, new double[] {9, 1}, "FORM");
        List<Sorted> sorted = List.of(
                first,
                new Sorted(2, new double[] {0, 1}, "FORMAT"),
                new Sorted(2, new double[] {0, Double.NaN}, "A"),
                new Sorted(1, new double[2], "A"));
        assertThat(Raw.value(Raw.written(out -> out.add(CodecOf.table(Sorted.class), sorted)), 1, "TSORTKEY"))
                .isEqualTo("-BAND,POS(2),NAME");
        Map.of(
                        "BAND",
                        new Sorted(3, first.pos(), "Z"),
                        "POS",
                        new Sorted(2, new double[] {10, 0}, "Z"),
                        "NAME",
                        new Sorted(2, first.pos(), "FOR"))
                .forEach((key, second) -> assertThatThrownBy(
                                () -> Raw.written(out -> out.add(CodecOf.table(Sorted.class), List.of(first, second))))
                        .hasMessageContaining("row 1: the rows are declared sorted by " + key));
    }
}
