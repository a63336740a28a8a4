package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.Converter;
import io.github.fitsmapper.annotation.Embedded;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.FitsValue;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.dynamic.Codecs;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.Period;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The types that the library converts itself, with STIL as the other reader. */
class BuiltInTypesTest {
    private static final UUID ID = UUID.fromString("123e4567-e89b-12d3-a456-426614174000");
    private static final OffsetDateTime NOON = OffsetDateTime.parse("2020-02-29T12:00:00.5Z");

    @TempDir
    Path folder;

    private <T> BothCodecs<T> both(TableCodec<T> codec, Class<T> type) {
        return BothCodecs.of(folder, codec, type);
    }

    @FitsTable
    record Maybe(OptionalInt count, OptionalLong id, OptionalDouble flux) {}

    @FitsTable
    record Text(String value) {}

    @Test
    void anEmptyOptionalPrimitiveIsUndefinedOrAbsent() throws IOException {
        BothCodecs<Maybe> codecs = both(BuiltInTypesTest_MaybeCodec.INSTANCE, Maybe.class);
        Maybe none = new Maybe(OptionalInt.empty(), OptionalLong.empty(), OptionalDouble.empty());
        Map<String, List<Object>> columns = codecs.roundTrip(
                List.of(new Maybe(OptionalInt.of(7), OptionalLong.of(1L << 60), OptionalDouble.of(0.1)), none));

        assertThat(columns.get("COUNT")).containsExactly(7, null);
        assertThat(columns.get("ID")).containsExactly(1L << 60, null);
        assertThat(columns.get("FLUX")).containsExactly(0.1, Double.NaN);
        codecs.refusesToWrite(new Maybe(none.count(), none.id(), OptionalDouble.of(Double.NaN)), "Maybe.flux", "NaN");
        codecs.refusesToWrite(new Maybe(OptionalInt.of(Integer.MIN_VALUE), none.id(), none.flux()), "COUNT");
        writeText(codecs, "x");
        assertThat(Fits.read(codecs.file(), codecs.generated())).containsExactly(none);
    }

    private static void writeText(BothCodecs<?> codecs, String text) {
        Fits.write(codecs.file(), BuiltInTypesTest_TextCodec.INSTANCE, List.of(new Text(text)));
    }

    @FitsTable
    record Letter(char value, @Nullable Character other) {}

    @Test
    void aCharIsOneCharacterAndABlankIsNotNull() throws IOException {
        BothCodecs<Letter> codecs = both(BuiltInTypesTest_LetterCodec.INSTANCE, Letter.class);

        assertThat(codecs.roundTrip(List.of(new Letter('V', null), new Letter(' ', ' ')))
                        .get("VALUE")
                        .get(0))
                .hasToString("V");
        codecs.refusesToWrite(new Letter('\0', null), "VALUE");
        writeText(codecs, "UV");
        codecs.refusesToRead("Letter.value", "more than one char");
    }

    @FitsTable
    record Named(UUID value) {}

    @Test
    void aUuidIsItsWholeText() throws IOException {
        BothCodecs<Named> codecs = both(BuiltInTypesTest_NamedCodec.INSTANCE, Named.class);

        assertThat(codecs.roundTrip(List.of(new Named(ID))).get("VALUE"))
                .containsExactly("123e4567-e89b-12d3-a456-426614174000");
        writeText(codecs, "123e4567-e89b-12d3-a456-4266");
        codecs.refusesToRead("is not a UUID");
    }

    @FitsTable
    record Lasting(
            Duration exposure,
            @Column(unit = "ms", form = "J") Optional<Duration> delay) {}

    @Test
    void aDurationIsANumberOfItsUnit() throws IOException {
        BothCodecs<Lasting> codecs = both(BuiltInTypesTest_LastingCodec.INSTANCE, Lasting.class);
        Map<String, List<Object>> columns = codecs.roundTrip(List.of(
                new Lasting(Duration.ofMillis(-1500), Optional.of(Duration.ofSeconds(2))),
                new Lasting(Duration.ofSeconds(1_000_000_000, 100_000_000), Optional.empty()),
                new Lasting(Duration.ofNanos(1), Optional.of(Duration.ZERO))));

        assertThat(columns.get("EXPOSURE")).containsExactly(-1.5, 1000000000.1, 1e-9);
        assertThat(columns.get("DELAY")).containsExactly(2000, null, 0);
        try (FitsFile file = FitsFile.open(codecs.file())) {
            assertThat(file.hdu(1).header().card("TUNIT1").orElseThrow().text()).isEqualTo("s");
        }
        codecs.refusesToWrite(new Lasting(Duration.ofDays(400).plusNanos(1), Optional.empty()), "more digits");
        codecs.refusesToWrite(new Lasting(Duration.ZERO, Optional.of(Duration.ofNanos(500_000))), "DELAY");
    }

