package io.github.fitsmapper.internal.image;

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
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Planes that each stand for several of a cube are not given the place of the first unseen. */
class BinnedPlanesTest {
    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsImage
    record Slab(@Pixels int[][][] pixels, Header others) {}

    @ParameterizedTest
    @ValueSource(ints = {3, 4})
    void planesUnderTheCardsOfSlabsAreToldWhereTheyLie(int planes) {
        Raw cube = Raw.ones(List.of(2, 2, 12), "CTYPE1='X' CTYPE2='Y' CTYPE3='FREQ' CRPIX3=1. CRVAL3=100. CDELT3=10.");
        try (FitsFile file = cube.open()) {
            Outcome.write(out -> {
                        try (RowWriter<Plane> stack = out.planes(CodecOf.image(Plane.class))) {
                            for (long z = 0; z < 3L * planes; z += 3) {
                                Slab slab = file.hdu(0).read(CodecOf.image(Slab.class), Section.of(z, z + 3));
                                stack.add(new Plane(slab.pixels()[1], slab.others()));
                            }
                        }
                    })
                    .warned("were read with 3 planes, and give it the place of the first of those");
        }
    }
}
