package io.github.fitsmapper.testkit;

import static io.github.fitsmapper.testkit.FitsAssertions.assertThatFits;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.codec.SingleCodec;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What only one side says of a value, such as its unit, its range or its width, is a difference. */
class PlantedUnitsTest {
    private static final String LONG_NAME = "ESO DET CHIP1 OUTPUT2 AMPLIFIER READ NOISE";

    @TempDir
    Path folder;

    @FitsHeader
    record Bare(double ccdtemp, @Keyword(name = LONG_NAME) double noise) {}

    @FitsHeader
    record Measured(
            @Keyword(unit = "K") double ccdtemp,
            @Keyword(name = LONG_NAME, unit = "adu") double noise) {}

    @FitsHeader
    record Commented(
            @Keyword(comment = "[K] at the start") double ccdtemp,
            @Keyword(name = LONG_NAME) double noise) {}

    private <T> Path written(SingleCodec<T> codec, T value) {
        Path path = folder.resolve(codec.schema().typeName() + ".fits");
        Fits.write(path, codec, value);
        return path;
    }

    @Test
    void aUnitInOnlyOneOfTwoFilesIsADifference() {
        Path bare = written(PlantedUnitsTest_BareCodec.INSTANCE, new Bare(170, 3.141592653589793));
        Path measured = written(PlantedUnitsTest_MeasuredCodec.INSTANCE, new Measured(170, 3.141592653589793));

        assertThatThrownBy(() -> assertThatFits(bare).hasSameContentAs(measured))
                .hasMessageContaining("CCDTEMP: expected the unit K, found none");
        assertThatThrownBy(() -> assertThatFits(measured).hasSameContentAs(bare))
                .hasMessageContaining("CCDTEMP: expected no unit, found K");
    }

    @Test
    void aUnitInOnlyTheFileOrOnlyTheRecordIsAnotherLayout() {
        Path bare = written(PlantedUnitsTest_BareCodec.INSTANCE, new Bare(170, 3.1415926535));
        Path measured = written(PlantedUnitsTest_MeasuredCodec.INSTANCE, new Measured(170, 3.1415926535));

        assertThatThrownBy(() -> assertThatFits(measured).hasLayoutOf(PlantedUnitsTest_BareCodec.INSTANCE))
                .hasMessageContaining("Bare.ccdtemp: expected no unit in its comment, found [K]");
        assertThatThrownBy(() -> assertThatFits(bare).hasLayoutOf(PlantedUnitsTest_MeasuredCodec.INSTANCE))
                .hasMessageContainingAll(
                        "Measured.ccdtemp: expected the unit [K]", "Measured.noise: expected the unit [adu]");
    }

    @Test
    void aUnitWithNoRoomOrInADeclaredCommentPasses() {
        assertThatFits(written(PlantedUnitsTest_MeasuredCodec.INSTANCE, new Measured(170, -1.2345678901234567e-100)))
                .hasLayoutOf(PlantedUnitsTest_MeasuredCodec.INSTANCE);
        assertThatFits(written(PlantedUnitsTest_CommentedCodec.INSTANCE, new Commented(170, 1)))
                .hasLayoutOf(PlantedUnitsTest_CommentedCodec.INSTANCE);
    }

    @FitsHeader
    record Ranged(double ccdtemp, @Keyword(name = LONG_NAME) double noise, double datamax, String tsortkey) {}

    @Test
    void aRangeOrAnOrderOfNoDataMustBeDeclared() {
        Path path = written(PlantedUnitsTest_RangedCodec.INSTANCE, new Ranged(170, 1, 5, "TIME"));

        assertThatFits(path).hasLayoutOf(PlantedUnitsTest_RangedCodec.INSTANCE);
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(PlantedUnitsTest_BareCodec.INSTANCE))
                .hasMessageContainingAll("DATAMAX: Bare does not declare it", "TSORTKEY: Bare does not declare it");
    }

    @FitsTable
    record Letter(char band) {}

    @FitsTable
    record Padded(@Column(form = "8A") String band) {}

    @Test
    void aCharIsOneCharacterWide() {
        Path path = folder.resolve("band.fits");
        assertThat(DataDictionary.of(PlantedUnitsTest_LetterCodec.INSTANCE)).contains("| BAND | 1A |");

        Fits.write(path, PlantedUnitsTest_LetterCodec.INSTANCE, List.of(new Letter('V')));
        assertThatFits(path).hasLayoutOf(PlantedUnitsTest_LetterCodec.INSTANCE);
        Fits.write(path, PlantedUnitsTest_PaddedCodec.INSTANCE, List.of(new Padded("V")));
        assertThatThrownBy(() -> assertThatFits(path).hasLayoutOf(PlantedUnitsTest_LetterCodec.INSTANCE))
                .hasMessageContaining("Letter.band: expected TFORM1 1A, found 8A");
    }
}
