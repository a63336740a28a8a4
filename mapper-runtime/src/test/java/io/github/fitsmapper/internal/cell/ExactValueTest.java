package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ReadOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.syntax.BinaryForm;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Complex;
import java.io.ByteArrayInputStream;
import java.math.BigDecimal;
import java.nio.ByteBuffer;
import java.util.HexFormat;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** A value that is read or written is the exact one, or something is said. */
class ExactValueTest {
    @FitsTable
    record Single(float v) {}

    @FitsTable
    record Marked(@Column(nullValue = -1) int v) {}

    @FitsTable
    record Thirds(@Column(scale = 3) byte v) {}

    @FitsTable
    record Wave(Complex v) {}

    @FitsTable
    record Names(@Column(dims = 2) Optional<String[]> v) {}

    @FitsTable(format = TableFormat.ASCII)
    record Narrow(@Column(form = "I3", nullValue = -9) int v) {}

    @FitsTable(format = TableFormat.ASCII)
    record Place(Optional<String> v) {}

    @FitsTable(sortedBy = "V")
    record SortedMarked(@Column(nullValue = -1) int v) {}

    @FitsTable(sortedBy = {"V", "W"})
    record SortedRounded(
            @Column(form = "I", scale = 1, zero = 0.25) double v, int w) {}

    private static <T> byte[] written(Class<T> type, List<T> rows) {
        return Outcome.write(out -> out.add(CodecOf.table(type), rows)).quietly();
    }

    @Test
    void aFloatThatCannotHoldWhatIsStoredIsWarnedOf() {
        for (Raw raw : List.of(
                Raw.cell("I", "0001", "TZERO1=1E9"),
                Raw.cell("E", "3C23D70A", "TZERO1=2450000.5"),
                Raw.field("F10.2", "2450000.51"),
                Raw.field("E9.2", " 1.00E-50"),
                Raw.field("E14.3", "1.23456789012 "))) {
            Outcome.first(raw, Single.class).warned("(float) rounds");
        }
        for (Raw raw : List.of(
                Raw.cell("I", "0003", "TSCAL1=0.1", "TZERO1=273.15"),
                Raw.cell("E", "3C23D70A", "TSCAL1=0.1"),
                Raw.field("F10.2", "2450000.50"),
                Raw.field("E15.8", " 1.00000001E-01"),
                Raw.field("F10.8", "0.70000000"))) {
            Outcome.first(raw, Single.class).quietly();
        }
    }

    @Test
    void aDefinedValueThatIsTheNullValueIsWarnedOfAndPassesStrictMode() {
        Raw raw = Raw.cell("J", "FFFFFFFF", "TNULL1=-99");
        Outcome.first(raw, Marked.class).warned("A copy will make it undefined");
        Outcome.first(Raw.cell("J", "FFFFFFFF", "TNULL1=-1"), Marked.class).quietly();
        try (FitsFile file =
                FitsFile.open(new ByteArrayInputStream(raw.toBytes()), ReadOptions.DEFAULT.withStrict(true))) {
            assertThat(file.rows(CodecOf.table(Marked.class)).get(0).v()).isEqualTo(-1);
        }
    }

    @Test
    void rowsAreSortedByWhatIsStoredWithUndefinedLast() {
        written(SortedMarked.class, List.of(new SortedMarked(5), new SortedMarked(-1)));
        assertThatThrownBy(() -> written(SortedMarked.class, List.of(new SortedMarked(-1), new SortedMarked(5))))
                .hasMessageContaining("sorted by V");
        assertThatThrownBy(() ->
                        written(SortedRounded.class, List.of(new SortedRounded(1.1, 2), new SortedRounded(1.2, 1))))
                .hasMessageContaining("sorted by W");
        written(SortedRounded.class, List.of(new SortedRounded(1.2, 1), new SortedRounded(1.1, 2)));
    }

    @Test
    void theZeroOfAComplexColumnIsReal() {
        assertThat(Outcome.first(Raw.cell("C", "3F800000 40000000", "TSCAL1=2", "TZERO1=10"), Wave.class)
                        .warned("real part only")
                        .v())
                .isEqualTo(new Complex(12, 4));
    }

    @Test
    void aNullElementIsRefusedWhereOnlyTheArrayMayBeNull() {
        assertThatThrownBy(() -> written(Names.class, List.of(new Names(Optional.of(new String[] {"a", null})))))
                .hasMessageContaining("holds null");
    }

    @Test
    void aScaledByteKeepsItsMultiples() {
        List<Thirds> rows = List.of(new Thirds((byte) 0), new Thirds((byte) 3), new Thirds((byte) -126));
        assertThat(Outcome.read(
                                written(Thirds.class, rows),
                                file -> file.rows(CodecOf.table(Thirds.class)).toList())
                        .quietly())
                .isEqualTo(rows);
    }

