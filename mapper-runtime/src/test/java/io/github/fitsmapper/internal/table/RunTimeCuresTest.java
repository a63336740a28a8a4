package io.github.fitsmapper.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.TableRow;
import java.math.BigInteger;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A program with no record is told what it can do, and is not sent to an annotation. */
class RunTimeCuresTest {
    private static ImageData image(String cards, String hex) {
        try (FitsFile file = Raw.primary()
                .imageExtension(8, List.of(2), hex, Raw.split(cards))
                .open()) {
            return file.hdu(1).image();
        }
    }

    @Test
    void aValueThatAStoredColumnCannotHoldNamesWithForm() {
        try (FitsFile file = Raw.cell("1I", "0001", "TSCAL1=0.5").open()) {
            Hdu hdu = file.hdu(1);
            TableRow row = Tables.first(hdu);
            Outcome.refused(
                    "ColumnInfo.withForm",
                    () -> Tables.written(
                            hdu.schema(), hdu.header(), row.with(row.names().get(0), 0.3)));
        }
    }

    @Test
    void aPixelThatAStorageCannotHoldNamesStoredAs() {
        ImageData image = ImageData.of(PixelArray.of(new double[] {0.5, -32768}, 2), Header.EMPTY);
        assertThatThrownBy(() -> image.storedAs(16, 1, 0))
                .hasMessageEndingWith("Give storedAs another BITPIX, scale or zero.");
        assertThatThrownBy(() -> image.storedAs(32, 0.5, 0, 1)).hasMessageEndingWith("Give storedAs another BLANK.");
    }

    @Test
    void aWholeColumnOfUnsignedLongsIsReadAsBigIntegers() {
        try (FitsFile file =
                Raw.cell("1K", "7fffffffffffffff", "TZERO1=9223372036854775808").open()) {
            String name = file.hdu(1).columns().get(0).name();
            assertThatThrownBy(() -> file.hdu(1).values(name, long[].class)).hasMessageContaining("BigInteger");
            assertThat(file.hdu(1).values(name, BigInteger[].class))
                    .containsExactly(new BigInteger("18446744073709551615"));
        }
        try (FitsFile file = Raw.cell("1I", "fffe").open()) {
            assertThat(file.hdu(1).values(file.hdu(1).columns().get(0).name(), BigInteger[].class))
                    .containsExactly(BigInteger.valueOf(-2));
        }
    }

    @Test
    void cellsOfUnsignedLongsAreSentToTheSchema() {
        try (FitsFile file = Raw.cell("2K", "7fffffffffffffff".repeat(2), "TZERO1=9223372036854775808")
                .open()) {
            Outcome.refused(
                    "Read it with the table's own schema", () -> file.hdu(1).values("V", long[][].class));
            assertThat(Tables.first(file.hdu(1)).get("V")).isInstanceOf(BigInteger[].class);
        }
    }

    @ParameterizedTest
    @CsvSource({"BZERO=9223372036854775808, ImageData.stored()", "BLANK=1, Use an array of reals"})
    void pixelsThatLongsCannotHoldHaveACureForImages(String card, String cure) {
        try (FitsFile file = Raw.image(64, List.of(1), "0000000000000001", card).open()) {
            Outcome.refused(cure, () -> file.hdu(0).readInto(new long[1], Section.ALL));
        }
    }

    @Test
    void aLoneNullIsARowOfOneUndefinedValue() {
        assertThat(TableSchema.of("T", ColumnInfo.of("A", Integer.class))
                        .row((Object[]) null)
                        .isNull(1))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource({"BSCALE=2., 0102", "BLANK=2, 0102", "OBJECT='M31', 01ff"})
    void storedPixelsAreNotTakenForPhysicalOnes(String cards, String pixels) {
        ImageData image = image(cards, pixels);
        assertThatThrownBy(() -> ImageData.of(image.stored(), image.header()))
                .isInstanceOf(FitsException.class)
                .hasMessageContaining("these are its stored pixels");
    }

    @Test
    void storedPixelsThatArePhysicalMakeAnImage() {
        ImageData image = image("BLANK=7", "0102");
        assertThat(ImageData.of(image.stored(), image.header()).doubles().data())
                .containsExactly(1, 2);
    }
}
