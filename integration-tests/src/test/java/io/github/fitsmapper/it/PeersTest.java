package io.github.fitsmapper.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.ChecksumStatus;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.annotation.Column;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.FitsTable;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.annotation.TableFormat;
import io.github.fitsmapper.annotation.Unsigned;
import io.github.fitsmapper.codec.TableCodec;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import nom.tam.fits.AsciiTable;
import nom.tam.fits.AsciiTableHDU;
import nom.tam.fits.BasicHDU;
import nom.tam.fits.BinaryTable;
import nom.tam.fits.BinaryTableHDU;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import uk.ac.starlink.table.ArrayColumn;
import uk.ac.starlink.table.ColumnStarTable;
import uk.ac.starlink.table.StarTable;
import uk.ac.starlink.table.StarTableFactory;
import uk.ac.starlink.table.Tables;

/** nom-tam-fits and STIL read what we write, and we read what they write. */
class PeersTest {
    @FitsImage
    record Reals(@Pixels float[][] pixels, Header others) {}

    @TempDir
    Path folder;

    @FitsTable(name = "ROWS")
    record Row(
            boolean flag,
            short s,
            int i,
            long l,
            float f,
            double d,
            String text,
            @Column(dims = 2) int[] pair,
            float[] wave) {}

    @FitsTable
    record Conventions(
            byte signed,
            @Unsigned short u16,
            Integer boxed,
            @Column(form = "I", scale = 0.5) double halves,
            @Column(dims = 2) String[] names,
            @Column(form = "3X") boolean[] bits,
            @Column(dims = {2, 2}) short[][] grid) {}

    @FitsTable(format = TableFormat.ASCII)
    record Star(String name, int id, double flux) {}

    private static final List<Row> ROWS = List.of(
            new Row(true, (short) -2, 70000, 1L << 60, 1.5f, 0.1, "alpha", new int[] {1, 2}, new float[] {1, 2, 3}),
            new Row(false, (short) 3, -4, -5, Float.MIN_VALUE, -1e300, "b", new int[] {3, 4}, new float[] {4}));
    private static final String[] NAMES = {"FLAG", "S", "I", "L", "F", "D", "TEXT", "PAIR", "WAVE"};
    private static final Object[] COLUMNS = {
        new boolean[] {true, false},
        new short[] {-2, 3},
        new int[] {70000, -4},
        new long[] {1L << 60, -5},
        new float[] {1.5f, Float.MIN_VALUE},
        new double[] {0.1, -1e300},
        new String[] {"alpha", "b"},
        new int[][] {{1, 2}, {3, 4}},
        new float[][] {{1, 2, 3}, {4}}
    };

    private static Object[] cells(Row row) {
        return new Object[] {row.flag(), row.s(), row.i(), row.l(), row.f(), row.d(), row.text(), row.pair(), row.wave()
        };
    }

    private <T> Path written(TableCodec<T> codec, List<T> rows) {
        Path path = folder.resolve("ours.fits");
        Fits.write(path, codec, rows);
        return path;
    }

    private static StarTable stil(Path path) throws IOException {
        return Tables.randomTable(new StarTableFactory().makeStarTable(path.toString(), "fits"));
    }

    private Path nomTam(BasicHDU<?> hdu) throws IOException {
        Path path = folder.resolve("theirs.fits");
        try (nom.tam.fits.Fits fits = new nom.tam.fits.Fits()) {
            fits.addHDU(hdu);
            fits.setChecksum();
            fits.write(path.toFile());
        }
        return path;
    }

    @Test
    void bothReadOurBinaryTable() throws IOException {
        Path path = written(PeersTest_RowCodec.INSTANCE, ROWS);
        try (StarTable stil = stil(path);
                nom.tam.fits.Fits fits = new nom.tam.fits.Fits(path.toFile())) {
            BinaryTableHDU hdu = (BinaryTableHDU) fits.getHDU("ROWS");
            assertThat(hdu.verifyIntegrity()).isTrue();
            for (int row = 0; row < 2; row++) {
                assertThat(stil.getRow(row)).isEqualTo(cells(ROWS.get(row)));
                for (int column = 0; column < NAMES.length; column++) {
                    Object cell = hdu.getData().get(row, hdu.findColumn(NAMES[column]));
                    assertThat(cell instanceof String text ? text.stripTrailing() : cell)
                            .isEqualTo(cells(ROWS.get(row))[column]);
                }
            }
        }
    }

