package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.dynamic.Codecs;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A Duration passes through no double but one that the file itself stores. */
class ExactDurationsTest {
    private static final long NANOS = 700_000_000_123_456_789L;
    private static final Duration LONG = Duration.ofNanos(NANOS);

    @TempDir
    Path folder;

    private Path path() {
        return folder.resolve("durations.fits");
    }

    @FitsTable(sortedBy = "PLAIN")
    record Counted(
            @Column(unit = "ns", form = "K") Duration plain,

            @Column(form = "K", scale = 1e-9, dataRange = true)
            Optional<Duration> scaled,

            @Column(unit = "ns", form = "PK") List<Duration> many) {}

    @FitsTable(format = TableFormat.ASCII)
    record Printed(@Column(unit = "ns", form = "I20") Duration plain) {}

    @Test
    void aColumnOfIntegersHoldsEveryNanosecond() throws IOException {
        BothCodecs<Counted> codecs = BothCodecs.of(folder, ExactDurationsTest_CountedCodec.INSTANCE, Counted.class);
        Counted first = new Counted(LONG, Optional.of(LONG), List.of(LONG.negated()));
        Counted second = new Counted(LONG.plusNanos(1), Optional.empty(), List.of());
        Map<String, List<Object>> columns = codecs.roundTrip(List.of(first, second));

        assertThat(columns.get("PLAIN")).containsExactly(NANOS, NANOS + 1);
        assertThat(columns.get("MANY").get(0)).isEqualTo(new long[] {-NANOS});
        assertThatThrownBy(() -> Fits.write(path(), codecs.generated(), List.of(second, first)))
                .hasMessageContaining("sorted by PLAIN");
        Counted third = new Counted(LONG.plusNanos(2), Optional.empty(), List.of());
        append(codecs.file(), Counted.class, third);
        assertThat(Fits.read(codecs.file(), codecs.generated())).containsExactly(first, second, third);
        assertThatThrownBy(() -> append(codecs.file(), Counted.class, second)).hasMessageContaining("sorted by PLAIN");
        codecs.refusesToWrite(
                new Counted(Duration.ofDays(200_000), Optional.empty(), List.of()), "Counted.plain", "range");
        assertThat(BothCodecs.of(folder, ExactDurationsTest_PrintedCodec.INSTANCE, Printed.class)
                        .roundTrip(List.of(new Printed(LONG)))
                        .get("PLAIN"))
                .containsExactly(NANOS);
    }

    private static <T> void append(Path path, Class<T> type, T row) {
        try (FitsEditor editor = FitsEditor.open(path)) {
            editor.append(1, Codecs.table(type), List.of(row));
            editor.commit();
        }
    }

    record Nanos(
            @Column(unit = "ns") @Unsigned long dwell,
            @Keyword(unit = "ns") long total) {}

    record Seconds(Duration dwell) {}

    record Total(Duration dwell, @Keyword Optional<Duration> total) {}

    record Minutes(@Column(unit = "min") int dwell) {}

    @Test
    void integersOfAnotherUnitAreReadAndAppendedExactly() {
        Fits.write(path(), Codecs.table(Nanos.class), List.of(new Nanos(NANOS, NANOS)));
        append(path(), Seconds.class, new Seconds(LONG.plusNanos(1)));

        assertThat(Fits.read(path(), Codecs.table(Total.class)).get(0)).isEqualTo(new Total(LONG, Optional.of(LONG)));
        assertThat(Fits.read(path(), Codecs.table(Nanos.class)).get(1).dwell()).isEqualTo(NANOS + 1);

        Fits.write(path(), Codecs.table(Minutes.class), List.of(new Minutes(1)));
        assertThatThrownBy(() -> append(path(), Seconds.class, new Seconds(Duration.ofSeconds(61))))
                .isInstanceOf(FitsException.class)
                .hasMessageContainingAll("Seconds.dwell", "would be stored as PT1M");
    }

    record Rounded(
            @Column(form = "J", scale = 0.5, nullValue = -1) Duration dwell) {}

    record Marked(
            @Column(unit = "s", form = "J", nullValue = -1) Optional<Integer> dwell) {}

    @Test
    void aDeclaredScaleRoundsAndAMarkerIsNoDuration() {
        Fits.write(path(), Codecs.table(Rounded.class), List.of(new Rounded(Duration.ofMillis(1400))));
        assertThat(Fits.read(path(), Codecs.table(Rounded.class)))
                .containsExactly(new Rounded(Duration.ofMillis(1500)));

        Fits.write(path(), Codecs.table(Marked.class), List.of(new Marked(Optional.empty())));
        assertThatThrownBy(() -> Fits.read(path(), Codecs.table(Rounded.class))).hasMessageContaining("undefined");
    }

    record Days(@Column(unit = "d") double dwell) {}

