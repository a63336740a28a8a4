package io.github.fitsmapper.internal.image;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.FitsFile;
import io.github.fitsmapper.FitsWriter;
import io.github.fitsmapper.Hdu;
import io.github.fitsmapper.Section;
import io.github.fitsmapper.annotation.FitsHeader;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.HeaderCodec;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.value.Header;
import io.github.fitsmapper.value.PixelArray;
import io.github.fitsmapper.wcs.Wcs;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.Test;

/** Ranges and alternate descriptions stay true of a stack or a slice, or something is said. */
class CardsOfReshapedImagesTest {
    @FitsImage
    record Chip(@Pixels PixelArray<int[]> pixels, Header others) {}

    @FitsHeader
    record Primary(Header others) {}

    private static final ImageCodec<Chip> CHIP = CodecOf.image(Chip.class);
    private static final HeaderCodec<Primary> PRIMARY = CodecOf.header(Primary.class);
    private static final String RANGE = "DATASEC='[2:5,1:4]'";
    private static final String CUBE = "CTYPE1='X' CTYPE2='Y' CTYPE3='FREQ' CTYPE3A='VRAD' CDELT3A=2.";

    /** Writes the primary header of a file with a 5 × 4 × 4 cube, and then whatever is made of the cube. */
    private static Outcome<byte[]> copy(String primary, String own, BiConsumer<Hdu, FitsWriter> content) {
        try (FitsFile file = Raw.primary(Raw.split(primary))
                .imageExtension(32, List.of(5, 4, 4), "00000001".repeat(80), Raw.split(own))
                .open()) {
            return Outcome.write(out -> {
                out.add(PRIMARY, file.hdu(0).read(PRIMARY));
                content.accept(file.hdu(1), out);
            });
        }
    }

    private static Chip sevens(Header cards, int... dims) {
        int[] pixels = new int[Arrays.stream(dims).reduce(1, (a, b) -> a * b)];
        Arrays.fill(pixels, 7);
        return new Chip(PixelArray.of(pixels, dims), cards);
    }

    private static Outcome<byte[]> stackOfHeirs(int... dims) {
        return copy(RANGE, "INHERIT=T", (cube, out) -> {
            try (var planes = out.planes(CHIP)) {
                planes.add(sevens(cube.read(CHIP).others(), dims));
                planes.add(sevens(cube.read(CHIP).others(), dims));
            }
        });
    }

    private static Outcome<byte[]> spectrumWithout(String keywords) {
        Header axis = Wcs.builder().axis("FREQ", 1, 100, 5).build().header();
        return copy("ORIGIN='x'", CUBE, (cube, out) -> {
            Chip line = cube.read(CHIP, Section.of(0, 4).and(1, 2).and(1, 2));
            out.add(
                    CHIP,
                    sevens(
                            line.others()
                                    .filter(card -> !card.keyword().matches(keywords))
                                    .with(axis),
                            4));
        });
    }

    @Test
    void aStackOfAnotherSizeThatInheritsARangeOfPixelsIsWarnedOf() {
        stackOfHeirs(2, 2).warned("another size");
        stackOfHeirs(5).warned("another size");
        stackOfHeirs(4, 5).quietly();
    }

    @Test
    void anInheritedRangeOfPixelsHoldsForAWholePlane() {
        copy(RANGE, "INHERIT=T", (cube, out) -> out.add(CHIP, cube.read(CHIP, Section.of(1, 2))))
                .quietly();
    }

    @Test
    void aRangeOfPixelsDoesNotHoldForASliceAcrossItThatHasTheSameSize() {
        byte[] slice = copy(
                        "ORIGIN='x'",
                        RANGE,
                        (cube, out) -> out.add(
                                CHIP,
                                sevens(
                                        cube.read(CHIP, Section.of(0, 4).and(1, 2))
                                                .others(),
                                        4,
                                        5)))
                .warned("COMMENT");
        assertThat(Raw.cards(slice, 1)).noneMatch(card -> card.startsWith("DATASEC"));
    }

    @Test
    void aDescriptionThatStaysBehindAxesNumberedByHandIsToldOf() {
        spectrumWithout("C.*[123]").warned("CTYPE3A: it describes what is now axis 1");
        spectrumWithout("C.*[123]A?").quietly();
    }

    @Test
    void anInheritedExtremeInQuotesIsOverruledByPixelsThatPassIt() {
        byte[] copy = copy(
                        "DATAMAX='1'",
                        "INHERIT=T",
                        (cube, out) -> out.add(CHIP, sevens(cube.read(CHIP).others(), 4, 4, 5)))
                .quietly();
        assertThat(Raw.value(copy, 1, "DATAMAX")).isEqualTo("7");
    }
}
