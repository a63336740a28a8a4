package io.github.fitsmapper.internal.cell;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Tables;
import io.github.fitsmapper.value.Complex;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.Table;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A value that is small beside the zero of a file's storage is not lost in it. */
class SmallValuesTest {
    @FitsImage
    record Frame(@Pixels float[][] pixels, Header others) {}

    @FitsProduct(keepLayout = true)
    record Exposure(Frame frame) {}

    @FitsTable
    record Flux(double v) {}

    @FitsTable
    record Visibility(Complex v) {}

    @FitsProduct(keepLayout = true)
    record Catalogue(Table<Header, Flux> table) {}

    @TempDir
    Path folder;

    @Test
    void calibratedPixelsDoNotKeepTheStorageOfTheirCounts() {
        float[][] fluxes = {{1.2e-14f, 6.5e-13f}};
        byte[] copy = Outcome.copied(
                        Raw.image(16, List.of(2, 1), "84B0 7DE8", "BZERO=32768"),
                        Exposure.class,
                        old -> new Exposure(new Frame(fluxes, old.frame().others())))
                .quietly();

        assertThat(Outcome.product(copy, Exposure.class).frame().pixels()).isDeepEqualTo(fluxes);
    }

    @ParameterizedTest
    @CsvSource({
        "I, 0001, TZERO1=32768, 3e-13",
        "J, 00000001, TZERO1=2147483648, 4e-7",
        "J, 00000001, TZERO1=2147483648, 5.0000004",
        "I, 0001, TSCAL1=0.5 TZERO1=16384, 3e-13",
        "E, 3F800000, TZERO1=1000, 3e-14",
        "D, 3FF0000000000000, TZERO1=1000, 3e-13"
    })
    void aColumnDoesNotKeepAFormWhoseZeroSwampsItsValue(String form, String hex, String scaling, double value) {
        byte[] copy = Outcome.copied(
                        Raw.cell(form, hex, Raw.split(scaling)),
                        Catalogue.class,
                        old -> new Catalogue(new Table<>(old.table().header(), List.of(new Flux(value)))))
                .quietly();

        assertThat(Outcome.product(copy, Catalogue.class).table().rows()).containsExactly(new Flux(value));
    }

    @Test
    void anEditRefusesAValueThatWouldReadBackAsZero() {
        Outcome.refused(
                "does not fit the form",
                () -> Outcome.edit(
                        folder,
                        Raw.cell("J", "00000001", "TZERO1=2147483648"),
                        editor -> editor.append(1, CodecOf.table(Flux.class), List.of(new Flux(4e-7)))));
    }

    @Test
    void anEditRefusesTextThatWouldReadBackAsZero() {
        Outcome.refused(
                "does not fit the form",
                () -> Outcome.edit(
                        folder,
                        Raw.field("D24.16", " ".repeat(21) + "1.0", "TZERO1=1000"),
                        editor -> editor.append(1, CodecOf.table(Flux.class), List.of(new Flux(3e-14)))));
    }

    @Test
    void aValueThatWasReadNextToZeroIsCopied() {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 50; i++) {
            int steps = random.nextInt(1, 30000);
            BigDecimal scale = BigDecimal.valueOf(random.nextInt(1, 1000), 3);
            String[] scaling = {"TSCAL1=" + scale, "TZERO1=-" + scale.multiply(BigDecimal.valueOf(steps))};
            HexFormat hex = HexFormat.of();
            for (Raw table : List.of(
                    Raw.cell("J", hex.toHexDigits(steps), scaling),
                    Raw.cell("E", hex.toHexDigits(Float.floatToIntBits((float) steps)), scaling),
                    Raw.cell("D", hex.toHexDigits(Double.doubleToLongBits(steps)), scaling),
                    Raw.field("F8.1", String.format(Locale.ROOT, "%6d.0", steps), scaling))) {
                try (FitsFile file = table.open()) {
                    Hdu hdu = file.hdu(1);
                    byte[] copy = Tables.written(hdu.schema(), hdu.header(), Tables.first(hdu))
                            .quietly();

                    assertThat(Tables.first(copy).getDouble("V"))
                            .isEqualTo(Tables.first(hdu).getDouble("V"));
                }
            }
        }
    }

    @Test
    void aCarriedColumnRefusesAValueThatWouldReadBackAsZero() {
        try (FitsFile file = Raw.cell("I", "0001", "TSCAL1=0.5", "TZERO1=16384").open()) {
            Hdu hdu = file.hdu(1);

            Outcome.refused(
                    "does not fit the form",
                    () -> Tables.written(
                            hdu.schema(), hdu.header(), Tables.first(hdu).with("V", 3e-13)));
        }
    }

    @ParameterizedTest
    @CsvSource({"C, 3F800000 3F800000", "M, 3FF0000000000000 3FF0000000000000"})
    void anEditRefusesAComplexValueThatWouldReadBackAsZero(String form, String hex) {
        Outcome.refused(
                "does not fit",
                () -> Outcome.edit(
                        folder,
                        Raw.cell(form, hex, "TZERO1=1000"),
                        editor -> editor.append(
                                1, CodecOf.table(Visibility.class), List.of(new Visibility(new Complex(3e-14, 1))))));
    }

    @ParameterizedTest
    @CsvSource({"0", "0.1", "0.3", "-0.7", "1234.5"})
    void anEditTakesADecimalThatLiesOnTheStepsOfItsColumn(double value) {
        Outcome.edit(
                        folder,
                        Raw.cell("I", "0001", "TSCAL1=0.1", "TZERO1=1000.3"),
                        editor -> editor.append(1, CodecOf.table(Flux.class), List.of(new Flux(value))))
                .quietly();
    }
}
