package io.github.fitsmapper.cli.preview;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.ColumnInfo;
import io.github.fitsmapper.Fits;
import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.ImageData;
import io.github.fitsmapper.TableSchema;
import io.github.fitsmapper.value.Card;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import java.awt.image.BufferedImage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PlotTest {
    private static final Request REQUEST = request(1024);
    private static final double[] EIGHT = {1, 2, 3, 4, 5, 6, 7, 9};

    @TempDir
    Path folder;

    /** What a plot shows: its labels, and its first and last points. */
    private record Shown(String across, String up, List<Double> ends) {}

    private static Request request(int size) {
        return new Request(size, Stretch.ASINH, false, null, null);
    }

    private static Shown shown(Path path) {
        try (FitsFile file = FitsFile.open(path)) {
            Subjects subjects = new Subjects(file, REQUEST);
            file.hdus().forEach(subjects::offer);
            Plot plot = (Plot) subjects.best().orElseThrow().drawing();
            List<Double> all = new ArrayList<>();
            plot.series().get(0).forEach((x, y) -> all.addAll(List.of(x, y)));
            all.subList(2, all.size() - 2).clear();
            return new Shown(plot.labels().across().text(""), plot.labels().up().text(""), all);
        }
    }

    private Shown table(List<Object[]> rows, ColumnInfo... columns) {
        return table("DATA", rows, columns);
    }

    private Shown table(String name, List<Object[]> rows, ColumnInfo... columns) {
        TableSchema schema = TableSchema.of(name, columns);
        Path path = folder.resolve(columns[0].name() + ".fits");
        Fits.write(path, schema, rows.stream().map(schema::row).toList());
        return shown(path);
    }

    private static ColumnInfo number(String name) {
        return ColumnInfo.of(name, double.class);
    }

    private static ColumnInfo array(String name) {
        return ColumnInfo.of(name, double[].class).withDims(8);
    }

    private static Plot series(int count, IntToDoubleFunction y, int size) {
        Label label = new Label("a", "");
        return Plot.of(
                        new Plot.Labels("", label, label),
                        List.of(Points.of(count, i -> i, y)),
                        Plot.Style.SERIES,
                        request(size))
                .orElseThrow();
    }

    @Test
    void aFewPositionsAcrossZeroHoursStayTogether() {
        List<Object[]> rows = List.of(new Object[] {359.5, 1.0}, new Object[] {0.25, 2.0});

        assertThat(table(rows, number("RA"), number("DEC")).ends()).containsExactly(-0.5, 1.0, 0.25, 2.0);
    }

    @Test
    void plotsALightCurveAndNotItsErrorsOrCentroids() {
        List<Object[]> rows = IntStream.range(0, 300)
                .mapToObj(i -> new Object[] {1, 10 + i, 2 * i, i % 17, i % 19})
                .toList();
        assertThat(table(
                        rows,
                        number("FLUX_ERR"),
                        number("TIME").withUnit("d"),
                        number("SAP_FLUX").withUnit("Jy"),
                        number("X"),
                        number("Y")))
                .isEqualTo(new Shown("TIME (d)", "SAP_FLUX (Jy)", List.of(10.0, 0.0, 309.0, 598.0)));
    }

    @Test
    void undoesTheLogarithmOfAWavelength() {
        assertThat(table(List.of(new Object[] {3, 5}, new Object[] {4, 6}), number("loglam"), number("flux")))
                .isEqualTo(new Shown("10^loglam", "flux", List.of(1000.0, 5.0, 10000.0, 6.0)));
    }

    @Test
    void findsTheAxisOfASpectrumInOneRow() {
        assertThat(table(
                        List.<Object[]>of(new Object[] {EIGHT, 100, 3, -2, "FREQ"}),
                        array("DATA"),
                        number("CRVAL1").withUnit("Hz"),
                        number("CRPIX1"),
                        number("CDELT1"),
                        ColumnInfo.of("CTYPE1", String.class)))
                .isEqualTo(new Shown("FREQ (Hz)", "DATA", List.of(104.0, 1.0, 90.0, 9.0)));
        assertThat(table(
                        List.<Object[]>of(new Object[] {1000, 2, EIGHT}),
                        number("LAMBDA"),
                        number("DELTAW"),
                        array("NET")))
                .isEqualTo(new Shown("LAMBDA", "NET", List.of(1000.0, 1.0, 1014.0, 9.0)));
        assertThat(table(
                        List.of(new Object[] {EIGHT, new double[8]}, new Object[] {EIGHT, EIGHT}),
                        array("WAVE"),
                        array("FLUX")))
                .isEqualTo(new Shown("WAVE", "FLUX", List.of(1.0, 1.0, 9.0, 9.0)));
    }

    @Test
    void countsEventsThatHaveNoPositionsAlongTheirTime() {
        List<Object[]> rows =
                IntStream.of(0, 1, 2, 40).mapToObj(time -> new Object[] {time}).toList();
        assertThat(table("EVENTS", rows, number("TIME").withUnit("s")))
                .isEqualTo(new Shown("TIME (s)", "events in bins of 10 s", List.of(5.0, 3.0, 35.0, 1.0)));
    }

    @ParameterizedTest
    @CsvSource({"1, 8", "2, 8 1", "3, 8 1 1", "1, 1 1 8"})
    void plotsAnImageOfOneLongAxisAgainstItsCoordinates(int axis, String shape) {
        int[] dims =
                Arrays.stream(shape.split(" ", -1)).mapToInt(Integer::parseInt).toArray();
        Header header = Header.of(
                Card.of("CTYPE" + axis, "WAVE"),
                Card.of("CUNIT" + axis, "m"),
                Card.of("CRPIX" + axis, 2.0),
                Card.of("CRVAL" + axis, 500.0),
                Card.of("CDELT" + axis, 0.5),
                Card.of("BUNIT", "Jy"));
        Path path = folder.resolve("line.fits");
        Fits.write(path, ImageData.CODEC, ImageData.of(PixelArray.of(EIGHT, dims), header));
        assertThat(shown(path)).isEqualTo(new Shown("WAVE (m)", "value (Jy)", List.of(499.5, 1.0, 503.0, 9.0)));
    }

    @Test
    void leavesOutALoneSpikeAndNoisyEndsButNotALineOrADecay() {
        assertThat(series(1000, i -> i == 300 ? 1e6 : Math.sin(i / 9.0), 1024).leftOut())
                .isOne();
        assertThat(series(1000, i -> i >= 980 ? 1e3 * Math.cos(i) : Math.sin(i / 9.0), 1024)
                        .up()
                        .most())
                .isCloseTo(1.6, within(0.2));
        assertThat(series(1000, i -> i / 3 == 100 ? 1e3 : Math.sin(i / 9.0), 1024)
                        .leftOut())
                .isZero();
        assertThat(series(1000, i -> Math.exp(-i / 10.0), 1024).leftOut()).isZero();
    }

    @Test
    void drawsEachPointWhereTheAxesSayAndBreaksTheLineAtAnUndefinedOne() {
        // With no labels, the frame is the picture: 100 by 62, with margins of 2% and 5% of the data.
        BufferedImage image = series(5, i -> i == 3 ? Double.NaN : i, 100).image();
        assertThat(List.of(image.getRGB(2, 58), image.getRGB(26, 44), image.getRGB(97, 3)))
                .containsOnly(0xFF1F4E9E);
        assertThat(IntStream.range(0, 62).map(y -> image.getRGB(73, y))).containsOnly(0xFFFFFFFF);
    }

    @ParameterizedTest
    @CsvSource({"-1.7e308, 1.7e308", "0, 4.9e-324", "1e300, 1e300", "1, 1.0000000000000002", "0, 0"})
    void drawsAnyValuesAtAnySize(double first, double second) {
        for (int size : new int[] {1, 200, 640}) {
            assertThat(series(2, i -> i == 0 ? first : second, size).image().getWidth())
                    .isEqualTo(size);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "-0.1, 1.05, 0 0.5 1, ''",
        "1e-13, 4.2e-13, 1e-13 2e-13 3e-13 4e-13, ''",
        "58000.21, 58000.58, 0.3 0.4 0.5, ' - 58000'",
        "-70002.5, -70000.5, 7.5 8 8.5 9 9.5, ' + 70010'"
    })
    void putsTicksAtRoundValues(double least, double most, String texts, String offset) {
        Ticks ticks = Ticks.of(new Range(least, most), 4);
        assertThat(ticks.ticks()).extracting(Ticks.Tick::text).containsExactly(texts.split(" ", -1));
        assertThat(ticks.offset()).isEqualTo(offset);
    }

    @Test
    void hasALetterOfItsOwnForEachPrintableCharacter() {
        assertThat(IntStream.rangeClosed(' ', '~').mapToObj(PlotTest::letter)).doesNotHaveDuplicates();
        assertThat(letter('L')).isEqualTo("#.....".repeat(6) + "#####." + "......".repeat(2));
        assertThat(letter(0xC5)).isEqualTo(letter('?'));
    }

    private static String letter(int character) {
        Canvas canvas = new Canvas(6, 9, 1);
        canvas.text(Character.toString(character), 3, 3, 6, false);
        StringBuilder dots = new StringBuilder();
        IntStream.range(0, 54).forEach(i -> dots.append(canvas.image().getRGB(i % 6, i / 6) == -1 ? '.' : '#'));
        return dots.toString();
    }
}
