package io.github.fitsmapper.internal.hdu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.ColumnCursor;
import io.github.fitsmapper.FitsException;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.PixelArray;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(value = 60, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
class EveryReadEndsTest {
    @FitsImage
    record Flat(@Pixels PixelArray<double[]> pixels) {}

    @FitsImage
    record Nested(@Pixels double[][] pixels) {}

    @Test
    void anImageWithNoGroupIsAnErrorThatNamesGcount() {
        try (FitsFile file = Raw.open(Shared.sample("image-gcount-0.fits"))) {
            assertThatThrownBy(() -> file.read(CodecOf.image(Flat.class)))
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("GCOUNT");
            assertThatThrownBy(() -> file.hdu(1).cursor(file.hdu(1).columns())).hasMessageContaining("GCOUNT");
        }
    }

    @Test
    void noGroupsOfAHugeArrayAreAnError() {
        try (FitsFile file = new Raw()
                .header(List.of(
                        "SIMPLE=T",
                        "BITPIX=64",
                        "NAXIS=3",
                        "NAXIS1=0",
                        "NAXIS2=1500000000",
                        "NAXIS3=1500000000",
                        "GROUPS=T",
                        "PCOUNT=0",
                        "GCOUNT=0"))
                .open()) {
            assertThatThrownBy(() -> file.hdu(0).columns())
                    .isInstanceOf(FitsException.class)
                    .hasMessageContaining("more bytes than any file");
        }
    }

    @Test
    void whateverSizesAHeaderClaimsAReadGivesValuesOrAFitsException() {
        Random random = new Random(14);
        List<String> sizes = List.of("0", "0", "1", "1", "2", "3", "1500000000", "4611686018427387904");
        Supplier<String> size = () -> sizes.get(random.nextInt(sizes.size()));
        int read = 0;
        for (int round = 0; round < 3000; round++) {
            int kind = random.nextInt(3);
            List<String> cards = new ArrayList<>(List.of(
                    kind == 0 ? "SIMPLE=T" : kind == 1 ? "XTENSION='IMAGE'" : "XTENSION='BINTABLE'",
                    "BITPIX=" + (kind == 2 ? 8 : 64),
                    "NAXIS=" + (kind == 2 ? 2 : 3),
                    "NAXIS1=" + size.get(),
                    "NAXIS2=" + size.get(),
                    "NAXIS3=" + size.get(),
                    "PCOUNT=" + size.get(),
                    "GCOUNT=" + size.get(),
                    "GROUPS=T"));
            if (kind == 2) {
                cards.addAll(List.of(
                        "TFIELDS=1",
                        "TFORM1='" + size.get() + "XBA".charAt(random.nextInt(3)) + "'",
                        "TDIM1='(" + size.get() + "," + size.get() + ")'"));
            }
            byte[] bytes = (kind == 0 ? new Raw() : Raw.primary())
                    .header(cards)
                    .data(new byte[2880], 0)
                    .toBytes();
            List<Consumer<Hdu>> readings = List.of(
                    hdu -> hdu.read(CodecOf.image(Flat.class)), hdu -> hdu.read(CodecOf.image(Nested.class)), hdu -> {
                        ColumnCursor cursor = hdu.cursor(hdu.columns());
                        while (cursor.next()) {
                            assertThat(cursor.firstRow()).isLessThan(1 << 24);
                        }
                    });
            for (Consumer<Hdu> reading : readings) {
                try (FitsFile file = Raw.open(bytes)) {
                    reading.accept(file.hdu(kind == 0 ? 0 : 1));
                    read++;
                } catch (FitsException refused) {
                    assertThat(refused).hasMessageStartingWith("t.fits");
                }
            }
        }
        assertThat(read).isGreaterThan(500);
    }
}
