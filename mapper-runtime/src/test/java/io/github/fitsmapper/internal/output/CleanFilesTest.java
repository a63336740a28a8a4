package io.github.fitsmapper.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.internal.grouping.BoxedRowCodec;
import io.github.fitsmapper.internal.rules.Cautions;
import io.github.fitsmapper.internal.rules.Rules;
import io.github.fitsmapper.schema.Component;
import io.github.fitsmapper.schema.ValueType;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.Header;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What compiles with no warning writes a file that fitsverify passes, or the write is refused. */
class CleanFilesTest {
    private record Sample(ValueType type, @Nullable Object value) {}

    private static final List<Sample> SAMPLES = List.of(
            new Sample(ValueType.BOOLEAN, true),
            new Sample(ValueType.BOOLEAN.nullable(), null),
            new Sample(ValueType.BYTE, (byte) -3),
            new Sample(ValueType.SHORT, (short) 300),
            new Sample(ValueType.INT, 7),
            new Sample(ValueType.INT.nullable(), null),
            new Sample(ValueType.LONG, 1L << 40),
            new Sample(ValueType.FLOAT, 2.5f),
            new Sample(ValueType.DOUBLE, Double.NaN),
            new Sample(ValueType.DOUBLE, -12.0),
            new Sample(ValueType.STRING, "it's"),
            new Sample(ValueType.STRING.nullable(), null),
            new Sample(ValueType.LOCAL_DATE, LocalDate.of(2026, 3, 1)),
            new Sample(ValueType.COMPLEX, new Complex(1, -2)),
            new Sample(ValueType.BOOLEAN.array(), new boolean[] {true, false, true, true}),
            new Sample(ValueType.INT.array(), new int[] {1, 2, 3, 4}),
            new Sample(ValueType.FLOAT.array().array(), new float[2][2]),
            new Sample(ValueType.STRING.array(), new String[] {"a", "bc", "", "d"}));
    private static final List<String> FORMS =
            words("L X 4X B I J K E D C M 4L 4B 4I 4E 12A 12A3 PJ 1PE(9) QD PA PX A12 I6 I20 F9.2 E14.6 D24.16");
    private static final List<String> DISPLAYS = words("A4 L1 I6 I6.3 B8 O6 Z4 F8.2 E12.4 EN12.3 ES12.3 G12.4 D20.10");
    private static final List<String> KEYWORDS = words(
            "OBJECT DATE DATE-OBS EQUINOX MJD-OBS BUNIT BSCALE BLANK DATAMAX EXTVER EXTLEVEL TUNIT1 TUNIT2 TDISP1 TNULL1"
                    + " TDIM1 TLMIN1 TDMAX1 TCTYP1 TCRVL1 TCDLT1 TBCOL1 THEAP PTYPE1 TSORTKEY NAXIS3 GAIN");

    @TempDir
    Path folder;

    private final Random random = new Random(14);

    private static List<String> words(String text) {
        return Arrays.asList(text.split(" ", -1));
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Component column(ValueType type) {
        Component column = Component.of(Component.Role.COLUMN, "v", type);
        for (int attributes = random.nextInt(4); attributes > 0; attributes--) {
            column = switch (random.nextInt(10)) {
                case 0, 1 -> column.withForm(any(FORMS));
                case 2 -> column.withDims(any(List.of(new int[] {4}, new int[] {2, 2})));
                case 3 -> column.withScale(any(List.of(0.5, -2.0)));
                case 4 -> column.withZero(any(List.of(32768.0, 0.5)));
                case 5 -> column.withNullValue(any(List.of(-1L, 99L)));
                case 6 -> column.withDisplay(any(DISPLAYS));
                case 7 -> column.withUnit("keV").withMin(-20);
                case 8 -> column.withDataRange(true);
                default -> column.withUnsigned(true);
            };
        }
        return column;
    }

    private Header cards() {
        String keyword = any(KEYWORDS);
        return any(List.of(
                Header.EMPTY,
                Header.of(Card.of(keyword, any(List.of("V", "2026-03-01", "F8.2", "3")))),
                Header.of(Card.of(keyword, any(List.of(0L, 3L)))),
                Header.of(Card.of(keyword, 2.5)),
                Header.of(Card.of(keyword, true))));
    }

    @Test
    void anyColumnBesideAnyCardIsCleanOrRefused() {
        List<Consumer<FitsWriter>> tables = new ArrayList<>();
        for (int round = 0; round < 2000; round++) {
            Sample sample = any(SAMPLES);
            BoxedRowCodec codec = new BoxedRowCodec(any(List.of(TableFormat.values())), List.of(column(sample.type)));
            if (!Rules.check(codec.schema()).isEmpty()
                    || !Cautions.check(codec.schema()).isEmpty()) {
                continue;
            }
            Header cards = cards().with(Card.of("EXTNAME", "T" + round));
            Consumer<FitsWriter> table = out -> {
                try (RowWriter<Object[]> rows = out.table(codec, cards)) {
                    rows.add(new Object[] {sample.value});
                }
            };
            try {
                Outcome.write(table);
                tables.add(table);
            } catch (FitsException refused) {
                assertThat(refused).hasMessageContaining("HDU 1");
            }
        }
        assertThat(tables).hasSizeBetween(300, 999);
        Shared.verify(
                Outcome.write(out -> tables.forEach(table -> table.accept(out))).value(), folder);
    }
}
