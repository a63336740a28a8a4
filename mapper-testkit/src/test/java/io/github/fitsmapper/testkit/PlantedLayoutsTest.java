package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.WriteOptions;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsGroup;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Part;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testkit.UserTypes.Mode;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files that stray from their declaration in ways that reading forgives. Each difference must be named. */
@SuppressWarnings("FitsName")
class PlantedLayoutsTest {
    private static final Codec<Event> EVENT = PlantedLayoutsTest_EventCodec.INSTANCE;

    @TempDir
    Path folder;

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record Event(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record NoUnit(
            double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record OtherUnit(
            @Column(unit = "d") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record Narrowed(
            @Column(unit = "s") float time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record Dropped(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record Added(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd,
            int extra) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record LowerCase(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(name = "note", form = "8A") String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record Reordered(
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,
            @Column(unit = "s") double time,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record OtherMarker(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -99) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record NoMarker(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095) int pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record OtherLimit(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 1023, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record OtherScale(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.25, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record NoRange(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,
            @Column(form = "I", scale = 0.5) float energy,
            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record Transposed(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {3, 2}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record Unsignedness(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) @Unsigned short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record ShorterText(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "4A") String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record KeywordAsText(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Mode ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record KeywordWithNoUnit(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword int ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "TIME")
    record StrayKeyword(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd,
            @Keyword boolean debug) {}

    @FitsTable(name = "EVENTS")
    record NoSortKey(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "EVENTS", sortedBy = "-TIME")
    record Descending(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    @FitsTable(name = "STDEVT", sortedBy = "TIME")
    record Renamed(
            @Column(unit = "s") double time,
            @Column(min = 0, max = 4095, nullValue = -1) Integer pha,

            @Column(form = "I", scale = 0.5, dataRange = true)
            float energy,

            @Column(dims = {2, 3}) short[][] island,
            @Column(form = "8A") @Nullable String note,
            @Keyword(unit = "ct") Integer ccd) {}

    static Stream<Arguments> strays() {
        return Stream.of(
                arguments(PlantedLayoutsTest_NoUnitCodec.INSTANCE, "Event.time: expected TUNIT1 \"s\", found none"),
                arguments(PlantedLayoutsTest_OtherUnitCodec.INSTANCE, "Event.time: expected TUNIT1 \"s\", found \"d\""),
                arguments(PlantedLayoutsTest_NarrowedCodec.INSTANCE, "Event.time: expected TFORM1 1D, found 1E"),
                arguments(PlantedLayoutsTest_DroppedCodec.INSTANCE, "Event.note: it is missing"),
                arguments(PlantedLayoutsTest_AddedCodec.INSTANCE, "column EXTRA: Event does not declare it"),
                arguments(PlantedLayoutsTest_LowerCaseCodec.INSTANCE, "Event.note: expected the name NOTE, found note"),
                arguments(
                        PlantedLayoutsTest_ReorderedCodec.INSTANCE,
                        "Event: expected the columns in the order TIME, PHA, ENERGY, ISLAND, NOTE, found PHA, TIME"),
                arguments(PlantedLayoutsTest_OtherMarkerCodec.INSTANCE, "Event.pha: expected TNULL2 -1, found -99"),
                arguments(PlantedLayoutsTest_NoMarkerCodec.INSTANCE, "Event.pha: expected TNULL2 -1, found none"),
                arguments(PlantedLayoutsTest_OtherLimitCodec.INSTANCE, "Event.pha: expected TLMAX2 4095, found 1023"),
                arguments(PlantedLayoutsTest_OtherScaleCodec.INSTANCE, "Event.energy: expected TSCAL3 0.5, found 0.25"),
                arguments(PlantedLayoutsTest_NoRangeCodec.INSTANCE, "Event.energy: expected TDMIN3, found none"),
                arguments(
                        PlantedLayoutsTest_TransposedCodec.INSTANCE,
                        "Event.island: expected the axes (3,2), found TDIM4 (2,3)"),
                arguments(
                        PlantedLayoutsTest_UnsignednessCodec.INSTANCE, "Event.island: expected no TZERO4, found 32768"),
                arguments(PlantedLayoutsTest_ShorterTextCodec.INSTANCE, "Event.note: expected TFORM5 8A, found 4A"),
                arguments(PlantedLayoutsTest_KeywordAsTextCodec.INSTANCE, "Event.ccd: expected the type int32"),
                arguments(PlantedLayoutsTest_KeywordWithNoUnitCodec.INSTANCE, "Event.ccd: expected the unit [ct]"),
                arguments(PlantedLayoutsTest_StrayKeywordCodec.INSTANCE, "keyword DEBUG: Event does not declare it"),
                arguments(PlantedLayoutsTest_NoSortKeyCodec.INSTANCE, "Event: expected TSORTKEY \"TIME\", found none"),
                arguments(PlantedLayoutsTest_DescendingCodec.INSTANCE, "Event.time: expected rows sorted by TIME"),
                arguments(
                        PlantedLayoutsTest_RenamedCodec.INSTANCE, "Event: expected the name EVENTS, found \"STDEVT\""));
    }

    private <T> Path write(Codec<T> codec) {
        Path path = folder.resolve(codec.schema() + ".fits");
        if (codec instanceof TableCodec<T> table) {
            Fits.write(path, table, Samples.of(codec).list(12));
        } else {
            Fits.write(path, (SingleCodec<T>) codec, Samples.of(codec).list(1).get(0));
        }
        return path;
    }

    private static void fails(ThrowingCallable assertion, String... parts) {
        assertThatThrownBy(assertion).isInstanceOf(AssertionError.class).hasMessageContainingAll(parts);
    }

    @ParameterizedTest
    @MethodSource("strays")
    void theStrictAssertionFindsIt(Codec<?> writer, String difference) {
        Path path = write(writer);
        assertThatFits(path).hasLayoutOf(writer);
        fails(() -> assertThatFits(path).hasLayoutOf(EVENT), difference);
        fails(() -> assertThatFits(path).hdu(1).hasLayoutOf(EVENT), difference);
    }

    @FitsHeader
    record Exposed(@Keyword(unit = "s") double exposure) {}

    @ParameterizedTest
    @ValueSource(strings = {"[ms] ", ""})
    void aLongCommentHidesNoWrongOrMissingUnit(String unit, @TempDir Path elsewhere) {
        Path path = elsewhere.resolve("exposed.fits");
        try (FitsWriter writer = FitsWriter.create(path)) {
            writer.add(Header.of(
                    Card.of("EXPOSURE", 1.5).withComment(unit + "total exposure after the correction for dead time")));
            writer.commit();
        }

        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_ExposedCodec.INSTANCE))
                .hasMessageContaining("Exposed.exposure: expected the unit [s]");
    }

    @FitsTable
    record Source(
            @Unsigned long id, @Keyword int ccd, @Keyword Optional<Integer> spare) {}

    @ParameterizedTest
    @CsvSource({
        "TZERO1, TZERO1  =  9223372036854775807, Source.id: expected TZERO1 9223372036854775808",
        "SPARE, CCD     = 4, Source.ccd: expected one card",
        "SPARE, TLMIN2  = 0, keyword TLMIN2: Source does not declare it"
    })
    void oneWrongCardIsFound(String replaced, String card, String difference) throws IOException {
        Path path = folder.resolve("source.fits");
        Fits.write(path, PlantedLayoutsTest_SourceCodec.INSTANCE, List.of(new Source(5, 3, Optional.of(1))));
        assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_SourceCodec.INSTANCE);

        String text = Files.readString(path, StandardCharsets.ISO_8859_1);
        Files.writeString(
                path, text.replaceFirst(replaced + " *=.{71}", "%-80s".formatted(card)), StandardCharsets.ISO_8859_1);

        fails(() -> assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_SourceCodec.INSTANCE), difference);
    }

    @FitsTable(name = "GTI")
    record Unnumbered(double start) {}

    @FitsTable(name = "GTI", version = 2, level = 3)
    record NumberedInterval(double start) {}

    @FitsTable(name = "GTI")
    record AnyInterval(
            double start, @Keyword int extver, @Keyword int extlevel) {}

    @Test
    void aVersionOrLevelThatIsNotDeclaredIsFound() {
        Path path = folder.resolve("gti.fits");
        Fits.write(path, PlantedLayoutsTest_NumberedIntervalCodec.INSTANCE, List.of(new NumberedInterval(1)));

        fails(
                () -> assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_UnnumberedCodec.INSTANCE),
                "Unnumbered: expected no EXTVER, found 2",
                "Unnumbered: expected no EXTLEVEL, found 3");
        assertThatFits(path)
                .hasLayoutOf(PlantedLayoutsTest_AnyIntervalCodec.INSTANCE)
                .hasLayoutOf(PlantedLayoutsTest_UnnumberedCodec.INSTANCE, "EXTVER", "EXTLEVEL");
    }

    @Test
    void conformsToStaysTolerant() {
        assertThatFits(write(PlantedLayoutsTest_NoUnitCodec.INSTANCE)).conformsTo(EVENT);
        assertThatFits(write(PlantedLayoutsTest_DroppedCodec.INSTANCE)).conformsTo(EVENT);
    }

    @Test
    void aKeywordCanBeIgnored() {
        assertThatFits(write(PlantedLayoutsTest_StrayKeywordCodec.INSTANCE)).hasLayoutOf(EVENT, "DEB*");
    }

    @FitsHeader
    record Primary(String origin) {}

    @FitsHeader
    record Anonymous() {}

    @FitsTable(name = "GTI")
    record Interval(double start, double stop) {}

    @FitsImage(name = "MAP", version = 2)
    record Exposure(@Pixels float[][] pixels) {}

    @FitsImage(name = "MAP")
    record Counts(@Pixels short[][][] pixels) {}

    @FitsProduct
    record Level2(Primary primary, List<Event> events, List<Interval> gti, Exposure map) {}

    @FitsProduct
    record Delivered(
            Anonymous primary,
            Counts map,
            List<NoUnit> events,
            @Part(name = "SCRATCH") List<Interval> scratch) {}

    @Test
    void everyDifferenceOfAProductIsToldAtOnce() {
        Path path = write(PlantedLayoutsTest_DeliveredCodec.INSTANCE);
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_Level2Codec.INSTANCE))
                .hasMessage(path + """
                         does not have the layout of Level2:
                          HDU 0, keyword ORIGIN, Primary.origin: it is missing
                          HDU 1 (MAP), Level2.map: expected EXTVER 2, found 1
                          HDU 1 (MAP), Exposure.pixels: expected BITPIX -32, found 16
                          HDU 1 (MAP), Exposure.pixels: expected NAXIS 2, found 3
                          HDU 2 (EVENTS), column TIME, Event.time: expected TUNIT1 "s", found none
                          HDU GTI, Level2.gti: it is missing
                          HDU 3 (SCRATCH): Level2 does not declare it
                          HDU 2 (EVENTS), Level2.events: expected it before Level2.map, found it after\
                        """);
    }

    @Test
    void oneHduOfAProductCanBeHeldAlone() {
        Path path = write(PlantedLayoutsTest_Level2Codec.INSTANCE);
        assertThatFits(path)
                .hasLayoutOf(PlantedLayoutsTest_Level2Codec.INSTANCE)
                .hdu("EVENTS")
                .hasLayoutOf(EVENT);
        fails(() -> assertThatFits(path).hasLayoutOf(EVENT), "HDU 2 (GTI): Event does not declare it");
    }

    @Test
    void aCompressedImageHasTheLayoutOfItsPixels() {
        Path path = folder.resolve("packed.fits");
        Fits.write(
                path,
                Records_CubeCodec.INSTANCE,
                new Records.Cube(Optional.empty(), PixelArray.of(new short[] {1, 2, 3, 4}, 2, 2)),
                WriteOptions.DEFAULT.withCompression(Compression.rice()));
        assertThatFits(path).isWellFormed().hasLayoutOf(Records_CubeCodec.INSTANCE);
    }

    @FitsGroup(name = "RUN")
    record Run(List<Event> events, List<Interval> gti) {}

    @FitsGroup(name = "RUN")
    record StrayRun(List<NoUnit> events) {}

    @Test
    void theMembersOfAGroupAreHeldToo() {
        Path path = write(PlantedLayoutsTest_StrayRunCodec.INSTANCE);
        fails(
                () -> assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_RunCodec.INSTANCE),
                "Event.time: expected TUNIT1",
                "Run.gti: it is missing");
    }

    @FitsRandomGroups
    record Line(float u, @Pixels float[] data) {}

    @FitsRandomGroups
    record Plane(float u, @Pixels float[][] data) {}

    @Test
    void randomGroupsAreHeldToTheirRank() {
        Path path = folder.resolve("groups.fits");
        Fits.write(path, PlantedLayoutsTest_LineCodec.INSTANCE, List.of(new Line(1, new float[4])));
        assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_LineCodec.INSTANCE);
        Fits.write(path, PlantedLayoutsTest_PlaneCodec.INSTANCE, List.of(new Plane(1, new float[2][2])));
        assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_PlaneCodec.INSTANCE);
        fails(
                () -> assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_LineCodec.INSTANCE),
                "Line.data: expected NAXIS 2, found 3");
    }

    @FitsRandomGroups
    record FineLine(double u, @Pixels float[] data) {}

    @Test
    void aParameterNarrowedToOneAddendIsNamed() {
        Path path = folder.resolve("groups.fits");
        Fits.write(path, PlantedLayoutsTest_FineLineCodec.INSTANCE, List.of(new FineLine(1, new float[4])));
        assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_FineLineCodec.INSTANCE);
        Fits.write(path, PlantedLayoutsTest_LineCodec.INSTANCE, List.of(new Line(1, new float[4])));
        fails(
                () -> assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_FineLineCodec.INSTANCE),
                "FineLine.u: expected several addends, found one");
    }