    @Test
    void stilReadsOurOffsetsNullsScalesAndShapes() throws IOException {
        Conventions row = new Conventions(
                (byte) -100,
                (short) 65000,
                null,
                1.5,
                new String[] {"a", "bcd"},
                new boolean[] {true, false, true},
                new short[][] {{1, 2}, {3, 4}});
        try (StarTable stil = stil(written(PeersTest_ConventionsCodec.INSTANCE, List.of(row)))) {
            assertThat(Arrays.deepToString(stil.getRow(0)))
                    .isEqualTo("[-100, 65000, null, 1.5, [a, bcd], [true, false, true], [1, 2, 3, 4]]");
        }
    }

    @Test
    void weReadTheBinaryTableOfNomTam() throws IOException {
        BinaryTableHDU hdu = BinaryTable.fromColumnMajor(COLUMNS).toHDU();
        for (int column = 0; column < NAMES.length; column++) {
            hdu.setColumnName(column, NAMES[column], null);
        }
        try (FitsFile file = FitsFile.open(nomTam(hdu))) {
            assertThat(file.hdu(1).rows(PeersTest_RowCodec.INSTANCE).toList())
                    .usingRecursiveComparison()
                    .isEqualTo(ROWS);
            assertThat(file.hdu(1).checksum()).isEqualTo(ChecksumStatus.VALID);
        }
    }

    @Test
    @SuppressWarnings("deprecation") // The plainest way to have STIL write a heap.
    void weReadTheBinaryTableOfStil() throws IOException {
        ColumnStarTable table = ColumnStarTable.makeTableWithRows(2);
        for (int column = 0; column < NAMES.length; column++) {
            table.addColumn(ArrayColumn.makeColumn(NAMES[column], COLUMNS[column]));
        }
        table.getColumnInfo(7).setShape(new int[] {2});
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        new uk.ac.starlink.fits.VariableFitsTableWriter().writeStarTable(table, bytes);
        try (FitsFile file = Raw.open(bytes.toByteArray())) {
            assertThat(file.hdu(1).rows(PeersTest_RowCodec.INSTANCE).toList())
                    .usingRecursiveComparison()
                    .isEqualTo(ROWS);
        }
    }

    @Test
    void asciiTablesPassBothWays() throws IOException {
        List<Star> stars = List.of(new Star("Vega", 1, 0.1), new Star("M 31", -20, -1.25e-30));
        Path path = written(PeersTest_StarCodec.INSTANCE, stars);
        try (nom.tam.fits.Fits fits = new nom.tam.fits.Fits(path.toFile())) {
            // Its parser can be off in the last bit.
            assertThat((double[]) ((AsciiTableHDU) fits.getHDU(1)).getColumn("FLUX"))
                    .containsExactly(new double[] {0.1, -1.25e-30}, within(1e-45));
        }
        AsciiTableHDU hdu = AsciiTable.fromColumnMajor(
                        new Object[] {new String[] {"Vega", "M 31"}, new int[] {1, -20}, new double[] {0.1, -1.25e-30}})
                .toHDU();
        List<String> names = List.of("NAME", "ID", "FLUX");
        names.forEach(name -> hdu.setColumnName(names.indexOf(name), name, null));
        assertThat(Fits.read(nomTam(hdu), PeersTest_StarCodec.INSTANCE)).isEqualTo(stars);
    }

    @Test
    void imagesAndLongCardsPassBothWays() throws IOException {
        float[][] pixels = {{1, 2, 3}, {4, 5, Float.NaN}};
        String text = "it's & ".repeat(30) + "long";
        Path path = folder.resolve("ours.fits");
        Fits.write(
                path,
                PeersTest_RealsCodec.INSTANCE,
                new Reals(pixels, Header.of(Card.of("LONG", text), Card.of("ESO DET GAIN", 8.95))));
        try (nom.tam.fits.Fits fits = new nom.tam.fits.Fits(path.toFile())) {
            BasicHDU<?> hdu = fits.getHDU(0);
            assertThat(hdu.getKernel()).isEqualTo(pixels);
            assertThat(hdu.getHeader().getStringValue("LONG")).isEqualTo(text);
            assertThat(hdu.getHeader().getDoubleValue("HIERARCH.ESO.DET.GAIN")).isEqualTo(8.95);
        }
        BasicHDU<?> theirs = nom.tam.fits.Fits.makeHDU(pixels);
        theirs.addValue("LONG", text, "a comment");
        theirs.addValue("HIERARCH.ESO.DET.GAIN", 8.95, null);
        Reals read = Fits.read(nomTam(theirs), PeersTest_RealsCodec.INSTANCE);
        assertThat(read.pixels()).isEqualTo(pixels);
        assertThat(read.others().getString("LONG")).contains(text);
        assertThat(read.others().getDouble("ESO DET GAIN")).contains(8.95);
    }
}
