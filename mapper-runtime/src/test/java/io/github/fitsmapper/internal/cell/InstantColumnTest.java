package io.github.fitsmapper.internal.cell;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.FitsEditor;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import io.github.fitsmapper.wcs.TimeFrame;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Instants in numbers and in text, under a header's time frame. TT was 63.184 s ahead of UTC in 1998, and 69.184 s in 2020. */
class InstantColumnTest {
    private static final String[] TT = {"TIMESYS='TT'", "MJDREF=50814.0"};
    private static final Instant ZERO = Instant.parse("1997-12-31T23:58:56.816Z");
    private static final String ONE = "3ff0000000000000";

    @TempDir
    Path folder;

    @FitsTable
    record When(Instant v) {}

    @FitsTable
    record Maybe(@Nullable Instant v) {}

    @FitsTable
    record Several(Instant[] v) {}

    @FitsTable
    record Event(Instant time, Instant created) {}

    @FitsTable
    record Dated(@Column(name = "MJD_OBS") Instant at) {}

    @FitsTable(sortedBy = "V")
    record InScale(@Column(convert = true) Instant v) {}

    @FitsHeader
    record Framed(TimeFrame frame) {}

    @FitsProduct
    record Copy(Table<Header, When> table) {}

    @FitsProduct
    record FramedFile(Table<Framed, Maybe> table) {}

    @FitsHeader
    record Start(@Keyword(name = "DATE-OBS") Instant start) {}

    @FitsHeader
    record ScaledStart(
            @Keyword(name = "DATE-OBS", convert = true) Instant start, Header others) {}

    private static String[] tt(String... more) {
        return Stream.concat(Stream.of(TT), Stream.of(more)).toArray(String[]::new);
    }

    private static Header frame() {
        return Header.of(Card.of("TIMESYS", "TT"), Card.of("MJDREF", 50814.0));
    }

    private <T> byte[] appended(Raw raw, Class<T> type, T row) throws IOException {
        Path path = Files.write(folder.resolve("a.fits"), raw.toBytes());
        try (FitsEditor editor = FitsEditor.open(path)) {
            editor.append(CodecOf.table(type), List.of(row));
            editor.commit();
        }
        return Files.readAllBytes(path);
    }

    @Test
    void numbersAreReadThroughTheFrame() {
        assertThat(Outcome.first(Raw.cell("D", ONE, TT), When.class).quietly().v())
                .isEqualTo(ZERO.plusSeconds(1));
        assertThat(Outcome.first(Raw.cell("J", "00000003", tt("TSCAL1=0.5", "TUNIT1='min'")), When.class)
                        .quietly()
                        .v())
                .isEqualTo(ZERO.plusSeconds(90));
        assertThat(Outcome.first(Raw.cell("2D", ONE + "3fe0000000000000", TT), When.class)
                        .quietly()
                        .v())
                .isEqualTo(ZERO.plusMillis(1500));
        assertThat(Outcome.first(Raw.cell("2I", "0001 0002", TT), Several.class)
                        .quietly()
                        .v())
                .containsExactly(ZERO.plusSeconds(1), ZERO.plusSeconds(2));
        assertThat(Outcome.first(Raw.cell("D", "7ff8000000000000", TT), Maybe.class)
                        .quietly()
                        .v())
                .isNull();
    }

    @Test
    void aColumnOfJulianDatesDoesNotCountFromTheReference() {
        Raw raw = Raw.primary()
                .table(1, "0000e5e1", "", 1, "TTYPE1='MJD_OBS'", "TFORM1='J'", "MJDREF=50814.0", "TIMEZERO=5");
        assertThat(Outcome.first(raw, Dated.class)
                        .warned("TIMEZERO = 5 was not added")
                        .at())
                .isEqualTo("2020-01-01T00:00:00Z");
    }

    @Test
    void whatIsNoInstantIsRefusedOrReported() {
        assertThatThrownBy(() -> Outcome.first(Raw.cell("D", ONE), When.class)).hasMessageContaining("no MJDREF");
        assertThatThrownBy(() -> Outcome.first(Raw.cell("D", ONE, "TIMESYS='UT1'", "MJDREF=1"), When.class))
                .hasMessageContaining("UT1");
        assertThatThrownBy(() -> Outcome.first(Raw.cell("D", ONE, tt("TUNIT1='keV'")), When.class))
                .hasMessageContaining("not a unit of time");
        assertThatThrownBy(() -> Outcome.first(Raw.cell("D", "7ff8000000000000", TT), When.class))
                .hasMessageContaining("undefined");
        Outcome.first(Raw.cell("J", "0002a301", "MJDREF=57753.0", "TSCAL1=0.5"), When.class)
                .warned("leap second");
    }

