package io.github.fitsmapper.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Keyword;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.Wcs;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;

/** A DATASEC that does not hold for a section or a stack is told of, whatever else the record has. */
class PixelRangesOfSectionsTest {
    @FitsImage
    record Located(
            @Pixels PixelArray<int[]> pixels,
            @Keyword(name = "DATASEC") String range,
            Optional<Wcs> wcs) {}

    @FitsImage
    record Whole(
            @Pixels PixelArray<int[]> pixels,
            @Keyword(name = "DATASEC") String range,
            Header others) {}

    @FitsImage
    record Plane(@Pixels int[][] pixels, Header others) {}

    @FitsImage
    record Line(@Pixels int[] pixels, Header others) {}

    @FitsHeader
    record Primary(Header others) {}

    private static final ImageCodec<Located> LOCATED = CodecOf.image(Located.class);
    private static final ImageCodec<Plane> PLANE = CodecOf.image(Plane.class);
    private static final HeaderCodec<Primary> PRIMARY = CodecOf.header(Primary.class);
    private static final String PLAIN = "ORIGIN='x'";
    private static final String RANGE = "DATASEC='[2:5,1:4]'";
    private static final String DEEP_RANGE = "DATASEC='[2:5,1:4,1:2]'";
    private static final String NOTICE = "in the pixels of the whole image";
    private static final Section CORNER = Section.of(0, 3).and(1, 3).and(1, 3);

    private static Raw cube(String primary, String own) {
        return Raw.primary(Raw.split(primary))
                .imageExtension(32, List.of(5, 4, 3), "00000001".repeat(60), Raw.split(own));
    }

    private static <T> Outcome<T> read(Raw raw, ImageCodec<T> codec, Section section) {
        try (FitsFile file = raw.open()) {
            T value = file.hdu(1).read(codec, section);
            return new Outcome<>(value, file.warnings());
        }
    }

    private static <T> Outcome<byte[]> stack(Raw raw, ImageCodec<T> codec, int... order) {
        try (FitsFile file = raw.open()) {
            return Outcome.write(out -> {
                out.add(PRIMARY, file.hdu(0).read(PRIMARY));
                try (var planes = out.planes(codec)) {
                    for (int plane : order) {
                        planes.add(file.hdu(1).read(codec, Section.of(plane, plane + 1)));
                    }
                }
            });
        }
    }

    @Test
    void aRangeBesideAnEmptyWcsIsToldOf() {
        read(cube(PLAIN, RANGE), LOCATED, CORNER).warned(NOTICE);
    }

    @Test
    void anInheritedRangeBesideAWcsOrAHeaderIsToldOf() {
        Raw heir = cube(RANGE, "INHERIT=T CTYPE1='X' CTYPE2='Y'");
        read(heir, LOCATED, CORNER).warned(NOTICE);
        read(heir, CodecOf.image(Whole.class), CORNER).warned(NOTICE);
    }

    @Test
    void aPlaneIsToldOfOnlyARangeThatCountsPlanes() {
        read(cube(PLAIN, DEEP_RANGE), LOCATED, Section.of(2, 3)).warned(NOTICE);
        read(cube(PLAIN, RANGE), LOCATED, Section.of(2, 3)).quietly();
    }

    @Test
    void aRangeThatCountsPlanesDoesNotHoldForThemInAnotherOrder() {
        assertThat(Raw.cards(stack(cube(PLAIN, DEEP_RANGE), PLANE, 2, 1, 0).warned("COMMENT"), 1))
                .noneMatch(card -> card.startsWith("DATASEC"));
        stack(cube(PLAIN, DEEP_RANGE), PLANE, 0, 1, 2).quietly();
        stack(cube(PLAIN, RANGE), PLANE, 2, 1, 0).quietly();
    }

    @Test
    void allTheLinesOfAnHeirAreNotSaidToHaveAnotherSize() {
        Raw heir = Raw.primary(Raw.split(RANGE))
                .imageExtension(32, List.of(5, 4), "00000001".repeat(20), Raw.split("INHERIT=T"));
        assertThat(stack(heir, CodecOf.image(Line.class), 0, 1, 2, 3).warnings())
                .isNotEmpty()
                .allMatch(warning -> warning.toString().contains("is false if the stack"));
    }
}
