package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatCodec;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static io.github.fitsmapper.testkit.FitsAssertions.assertThatRecord;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.Convert;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.codec.Codec;
import io.github.fitsmapper.codec.SingleCodec;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testkit.RightDeclarationsTest.FourParts;
import io.github.fitsmapper.testkit.UserTypes.Quaternion;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.TableRow;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** The kit on layouts that are settled at run time, or that have changed between versions. */
class RunTimeLayoutsTest {
    private static final TableSchema MADE = TableSchema.of(
            "VIS",
            ColumnInfo.of("MJD", double.class).withUnit("d"),
            ColumnInfo.of("COUNT", Integer.class).withForm("I"),
            ColumnInfo.of("NAME", String.class),
            ColumnInfo.of("GRID", float[].class).withDims(2, 3),
            ColumnInfo.of("WAVE", double[].class),
            ColumnInfo.of("TAGS", String[].class));

    @TempDir
    Path folder;

    @FitsTable(name = "EVENTS")
    record Photon(@Column(unit = "s") double time, TableRow others) {}

    @FitsTable(format = TableFormat.ASCII)
    record Line(int id, Optional<TableRow> others) {}

    @FitsTable
    record Fixed(
            @Column(fixed = true) double[] flux,
            @Column(fixed = true) short[][] grid,
            @Column(fixed = true) List<Float> wave,
            @Column(fixed = true) int @Nullable [] flags,
            String[] names,
            List<String> tags,
            List<UUID> ids,
            @Column(fixed = true) @Convert(FourParts.class) Quaternion attitude) {}

    @FitsTable
    record Heaped(double[] flux) {}

    @FitsTable
    record Spectrum(@Column(fixed = true) double[] flux) {}

    @FitsImage
    record Flux(@Pixels(unit = "Jy") float[][] pixels) {}

    @FitsImage
    record Bare(@Pixels float[][] pixels) {}

    @FitsTable(name = "MATRIX", aliases = "SPECRESP MATRIX")
    record Response(
            @Column(defaultValue = "1.5") float area,
            @Keyword(defaultValue = "PI") String chantype) {}

    @FitsTable(name = "SPECRESP MATRIX")
    record OldResponse(float area, @Keyword String chantype) {}

    @FitsProduct
    record Rmf(List<Response> matrix, List<Photon> events) {}

    @FitsTable(sortedBy = {"CHIP", "-DELAY"})
    record Sorted(OptionalInt chip, @Nullable Duration delay) {}

    static Stream<Codec<?>> codecs() {
        return Stream.of(
                RunTimeLayoutsTest_SortedCodec.INSTANCE,
                MADE,
                MADE.select("MJD", "NAME").withFormat(TableFormat.ASCII),
                ImageData.CODEC,
                RunTimeLayoutsTest_PhotonCodec.INSTANCE,
                RunTimeLayoutsTest_LineCodec.INSTANCE,
                RunTimeLayoutsTest_FixedCodec.INSTANCE,
                RunTimeLayoutsTest_ResponseCodec.INSTANCE);
    }

    private <T> Path write(Codec<T> codec) {
        Path path = folder.resolve("sample.fits");
        if (codec instanceof TableCodec<T> table) {
            Fits.write(path, table, Samples.of(codec).list(12));
        } else {
            Fits.write(path, (SingleCodec<T>) codec, Samples.of(codec).list(1).get(0));
        }
        return path;
    }

    @ParameterizedTest
    @MethodSource("codecs")
    void samplesSurviveAndHaveTheLayout(Codec<?> codec) {
        assertThatCodec(codec).roundTripsSamples();
        assertThatFits(write(codec)).isWellFormed().conformsTo(codec).hasLayoutOf(codec);
    }

    @Test
    void samplesVary() {
        assertThat(Samples.of(ImageData.CODEC).list(20))
                .extracting(ImageData::bitpix)
                .contains(8, 16, 32, 64, -32, -64);
        assertThat(Samples.of(RunTimeLayoutsTest_PhotonCodec.INSTANCE).list(20))
                .extracting(Photon::others)
                .doesNotHaveDuplicates();
    }