    @Test
    void aFrameMayBeInherited() {
        Raw raw = Raw.primary(TT).table(1, ONE, "", 1, "TTYPE1='V'", "TFORM1='D'", "INHERIT=T");
        byte[] copy = Outcome.copy(raw.toBytes(), Copy.class);
        assertThat(Raw.value(copy, 1, "MJDREF")).isEqualTo("50814.0");
        assertThat(Raw.data(copy, 1, 8)).isEqualTo(Raw.bytes(ONE));
    }

    @Test
    void aTableWithAFrameStoresItsTimesAsNumbers() {
        byte[] file = Outcome.write(out -> {
                    try (RowWriter<Event> rows = out.table(CodecOf.table(Event.class), frame())) {
                        rows.add(new Event(ZERO.plusSeconds(1), ZERO));
                    }
                })
                .warned("time scale");
        assertThat(Stream.of("TFORM1", "TUNIT1", "TFORM2").map(keyword -> Raw.value(file, 1, keyword)))
                .containsExactly("1D", "s", "23A");
        assertThat(Raw.data(file, 1, 8)).isEqualTo(Raw.bytes(ONE));
        byte[] framed = Outcome.write(out -> out.add(
                        CodecOf.product(FramedFile.class),
                        new FramedFile(new Table<>(
                                new Framed(TimeFrame.from(frame())),
                                List.of(new Maybe(ZERO.plusSeconds(1)), new Maybe(null))))))
                .quietly();
        assertThat(Raw.data(framed, 1, 16)).isEqualTo(Raw.bytes(ONE + "7ff8000000000000"));
    }

    @Test
    void aCopyKeepsTextAsText() {
        byte[] copy =
                Outcome.copy(Raw.cell("19A", Raw.hex("2020-01-01T00:00:00"), TT).toBytes(), Copy.class);
        assertThat(Raw.data(copy, 1, 19)).asString(ISO_8859_1).isEqualTo("2020-01-01T00:00:00");
    }

    @Test
    void appendedInstantsAreStoredAsTheColumnIs() throws IOException {
        Raw raw = Raw.cell("J", "00000001", TT);
        assertThat(Raw.data(appended(raw, When.class, new When(ZERO.plusSeconds(7))), 1, 8))
                .isEqualTo(Raw.bytes("00000001 00000007"));
        assertThatThrownBy(() -> appended(raw, When.class, new When(ZERO.plusMillis(7))))
                .hasMessageContaining("would read back as " + ZERO);
    }

    @Test
    void textIsInTheScaleOfTheHeaderOnlyIfThatIsDeclared() throws IOException {
        Raw raw = Raw.cell("23A", Raw.hex("2020-01-01T00:01:09.184"), tt("TSORTKEY='V'"));
        Instant utc = Instant.parse("2020-01-01T00:00:00Z");
        assertThat(Outcome.first(raw, InScale.class).quietly().v()).isEqualTo(utc);
        assertThat(Outcome.first(raw, When.class).warned("time scale is TT").v())
                .isEqualTo(utc.plusMillis(69_184));
        assertThat(Raw.data(appended(raw, InScale.class, new InScale(utc.plusSeconds(1))), 1, 46))
                .asString(ISO_8859_1)
                .endsWith("2020-01-01T00:01:10.184");
        assertThatThrownBy(() -> appended(raw, InScale.class, new InScale(utc.minusSeconds(1))))
                .hasMessageContaining("sorted");
    }

    @Test
    void aDateKeywordFollowsTheSameRule() {
        byte[] file =
                Raw.primary(tt("DATE-OBS='1998-01-01T00:00:01'", "TSTART=1")).toBytes();
        Outcome.read(file, open -> open.read(CodecOf.header(Start.class))).warned("time scale is TT");
        ScaledStart scaled = Outcome.read(file, open -> open.read(CodecOf.header(ScaledStart.class)))
                .quietly();
        assertThat(scaled.start()).isEqualTo(ZERO.plusSeconds(1));
        assertThat(Raw.value(
                        Outcome.write(out -> out.add(CodecOf.header(ScaledStart.class), scaled))
                                .quietly(),
                        0,
                        "DATE-OBS"))
                .isEqualTo("1998-01-01T00:00:01");
        byte[] swift =
                Raw.primary(tt("DATE-OBS='1997-12-31T23:58:58'", "TSTART=1")).toBytes();
        assertThat(Outcome.read(swift, open -> open.read(CodecOf.header(Start.class)))
                        .quietly()
                        .start())
                .isEqualTo("1997-12-31T23:58:58Z");
    }

    @Test
    void aDateTakesTheTimeOfDayThatStandsBesideIt() {
        assertThat(Raw.primary("DATE-OBS='2015-06-18'", "TIME-OBS='13:45:00'")
                        .read(CodecOf.header(Start.class))
                        .start())
                .isEqualTo("2015-06-18T13:45:00Z");
        assertThat(Raw.primary("DATE-OBS='18/06/95'", "UT=' 3:45:00.5'")
                        .read(CodecOf.header(Start.class))
                        .start())
                .isEqualTo("1995-06-18T03:45:00.5Z");
    }
}
