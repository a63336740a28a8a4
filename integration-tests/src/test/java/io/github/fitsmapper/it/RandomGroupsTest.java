package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.FitsProduct;
import io.github.fitsmapper.annotation.FitsRandomGroups;
import io.github.fitsmapper.annotation.Parameter;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.Cell;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.testing.Shared;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.value.Table;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RandomGroupsTest {
    @TempDir
    Path folder;

    @FitsRandomGroups(name = "UV")
    record Visibility(
            @Parameter(name = "UU") float u,
            double date,
            @Pixels PixelArray<float[]> data) {}

    @FitsRandomGroups
    record OfBytes(double date, @Pixels @Unsigned byte[][] data) {}

    @FitsRandomGroups
    record OfShorts(
            double date,
            @Parameter(scale = 0.5) double u,
            int baseline,

            @Pixels(bitpix = 16, scale = 0.25, zero = 1, nullValue = -1)
            double[] data) {}

    @FitsRandomGroups
    record OfInts(double date, @Pixels int[] data) {}

    @FitsRandomGroups
    record OfLongs(double date, @Pixels long[] data) {}

    @FitsRandomGroups
    record OfDoubles(double date, @Pixels double[] data) {}

    @FitsProduct
    record Uv(Table<Header, Visibility> groups, List<Cell.OfInt> antennas) {}

    private static final double DATE = 2456865.6053712345;
    private static final List<Visibility> ROWS = IntStream.range(0, 1000)
            .mapToObj(i -> new Visibility(i, DATE + i / 7.0, PixelArray.of(new float[] {i, 1, 2, 3, 4, 5}, 2, 1, 3)))
            .toList();

    @Test
    void repeatedNamesAreScaledAndThenAddedInDouble() {
        Raw raw = new Raw()
                .header(List.of(
                        "SIMPLE=T",
                        "BITPIX=-32",
                        "NAXIS=2",
                        "NAXIS1=0",
                        "NAXIS2=1",
                        "GROUPS=T",
                        "PCOUNT=3",
                        "GCOUNT=1",
                        "PTYPE1='DATE'",
                        "PZERO1=2450000.5",
                        "PTYPE2='UU---SIN'",
                        "PSCAL2=2",
                        "PTYPE3='DATE'"))
                .data(Raw.bytes("3F800000 40000000 3E800000 40400000"), 0);
        assertThat(raw.first(RandomGroupsTest_VisibilityCodec.INSTANCE))
                .isEqualTo(new Visibility(4, 2450001.75, PixelArray.of(new float[] {3}, 1)));
    }

    private <T> void assertKeeps(TableCodec<T> codec, T row, int bitpix) throws IOException {
        Path path = folder.resolve(bitpix + ".fits");
        // fitsverify holds the n of PTYPEn against GCOUNT instead of PCOUNT, so it needs more groups than parameters.
        Fits.write(path, codec, Collections.nCopies(20, row));
        assertThat(Fits.read(path, codec).get(0))
                .usingRecursiveComparison()
                .withComparatorForType(Double::compare, Double.class)
                .isEqualTo(row);
        assertThat(Raw.value(Files.readAllBytes(path), 0, "BITPIX")).isEqualTo(Integer.toString(bitpix));
        try (nom.tam.fits.Fits other = new nom.tam.fits.Fits(path.toFile())) {
            assertThat(((nom.tam.fits.RandomGroupsHDU) other.readHDU()).getParameter("DATE", 0))
                    .isEqualTo(DATE);
        }
    }

    @Test
    void aJulianDateKeepsItsPrecisionUnderEveryBitpix() throws IOException {
        assertKeeps(
                RandomGroupsTest_OfShortsCodec.INSTANCE,
                new OfShorts(DATE, 1.5, 258, new double[] {1.25, Double.NaN}),
                16);
        assertKeeps(RandomGroupsTest_OfIntsCodec.INSTANCE, new OfInts(DATE, new int[] {1}), 32);
        assertKeeps(RandomGroupsTest_OfLongsCodec.INSTANCE, new OfLongs(DATE, new long[] {1}), 64);
        assertKeeps(RandomGroupsTest_VisibilityCodec.INSTANCE, ROWS.get(0), -32);
        assertKeeps(RandomGroupsTest_OfDoublesCodec.INSTANCE, new OfDoubles(DATE, new double[] {1}), -64);
        for (double date : new double[] {DATE, -0.1}) {
            try (FitsFile file = Raw.open(Raw.written(
                    RandomGroupsTest_OfBytesCodec.INSTANCE, new OfBytes(date, new byte[][] {{1}, {-1}})))) {
                assertThat(file.rows(RandomGroupsTest_OfBytesCodec.INSTANCE)
                                .get(0)
                                .date())
                        .isEqualTo(date);
            }
        }
        for (int bitpix : new int[] {16, 32, 64, -32, -64}) {
            Shared.verify(folder.resolve(bitpix + ".fits"));
        }
    }

    @Test
    void aValueThatNoAddendsHoldIsRefused() {
        assertThatThrownBy(() -> Raw.written(RandomGroupsTest_OfIntsCodec.INSTANCE, new OfInts(1e30, new int[1])))
                .hasMessageContaining("row 0, column DATE");
    }

    @Test
    void extensionsFollowTheGroups() {
        Uv product = new Uv(new Table<>(Header.of(Card.of("OBJECT", "3C84")), ROWS), List.of(new Cell.OfInt(1)));
        Path path = folder.resolve("t.fits");
        Fits.write(path, RandomGroupsTest_UvCodec.INSTANCE, product);
        assertThat(Fits.read(path, RandomGroupsTest_UvCodec.INSTANCE)).isEqualTo(product);
        assertThatThrownBy(() -> Raw.written(out -> {
                    out.add(Header.EMPTY);
                    out.add(RandomGroupsTest_VisibilityCodec.INSTANCE, ROWS);
                }))
                .hasMessageContaining("asTable()");
        Shared.verify(path);
    }

    @Test
    void theArraysKeywordsGoToItsColumn() {
        Header cards = Header.of(Card.of("BUNIT", "Jy"), Card.of("CTYPE4", "FREQ"));
        byte[] file = Raw.written(out -> out.table(RandomGroupsTest_VisibilityCodec.INSTANCE.asTable(), cards)
                .close());
        assertThat(Stream.of("TUNIT3", "3CTYP3", "BUNIT").map(keyword -> Raw.value(file, 1, keyword)))
                .containsExactly("Jy", "FREQ", null);
    }

    @Test
    void theSameRecordWritesAndReadsABinaryTable() throws IOException {
        Path path = folder.resolve("t.fits");
        Fits.write(path, RandomGroupsTest_VisibilityCodec.INSTANCE.asTable(), ROWS);
        byte[] file = Files.readAllBytes(path);
        assertThat(Stream.of("XTENSION", "EXTNAME", "TFORM2", "TDIM3").map(keyword -> Raw.value(file, 1, keyword)))
                .containsExactly("BINTABLE", "UV", "1D", "(3,1,2)");
        assertThat(Fits.read(path, RandomGroupsTest_VisibilityCodec.INSTANCE)).isEqualTo(ROWS);
        Shared.verify(path);
    }
}