    @Test
    void aRealOfAnotherUnitIsReadWithinItsPrecisionAndCanBeWrittenAgain() {
        Random random = new Random(1);
        List<Days> days = Stream.generate(() -> new Days(Math.scalb(random.nextDouble() - 0.5, random.nextInt(20))))
                .limit(2000)
                .toList();
        Fits.write(path(), Codecs.table(Days.class), days);
        List<Seconds> read = Fits.read(path(), Codecs.table(Seconds.class));

        for (int i = 0; i < days.size(); i++) {
            double stored = days.get(i).dwell();
            Duration found = read.get(i).dwell();
            BigDecimal error = BigDecimal.valueOf(found.toSeconds())
                    .add(BigDecimal.valueOf(found.toNanosPart(), 9))
                    .subtract(new BigDecimal(stored).multiply(BigDecimal.valueOf(86_400)));
            assertThat(error.abs().doubleValue())
                    .isLessThanOrEqualTo(
                            Math.max(1e-9, Math.ulp(stored) * 86_400) / 2 + 1.5 * Math.ulp(stored * 86_400));
        }
        Fits.write(path(), Codecs.table(Seconds.class), read);
        assertThat(Fits.read(path(), Codecs.table(Seconds.class))).isEqualTo(read);
    }

    record Elapsed(@Keyword(unit = "ms") Duration telapse, String timeunit) {}

    @Test
    void aRoundValueComesBackFromARealOfAnotherUnit() {
        Fits.write(path(), Codecs.table(Days.class), List.of(new Days(1)));
        Random random = new Random(1);
        for (int i = 0; i < 20; i++) {
            Duration length = Duration.ofDays(8000).plusMillis(random.nextInt(86_400_000));
            append(path(), Seconds.class, new Seconds(length));
            assertThat(Fits.read(path(), Codecs.table(Seconds.class))).last().isEqualTo(new Seconds(length));

            Path header = folder.resolve("header.fits");
            Fits.write(header, Codecs.header(Elapsed.class), new Elapsed(length, "d"));
            try (FitsFile file = FitsFile.open(header)) {
                assertThat(file.hdu(0).header().card("TELAPSE").orElseThrow().comment())
                        .startsWith("[d]");
                assertThat(file.read(Codecs.header(Elapsed.class)).telapse()).isEqualTo(length);
            }
        }
    }

    record Cards(
            Duration plain,
            @Keyword(unit = "ns") Optional<Duration> nanos,
            @Keyword(unit = "d") Duration days,
            @Keyword(name = "GAPn") List<Duration> gaps,
            @Keyword(unit = "ms") Duration telapse) {}

    record Beside(int id, @Keyword Duration total) {}

    @Test
    void aKeywordHoldsEveryNanosecond() {
        Random random = new Random(1);
        for (int i = 0; i < 200; i++) {
            long nanos = random.nextLong() >> random.nextInt(16);
            Duration length = Duration.ofNanos(i % 2 == 0 ? nanos : (long) (double) nanos);
            Cards cards = new Cards(length, Optional.of(length), length, List.of(length), length);
            Fits.write(path(), Codecs.header(Cards.class), cards);
            try (FitsFile file = FitsFile.open(path())) {
                assertThat(file.read(Codecs.header(Cards.class))).isEqualTo(cards);
            }
        }
        List<Beside> rows = List.of(new Beside(1, LONG), new Beside(2, LONG));
        Fits.write(path(), Codecs.table(Beside.class), rows);
        try (FitsFile file = FitsFile.open(path())) {
            assertThat(file.hdu(1).header().card("TOTAL").flatMap(Card::decimal).orElseThrow())
                    .isEqualByComparingTo("700000000.123456789");
        }
        assertThatThrownBy(() -> Fits.write(
                        path(), Codecs.table(Beside.class), List.of(rows.get(0), new Beside(2, LONG.plusNanos(1)))))
                .hasMessageContaining("for every row");
    }

    record Spelt(@Keyword(unit = "s") BigDecimal total) {}

    record InSeconds(Duration total) {}

    record InMillis(@Keyword(unit = "ms") Duration total) {}

    @Test
    void aCardWithDigitsThatNoDoubleHasIsReadAsItIsSpelt() {
        for (String text : List.of("9500000.000000001", "34560000.000000001")) {
            Fits.write(path(), Codecs.header(Spelt.class), new Spelt(new BigDecimal(text)));
            try (FitsFile file = FitsFile.open(path())) {
                Duration spelt = Duration.parse("PT" + text + "S");
                assertThat(file.read(Codecs.header(InSeconds.class)).total()).isEqualTo(spelt);
                assertThat(file.read(Codecs.header(InMillis.class)).total()).isEqualTo(spelt);
            }
        }
    }

    record Later(
            @Column(form = "K", scale = 1e-9, defaultValue = "700000000.123456789")
            Duration start,

            @Keyword(defaultValue = "700000000.123456789") Duration epoch0) {}

    record LaterInNanos(
            @Column(unit = "ns", form = "K", defaultValue = "700000000123456789")
            Duration start) {}