    @Test
    void aSchemaFromAFileHoldsOtherFilesToItsStoredForms() {
        Path events = write(PlantedLayoutsTest_EventCodec.INSTANCE);
        TableSchema schema;
        try (FitsFile file = FitsFile.open(events)) {
            schema = file.hdu(1).schema();
        }
        assertThatCodec(schema).roundTripsSamples();
        assertThatFits(events).hasLayoutOf(schema);
        assertThat(DataDictionary.of(schema))
                .contains(
                        "| TIME | 1D | float64 |  | s |",
                        "| ISLAND | 6I | int16 | (3,2) |",
                        "| 0.5 |",
                        "| -1 | 0 | 4095 |");
        Map.of(
                        PlantedLayoutsTest_NoUnitCodec.INSTANCE,
                        "EVENTS.TIME: expected TUNIT1 \"s\", found none",
                        PlantedLayoutsTest_OtherScaleCodec.INSTANCE,
                        "EVENTS.ENERGY: expected TSCAL3 0.5, found 0.25",
                        PlantedLayoutsTest_OtherMarkerCodec.INSTANCE,
                        "EVENTS.PHA: expected TNULL2 -1, found -99",
                        PlantedLayoutsTest_TransposedCodec.INSTANCE,
                        "EVENTS.ISLAND: expected the axes (3,2)",
                        PlantedLayoutsTest_AddedCodec.INSTANCE,
                        "column EXTRA: EVENTS does not declare it")
                .forEach((stray, difference) -> assertThatThrownBy(
                                () -> assertThatFits(write(stray)).hasLayoutOf(schema))
                        .hasMessageContaining(difference));
    }

    @Test
    void otherColumnsExcuseNothingOfTheDeclaredOnes() {
        assertThatThrownBy(() -> assertThatFits(write(PlantedLayoutsTest_NoUnitCodec.INSTANCE))
                        .hasLayoutOf(RunTimeLayoutsTest_PhotonCodec.INSTANCE))
                .hasMessageContaining("Photon.time: expected TUNIT1")
                .hasMessageNotContaining("column PHA");
    }

    @Test
    void aHeapAnAliasAndAMissingUnitOfPixelsAreDifferences() {
        assertThatThrownBy(() -> assertThatFits(write(RunTimeLayoutsTest_HeapedCodec.INSTANCE))
                        .hasLayoutOf(RunTimeLayoutsTest_SpectrumCodec.INSTANCE))
                .hasMessageContaining("Spectrum.flux: expected TFORM1 nD, found 1PD");
        assertThatThrownBy(() -> assertThatFits(write(RunTimeLayoutsTest_BareCodec.INSTANCE))
                        .hasLayoutOf(RunTimeLayoutsTest_FluxCodec.INSTANCE))
                .hasMessageContaining("Flux.pixels: expected BUNIT \"Jy\", found none");
        FitsAssert old = assertThatFits(write(RunTimeLayoutsTest_OldResponseCodec.INSTANCE))
                .conformsTo(RunTimeLayoutsTest_ResponseCodec.INSTANCE);
        assertThatThrownBy(() -> old.hasLayoutOf(RunTimeLayoutsTest_RmfCodec.INSTANCE))
                .hasMessageContaining("Rmf.matrix: expected the name MATRIX, found \"SPECRESP MATRIX\"");
    }

    @Test
    void rowsAndImagesDifferAtAPlace() {
        TableRow row = TableSchema.of("", ColumnInfo.of("GRID", float[].class)).row(new float[] {1, Float.NaN});
        assertThatRecord(new Photon(1, row)).hasSameContentAs(new Photon(1, row.with("GRID", new float[] {1, Float.NaN
        })));
        assertThatThrownBy(() -> assertThatRecord(new Photon(1, row))
                        .hasSameContentAs(new Photon(1, row.with("GRID", new float[] {1, 2}))))
                .hasMessageContaining("Photon.others.GRID[1]: expected 2.0, found NaN");
        ImageData image = ImageData.of(PixelArray.of(new short[] {1, 2}, 2), Header.of(Card.of("EXTNAME", "SCI")));
        assertThatThrownBy(() -> assertThatRecord(image).hasSameContentAs(image.storedAs(16, 1, 1)))
                .hasMessageContainingAll("zero(): expected 1", "stored().data()[1]: expected 1, found 2");
        assertThatCodec(ImageData.CODEC).roundTrips(image);
        Path path = folder.resolve("named.fits");
        Fits.write(path, ImageData.CODEC, image);
        assertThatFits(path).hasLayoutOf(ImageData.CODEC);
    }

    @Test
    void theDictionaryTellsWhatIsLeftOpen() {
        assertThat(DataDictionary.of(RunTimeLayoutsTest_RmfCodec.INSTANCE))
                .contains(
                        "| SPECRESP MATRIX |",
                        "| AREA | 1E | float32 | 1.5 |",
                        "| CHANTYPE | string | yes | 'PI' |",
                        "It may have other columns too.");
        assertThat(DataDictionary.of(RunTimeLayoutsTest_SpectrumCodec.INSTANCE))
                .contains("| FLUX | nD | float64 | (n) |");
        assertThat(DataDictionary.of(ImageData.CODEC)).contains("any BITPIX").doesNotContain("BITPIX -64");
    }
}