    @FitsTable
    record Moments(OffsetDateTime offset, ZonedDateTime zoned) {}

    @Test
    void aZoneThatWouldBeLostIsRefused() throws IOException {
        BothCodecs<Moments> codecs = both(BuiltInTypesTest_MomentsCodec.INSTANCE, Moments.class);
        ZonedDateTime zoned = NOON.toZonedDateTime();

        assertThat(codecs.roundTrip(List.of(new Moments(NOON, zoned))).values())
                .containsOnly(List.of("2020-02-29T12:00:00.5"));
        codecs.refusesToWrite(
                new Moments(NOON.withOffsetSameInstant(ZoneOffset.ofHours(2)), zoned), "withOffsetSameInstant");
        codecs.refusesToWrite(
                new Moments(NOON, zoned.withZoneSameInstant(ZoneId.of("Europe/London"))), "withZoneSameInstant");
    }

    enum Grating {
        @FitsValue("Low-Res")
        LOW,
        @FitsValue("a \"$L\" \\")
        ODD,
        NONE
    }

    enum Quality {
        @FitsValue(code = 0)
        GOOD,
        @FitsValue(code = -5)
        BAD
    }

    @FitsTable
    record Graded(
            Grating value, @Column(form = "I") @Nullable Quality quality) {}

    @FitsTable(format = TableFormat.ASCII)
    record Printed(Grating value, Quality quality, OptionalInt count, char band) {}

    @Test
    void aConstantIsStoredAsItsOwnTextOrCode() throws IOException {
        BothCodecs<Graded> codecs = both(BuiltInTypesTest_GradedCodec.INSTANCE, Graded.class);
        Map<String, List<Object>> columns = codecs.roundTrip(List.of(
                new Graded(Grating.LOW, Quality.BAD),
                new Graded(Grating.ODD, null),
                new Graded(Grating.NONE, Quality.GOOD)));

        assertThat(columns.get("VALUE")).containsExactly("Low-Res", "a \"$L\" \\", "NONE");
        assertThat(columns.get("QUALITY")).containsExactly((short) -5, null, (short) 0);
        writeText(codecs, "LOW-RES");
        assertThat(Fits.read(codecs.file(), codecs.generated())).containsExactly(new Graded(Grating.LOW, null));
        writeText(codecs, "LOW");
        codecs.refusesToRead("no constant of Grating", "Low-Res");
        assertThat(both(BuiltInTypesTest_PrintedCodec.INSTANCE, Printed.class)
                        .roundTrip(List.of(new Printed(Grating.LOW, Quality.BAD, OptionalInt.empty(), 'K')))
                        .get("VALUE"))
                .containsExactly("Low-Res");
    }

    @FitsTable
    record Cells(
            List<Double> flux,
            @Column(dims = 2) List<@Nullable Integer> counts,
            List<String> names,
            List<Quality> flags,
            List<LocalDate> days,
            Optional<List<Duration>> gaps) {}

    @Test
    void aListIsACell() throws IOException {
        BothCodecs<Cells> codecs = both(BuiltInTypesTest_CellsCodec.INSTANCE, Cells.class);
        List<LocalDate> days = List.of(LocalDate.of(2020, 1, 2));
        List<String> names = List.of("a", "bc");
        Map<String, List<Object>> columns = codecs.roundTrip(List.of(
                new Cells(
                        List.of(1.5, 0.1),
                        List.of(1, 2),
                        names,
                        List.of(Quality.BAD),
                        days,
                        Optional.of(List.of(Duration.ofMinutes(1)))),
                new Cells(List.of(), Arrays.asList(null, 4), List.of("def", ""), List.of(), days, Optional.empty())));

        assertThat(columns.values().stream().map(cells -> cells.get(0)).toList().subList(0, 4))
                .containsExactly(new double[] {1.5, 0.1}, new int[] {1, 2}, new String[] {"a", "bc"}, new int[] {-5});
        assertThat(columns.get("GAPS").get(0)).isEqualTo(new double[] {60});
        codecs.refusesToWrite(
                new Cells(Arrays.asList(1.0, null), List.of(1, 2), names, List.of(), days, Optional.empty()),
                "Cells.flux",
                "element 1");
        codecs.refusesToWrite(new Cells(List.of(), List.of(1), names, List.of(), days, Optional.empty()), "COUNTS");
    }