    @FitsHeader
    record OldGains(List<Double> egain) {}

    @FitsHeader
    record Gains(@Keyword(aliases = "EGAIN") List<Double> gain, Header rest) {}

    @Test
    void anAliasExcusesNoNumberedKeywords() {
        Path path = folder.resolve("gains.fits");
        Fits.write(path, PlantedLayoutsTest_OldGainsCodec.INSTANCE, new OldGains(List.of(1.5)));
        fails(
                () -> assertThatFits(path).hasLayoutOf(PlantedLayoutsTest_GainsCodec.INSTANCE),
                "Gains.gain: it stands under its alias EGAIN1");
    }

    @Test
    void aFileCutInsideItsRowsLacksThem() throws IOException {
        Path path = write(EVENT);
        assertThatFits(path).hdu("EVENTS").hasRowCount(12);
        byte[] bytes = Files.readAllBytes(path);
        Files.write(path, Arrays.copyOf(bytes, bytes.length - 2880 + 100));
        fails(() -> assertThatFits(path).hdu("EVENTS").hasRowCount(12), "HDU 1 (EVENTS)", "cut short");
    }

    @Test
    void badFillIsNotWellFormed() throws IOException {
        fails(
                () -> assertThatFits(withByte(write(EVENT), -1, ' ')).isWellFormed(),
                "HDU 1 (EVENTS): the fill after the data is not all zeros");
        fails(
                () -> assertThatFits(withByte(write(Records_TextCodec.INSTANCE), -1, 0))
                        .isWellFormed(),
                "HDU 1 (TEXT): the fill after the data is not all blanks");
        fails(
                () -> assertThatFits(withByte(write(EVENT), 2879, 'x')).isWellFormed(),
                "HDU 0: the fill after END is not all blanks");
    }

    private static Path withByte(Path path, int position, int value) throws IOException {
        byte[] bytes = Files.readAllBytes(path);
        bytes[Math.floorMod(position, bytes.length)] = (byte) value;
        return Files.write(path, bytes);
    }
}
