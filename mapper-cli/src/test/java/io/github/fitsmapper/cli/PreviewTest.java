package io.github.fitsmapper.cli;

import static io.github.fitsmapper.cli.FitsBytes.doubles;
import static io.github.fitsmapper.cli.FitsBytes.primary;
import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.Raster;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HexFormat;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PreviewTest {
    /** Returns the greys of a picture from its top line down. */
    private static int[][] draw(FitsBytes file, String... options) throws IOException {
        Run run = Run.on(
                file,
                "preview",
                Stream.concat(Stream.of("--out", "-"), Stream.of(options)).toArray(String[]::new));
        run.ok();
        Raster raster = ImageIO.read(new ByteArrayInputStream(run.bytes())).getRaster();
        return IntStream.range(0, raster.getHeight())
                .mapToObj(y -> raster.getSamples(0, y, raster.getWidth(), 1, 0, (int[]) null))
                .toArray(int[][]::new);
    }

    @Test
    void drawsTheFirstLineAtTheBottom() throws IOException {
        FitsBytes image = primary().image(-64, "2 2", doubles(0, 1, 5, Double.NaN));
        assertThat(draw(image, "--size", "2", "--stretch", "linear")).isDeepEqualTo(new int[][] {{255, 0}, {0, 51}});
        assertThat(draw(image, "--size", "5", "--stretch", "sqrt")[3]).containsExactly(0, 0, 114, 114);
        assertThat(draw(image, "--size", "2", "--stretch", "log")[1]).containsExactly(0, 196);
    }

    @Test
    void averagesBlocksOfTheChosenPlane() throws IOException {
        FitsBytes cube = new FitsBytes().image(8, "5 2 2", "0909090909 0909090909 0000 0008 0a 0000 0008 0a");
        assertThat(draw(cube, "--plane", "1", "--size", "3", "--stretch", "linear"))
                .isDeepEqualTo(new int[][] {{0, 102, 255}});
        assertThat(draw(cube, "--plane", "0", "--size", "1")).isDeepEqualTo(new int[][] {{128}});
    }

    @Test
    void theDefaultStretchShowsTheSkyBesideABrightStar() throws IOException {
        double[] sky = IntStream.range(0, 100)
                .mapToDouble(i -> i == 0 ? 5000 : 100 + i % 11)
                .toArray();
        int[] line = draw(new FitsBytes().image(-64, "10 10", doubles(sky)), "--size", "10")[9];
        assertThat(line[0]).isEqualTo(255);
        assertThat(line[6]).isBetween(30, 50);
    }

    @Test
    void binsEventsOnTheirUsualOrChosenColumns() throws IOException {
        FitsBytes events = primary().table("T:B", "01").table("X:B|Y:B", "0101|0101|0202|ff01", "TNULL1=255");
        assertThat(draw(events, "--size", "2", "--stretch", "linear")).isDeepEqualTo(new int[][] {{0, 128}, {255, 0}});
        assertThat(draw(events, "--size", "2", "--columns", "y,y", "--stretch", "linear"))
                .isDeepEqualTo(new int[][] {{0, 85}, {255, 0}});
    }

    @Test
    void drawsTheSkyWithEastOnTheLeftAcrossZeroHours() throws IOException {
        FitsBytes events = primary().table("RA:D|DEC:D", doubles(359.5, -0.5) + "|" + doubles(0.5, 0.5));
        assertThat(draw(events, "--size", "2", "--stretch", "linear")).isDeepEqualTo(new int[][] {{255, 0}, {0, 255}});
    }

    /** Returns 400 events on a grid of 20 by 20 around 100, 100, and then some more rows. */
    private static String field(String more) {
        return IntStream.range(0, 400)
                        .mapToObj(i -> doubles(90 + i % 20, 90 + Math.floorDiv(i, 20)))
                        .collect(Collectors.joining("|"))
                + more;
    }

    private static byte[] png(FitsBytes file, String... options) {
        Run run = Run.on(
                file,
                "preview",
                Stream.concat(Stream.of("--out", "-", "--size", "200"), Stream.of(options))
                        .toArray(String[]::new));
        run.ok();
        return run.bytes();
    }

    private static void assertChooses(FitsBytes file, int hdu) {
        assertThat(png(file)).isEqualTo(png(file, "--hdu", "" + hdu)).isNotEqualTo(png(file, "--hdu", "" + (hdu - 1)));
    }

    @Test
    void passesOverPlaceholdersFlatImagesAndErrors() {
        String ramp = HexFormat.of().formatHex("the quick brown fox ".repeat(5).getBytes(StandardCharsets.US_ASCII));
        assertChooses(new FitsBytes().image(8, "2 2", "01020304").table("X:D|Y:D", field("|" + doubles(95, 95))), 1);
        assertChooses(new FitsBytes().image(8, "10 10", "07".repeat(100)).image(8, "2 2", "01020304"), 1);
        assertChooses(primary().image(8, "10 10", ramp, "EXTNAME='ERR'").image(8, "20 5", ramp, "EXTNAME='SCI'"), 2);
    }

    @Test
    void passesOverABlankPlane() {
        FitsBytes cube = new FitsBytes().image(8, "2 2 3", "00000000 01020304 00000000");
        assertThat(png(cube)).isEqualTo(png(cube, "--plane", "1"));
        assertThat(Run.on(cube, "preview", "--plane", "2", "--out", "-").err()).contains("flat");
    }

    @Test
    void framesAFieldWithoutItsStraysAndSaysSo() throws IOException {
        FitsBytes events = primary().table("X:D|Y:D", field("|" + doubles(95, 95) + "|" + doubles(9000, -9000)));
        assertThat(lit(draw(events, "--size", "32"))).isEqualTo(400);
        assertThat(draw(events, "--size", "32").length).isBetween(20, 30);
        assertThat(Run.on(events, "preview", "--out", "-").err()).contains("leaves out 1 outlier.");
        assertThat(lit(draw(events, "--size", "32", "--whole"))).isEqualTo(2);
        assertThat(Run.on(events, "preview", "--out", "-", "--whole").err()).isEmpty();
    }

    private static long lit(int[][] greys) {
        return Stream.of(greys)
                .flatMapToInt(IntStream::of)
                .filter(grey -> grey > 0)
                .count();
    }

    @Test
    void givesASliverSomeHeight() throws IOException {
        int[][] greys = draw(new FitsBytes().image(8, "800 10", "01".repeat(7200) + "09".repeat(800)), "--size", "80");
        assertThat(greys).hasDimensions(10, 80);
        assertThat(new int[] {greys[0][0], greys[1][0]}).containsExactly(255, 0);
    }

    @Test
    void drawsLongsThatNoDoubleHolds() throws IOException {
        FitsBytes image = new FitsBytes()
                .image(64, "2 2", "0000000000000000 3fffffffffffffff 7fffffffffffffff 0000000000000005", "BLANK=5");
        assertThat(draw(image, "--size", "2", "--stretch", "linear", "--strict"))
                .isDeepEqualTo(new int[][] {{255, 0}, {0, 128}});
    }

    @Test
    void drawsACellOfTwoAxesAsAPicture() throws IOException {
        FitsBytes stamps = primary().table("FLUX:8B", "0000000000000000|0001020304050505", "TDIM1='(4,1,2)'");
        assertThat(draw(stamps, "--size", "4", "--stretch", "linear"))
                .isDeepEqualTo(new int[][] {{204, 255, 255, 255}, {0, 51, 102, 153}});
    }

    @Test
    void neverWritesOverAnotherFileUnlessForced(@TempDir Path folder) throws IOException {
        String file = new FitsBytes().image(8, "1", "01").writeTo(folder.resolve("f.fits"));
        Run.of("preview", file, "--out", file).fails(1, "f.fits", "--force");
        Path png = Files.writeString(folder.resolve("f.png"), "old");
        assertThat(Run.of("preview", file, "--out", png.toString(), "--force").ok())
                .isEqualTo(png + "\n");
        assertThat(ImageIO.read(png.toFile()).getWidth()).isEqualTo(1024);
    }

    @Test
    void saysWhyThereIsNothingToDraw() {
        FitsBytes table = primary().table("A:B|S:A", "ff41", "TNULL1=255");
        Run.on(table, "preview").fails(1, "no image or event list");
        Run.on(table, "preview", "--hdu", "0").fails(1, "no pixels");
        Run.on(table, "preview", "--hdu", "1").fails(1, "--columns");
        Run.on(table, "preview", "--columns", "A,S").fails(1, "column S", "cannot be binned");
        Run.on(table, "preview", "--columns", "A,A").fails(1, "no row has a value");
        Run.on(table, "preview", "--columns", "A,A", "--plane", "1").fails(1, "not an image");
        Run.on(table, "preview", "--columns", "A").fails(2, "two names");
        Run.on(table, "preview", "--plot", "S").fails(1, "column S", "cannot be plotted");
        Run.on(table, "preview", "--plot", "A").fails(1, "no row has a value in A");
        Run.on(table, "preview", "--plot", "A", "--row", "1").fails(1, "no row 1");
        Run.on(table, "preview", "--plot", "A", "--row", "0").fails(1, "no arrays");
        Run.on(table, "preview", "--plot", "A,A,A").fails(2, "--plot");
        Run.on(primary().table("A:B|V:2B", "010203"), "preview", "--plot", "A,V")
                .fails(1, "as many values");
        Run.on(table, "preview", "--size", "0").fails(2, "--size");
        Run.on(new FitsBytes().image(8, "1 1", "01"), "preview", "--plane", "1").fails(1, "no plane 1");
    }
}
