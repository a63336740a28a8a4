package io.github.fitsmapper.internal.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A rotation that CROTAi gives outlasts stacks and renumbered axes, or the program is told. */
class TurnedAxesTest {
    @FitsImage
    record Image(@Pixels PixelArray<int[]> pixels, Wcs wcs) {}

    @FitsImage
    record Line(@Pixels int[] pixels, Wcs wcs) {}

    private static final String LINEAR = "CTYPE1='X' CTYPE2='Y'";
    private static final String STEPS = " CDELT1=-0.1 CDELT2=0.2 ";

    private static Outcome<byte[]> stacked(List<Line> lines) {
        return Outcome.write(out -> {
            try (RowWriter<Line> stack = out.planes(CodecOf.image(Line.class))) {
                lines.forEach(stack::add);
            }
        });
    }

    private static Outcome<byte[]> withoutFirstAxis(Raw cube) {
        Image squeezed = new Image(PixelArray.of(new int[9], 3, 3), wcs(cube.toBytes()));
        return Outcome.write(out -> out.add(CodecOf.image(Image.class), squeezed));
    }

    private static Wcs wcs(byte[] file) {
        return Outcome.read(file, read -> read.read(CodecOf.image(Image.class)))
                .value()
                .wcs();
    }

    @ParameterizedTest
    @ValueSource(strings = {LINEAR, "CTYPE1='RA---TAN' CTYPE2='DEC--TAN'"})
    void stackedLinesKeepAnAngleBesideTheMatrixOfAnotherAxis(String types) {
        Raw cube = Raw.ones(List.of(3, 3, 1), types + STEPS + "CRVAL1=30. CROTA2=30. CTYPE3='FREQ' CD3_3=5.");
        try (FitsFile file = cube.open()) {
            List<Line> lines = IntStream.range(0, 3)
                    .mapToObj(y -> file.hdu(0).read(CodecOf.image(Line.class), Section.plane(0, y)))
                    .toList();
            assertThat(wcs(stacked(lines).quietly()).toWorld(2, 3, 1))
                    .containsExactly(wcs(cube.toBytes()).toWorld(2, 3, 1), within(1e-12));
        }
    }

    @Test
    void renumberedLinearAxesKeepAnAngleBesideTheMatrixOfAnotherAxis() {
        Raw cube = Raw.ones(List.of(1, 3, 3), LINEAR + STEPS + "CROTA2=30. CTYPE3='FREQ' CD3_3=5.");
        double[] world = wcs(cube.toBytes()).toWorld(1, 2, 3);
        assertThat(wcs(withoutFirstAxis(cube).quietly()).toWorld(2, 3, 1))
                .containsExactly(new double[] {world[1], world[2], world[0]}, within(1e-12));
    }

    @Test
    void anAngleThatIsNotOnTheSecondAxisIsToldOfWhenAxesAreRenumbered() {
        withoutFirstAxis(Raw.ones(List.of(1, 3, 3), LINEAR + STEPS + "CROTA1=30. CTYPE3='FREQ' CDELT3=5."))
                .warned("card CROTA1: its rotation cannot be made a matrix");
    }

    @Test
    void anotherReferenceValueIsNoStepAlongATurnedAxis() {
        List<Line> lines = IntStream.range(0, 3)
                .mapToObj(y -> Raw.ones(List.of(3, 1), LINEAR + STEPS + "CROTA2=30. CRVAL2=" + y)
                        .read(CodecOf.image(Line.class)))
                .toList();
        Outcome.refused("card CRVAL2", () -> stacked(lines));
    }
}
