package io.github.fitsmapper.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Planes that each stand for several of a cube are not given the place of the first unseen. */
class BinnedPlanesTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsImage
    record Slab(@Pixels int[][][] pixels, Header others) {}

    @ParameterizedTest
    @CsvSource({"3, 3", "4, 3", "3, 1", "4, 1"})
    void planesUnderTheCardsOfSlabsAreToldWhereTheyLie(int planes, long stride) {
        Raw cube = Raw.ones(List.of(2, 2, 12), "CTYPE1='X' CTYPE2='Y' CTYPE3='FREQ' CRPIX3=1. CRVAL3=100. CDELT3=10.");
        try (FitsFile file = cube.open()) {
            Outcome.write(out -> {
                        try (RowWriter<Plane> stack = out.planes(CodecOf.image(Plane.class))) {
                            for (long z = 0; z < stride * planes; z += stride) {
                                Slab slab = file.hdu(0).read(CodecOf.image(Slab.class), Section.of(z, z + 3));
                                stack.add(new Plane(slab.pixels()[1], slab.others()));
                            }
                        }
                    })
                    .warned("were read with 3 planes, and give it the place of the first of those");
        }
    }

    @FitsImage
    record Line(@Pixels int[] pixels, Header others) {}

    @Test
    void oneLineStackedTwiceDoesNotClaimTheNextLineOfTheDetector() {
        try (FitsFile file = Raw.ones(List.of(3, 8), "LTV1=0. LTV2=0.").open()) {
            Line line = file.hdu(0).read(CodecOf.image(Line.class), Section.plane(5));
            byte[] written = Outcome.write(out -> {
                        try (RowWriter<Line> stack = out.planes(CodecOf.image(Line.class))) {
                            stack.add(line);
                            stack.add(line);
                        }
                    })
                    .warned("only counts the planes");
            assertThat(Raw.value(written, 0, "LTV2")).isNull();
            assertThat(Raw.value(written, 0, "LTV3")).isEqualTo("-5.");
        }
    }
}