    @Test
    void aDefaultKeepsEveryNanosecond() {
        Fits.write(path(), Codecs.table(Minutes.class), List.of(new Minutes(1)));
        assertThat(Fits.read(path(), Codecs.table(Later.class))).containsExactly(new Later(LONG, LONG));
        assertThat(Fits.read(path(), Codecs.table(LaterInNanos.class))).containsExactly(new LaterInNanos(LONG));
    }

    record Fixed(
            @Column(unit = "ns", form = "K", fixed = true) List<Duration> many) {}

    @Test
    void theFirstRowOfAFixedListMayBeLong() {
        List<Fixed> rows = List.of(new Fixed(List.of(LONG, LONG.plusNanos(1))));
        Fits.write(path(), Codecs.table(Fixed.class), rows);
        assertThat(Fits.read(path(), Codecs.table(Fixed.class))).isEqualTo(rows);
    }

    record Listed(@Column(unit = "ns", form = "2K") List<Duration> many) {}

    @Test
    void aListInTheCellOfAGroupMayBeLong() {
        Fits.write(path(), Codecs.table(Minutes.class), List.of(new Minutes(1)));
        List<Duration> many = new ArrayList<>(List.of(LONG, LONG));
        try (FitsEditor editor = FitsEditor.open(path())) {
            int group = editor.addGroup("G", Codecs.table(Listed.class));
            editor.addMember(group, 1, Codecs.table(Listed.class), new Listed(many));
            many.clear();
            editor.commit();
        }
        try (FitsFile file = FitsFile.open(path())) {
            assertThat(file.hdu(2).rows(Codecs.table(Listed.class)).toList())
                    .containsExactly(new Listed(List.of(LONG, LONG)));
        }
    }

    @FitsTable(name = "T", format = TableFormat.ASCII)
    record Kept(@Column(unit = "ns", form = "I20") Duration plain) {}

    @FitsProduct(keepLayout = true)
    record Archive(Table<Header, Kept> kept) {}

    @Test
    void aCopyThatKeepsItsLayoutMayBeLong() {
        Fits.write(path(), Codecs.table(Kept.class), List.of(new Kept(LONG)));
        Path copy = folder.resolve("copy.fits");
        Fits.write(copy, Codecs.product(Archive.class), Fits.read(path(), Codecs.product(Archive.class)));
        assertThat(Fits.read(copy, Codecs.table(Kept.class))).containsExactly(new Kept(LONG));
    }

    record InDays(@Keyword(unit = "d") double total) {}

    @Test
    void anEditKeepsEveryNanosecondInTheUnitOfTheOldCard() {
        Fits.write(path(), Codecs.header(InDays.class), new InDays(1));
        Random random = new Random(1);
        for (int i = 0; i < 40; i++) {
            long nanos = random.nextLong() >> random.nextInt(20);
            InMillis total = new InMillis(Duration.ofNanos(nanos - nanos % (long) Math.pow(10, i % 5)));
            try (FitsEditor editor = FitsEditor.open(path())) {
                editor.update(0, Codecs.header(InMillis.class), total);
                editor.commit();
            }
            try (FitsFile file = FitsFile.open(path())) {
                assertThat(file.hdu(0).header().card("TOTAL").orElseThrow().comment())
                        .startsWith("[d]");
                assertThat(file.read(Codecs.header(InMillis.class))).isEqualTo(total);
            }
        }
    }

    record ElapsedHours(
            @Keyword(name = "TELAPSE", unit = "h") Duration total) {}

    record InNanos(@Keyword(unit = "ns") Duration total) {}

    record LengthInDays(@Keyword(unit = "d") Duration total) {}

    private <T> T header(Class<T> type) {
        try (FitsFile file = FitsFile.open(path())) {
            return file.read(Codecs.header(type));
        }
    }

    @Test
    void aKeywordThatIsConvertedToSecondsKeepsItsLastNanosecond() {
        ElapsedHours elapsed = new ElapsedHours(Duration.parse("PT1395H56M46.5320558S"));
        Fits.write(path(), Codecs.header(ElapsedHours.class), elapsed);
        assertThat(header(ElapsedHours.class)).isEqualTo(elapsed);
    }

    @Test
    void aValueHalfwayBetweenTwoDoublesIsReadInAnotherUnit() {
        Duration total = Duration.parse("PT496077H6M55.73S");
        Fits.write(path(), Codecs.header(InNanos.class), new InNanos(total));
        assertThat(header(InMillis.class).total()).isEqualTo(total);
    }

    @Test
    void anEditedCardIsExactForAReaderOfItsOwnUnit() {
        Duration total = Duration.parse("PT496077H6M55.73S");
        Fits.write(path(), Codecs.header(InDays.class), new InDays(1));
        try (FitsEditor editor = FitsEditor.open(path())) {
            editor.update(0, Codecs.header(InMillis.class), new InMillis(total));
            editor.commit();
        }
        assertThat(header(LengthInDays.class).total()).isEqualTo(total);
    }
}
