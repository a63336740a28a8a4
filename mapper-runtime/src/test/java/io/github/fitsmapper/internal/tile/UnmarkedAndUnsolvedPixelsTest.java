package io.github.fitsmapper.internal.tile;

import static org.assertj.core.api.Assertions.assertThat;

import io.github.fitsmapper.Compression;
import io.github.fitsmapper.RowWriter;
import io.github.fitsmapper.annotation.FitsImage;
import io.github.fitsmapper.annotation.Pixels;
import io.github.fitsmapper.codec.ImageCodec;
import io.github.fitsmapper.testing.CodecOf;
import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.wcs.TimeFrame;
import io.github.fitsmapper.wcs.Wcs;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

/** A pixel is given no marker, and a plane no coordinates, that it did not have. */
class UnmarkedAndUnsolvedPixelsTest {
    @FitsImage
    record Solved(@Pixels int[][] pixels, Optional<Wcs> wcs) {}

    @FitsImage
    record Timed(@Pixels int[][] pixels, Optional<TimeFrame> frame) {}

    private static <T> Outcome<byte[]> stackedOnBarePlane(Class<T> record, String firstCards) {
        ImageCodec<T> codec = CodecOf.image(record);
        return Outcome.write(out -> {
            try (RowWriter<T> planes = out.planes(codec)) {
                planes.add(Raw.ones(List.of(2, 2), firstCards).read(codec));
                planes.add(Raw.ones(List.of(2, 2), "OBJECT='M31'").read(codec));
            }
        });
    }

    @Test
    void aLeftoverBlankMakesNoQuantisedPixelUndefined() throws IOException {
        ByteBuffer noise = ByteBuffer.allocate(32 * Float.BYTES);
        new SplittableRandom(1).doubles(32, 1, 2).forEach(value -> noise.putFloat((float) value));
        // The least pixel of the tile is quantised to 0.
        Sample unmarked = Sample.pack(
                        "XTENSION='IMAGE' BITPIX=-32 NAXIS=1 NAXIS1=32",
                        noise.array(),
                        Compression.rice().quantised(4))
                .without("ZBLANK");
        assertThat(unmarked.with("BLANK=0").read()).isEqualTo(unmarked.read());
    }

    @Test
    void aLeftoverBlankThatIsNoNumberDoesNotStopRealsFromBeingRead() {
        Sample unmarked = Sample.named("dither-1").without("ZBLANK");
        assertThat(unmarked.with("BLANK='NaN'").read()).isEqualTo(unmarked.read());
    }

    @Test
    void aBlankThatNamesTheReservedIntegerStandsInForZblank() {
        Sample sample = Sample.named("dither-1");
        assertThat(sample.without("ZBLANK").with("BLANK=-2147483647").read()).isEqualTo(sample.plain());
    }

    @Test
    void aPlaneWithNoWcsIsNotGivenTheFirstPlanesUnseen() {
        stackedOnBarePlane(
                        Solved.class, "CTYPE1='RA---TAN' CTYPE2='DEC--TAN' CRPIX1=1. CRPIX2=1. CRVAL1=30. CRVAL2=40.")
                .warned("wcs is empty, and the image's one header has the first plane's");
    }

    @Test
    void aPlaneWithNoTimeFrameIsNotGivenTheFirstPlanesUnseen() {
        stackedOnBarePlane(Timed.class, "MJDREF=50000. TIMESYS='TT'")
                .warned("frame is empty, and the image's one header has the first plane's");
    }
}