    @FitsHeader
    record Cards(
            OptionalInt ccd, OptionalDouble gain, Duration exptime, Grating grating, List<Quality> flag, UUID run) {}

    @Test
    void keywordsTakeTheSameTypes() {
        Path path = folder.resolve("cards.fits");
        Cards cards = new Cards(
                OptionalInt.empty(),
                OptionalDouble.of(2.5),
                Duration.ofMinutes(2),
                Grating.LOW,
                List.of(Quality.GOOD, Quality.BAD),
                ID);
        for (HeaderCodec<Cards> codec : List.of(BuiltInTypesTest_CardsCodec.INSTANCE, Codecs.header(Cards.class))) {
            Fits.write(path, codec, cards);

            assertThat(Fits.read(path, codec)).isEqualTo(cards);
            assertThat(path)
                    .content(StandardCharsets.ISO_8859_1)
                    .containsPattern("EXPTIME = +120\\.0* / \\[s\\]")
                    .containsPattern("FLAG2   = +-5")
                    .contains("GRATING = 'Low-Res")
                    .doesNotContain("CCD     =");
        }
    }

    record Span(int years, @Column(unit = "d") int days) {}

    static final class Spans implements Converter<Period, Span> {
        @Override
        public Span toFits(Period value) {
            return new Span(value.getYears(), value.getDays());
        }

        @Override
        public @Nullable Period fromFits(Span stored) {
            return stored.days() < 0 ? null : Period.of(stored.years(), 0, stored.days());
        }
    }

    record Halves(int high, int low) {}

    static final class Halving implements Converter<Long, Halves> {
        @Override
        public Halves toFits(Long value) {
            return new Halves((int) (value >> 32), value.intValue());
        }

        @Override
        public Long fromFits(Halves stored) {
            return ((long) stored.high() << 32) | Integer.toUnsignedLong(stored.low());
        }
    }

    @FitsTable
    record Orbit(
            @Convert(Spans.class) Period period,
            @Convert(Spans.class) @Embedded(prefix = "ERR_") Period error,
            @Convert(Halving.class) long clock,
            short last) {}

    @Test
    void aConverterToARecordGivesAColumnForEachComponent() throws IOException {
        BothCodecs<Orbit> codecs = both(BuiltInTypesTest_OrbitCodec.INSTANCE, Orbit.class);

        assertThat(codecs.roundTrip(
                        List.of(new Orbit(Period.of(11, 0, 315), Period.ofDays(2), (3L << 32) + 4, (short) 9))))
                .hasToString("{YEARS=[11], DAYS=[315], ERR_YEARS=[0], ERR_DAYS=[2], HIGH=[3], LOW=[4], LAST=[9]}");
        codecs.refusesToWrite(new Orbit(null, Period.ZERO, 0, (short) 0), "Orbit.period is null");
        Fits.write(codecs.file(), codecs.generated(), List.of(new Orbit(Period.ZERO, Period.ofDays(-1), 0, (short) 0)));
        codecs.refusesToRead("the converter of Orbit.error returned null");
    }

    record Axes(List<Integer> size) {}

    @FitsHeader
    record Described(Axes axes) {}

    @FitsTable
    record Twice(@Embedded(prefix = "C") Axes cell, Described cards) {}

    @Test
    void oneRecordsListIsACellInARowAndKeywordsInAHeader() throws IOException {
        assertThat(both(BuiltInTypesTest_TwiceCodec.INSTANCE, Twice.class)
                        .roundTrip(List.of(new Twice(new Axes(List.of(1, 2)), new Described(new Axes(List.of(3, 4)))))))
                .containsOnlyKeys("CSIZE");
    }
}
