package io.github.fitsmapper.internal.edit;

import io.github.fitsmapper.testing.Outcome;
import io.github.fitsmapper.testing.Raw;
import io.github.fitsmapper.wcs.Wcs;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** New coordinates under old cards that an edit leaves in the header. */
class EditCoordinatesTest {
    @TempDir
    Path folder;

    @Test
    void aLinearWcsUnderAnOldDcFlagIsWarnedOf() {
        Wcs linear = Wcs.builder().axis("WAVE", 1, 5.0, 0.001).unit("um").build();
        Raw old = Raw.image(
                -32, List.of(1), "3f800000", "CTYPE1='LINEAR'", "CRVAL1=3.5", "CDELT1=1E-4", "CRPIX1=1", "DC-FLAG=1");
        Outcome.edit(folder, old, editor -> editor.update(0, linear.header()))
                .warned("readers may go by DC-FLAG instead");
    }

    @Test
    void aPlainTanUnderOldTpvTermsIsWarnedOf() {
        Wcs plain = Wcs.builder()
                .axis("RA---TAN", 1, 5.0, 0.001)
                .axis("DEC--TAN", 1, 5.0, 0.001)
                .build();
        Raw old = Raw.image(
                8,
                List.of(1, 1),
                "00",
                "CTYPE1='RA---TPV'",
                "CTYPE2='DEC--TPV'",
                "CDELT1=0.001",
                "CDELT2=0.001",
                "PV1_0=0.01",
                "PV1_1=1.01",
                "PV1_5=0.1",
                "PV2_1=1.01");
        Outcome.edit(folder, old, editor -> editor.update(0, plain.header()))
                .warned("card CTYPE1: readers may go by PV1_0, PV1_1, PV1_5 instead");
    }
}