    @Test
    void aMarkerOnARealIsWarnedOf() {
        Outcome.first(Raw.cell("E", "3F800000", "TNULL1=1"), Single.class).warned("marks nothing");
    }

    @Test
    void textThatStartsWithTheMarkerIsRefused() {
        assertThatThrownBy(() -> written(Narrow.class, List.of(new Narrow(-95))))
                .hasMessageContaining("starts with the null marker");
        assertThatThrownBy(() -> written(Place.class, List.of(new Place(Optional.of("NULLARBOR")))))
                .hasMessageContaining("starts with the null marker");
    }

    @Test
    void everyStoredNumberReadsAsItsPhysicalValueOrSomethingIsSaid() {
        Random random = new Random(14);
        List<String> scales = List.of("1", "1", "2", "0.5", "-3", "0.001", "1E10", "1E300");
        List<String> zeros =
                List.of("0", "0", "-128", "32768", "0.5", "1E9", "2450000.5", "9223372036854775808", "1E20");
        int silent = 0;
        for (int round = 0; round < 3000; round++) {
            char code = "BIJKED".charAt(random.nextInt(6));
            long bits = random.nextLong() >> random.nextInt(64);
            double real = code == 'E' ? (float) (bits / 8.0) : bits / 8.0;
            ByteBuffer bytes = ByteBuffer.allocate(BinaryForm.size(code));
            BigDecimal stored = switch (code) {
                case 'B' -> BigDecimal.valueOf(bytes.put((byte) bits).get(0) & 0xFF);
                case 'I' -> BigDecimal.valueOf(bytes.putShort((short) bits).getShort(0));
                case 'J' -> BigDecimal.valueOf(bytes.putInt((int) bits).getInt(0));
                case 'K' -> BigDecimal.valueOf(bytes.putLong(bits).getLong(0));
                case 'E' -> new BigDecimal(bytes.putFloat((float) real).getFloat(0));
                default -> new BigDecimal(bytes.putDouble(real).getDouble(0));
            };
            String scale = scales.get(random.nextInt(scales.size()));
            String zero = zeros.get(random.nextInt(zeros.size()));
            boolean undefined = BinaryForm.isInteger(code) && random.nextInt(10) == 0;
            Raw raw = Raw.cell(
                    String.valueOf(code),
                    HexFormat.of().formatHex(bytes.array()),
                    "TSCAL1=" + scale,
                    "TZERO1=" + zero,
                    undefined ? "TNULL1=" + stored : "");
            BigDecimal physical = stored.multiply(new BigDecimal(scale)).add(new BigDecimal(zero));
            for (ValueType type : List.of(
                    ValueType.BYTE,
                    ValueType.SHORT,
                    ValueType.INT,
                    ValueType.LONG,
                    ValueType.FLOAT,
                    ValueType.DOUBLE)) {
                Outcome<Object[]> read;
                try {
                    read = Outcome.read(raw.toBytes(), file -> {
                        ColumnCursor cursor = file.hdu(1).cursor(List.of(Component.of("v", type)), 0, 1);
                        cursor.next();
                        return new Object[] {cursor.get(0, 0)};
                    });
                } catch (FitsException refused) {
                    assertThat(refused).hasMessageContaining("column V");
                    continue;
                }
                if (!read.warnings().isEmpty()) {
                    continue;
                }
                silent++;
                Number value = (Number) read.value()[0];
                String what = stored + " in " + code + " by " + scale + " and " + zero + " as " + type;
                if (undefined) {
                    assertThat(value.doubleValue()).as(what).isNaN();
                } else if (value instanceof Float || value instanceof Double) {
                    // A real must tell the stored number from its neighbours, or be the nearest double but for the
                    // rounding of its terms.
                    double step =
                            BinaryForm.isInteger(code) ? 0.5 : code == 'E' ? Math.ulp((float) real) : Math.ulp(real);
                    double blur = BinaryForm.isInteger(code)
                            ? 0
                            : 2 * Math.ulp(Math.max(Math.abs(physical.doubleValue()), Double.parseDouble(zero)));
                    assertThat(new BigDecimal(value.doubleValue())
                                    .subtract(physical)
                                    .abs()
                                    .doubleValue())
                            .as(what)
                            .isLessThanOrEqualTo(step * Math.abs(Double.parseDouble(scale)) + blur);
                } else {
                    assertThat(BigDecimal.valueOf(value.longValue())).as(what).isEqualByComparingTo(physical);
                }
            }
        }
        assertThat(silent).isGreaterThan(3000);
    }
}
